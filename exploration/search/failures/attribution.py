"""The tags of a finding: the paragraphs, readings and filings that its outcome turns on."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace as with_fields
from types import CodeType

from msgspec.structs import replace

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.exploration.search.comparison import attempt, steps_of
from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.themes import CBOE, EDGX, STOCK
from bookcheck.protocol.commands import Reset
from bookcheck.reference_engine.citing import cited_functions
from bookcheck.steps.script import Step

_RULES_OF = {CBOE: "Cboe-", EDGX: "EDGX-2", STOCK: "EDGX-11."}


def paragraphs_applied(episode: Episode) -> list[str]:
    """Those that the reference consulted, and of which a seeded misreading changes the outcome."""
    bounds, steps = episode.bounds, steps_of(episode)
    consulted = _consulted(steps, _reference(episode))
    applied: set[str] = set()
    for fault in FAULTS:
        if fault.citation in consulted - applied:
            with fault.applied():
                result = attempt(steps, _reference(episode))
            if result.error and not result.broke:
                applied.add(fault.citation)
    numbered = bounds.catalogue.follow(applied)
    in_order = (each for each in bounds.catalogue.paragraphs if each in numbered)
    book = _RULES_OF[episode.reset.venue, episode.reset.product]
    governing = (each for each in in_order if each.startswith(book))
    return [each for each in governing if bounds.catalogue.exists_on(each, bounds.as_of)]


def _reference(episode: Episode) -> ReferenceAdapter:
    return ReferenceAdapter(catalogue=episode.bounds.catalogue)


def _consulted(steps: Sequence[Step], reference: ReferenceAdapter) -> set[str]:
    called: set[CodeType] = set()
    profiler = sys.getprofile()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code))
    try:
        attempt(steps, reference)
    finally:
        sys.setprofile(profiler)
    cited = cited_functions().items()
    return {
        each for function, citations in cited if function.__code__ in called for each in citations
    }


def readings_relied_on(episode: Episode) -> dict[str, str]:
    chosen = episode.reset.readings
    return {
        name: chosen[name]
        for name, reading in episode.bounds.catalogue.readings.items()
        if any(
            _differs(episode, replace(episode.reset, readings=chosen | {name: other}))
            for other in reading.choices
            if other != chosen[name]
        )
    }


def date_tags(episode: Episode, citations: Sequence[str]) -> Iterator[str]:
    """The filings that bound the dates on which the scenario binds."""
    catalogue, reset = episode.bounds.catalogue, episode.reset
    in_force = set(reset.filings or ())
    firsts = (catalogue.paragraphs[each].versions[0] for each in citations)
    adding = {version.filing for version in firsts if version.change == "added"}
    since: list[str] = []
    until: list[str] = []
    for id in sorted(catalogue.filings, key=lambda id: catalogue.filings[id].effective):
        other = replace(reset, filings=tuple(sorted(in_force ^ {id})))
        is_unsettled = episode.redone(episode.commands, other).commands != episode.commands
        if id in adding or is_unsettled or _differs(episode, other):
            (since if id in in_force else until).append(id)
    yield from (f"@from:{id}" for id in since[-1:])
    yield from (f"@until:{id}" for id in until[:1])


def _differs(episode: Episode, reset: Reset) -> bool:
    first, *rest = steps_of(episode)
    return (
        attempt([with_fields(first, actions=(reset,)), *rest], _reference(episode)).error
        is not None
    )
