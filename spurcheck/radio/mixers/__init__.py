"""What is known of a mixer's spurs: its table, or an estimate."""
