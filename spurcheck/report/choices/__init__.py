"""A choice in words, as a chart, and as tables for the firmware."""
