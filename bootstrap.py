"""Sets up `.venv` in the checkout with nothing but Python, then runs bookcheck or its tests.

python3 bootstrap.py run [OPTIONS]    or any other bookcheck command
python3 bootstrap.py test [OPTIONS]   the options go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

try:
    import tomllib
except ImportError:
    sys.exit("bookcheck needs Python 3.11 or later.")

CHECKOUT = Path(__file__).resolve().parent
VENV = CHECKOUT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(target: str) -> None:
    """Does nothing if the target is installed from the same requirements already."""
    pins = CHECKOUT / "constraints.txt"
    wanted = bytes(CHECKOUT) + (CHECKOUT / "pyproject.toml").read_bytes() + pins.read_bytes()
    stamp = VENV / f"installed-{hashlib.sha256(wanted + target.encode()).hexdigest()[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print(f"Setting up {VENV} ...", file=sys.stderr, flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip += ["--constraint", pins.name]
    if subprocess.call([*pip, "--editable", target], cwd=CHECKOUT):
        sys.exit("The set-up failed; pip's message is above.")
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    for engine in project["optional-dependencies"]["engines"]:
        # They are compiled, and not every platform has a wheel of each.
        if subprocess.call([*pip, "--only-binary=:all:", engine], cwd=CHECKOUT):
            print(f"Going on without {engine}.", file=sys.stderr)
    stamp.touch()


def main(arguments: list[str]) -> int:
    if not arguments:
        sys.exit(__doc__)
    if arguments[0] == "test":
        install(".[test]")
        pytest = [str(PYTHON), "-P", "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=CHECKOUT)
    install(".")
    return subprocess.call([str(PYTHON), "-P", "-m", "bookcheck.cli", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
