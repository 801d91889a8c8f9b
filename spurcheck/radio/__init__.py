"""The model of a radio: stages, chains, the paths through them and their levels."""
