import pytest

from bookcheck.exploration.search.moves.long_runs import fewer_collections


@pytest.fixture(autouse=True)
def garbage_is_collected_as_seldom_as_in_a_command():
    with fewer_collections():
        yield
