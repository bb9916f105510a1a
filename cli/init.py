"""`bookcheck init`: an adapter and a profile to start from."""

import os
import shlex
from importlib.resources import files
from pathlib import Path
from typing import Annotated

from typer import Argument

from bookcheck.files.errors import InputError

ADAPTER = "my_adapter.py"
PROFILE = "bookcheck.yaml"


def command(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where to write them.")] = Path(),
) -> None:
    """Write a working adapter and a profile to start from. Nothing is overwritten."""
    adapter, profile = folder / ADAPTER, folder / PROFILE
    if taken := [str(path) for path in (adapter, profile) if os.path.lexists(path)]:
        raise InputError(
            f"already there: {', '.join(taken)}. Nothing was written; "
            "name another folder with 'bookcheck init DIR'."
        )
    _copy_templates(adapter, profile)
    print(
        f"Wrote {adapter} and {profile}.\n\n"
        f"For a first verdict:\n\n  bookcheck run --engine {shlex.quote(str(profile))}\n\n"
        f"Then put your engine in place of the toy book in {ADAPTER}, and declare its capabilities."
    )


def _copy_templates(*paths: Path) -> None:
    written = []
    try:
        for path in paths:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write((files("bookcheck.adapters") / "templates" / path.name).read_bytes())
    except OSError as error:
        for each in written:
            each.unlink()
        raise InputError(f"cannot be written: {error.strerror}", path) from None
