"""Generated commands, held against the reference: the soak and `explore`."""
