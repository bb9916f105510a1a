"""Commands as FIX requests, and the engine's reports as events."""
