"""The one reader of delimited text, for mixer tables, filters and spectra."""
