"""Makes scenarios of what a feature file says: their ids, their tags, their compiled steps."""

import re
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.additions import Additions, additions_from
from bookcheck.steps.loading.compiler import compile_steps
from bookcheck.steps.loading.gherkin_files import WrittenScenario, WrittenStep
from bookcheck.steps.loading.needs import needs_of
from bookcheck.steps.loading.products import in_a_stock, twin_id
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.step_files import StepFiles
from bookcheck.steps.loading.tags import Tags, read_tags
from bookcheck.steps.script import Check, Step, actions_of

_NOT_IN_SLUG = re.compile(r"[^a-z0-9.]+")
_A_STOCK = re.compile(r"a\s+stock\s+on\s", re.IGNORECASE)


@dataclass(frozen=True)
class ScenarioMaker:
    path: Path
    file: str
    catalogue: Catalogue
    theirs: StepFiles
    defers: bool
    """Whether steps are left to be compiled when they are first read."""

    def scenarios(self, written: WrittenScenario) -> list[Scenario]:
        """The one that is written, and its twin in a stock if it has one."""
        tags = read_tags(written.tags, self.catalogue, self.path)
        id, name = id_and_name(written, tags, self.path)
        made = [self._scenario(written, tags, id, name)]
        if tags.has_twin and written.steps and not _A_STOCK.match(written.steps[0].text):
            twin = written if made[0].is_mixed else in_a_stock(written)
            made.append(self._scenario(twin, tags, twin_id(id), f"{name}, in a stock", id))
        return made

    def _scenario(
        self, written: WrittenScenario, tags: Tags, id: str, name: str, twin_of: str | None = None
    ) -> Scenario:
        draft = "draft" in tags.flags
        return Scenario(
            id=id,
            name=name,
            feature=written.feature,
            path=self.path,
            line=written.line,
            rules=tuple(tags.rules),
            standing=tags.standing,
            readings=tags.readings,
            since=tags.since,
            until=tags.until,
            draft=draft,
            gherkin=written.gherkin,
            foundation="foundation" in tags.flags,
            has_id=tags.id is not None,
            file=self.file,
            sources=tags.sources,
            many=tuple(tags.many),
            twin_of=twin_of,
            **({} if draft else self._steps_and_needs(written, tags, bool(twin_of))),
        )

    def _steps_and_needs(
        self, written: WrittenScenario, tags: Tags, is_twin: bool
    ) -> dict[str, Any]:
        additions = additions_from(tags.since, self.catalogue)
        if self.defers:
            return {"steps": partial(_compiled, written.steps, additions), "needs": _needs}
        if self.theirs.are_used_in(written.steps):
            market = self.theirs.check(written.steps, self.path, additions)[:1]
            needs = frozenset({Capability.STOCKS}) if is_twin else needs_of(market)
            return {"written": written.steps, "step_files": self.theirs.paths, "needs": needs}
        steps = compile_steps(written.steps, self.path, additions)
        if not any(isinstance(action, Check) for action in actions_of(steps)):
            cause = (
                f"the scenario {written.name!r} checks nothing; add a step such as 'nothing trades'"
            )
            raise InputError(cause, self.path, written.line)
        return {"steps": steps, "needs": needs_of(steps)}


def id_and_name(written: WrittenScenario, tags: Tags, path: Path) -> tuple[str, str]:
    id = tags.id.text if tags.id else f"{_slug(path.stem)}.{_slug(written.title)}"
    if not (case := _case_of(written)):
        return id, written.name
    name = f"{written.name} ({case})" if written.name == written.title else written.name
    return f"{id}.{_slug(case) if _has_case(written) else _suffix(case)}", name


def _compiled(
    written: tuple[WrittenStep, ...], additions: Additions, scenario: Scenario
) -> tuple[Step, ...]:
    return compile_steps(written, scenario.path, additions)


def _needs(scenario: Scenario) -> frozenset[Capability]:
    return needs_of(scenario.steps)


def _has_case(written: WrittenScenario) -> bool:
    return any(name.lower() == "case" and value for name, value in written.example.items())


def _case_of(written: WrittenScenario) -> str:
    named = (value for name, value in written.example.items() if name.lower() == "case")
    return next(named, "") or ", ".join(written.example.values())


def _slug(text: str) -> str:
    return _NOT_IN_SLUG.sub("-", text.lower())[:80].strip("-.") or digest(text)


def _suffix(values: str) -> str:
    """Where the slug loses something, such as a minus sign, a digest keeps two rows apart."""
    slug = _slug(values)
    return slug if slug == values.replace(", ", "-") else f"{slug[:40]}-{digest(values)}"


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:6]
