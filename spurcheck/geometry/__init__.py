"""Exact maths with no RF in it. Standard library only, no I/O."""
