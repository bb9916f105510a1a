"""A disagreement as a feature file, confirmed the way that `bookcheck run` would replay it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent, indent, wrap

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError, EngineStartError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.search.comparison import Attempt, attempt
from bookcheck.exploration.search.episodes import LONGEST_SHORT_EPISODE, Bounds, Episode
from bookcheck.exploration.search.examiner import Disagreement, Examiner
from bookcheck.exploration.search.failures.slices import bearing_on_the_end
from bookcheck.exploration.search.failures.summaries import summarised
from bookcheck.exploration.search.gherkin import title_of, written_steps
from bookcheck.exploration.search.traits import Traits
from bookcheck.protocol.capabilities import Capability
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Failure
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.wording import excerpt

_INVARIANT_ONLY = (
    "The rules on file leave this outcome open, and the checks show the reference's. The finding "
    "is the broken invariant: once that is mended, another outcome may be lawful too."
)
_BY_IDS = (
    "The engine gets the same commands right when the orders have other ids, so it goes by an "
    "order's id where it should go by time of arrival or ignore the id."
)
_UNCONFIRMED = "Its feature may not replay; the same seed sends the same commands again."
_LONGEST_ATTRIBUTED = 150
_MOST_LINES = 80
COMMONPLACE = {"trade", "cancellation", "rejection"}
_ERRATIC = "The engine answered the same commands in two ways. On replay this did not recur: "


@dataclass(frozen=True)
class Finding:
    id: str
    subject: str
    traits: Traits
    scenario: str
    """Its tags, title and steps."""
    readings: dict[str, str]
    failure: Failure
    broke: bool
    """The engine crashed, hung, broke the protocol or would not repeat itself."""

    invariant: str
    """The one that it breaks, if any, with the figures and the sides left out."""
    rules: tuple[str, ...] = ()

    def repeats(self, earlier: "Finding") -> bool:
        is_same_invariant = self.invariant and self.invariant == earlier.invariant
        return bool(is_same_invariant or self.traits <= earlier.traits)

    def steps_in_brief(self) -> str:
        lines = dedent("\n".join(self.scenario.splitlines()[2:])).splitlines()
        if (left_out := len(lines) - _MOST_LINES) > 1:
            lines[_MOST_LINES // 2 : -_MOST_LINES // 2] = [
                f"# {left_out:,} lines are left out here"
            ]
        return "\n".join(lines)

    def feature(self, origin: str) -> str:
        said = [f"Found by {origin}.", f"On that engine: {self.failure.message}"]
        comments = (f"# {line}" for each in said for line in wrap(excerpt(each, 1000), 96))
        return _feature(self.subject, "\n".join((*comments, self.scenario)))


def _feature(subject: str, body: str) -> str:
    return f"Feature: A disagreement over {subject}\n\n{indent(body, '  ')}\n"


def confirmed(found: Disagreement, examiner: Examiner) -> Finding | None:
    """`None` unless the scenario, as written, passes on the reference and can fail the engine."""
    # It brings in every seeded fault, for which a soak that passes should not wait.
    from bookcheck.exploration.search.failures import attribution

    episode, bounds = found.episode, examiner.bounds
    steps = written_steps(episode)
    id = f"explore-{sha256(repr(steps).encode()).hexdigest()[:8]}"
    subject = ", ".join(sorted(episode.traits - COMMONPLACE, key=str.lower)) or "plain limit orders"
    core = _core_of(episode)
    readings = attribution.readings_relied_on(core) if core is episode else bounds.profile.readings
    rules = [] if episode.theme.invariants_only else attribution.paragraphs_applied(core)
    notes = [f"  # {each}" for each in wrap(_INVARIANT_ONLY, 94) if episode.theme.invariants_only]
    tags = (*_tags(id, rules, readings), *attribution.date_tags(core, rules))
    heading = [" ".join(tags), f"Scenario: {title_of(episode)}", *notes]
    scenario = "\n".join((*heading, *(f"  {step}" for step in steps)))
    planned = loaded(_feature(subject, scenario), bounds)
    lawful = Profile(readings=bounds.profile.readings)
    if _replay(
        planned, ReferenceAdapter(catalogue=bounds.catalogue), lawful, frozenset(Capability), bounds
    ).error:
        return None
    result = found.attempt
    try:
        if examiner.has_time or not result.broke:
            result = _replay(planned, examiner.ready(), bounds.profile, bounds.declared, bounds)
            examiner.note(result)
    except NotSupportedError:
        if not result.broke and len(episode.turns) <= LONGEST_SHORT_EPISODE:
            return None
    except EngineStartError:
        pass
    if result.error is None or result.was_declined:
        first = found.attempt.trial.failure(found.attempt.error or EngineError(""))
        result = Attempt(found.attempt.trial, EngineError(_ERRATIC + first.message, first.stderr))
    assert result.error
    if episode.theme.invariants_only and isinstance(result.error, MismatchError):
        return None
    invariant = re.sub(r"[BST]?[0-9.]+", "", str(result.error)) * isinstance(
        result.error, InvariantError
    )
    traits = episode.traits - {"trade"} or episode.traits
    failure = summarised(result.trial.failure(result.error))
    if found.turns_on_ids and not result.broke:
        failure = replace(failure, message=f"{failure.message} {_BY_IDS}")
    return Finding(
        id,
        subject,
        traits,
        scenario,
        readings,
        failure,
        result.broke,
        invariant,
        tuple(rules),
    )


def unconfirmed(found: Disagreement) -> Finding:
    """As it happened, for a disagreement whose feature could not be put to both engines."""
    episode, result = found.episode, found.attempt
    assert result.error
    failure = summarised(result.trial.failure(result.error))
    failure = replace(failure, message=f"{failure.message} {_UNCONFIRMED}")
    heading = ("@foundation", f"Scenario: {title_of(episode)}")
    scenario = "\n".join((*heading, *(f"  {step}" for step in written_steps(episode))))
    return Finding("", "a long run", episode.traits, scenario, {}, failure, result.broke, "")


def _core_of(episode: Episode) -> Episode:
    """What the last turn turns on, in few enough commands to be replayed a hundred times."""
    if len(episode.turns) <= _LONGEST_ATTRIBUTED:
        return episode
    return episode.redone(bearing_on_the_end(episode)[-_LONGEST_ATTRIBUTED:])


def _tags(id: str, citations: Sequence[str], readings: dict[str, str]) -> Iterator[str]:
    yield f"@id:{id}"
    yield from [f"@rule:{each}" for each in citations] or ["@foundation"]
    yield from (f"@reading:{name}={choice}" for name, choice in readings.items())


def loaded(text: str, bounds: Bounds) -> Planned:
    from bookcheck.steps.loading.suite import load_scenarios  # And this brings in pytest.

    with TemporaryDirectory(prefix="bookcheck-") as folder:
        path = Path(folder, "finding.feature")
        path.write_text(text, encoding="utf-8")
        [scenario] = load_scenarios(bounds.catalogue, [path])
    return Planned(scenario, bounds.as_of)


def _replay(
    planned: Planned,
    adapter: Adapter,
    profile: Profile,
    capabilities: frozenset[Capability],
    bounds: Bounds,
) -> Attempt:
    return attempt(fitted_steps(planned, profile, capabilities, bounds.catalogue), adapter)
