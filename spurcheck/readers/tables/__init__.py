"""Mixer spur tables, in the layouts of data sheets and simulators."""
