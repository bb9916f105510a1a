"""The Gherkin of a draft: stubs for a person to write, and successors for a person to check."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from bookcheck.reports.changes.changed_numbers import restated
from bookcheck.reports.changes.impact import ParagraphImpact, UnplacedText
from bookcheck.reports.changes.impact_text import word_diff
from bookcheck.reports.changes.moved_values import just_past
from bookcheck.reports.changes.routine_work import RoutineWork
from bookcheck.reports.changes.successors import Successor
from bookcheck.rulebook.numbering import Renumbering
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.gherkin_files import WrittenScenario
from bookcheck.steps.loading.scenario import Scenario

_TO_WRITE = (
    "# Give each scenario its steps and a title that states the outcome, then remove @draft."
)
_TO_CHECK = "# Check each scenario and its title against the new rule, then remove its @draft."


def feature_of_stubs(title: str, stubs: Sequence[str]) -> str:
    return "\n".join([_TO_WRITE, f"Feature: {title}", *stubs])


def stub(paragraphs: Sequence[ParagraphImpact], change: str, id: str) -> str:
    """The last of the paragraphs takes the number of any others."""
    citation, comments = paragraphs[-1].citation, []
    for each in paragraphs:
        comments.append(word_diff(each.diff, in_full=True))
        if review := ", ".join(each.scenarios):
            comments.append(f"Review these scenarios of {each.catalogued_as}: {review}")
    tags = f"@rule:{citation} @id:{_slug(id, citation)} @from:{id}"
    return _scenario(comments, tags, f"{citation} is {change}")


def unplaced_stub(text: UnplacedText, number: int, id: str) -> str:
    advice = f"Not placed: {text.reason}. Add its paragraph to the filing, and cite it with @rule."
    tags = f"@id:{_slug(id, f'unplaced {number}')} @from:{id}"
    return _scenario([word_diff(text.diff, in_full=True), advice], tags, f"Text at {text.place}")


def feature_of_successors(work: RoutineWork, renumbering: Renumbering) -> str:
    title = f"Feature: The numbers as {renumbering.filing} changes them"
    changes = "\n".join(f"# It changes {each}." for each in work.numbers)
    scenarios = (_successor(each, work, renumbering) for each in work.successors)
    return "\n".join([_TO_CHECK, changes, title, *scenarios])


def _successor(successor: Successor, work: RoutineWork, renumbering: Renumbering) -> str:
    old = successor.of
    relation = "Replaces" if successor.retires else "Marks the new boundary, beside"
    comment = f"{relation} {old.id}. {successor.making.value}"
    title = restated(old.name, [*work.numbers, *just_past(work.numbers)])
    steps = WrittenScenario("", title, title, 0, (), successor.steps, {}).gherkin
    heading = _scenario([comment], " ".join(_tags(old, renumbering)), title)
    return f"{heading}\n{textwrap.indent(steps, '    ')}"


def _tags(old: Scenario, renumbering: Renumbering) -> Iterator[str]:
    id = renumbering.filing
    yield f"@id:{_slug(id, '')}-{old.id}"[:200]
    yield f"@from:{id}"
    yield from [f"@until:{old.until}"] if old.until else []
    yield from (f"@rule:{new}" for each in old.rules if (new := renumbering.forward(each)))
    yield from (f"@reading:{name}={choice}" for name, choice in old.readings.items())
    yield from ["@foundation"] if old.foundation else []
    yield from ["@advisory"] if old.standing is Standing.ADVISORY else []


def _scenario(comments: Sequence[str], tags: str, title: str) -> str:
    wrapped = (textwrap.wrap(comment, 96, break_on_hyphens=False) for comment in comments)
    commentary = "".join(f"  # {line}\n" for lines in wrapped for line in lines)
    return f"\n{commentary}  @draft {tags}\n  Scenario: {title}"


def _slug(id: str, name: str) -> str:
    # Letter case is part of a citation, (a) against (A), so capitals need their own spelling.
    spelled = re.sub(r"\(([A-Z]+)\)", r"(cap \1)", f"{id} {name}")
    return re.sub(r"[^a-z0-9]+", "-", spelled.lower()).strip("-")
