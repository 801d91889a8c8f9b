"""The keys of a mixer that hold its table."""
