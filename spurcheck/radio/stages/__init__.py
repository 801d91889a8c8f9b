"""One file for each kind of stage: its products, their order and their level."""
