"""Results as text, data and documents. There is no RF maths here."""
