"""Writes a draft catalogue entry and feature stubs for what a redline changes."""

import re
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path

import yaml

from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.reports.changes.impact import Impact, ParagraphImpact, UnplacedText
from bookcheck.reports.changes.impact_text import word_diff
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_citation, rule_of, rulebook_order
from bookcheck.rulebook.filing_files import FILING_ID, FILING_ID_HINT
from bookcheck.rulebook.model import Change, Kind

_TO_WRITE = "To be written, in your own words."
_INSTRUCTIONS = """\
# A draft. Check the date and write the title. For each paragraph, bring its summary up to date and
# set its kind (engine, lead-in or procedure) and behaviour (whether an engine must change).
# List under `retires` the scenarios that the filing makes wrong. Then remove `draft`.
"""


@dataclass(frozen=True)
class _Item:
    """One citation to draft. `displaced` are the deleted paragraphs whose number it takes."""

    paragraph: ParagraphImpact
    displaced: Sequence[ParagraphImpact]
    change: Change

    @property
    def changes_behaviour(self) -> bool:
        return self.change not in ("renumbered", "unchanged")

    @property
    def kind(self) -> Kind:
        """A deleted paragraph that engines followed leaves them something to show."""
        is_open = self.change == "added" or any(each.kind == "engine" for each in self.displaced)
        return "engine" if is_open else self.paragraph.kind or "engine"


def default_id(impact: Impact, catalogue: Catalogue) -> str:
    """The file number in the page headers, or else the file's name."""
    if impact.filing and impact.filing not in catalogue.filings:
        return impact.filing
    return re.sub(r"[^A-Za-z0-9._]+", "-", Path(impact.file).stem).strip("-._")[:100] or "draft"


def write_draft(
    impact: Impact, catalogue: Catalogue, folder: Path, id: str, effective: date
) -> list[Path]:
    """The files written; none if the catalogue lacks nothing. No file is ever replaced."""
    items = _to_draft(impact, catalogue)
    if not items and not _unplaced_changes(impact):
        return []
    if not FILING_ID.fullmatch(id):
        raise InputError(f"the id {id!r} {FILING_ID_HINT}")
    files = {folder / "filings" / f"{id}.yaml": _entry(impact, items, id, effective)}
    for name, text in _features(impact, items, catalogue, id):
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
    items = []
    for citation in sorted(sharing, key=rulebook_order):
        *displaced, paragraph = sorted(sharing[citation], key=lambda each: each.change != "deleted")
        change = _change(paragraph, catalogue)
        if displaced and change in ("renumbered", "unchanged"):
            change = "amended"
        items.append(_Item(paragraph, displaced, change))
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


def _entry(impact: Impact, items: Sequence[_Item], id: str, effective: date) -> str:
    filing = {
        "format": 1,
        "id": id,
        "title": f"Drafted from {Path(impact.file).name}",
        "draft": True,
        "effective": effective,
        "paragraphs": [_paragraph_entry(each) for each in items],
    }
    return _INSTRUCTIONS + yaml.safe_dump(filing, sort_keys=False, width=100)


def _paragraph_entry(item: _Item) -> dict[str, object]:
    paragraph = item.paragraph
    is_new = item.change == "added" or paragraph.kind is None
    notes = ["Takes the number of a deleted paragraph."] if item.displaced else []
    entry = {
        "citation": paragraph.citation,
        "change": item.change,
        "formerly": paragraph.formerly,
        "behaviour": item.changes_behaviour,
        "kind": item.kind,
        "summary": _TO_WRITE if is_new else paragraph.summary,
        "note": " ".join([*notes, *paragraph.notes]) or None,
        "evidence": "seen" if item.change == paragraph.change else "inferred",
        "fingerprint": paragraph.fingerprint,
    }
    return {key: value for key, value in entry.items() if value is not None}


def _features(
    impact: Impact, items: Sequence[_Item], catalogue: Catalogue, id: str
) -> Iterator[tuple[str, str]]:
    """The name and text of each feature file."""
    to_test = (each for each in items if _needs_scenario(each, catalogue))
    for rule, group in groupby(to_test, lambda item: rule_of(item.paragraph.citation)):
        yield rule, _feature(f"{rule} as {id} changes it", [_stub(each, id) for each in group])
    if strays := _unplaced_changes(impact):
        stubs = [_unplaced_stub(each, number, id) for number, each in enumerate(strays, 1)]
        yield "unplaced", _feature(f"What {id} changes that has no citation yet", stubs)


def _needs_scenario(item: _Item, catalogue: Catalogue) -> bool:
    """A paragraph that only moves needs one if its new number is one that nothing cites."""
    is_uncited = item.change == "renumbered" and item.paragraph.citation not in catalogue.paragraphs
    return item.kind != "procedure" and (item.changes_behaviour or is_uncited)


def _unplaced_changes(impact: Impact) -> list[UnplacedText]:
    """All but the text that is plainly unchanged."""
    return [
        each
        for each in impact.unplaced
        if not impact.underlining or {words.op for words in each.diff} != {"kept"}
    ]


def _feature(title: str, stubs: Sequence[str]) -> str:
    advice = (
        "# Give each scenario its steps and a title that states the outcome, then remove @draft."
    )
    return "\n".join([advice, f"Feature: {title}", *stubs])


def _stub(item: _Item, id: str) -> str:
    citation, comments = item.paragraph.citation, []
    for each in (*item.displaced, item.paragraph):
        comments.append(word_diff(each.diff, in_full=True))
        if review := ", ".join(each.scenarios):
            comments.append(f"Review these scenarios of {each.catalogued_as}: {review}")
    tags = f"@rule:{citation} @id:{_slug(id, citation)} @from:{id}"
    return _scenario(comments, tags, f"{citation} is {item.change}")


def _unplaced_stub(text: UnplacedText, number: int, id: str) -> str:
    advice = f"Not placed: {text.reason}. Add its paragraph to the filing, and cite it with @rule."
    tags = f"@id:{_slug(id, f'unplaced {number}')} @from:{id}"
    return _scenario([word_diff(text.diff, in_full=True), advice], tags, f"Text at {text.place}")


def _scenario(comments: Sequence[str], tags: str, title: str) -> str:
    wrapped = (textwrap.wrap(comment, 96, break_on_hyphens=False) for comment in comments)
    commentary = "".join(f"  # {line}\n" for lines in wrapped for line in lines)
    return f"\n{commentary}  @draft {tags}\n  Scenario: {title}"


def _slug(id: str, name: str) -> str:
    # Letter case is part of a citation, (a) against (A), so capitals need their own spelling.
    spelled = re.sub(r"\(([A-Z]+)\)", r"(cap \1)", f"{id} {name}")
    return re.sub(r"[^a-z0-9]+", "-", spelled.lower()).strip("-")
