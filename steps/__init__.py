"""The Gherkin vocabulary. As a pytest plugin, it gives a vendor's own project the steps.

PYTEST_DONT_REWRITE: a conftest.py may import from this package before pytest loads it.
"""

from bookcheck.files import aliases

pytest_plugins = ["bookcheck.steps.running.bdd", "bookcheck.cli.pytest_plugin"]

aliases.install()
