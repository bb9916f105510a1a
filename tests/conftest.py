import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parent.parent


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
    """Runs the command line as a user would, in an empty folder."""

    def run(*arguments, cwd=tmp_path, env=None, stdin=None):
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
