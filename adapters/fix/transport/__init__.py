"""Connections and FIX sessions: logging on, sequence numbers, TLS and secrets."""
