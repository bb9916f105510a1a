"""The adapter interface, its transports and the bundled engines."""

from bookcheck.files import aliases

aliases.install()
