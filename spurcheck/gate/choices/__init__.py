"""Bands among which the radio chooses: the table, its gaps, and the margins of its rows."""
