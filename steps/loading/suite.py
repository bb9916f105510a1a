"""Finds feature files and reads them into scenarios."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from hashlib import sha256
from pathlib import Path

import bookcheck.features
from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.steps.loading.compiler import compile_steps, match_step
from bookcheck.steps.loading.gherkin_files import WrittenScenario, read_feature
from bookcheck.steps.loading.needs import needs_of
from bookcheck.steps.loading.products import as_twin, in_a_stock
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.tags import Tags, read_tags
from bookcheck.steps.script import Check, actions_of

BUNDLED = Path(bookcheck.features.__file__).parent

_NOT_IN_SLUG = re.compile(r"[^a-z0-9.]+")
_KEYWORDS = ("given", "when", "then", "and", "but")


@dataclass
class Suite:
    scenarios: list[Scenario] = field(default_factory=list)
    problems: list[InputError] = field(default_factory=list)
    """Mistakes in scenarios, which are then left out. A file that is not Gherkin raises."""


def load_scenarios(
    catalogue: Catalogue, features: Sequence[Path] = (), rulebooks: Sequence[Path] = ()
) -> list[Scenario]:
    """The bundled scenarios, or those of `features` in their place, and those of `rulebooks`."""
    suite = read_suite(catalogue, features, rulebooks)
    if suite.problems:
        raise InputError.of_all(suite.problems)
    return suite.scenarios


def read_suite(
    catalogue: Catalogue, features: Sequence[Path] = (), rulebooks: Sequence[Path] = ()
) -> Suite:
    suite = Suite()
    unreadable = []
    for path, file in _files(features, rulebooks):
        try:
            _read_file(path, file, catalogue, suite)
        except InputError as error:
            unreadable.append(error)
    if unreadable:
        raise InputError.of_all(unreadable)
    suite.scenarios = _with_derived_ids_apart(suite.scenarios)
    suite.problems += _duplicate_ids(suite.scenarios)
    _retire(suite, catalogue, is_whole=not features)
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


def _read_file(path: Path, file: str, catalogue: Catalogue, suite: Suite) -> None:
    feature = read_feature(path)
    for text, line in feature.prose:
        if _is_meant_as_step(text):
            cause = (
                f"{text!r} is read as a description and would never run; a step goes under "
                "'Scenario:' and starts with Given, When, Then or And, spelled so"
            )
            raise InputError(cause, path, line)
    if not feature.scenarios:
        suite.problems.append(InputError("has no scenarios", path))
    for written in feature.scenarios:
        try:
            tags = read_tags(written.tags, catalogue, path)
            suite.scenarios.append(scenario := _scenario(written, tags, path, file))
            if tags.has_twin and scenario.product is Product.OPTION:
                suite.scenarios.append(as_twin(_scenario(in_a_stock(written), tags, path, file)))
        except InputError as error:
            suite.problems.append(error)


def _is_meant_as_step(text: str) -> bool:
    """Whether it is a step whose keyword is missing or mistyped, and no part of a sentence."""
    if text.endswith((".", ",")):
        return False
    keyword, _, rest = text.partition(" ")
    if match_step(rest) and get_close_matches(keyword.lower(), _KEYWORDS, cutoff=0.6):
        return True
    return match_step(text) is not None


def _scenario(written: WrittenScenario, tags: Tags, path: Path, file: str) -> Scenario:
    draft = "draft" in tags.flags
    steps = () if draft else compile_steps(written.steps, path)
    if not draft and not any(isinstance(action, Check) for action in actions_of(steps)):
        cause = f"the scenario {written.name!r} checks nothing; add a step such as 'nothing trades'"
        raise InputError(cause, path, written.line)
    id = tags.id.text if tags.id else f"{_slug(path.stem)}.{_slug(written.title)}"
    case = _case_of(written)
    return Scenario(
        id=f"{id}.{_slug(case) if _has_case(written) else _suffix(case)}" if case else id,
        name=f"{written.name} ({case})" if case and written.name == written.title else written.name,
        feature=written.feature,
        path=path,
        line=written.line,
        rules=tuple(tags.rules),
        standing=tags.standing,
        readings=tags.readings,
        since=tags.since,
        until=tags.until,
        draft=draft,
        needs=needs_of(steps),
        gherkin=written.gherkin,
        foundation="foundation" in tags.flags,
        has_id=tags.id is not None,
        file=file,
        steps=steps,
        sources=tags.sources,
    )


def _has_case(written: WrittenScenario) -> bool:
    return any(name.lower() == "case" and value for name, value in written.example.items())


def _case_of(written: WrittenScenario) -> str:
    named = (value for name, value in written.example.items() if name.lower() == "case")
    return next(named, "") or ", ".join(written.example.values())


def _slug(text: str) -> str:
    return _NOT_IN_SLUG.sub("-", text.lower())[:80].strip("-.") or _digest(text)


def _suffix(values: str) -> str:
    """Where the slug loses something, such as a minus sign, a digest keeps two rows apart."""
    slug = _slug(values)
    return slug if slug == values.replace(", ", "-") else f"{slug[:40]}-{_digest(values)}"


def _digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:6]


def _with_derived_ids_apart(scenarios: list[Scenario]) -> list[Scenario]:
    """Untagged namesakes are told apart by their steps, and exact copies by number."""
    uses = Counter(scenario.id for scenario in scenarios)
    copies: Counter[str] = Counter()

    def apart(scenario: Scenario) -> Scenario:
        id = f"{scenario.id}-{_digest(scenario.gherkin)}"
        copies[id] += 1
        return replace(scenario, id=id if copies[id] == 1 else f"{id}-{copies[id]}")

    return [each if each.has_id or uses[each.id] == 1 else apart(each) for each in scenarios]


def _duplicate_ids(scenarios: list[Scenario]) -> Iterator[InputError]:
    firsts: dict[str, Scenario] = {}
    for scenario in scenarios:
        if (first := firsts.setdefault(scenario.id.lower(), scenario)) is not scenario:
            cause = f"duplicate id {scenario.id!r}; it is also at {first.path}:{first.line}"
            yield InputError(cause, scenario.path, scenario.line)
