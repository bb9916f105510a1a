"""The Gherkin vocabulary and the pytest plugin that runs it."""

from bookcheck.files import aliases

aliases.install()
