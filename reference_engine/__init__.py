"""The rules as plain deterministic Python: no I/O and no wall clock."""

from bookcheck.files import aliases

aliases.install()
