"""The release, and the newest plan and report format that it reads and writes."""

__version__ = "1.0.0"
FORMAT = 1
