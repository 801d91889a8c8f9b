"""Exact maths: intervals, products, windows and levels. Standard library only, no I/O."""
