"""What a spectrum analyser measured."""
