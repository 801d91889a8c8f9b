"""The commands: arguments, one call, an exit status."""
