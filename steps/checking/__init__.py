"""What an outsider sees of an engine: the ledger, invariants, checks and closing checks."""
