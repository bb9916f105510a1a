import os
import re
import subprocess
import sys
from itertools import count
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis.internal.conjecture import providers

CHECKOUT = Path(__file__).parent.parent


@pytest.fixture(autouse=True)
def no_fresh_seeds():
    """In each test, runs that are given no seed get 1, 2 and so on."""
    seeds = count(1)
    with patch("secrets.randbelow", lambda _: next(seeds)):
        yield


@pytest.fixture(autouse=True, scope="session")
def the_same_examples_in_any_order():
    """Even with `derandomize`, Hypothesis draws on the constants of whichever of our modules are
    loaded, and that depends on which tests a worker has run before."""
    with patch.object(providers, "_get_local_constants", providers.Constants):
        yield


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def require():
    """Skips for want of something outside Python, except in CI, which must have it all."""

    def require(present, what):
        if not present:
            stop = pytest.fail if os.environ.get("BOOKCHECK_REQUIRE_ALL") else pytest.skip
            stop(f"needs {what}")

    return require


@pytest.fixture(scope="session")
def filings(require):
    folder = CHECKOUT.parent / "shared" / "filings"
    require(folder.is_dir(), "the filings in ../shared/filings")
    return folder


@pytest.fixture
def bookcheck(tmp_path):
    """Runs the command line as a user would, in an empty folder, and never on a fresh seed."""

    def run(*arguments, cwd=tmp_path, env=None, stdin=None):
        if arguments[:1] in [("run",), ("gate",), ("explore",)] and "--seed" not in arguments:
            arguments = (arguments[0], "--seed", 1, *arguments[1:])
        done = subprocess.run(
            [sys.executable, "-P", "-m", "bookcheck.cli", *map(str, arguments)],
            cwd=cwd,
            env=os.environ | (env or {}),
            input=stdin,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert "Traceback (most recent call last)" not in done.stderr, done.stderr
        # On a loaded machine any run may last long enough to log its progress.
        done.stderr = re.sub(r"(?m)^.+: [0-9,]+ of [0-9,]+.*, after [0-9]+ s\n", "", done.stderr)
        return done

    return run
