"""The results model, trace matrix and gate, and their renderings."""

from bookcheck.files import aliases

aliases.install()
