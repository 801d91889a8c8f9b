"""Losses that follow from a formula: filter shapes and a DAC's response."""
