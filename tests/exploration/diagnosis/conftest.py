import pytest
from msgspec.structs import replace

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.commands import Reset
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios


class WithReadings(ReferenceAdapter):
    """Keeps to its own readings, whatever it is told."""

    def __init__(self, readings):
        super().__init__()
        self.readings = readings

    def handle(self, command):
        if isinstance(command, Reset):
            command = replace(command, readings=self.readings)
        return super().handle(command)


@pytest.fixture(scope="session")
def with_readings():
    return WithReadings


@pytest.fixture(scope="session")
def catalogue():
    return load_catalogue()


@pytest.fixture(scope="session")
def scenarios(catalogue):
    return load_scenarios(catalogue)
