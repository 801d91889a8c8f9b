"""A resolved plan judged, searched or compared. Results are immutable."""
