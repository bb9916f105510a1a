"""Writes what `calibrate` found as a profile, keeping all else that the engine's profile says."""

import os
import shlex
from collections.abc import Iterator, Mapping
from pathlib import Path
from textwrap import wrap

import yaml

from bookcheck.adapters.connections import EXEC, PYTHON, python_target
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.stdio.child import split_command
from bookcheck.exploration.diagnosis.calibration import Calibrated
from bookcheck.files.errors import InputError
from bookcheck.files.printable import one_line
from bookcheck.files.text import read_text
from bookcheck.rulebook.catalogue import Catalogue


def profile_text(
    profile: Profile, found: Mapping[str, Calibrated], catalogue: Catalogue, folder: Path
) -> str:
    """For a file in `folder`, which is where its engine will run."""
    has_moved = folder.resolve() != profile.folder.resolve()
    engine = _reached_from(folder, profile) if has_moved else profile.engine
    is_a_file = Path(profile.source).is_file() if profile.source != profile.engine else False
    text = read_text(Path(profile.source)) if is_a_file else "format: 1\n"
    if has_moved and profile.fix and _names_a_file_beside_it(text, profile.folder):
        cause = "names files beside it, so write the new profile to the same folder"
        raise InputError(cause, profile.source)
    if engine != profile.engine or not is_a_file:
        text = _without("engine", text) + yaml.safe_dump({"engine": engine}, width=10_000)
    return "\n".join(
        (_without("readings", text) + "readings:", *_lines(profile, found, catalogue), "")
    )


def _lines(
    profile: Profile, found: Mapping[str, Calibrated], catalogue: Catalogue
) -> Iterator[str]:
    yield "  # Worked out by 'bookcheck calibrate'. A reading that is null is held to its default."
    for name, each in found.items():
        reading = catalogue.readings[name]
        meaning = reading.choices[each.choice] if each.choice else ""
        was = profile.readings.get(name, each.choice)
        before = f"The profile had said {was}." if was != each.choice else ""
        comment = one_line(" ".join(filter(None, (reading.question, meaning, each.why, before))))
        yield ""
        yield from (f"  # {line}" for line in wrap(comment, 94, break_on_hyphens=False))
        yield f"  {name}: {each.choice or 'null'}"


def _without(key: str, text: str) -> str:
    """The profile's text, comments and all, less one key at its top level."""
    root = _keys_of(text)
    if root.flow_style or root.value[0][0].start_mark.column:
        root.flow_style = False
        text = yaml.serialize(root)
        root = _keys_of(text)
    lines = text.split("\n")
    for name, value in root.value:
        if name.value.strip().lower() == key:
            last = value
            while isinstance(last, yaml.MappingNode) and not last.flow_style:
                last = last.value[-1][1]
            del lines[name.start_mark.line : last.end_mark.line + bool(last.end_mark.column)]
            break
    return "".join(f"{line}\n" for line in "\n".join(lines).rstrip().split("\n") if line != "...")


def _keys_of(text: str) -> yaml.MappingNode:
    root = yaml.compose(text, yaml.SafeLoader)
    assert isinstance(root, yaml.MappingNode), "it has been read as a profile already"
    return root


def _reached_from(folder: Path, profile: Profile) -> str:
    """The connection, with each path that was relative to the old folder made so to the new."""

    def moved(word: str) -> str:
        if Path(word).is_absolute() or not os.path.exists(profile.folder / word):  # noqa: PTH110
            return word
        path = os.path.relpath((profile.folder / word).absolute(), folder.resolve())
        return path if os.sep in path else f".{os.sep}{path}"

    if profile.engine.startswith(EXEC):
        program, *arguments = split_command(profile.engine.removeprefix(EXEC))
        program = moved(program) if os.sep in program else program
        return EXEC + shlex.join([program, *map(moved, arguments)])
    if profile.engine.startswith(PYTHON):
        target, name = python_target(profile.engine.removeprefix(PYTHON))
        is_a_module_here = (profile.folder / f"{target}.py").is_file()
        return f"{PYTHON}{moved(f'{target}.py' if is_a_module_here else target)}:{name}"
    return profile.engine


def _names_a_file_beside_it(text: str, folder: Path) -> bool:
    values = (e.value for e in yaml.parse(text, yaml.SafeLoader) if isinstance(e, yaml.ScalarEvent))
    return any(not Path(v).is_absolute() and os.path.isfile(folder / v) for v in values)  # noqa: PTH113
