"""What a verdict does not cover."""
