"""The command line: one thin module a command."""

from bookcheck.files import aliases

aliases.install()
