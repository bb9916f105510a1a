"""Writes a draft catalogue entry and feature stubs for what a redline changes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path

import yaml

from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.reports.changes.changed_numbers import differs_only_in, restated
from bookcheck.reports.changes.draft_features import (
    feature_of_stubs,
    feature_of_successors,
    stub,
    unplaced_stub,
)
from bookcheck.reports.changes.impact import Impact, ParagraphImpact, UnplacedText, sides_of
from bookcheck.reports.changes.impact_text import changed_words
from bookcheck.reports.changes.routine_work import RoutineWork
from bookcheck.rulebook.amendments import NewNumber
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_citation, lineage, rule_of, rulebook_order
from bookcheck.rulebook.filing_files import FILING_ID, FILING_ID_HINT
from bookcheck.rulebook.model import Change, Kind
from bookcheck.rulebook.numbering import Renumbering

_TO_WRITE = "To be written, in your own words."
_INSTRUCTIONS = """\
# A draft. Check the date and write the title. For each paragraph, bring its summary up to date and
# set its kind (engine, lead-in or procedure) and behaviour (whether an engine must change).
# Add to `retires` any scenario that the new wording makes wrong. Then remove `draft`.
"""


@dataclass(frozen=True)
class _Item:
    """One citation to draft. `displaced` are the deleted paragraphs whose number it takes."""

    paragraph: ParagraphImpact
    displaced: Sequence[ParagraphImpact]
    change: Change
    has_children: bool

    @property
    def changes_behaviour(self) -> bool:
        return self.change not in ("renumbered", "unchanged")

    @property
    def kind(self) -> Kind:
        """A deleted paragraph that engines followed leaves them something to show."""
        is_open = self.change == "added" or any(each.kind == "engine" for each in self.displaced)
        if is_open:
            return "engine"
        is_a_heading = self.has_children and not self.changes_behaviour
        return self.paragraph.kind or ("lead-in" if is_a_heading else "engine")


def default_id(impact: Impact, catalogue: Catalogue) -> str:
    """The file number in the page headers, or else the file's name."""
    if impact.filing and impact.filing not in catalogue.filings:
        return impact.filing
    return re.sub(r"[^A-Za-z0-9._]+", "-", Path(impact.file).stem).strip("-._")[:100] or "draft"


def write_draft(
    impact: Impact,
    catalogue: Catalogue,
    folder: Path,
    id: str,
    effective: date,
    work: RoutineWork | None = None,
) -> list[Path]:
    """The files written; none if the catalogue lacks nothing. No file is ever replaced."""
    items, work = _to_draft(impact, catalogue), work or RoutineWork()
    if not items and not _unplaced_changes(impact):
        return []
    if not FILING_ID.fullmatch(id):
        raise InputError(f"the id {id!r} {FILING_ID_HINT}")
    files = {folder / "filings" / f"{id}.yaml": _entry(impact, items, id, effective, work)}
    for name, text in _features(impact, items, catalogue, id, work):
        files[folder / "features" / id / f"{name}.feature"] = f"{text}\n"
    for path in files:
        if path.exists() or path.is_symlink():
            raise InputError("already exists; choose another --draft folder or --id", path)
    if id.lower() in map(str.lower, catalogue.filings):
        raise InputError(f"the catalogue already has a filing {id}; choose another --id")
    for path, text in files.items():
        write_atomically(path, text)
    return list(files)


def _to_draft(impact: Impact, catalogue: Catalogue) -> list[_Item]:
    sharing: dict[str, list[ParagraphImpact]] = defaultdict(list)
    for paragraph in impact.paragraphs:
        if not paragraph.transcribed and is_citation(paragraph.citation):
            sharing[paragraph.citation].append(paragraph)
    cited = (*catalogue.paragraphs, *(each.citation for each in impact.paragraphs))
    parents = {above for citation in cited for above in lineage(citation)[:-1]}
    items = []
    for citation in sorted(sharing, key=rulebook_order):
        *displaced, paragraph = sorted(sharing[citation], key=lambda each: each.change != "deleted")
        change = _change(paragraph, catalogue)
        if displaced and change in ("renumbered", "unchanged"):
            change = "amended"
        has_children = not parents.isdisjoint((citation, paragraph.formerly))
        items.append(_Item(paragraph, displaced, change, has_children))
    return items


