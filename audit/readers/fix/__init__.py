"""FIX logs: their messages, each order's life, and a whole market's turns."""
