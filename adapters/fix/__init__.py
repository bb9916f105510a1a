"""FIX 4.2 order entry: an initiator for vendors' engines and an acceptor for ours."""
