"""The one generator: single moves, and the spells and long runs that are made of them."""
