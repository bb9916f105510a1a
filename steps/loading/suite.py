"""Finds feature files and reads them into scenarios."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path

import bookcheck.features
from bookcheck.files.errors import InputError, suggestion
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.steps.loading.compiler import match_step
from bookcheck.steps.loading.gherkin_files import read_feature
from bookcheck.steps.loading.renumbered import pinned
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.scenario_maker import ScenarioMaker, digest
from bookcheck.steps.loading.skimming import digest_of, files_citing, files_holding
from bookcheck.steps.loading.step_files import StepFiles, load_step_files

BUNDLED = Path(bookcheck.features.__file__).parent

_KEYWORDS = ("given", "when", "then", "and", "but")


@dataclass
class Suite:
    scenarios: list[Scenario] = field(default_factory=list)
    problems: list[InputError] = field(default_factory=list)
    """Mistakes in scenarios, which are then left out. A file that is not Gherkin raises."""


def load_scenarios(
    catalogue: Catalogue,
    features: Sequence[Path] = (),
    rulebooks: Sequence[Path] = (),
    step_files: Sequence[Path] = (),
) -> list[Scenario]:
    """The bundled scenarios, or those of `features` in their place, and those of `rulebooks`.

    A user's files are checked in full. The bundled ones, which `lint` has checked, are compiled
    as they are needed. `step_files` define more steps, for the user's files alone.
    """
    theirs = load_step_files(step_files)
    suite = _read(_files(features, rulebooks), catalogue, theirs, is_whole=not features, defer=True)
    return _without_problems(suite)


def load_around(catalogue: Catalogue, ids: Sequence[str]) -> list[Scenario]:
    """As much of the bundled suite as a run of these `ids` needs, under the bundled filings.

    That is their files, and those that cite the same paragraphs.
    """

    def scenarios_in(chosen: set[Path]) -> list[Scenario]:
        part = [each for each in files if each[0] in chosen]
        return _without_problems(_read(part, catalogue, StepFiles(), is_whole=False, defer=True))

    files = _files((), ())
    paths = [path for path, _ in files]
    if not (holding := files_holding(ids, paths)):
        return load_scenarios(catalogue)
    scenarios = scenarios_in(holding)
    known = [each.id for each in scenarios]
    if not all(ids_named(id, known) for id in ids):
        return load_scenarios(catalogue)
    named = {each for id in ids for each in ids_named(id, known)}
    citing = files_citing(
        {rule for each in scenarios if each.id in named for rule in each.rules}, paths
    )
    return sorted(scenarios + scenarios_in(citing - holding), key=lambda each: each.path)


def bundled_digest() -> str:
    return digest_of(_feature_files(BUNDLED))


def _without_problems(suite: Suite) -> list[Scenario]:
    if suite.problems:
        raise InputError.of_all(suite.problems)
    return suite.scenarios


def read_suite(
    catalogue: Catalogue,
    features: Sequence[Path] = (),
    rulebooks: Sequence[Path] = (),
    step_files: Sequence[Path] = (),
) -> Suite:
    theirs = load_step_files(step_files)
    return _read(_files(features, rulebooks), catalogue, theirs, is_whole=not features, defer=False)


def _read(
    files: Sequence[tuple[Path, str]],
    catalogue: Catalogue,
    theirs: StepFiles,
    *,
    is_whole: bool,
    defer: bool,
) -> Suite:
    suite = Suite()
    unreadable = []
    for path, file in files:
        is_bundled = file != str(path)  # Only those go by a shorter name.
        maker = ScenarioMaker(
            path, file, catalogue, StepFiles() if is_bundled else theirs, defer and is_bundled
        )
        try:
            _read_file(maker, suite)
        except InputError as error:
            unreadable.append(error)
    if unreadable:
        raise InputError.of_all(unreadable)
    suite.scenarios = _with_derived_ids_apart(suite.scenarios)
    suite.problems += _duplicate_ids(suite.scenarios)
    suite.scenarios = [pinned(each, catalogue) for each in suite.scenarios]
    _retire(suite, catalogue, is_whole)
    return suite


def _retire(suite: Suite, catalogue: Catalogue, is_whole: bool) -> None:
    """Ends each scenario that a filing retires, as though it were tagged `@until` that filing."""
    for filing in catalogue.filings.values():
        for id in filing.retires:
            named = set(ids_named(id, (each.id for each in suite.scenarios)))
            if is_whole and not named and not suite.problems:
                hint = suggestion(id, (each.id for each in suite.scenarios))
                suite.problems.append(
                    InputError(f"{filing.id} retires {id!r}, which is no scenario's id{hint}")
                )
            suite.scenarios = [
                _ending_by(each, filing, catalogue) if named & {each.id, each.twin_of} else each
                for each in suite.scenarios
            ]


def _ending_by(scenario: Scenario, filing: Filing, catalogue: Catalogue) -> Scenario:
    if scenario.until and catalogue.filings[scenario.until].effective <= filing.effective:
        return scenario
    return replace(scenario, until=filing.id)


def _files(features: Sequence[Path], rulebooks: Sequence[Path]) -> list[tuple[Path, str]]:
    bundled = [] if features else _feature_files(BUNDLED)
    files = [(path, path.relative_to(BUNDLED).as_posix()) for path in bundled]
    for given in features:
        found = _feature_files(given) if given.is_dir() else [given]
        if not found:
            raise InputError("holds no .feature files", given)
        files += [(path, str(path)) for path in found]
    for rulebook in rulebooks:
        files += [(path, str(path)) for path in _feature_files(rulebook / "features")]
    distinct: dict[str, tuple[Path, str]] = {}
    for path, file in files:
        distinct.setdefault(os.path.realpath(path), (path, file))
    return list(distinct.values())


def _feature_files(folder: Path) -> list[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"cannot be read: {error.strerror}", error.filename)

    if not folder.is_dir():
        return []
    found = []
    seen = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        seen.add(os.path.realpath(parent))
        folders[:] = [
            name
            for name in folders
            if not name.startswith(".") and os.path.realpath(Path(parent, name)) not in seen
        ]
        found += [Path(parent, name) for name in names if _is_feature(name)]
    return sorted(found)


def _is_feature(name: str) -> bool:
    return name.lower().endswith(".feature") and not name.startswith(".")


def _read_file(maker: ScenarioMaker, suite: Suite) -> None:
    feature = read_feature(path := maker.path)
    for text, line in () if maker.defers else feature.prose:
        if _is_meant_as_step(text, maker.theirs):
            cause = (
                f"{text!r} is read as a description and would never run; a step goes under "
                "'Scenario:' and starts with Given, When, Then or And, spelled so"
            )
            raise InputError(cause, path, line)
    if not feature.scenarios:
        suite.problems.append(InputError("has no scenarios", path))
    for written in feature.scenarios:
        try:
            suite.scenarios += maker.scenarios(written)
        except InputError as error:
            suite.problems.append(error)


def _is_meant_as_step(text: str, theirs: StepFiles) -> bool:
    """Whether it is a step whose keyword is missing or mistyped, and no part of a sentence."""
    if text.endswith((".", ",")):
        return False
    keyword, _, rest = text.partition(" ")
    wordings = [text, rest] if get_close_matches(keyword.lower(), _KEYWORDS, cutoff=0.6) else [text]
    return any(match_step(each) or theirs.matching(each) for each in wordings)


def _with_derived_ids_apart(scenarios: list[Scenario]) -> list[Scenario]:
    """Untagged namesakes are told apart by their steps, and exact copies by number."""
    uses = Counter(scenario.id for scenario in scenarios)
    copies: Counter[str] = Counter()

    def apart(scenario: Scenario) -> Scenario:
        id = f"{scenario.id}-{digest(scenario.gherkin)}"
        copies[id] += 1
        return replace(scenario, id=id if copies[id] == 1 else f"{id}-{copies[id]}")

    return [each if each.has_id or uses[each.id] == 1 else apart(each) for each in scenarios]


def _duplicate_ids(scenarios: list[Scenario]) -> Iterator[InputError]:
    firsts: dict[str, Scenario] = {}
    for scenario in scenarios:
        if (first := firsts.setdefault(scenario.id.lower(), scenario)) is not scenario:
            cause = f"duplicate id {scenario.id!r}; it is also at {first.path}:{first.line}"
            yield InputError(cause, scenario.path, scenario.line)
