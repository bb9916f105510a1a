"""The results folder: reading `results.json`, and writing it with the reports made from it."""

import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

import msgspec
from msgspec.structs import replace

from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.files.text import MEGABYTE, read_text
from bookcheck.reports.formats.allure_marks import add_soak, mark_excused
from bookcheck.reports.formats.html import render_html
from bookcheck.reports.formats.junit import render_junit
from bookcheck.reports.results import FORMAT, Results
from bookcheck.reports.verdict import classify
from bookcheck.steps.checking.outcomes import ScenarioResult

RESULTS = "results.json"
JUNIT = "junit.xml"
HTML = "report.html"
ALLURE = "allure-results"
REPLAYS = "replays"
MAX_BYTES = 1024 * MEGABYTE

_REPLAY_SUFFIX = ".replay.feature"
_ALLURE_FILE = re.compile(r".*-(result\.json|container\.json|attachment(\.\w+)?)")


class _Header(msgspec.Struct):
    format: int


def find_results(path: Path, but_not_in: Path | None = None) -> list[Path]:
    """The file itself, a folder's `results.json`, or else every one in the folders below it."""
    if not path.is_dir():
        return [path]
    if (path / RESULTS).is_file():
        return [path / RESULTS]
    ignored = but_not_in and but_not_in.resolve()
    found = sorted(file for file in path.rglob(RESULTS) if file.parent.resolve() != ignored)
    if not found:
        raise InputError(f"holds no {RESULTS}", path)
    return found


def read_results(path: Path) -> Results:
    """The stored results, classified afresh."""
    text = read_text(path, MAX_BYTES)
    try:
        stored = msgspec.json.decode(text, type=_Header).format
        if stored != FORMAT:
            cause = f"is in format {stored}; this release reads format {FORMAT}"
            raise InputError(cause + (": upgrade bookcheck" if stored > FORMAT else ""), path)
        results = msgspec.json.decode(text, type=Results)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"is not a bookcheck {RESULTS}: {error}", path) from None
    held, total = results.shards.held, results.shards.total
    if not held or not all(1 <= index <= total for index in held):
        raise InputError(f"holds the impossible shards {list(held)} of {total}", path)
    return classify(results)


def write_results(results: Results, out: Path) -> None:
    write_atomically(out / RESULTS, as_json(results))
    write_atomically(out / JUNIT, render_junit(results))
    write_atomically(out / HTML, render_html(results))
    with _writing(out):
        add_soak(results, out / ALLURE)
        mark_excused(results, out / ALLURE)


def as_json(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=2) + b"\n"


def clear_results(
    out: Path, names: Sequence[str] = (RESULTS, JUNIT, HTML), features: Sequence[Path] = ()
) -> None:
    """Removes an earlier run's files, so that they cannot pass for those of a run that dies.

    Its replays stay if they are among the `features` that are about to run.
    """
    folder = (out / REPLAYS).resolve()
    given = [each.resolve() for each in features]
    is_replaying = any(folder.is_relative_to(each) or each.is_relative_to(folder) for each in given)
    with _writing(out):
        allure = _allure_files(out / ALLURE) if RESULTS in names else []
        replays = _replays(out) if RESULTS in names and not is_replaying else []
        for path in (*(out / name for name in names), *allure, *replays):
            path.unlink(missing_ok=True)


def prepare_folder(out: Path, features: Sequence[Path] = ()) -> None:
    clear_results(out, features=features)
    with _writing(out):
        (out / ALLURE).mkdir(parents=True, exist_ok=True)


def with_replay_saved(result: ScenarioResult, out: Path) -> ScenarioResult:
    if not (result.failure and result.failure.replay):
        return result
    name = f"{REPLAYS}/{quote(result.id, safe='')[:200]}{_REPLAY_SUFFIX}"
    write_atomically(out / name, result.failure.replay)
    return replace(result, failure=replace(result.failure, replay="", saved_as=name))


def gather_replays(folders: Sequence[Path], out: Path) -> None:
    with _writing(out):
        for folder in folders:
            for path in () if folder.samefile(out) else _replays(folder):
                write_atomically(out / REPLAYS / path.name, path.read_bytes())


def _replays(out: Path) -> list[Path]:
    found = (out / REPLAYS).glob(f"*{_REPLAY_SUFFIX}")
    return [path for path in found if path.is_file() and not path.is_symlink()]


def gather_allure(folders: Sequence[Path], out: Path) -> None:
    """Makes the Allure results in `out` those of all the folders, of which it may be one."""
    with _writing(out):
        (out / ALLURE).mkdir(parents=True, exist_ok=True)
        others = [folder for folder in folders if not folder.samefile(out)]
        if len(others) == len(folders):
            for path in _allure_files(out / ALLURE):
                path.unlink()
        for folder in others:
            for path in (folder / ALLURE).glob("*"):
                if path.is_file() and not path.is_symlink():
                    shutil.copyfile(path, out / ALLURE / path.name)


def _allure_files(folder: Path) -> list[Path]:
    return [path for path in folder.glob("*") if _ALLURE_FILE.fullmatch(path.name)]


@contextmanager
def _writing(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot hold the results: {error.strerror}", out) from None