def _change(paragraph: ParagraphImpact, catalogue: Catalogue) -> Change:
    """Text that differs from the catalogue's has changed, whatever the marks say."""
    known = catalogue.paragraphs.get(paragraph.catalogued_as or "")
    if paragraph.change == "unknown":
        return "amended" if known else "added"
    if paragraph.change in ("unchanged", "renumbered") and known and paragraph.fingerprint:
        is_same = any(each.fingerprint == paragraph.fingerprint for each in known.versions)
        return paragraph.change if is_same else "amended"
    return paragraph.change


def _entry(
    impact: Impact, items: Sequence[_Item], id: str, effective: date, work: RoutineWork
) -> str:
    filing = {
        "format": 1,
        "id": id,
        "title": f"Drafted from {Path(impact.file).name}",
        "draft": True,
        "effective": effective,
        "parameters": {p.name: p.kind.write(new) for p, _, new in work.numbers} or None,
        "paragraphs": [_paragraph_entry(each, work) for each in items],
        "retires": work.retired or None,
    }
    stated = {key: value for key, value in filing.items() if value is not None}
    cautions = "".join(f"# {each}\n" for each in work.cautions)
    return _INSTRUCTIONS + cautions + yaml.safe_dump(stated, sort_keys=False, width=100)


def _paragraph_entry(item: _Item, work: RoutineWork) -> dict[str, object]:
    paragraph = item.paragraph
    is_new = item.change == "added" or paragraph.kind is None
    notes = ["Takes the number of a deleted paragraph."] if item.displaced else []
    entry = {
        "citation": paragraph.citation,
        "change": item.change,
        "formerly": paragraph.formerly,
        "behaviour": item.changes_behaviour,
        "kind": item.kind,
        "summary": _TO_WRITE if is_new else restated(paragraph.summary or "", _numbers(item, work)),
        "words": changed_words(paragraph.diff) or None,
        "note": " ".join([*notes, *paragraph.notes]) or None,
        "evidence": "seen" if item.change == paragraph.change else "inferred",
        "fingerprint": paragraph.fingerprint,
    }
    return {key: value for key, value in entry.items() if value is not None}


def _numbers(item: _Item, work: RoutineWork) -> list[NewNumber]:
    return [each for each in work.numbers if each.parameter.name in item.paragraph.parameters]


def _features(
    impact: Impact, items: Sequence[_Item], catalogue: Catalogue, id: str, work: RoutineWork
) -> Iterator[tuple[str, str]]:
    """The name and text of each feature file."""
    to_test = (each for each in items if _needs_stub(each, catalogue, work))
    for rule, group in groupby(to_test, lambda item: rule_of(item.paragraph.citation)):
        stubs = [stub((*each.displaced, each.paragraph), each.change, id) for each in group]
        yield rule, feature_of_stubs(f"{rule} as {id} changes it", stubs)
    if strays := _unplaced_changes(impact):
        stubs = [unplaced_stub(each, number, id) for number, each in enumerate(strays, 1)]
        yield "unplaced", feature_of_stubs(f"What {id} changes that has no citation yet", stubs)
    if work.successors:
        moves = {p.formerly: p.citation for each in items if (p := each.paragraph).formerly}
        yield "successors", feature_of_successors(work, Renumbering(id, moves))


def _needs_stub(item: _Item, catalogue: Catalogue, work: RoutineWork) -> bool:
    """A paragraph that only moves takes its scenarios with it, if the catalogue has it."""
    paragraph = item.paragraph
    if not item.displaced and differs_only_in(_numbers(item, work), *sides_of(paragraph.diff)):
        return not work.shows_change_to(paragraph.catalogued_as or "", catalogue)
    is_uncited = item.change == "renumbered" and paragraph.formerly not in catalogue.paragraphs
    return (
        item.kind != "procedure" if item.changes_behaviour else is_uncited and item.kind == "engine"
    )


def _unplaced_changes(impact: Impact) -> list[UnplacedText]:
    """All but the text that is plainly unchanged."""
    return [
        each
        for each in impact.unplaced
        if not impact.underlining or {words.op for words in each.diff} != {"kept"}
    ]
