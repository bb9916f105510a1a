"""The results model, trace matrix and gate, and their renderings."""
