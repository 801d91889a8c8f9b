"""Which paths of a chain break a limit. Start at `solver.py`."""
