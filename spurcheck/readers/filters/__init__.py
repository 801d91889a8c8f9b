"""The measured response of a filter, from a Touchstone or CSV file."""
