"""From YAML, mixer tables and filter files to a resolved plan."""
