"""What a rule change touches: the trace matrix, impact, drafts, and two runs compared."""
