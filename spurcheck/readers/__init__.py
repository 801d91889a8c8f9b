"""Bytes and text to data. Nothing here knows a plan."""
