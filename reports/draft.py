"""Writes a draft catalogue entry and feature stubs for what a redline changes."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from pathlib import Path

import yaml

from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.reports.impact import Impact, ParagraphImpact
from bookcheck.reports.impact_text import word_diff
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_citation, rule_of, rulebook_order
from bookcheck.rulebook.filing_files import FILING_ID, FILING_ID_HINT
from bookcheck.rulebook.model import Change

_TO_WRITE = "To be written, in your own words."
_INSTRUCTIONS = """\
# A draft. Check the date and write the title. For each paragraph, bring its summary up to date and
# set its kind (engine, lead-in or procedure) and behaviour (whether an engine must change).
# Then remove `draft`.
"""


def default_id(impact: Impact, catalogue: Catalogue) -> str:
    """The file number in the page headers, or else the file's name."""
    if impact.filing and impact.filing not in catalogue.filings:
        return impact.filing
    return re.sub(r"[^A-Za-z0-9._]+", "-", Path(impact.file).stem).strip("-._")[:100] or "draft"


def write_draft(
    impact: Impact, catalogue: Catalogue, folder: Path, id: str, effective: date
) -> list[Path]:
    """The files written; none if the catalogue lacks nothing. No file is ever replaced."""
    paragraphs = _to_draft(impact)
    if not paragraphs:
        return []
    if not FILING_ID.fullmatch(id):
        raise InputError(f"the id {id!r} {FILING_ID_HINT}")
    files = {folder / "filings" / f"{id}.yaml": _entry(impact, paragraphs, id, effective)}
    to_test = [each for each in paragraphs if _needs_scenario(each)]
    for rule, group in groupby(to_test, lambda paragraph: rule_of(paragraph.citation)):
        files[folder / "features" / id / f"{rule}.feature"] = _feature(rule, list(group), id)
    for path in files:
        if path.exists() or path.is_symlink():
            raise InputError("already exists; choose another --draft folder or --id", path)
    if id.lower() in map(str.lower, catalogue.filings):
        raise InputError(f"the catalogue already has a filing {id}; choose another --id")
    for path, text in files.items():
        write_atomically(path, text)
    return list(files)


def _to_draft(impact: Impact) -> list[ParagraphImpact]:
    """One a citation: a paragraph that takes over a deleted one's number stands for both."""
    missing = (each for each in impact.paragraphs if not each.transcribed)
    deleted_first = sorted(missing, key=lambda each: each.change != "deleted")
    by_citation = {each.citation: each for each in deleted_first if is_citation(each.citation)}
    return [by_citation[citation] for citation in sorted(by_citation, key=rulebook_order)]


def _change(paragraph: ParagraphImpact) -> Change:
    """Text that differs from the catalogue's has changed, whatever the marks say."""
    if paragraph.change == "unknown":
        return "amended" if paragraph.kind else "added"
    if paragraph.change == "unchanged" and paragraph.kind:
        return "amended"
    return paragraph.change


def _changes_behaviour(paragraph: ParagraphImpact) -> bool:
    return _change(paragraph) not in ("renumbered", "unchanged")


def _needs_scenario(paragraph: ParagraphImpact) -> bool:
    is_for_engines = paragraph.kind != "procedure" or paragraph.change == "added"
    return is_for_engines and _change(paragraph) != "unchanged"


def _entry(impact: Impact, paragraphs: Sequence[ParagraphImpact], id: str, effective: date) -> str:
    filing = {
        "format": 1,
        "id": id,
        "title": f"Drafted from {Path(impact.file).name}",
        "draft": True,
        "effective": effective,
        "paragraphs": [_paragraph_entry(each) for each in paragraphs],
    }
    unplaced = (f"# Not placed, {each.place}: {each.reason}.\n" for each in impact.unplaced)
    return _INSTRUCTIONS + "".join(unplaced) + yaml.safe_dump(filing, sort_keys=False, width=100)


def _paragraph_entry(paragraph: ParagraphImpact) -> dict[str, object]:
    is_new = _change(paragraph) == "added" or paragraph.kind is None
    entry = {
        "citation": paragraph.citation,
        "change": _change(paragraph),
        "formerly": paragraph.formerly,
        "behaviour": _changes_behaviour(paragraph),
        "kind": "engine" if is_new else paragraph.kind,
        "summary": _TO_WRITE if is_new else paragraph.summary,
        "note": " ".join(paragraph.notes) or None,
        "evidence": "seen" if _change(paragraph) == paragraph.change else "inferred",
        "fingerprint": paragraph.fingerprint,
    }
    return {key: value for key, value in entry.items() if value is not None}


def _feature(rule: str, paragraphs: Sequence[ParagraphImpact], id: str) -> str:
    lines = [
        "# Give each scenario its steps and a title that states the outcome, then remove @draft.",
        f"Feature: {rule} as {id} changes it",
    ]
    for paragraph in paragraphs:
        lines += ["", *_stub(paragraph, id)]
    return "\n".join(lines) + "\n"


def _stub(paragraph: ParagraphImpact, id: str) -> Iterator[str]:
    change = _change(paragraph)
    comments = [word_diff(paragraph.diff, in_full=True)]
    if paragraph.scenarios:
        review = ", ".join(paragraph.scenarios)
        comments.append(f"Review these scenarios of {paragraph.catalogued_as}: {review}")
    for comment in comments:
        yield from (f"  # {line}" for line in textwrap.wrap(comment, 96, break_on_hyphens=False))
    # Letter case is part of a citation, (a) against (A), so capitals need their own spelling.
    spelled = re.sub(r"\(([A-Z]+)\)", r"(cap \1)", f"{id} {paragraph.citation}")
    slug = re.sub(r"[^a-z0-9]+", "-", spelled.lower()).strip("-")
    yield f"  @draft @rule:{paragraph.citation} @id:{slug} @from:{id}"
    yield f"  Scenario: {paragraph.citation} is {change}"
