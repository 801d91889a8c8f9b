"""Located errors, size limits, dates, and quantities to and from text."""
