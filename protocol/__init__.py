"""Commands, events, settings and prices: all that an engine and the suite share."""
