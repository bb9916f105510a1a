"""Reads a redline from any format into paragraphs, each with its citation and its change."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import rule_of
from bookcheck.rulebook.model import Change
from bookcheck.rulebook.redline.exhibit.brackets import mark_deletions
from bookcheck.rulebook.redline.exhibit.furniture import exhibit_of
from bookcheck.rulebook.redline.formats.detection import read_source
from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Marked, Source
from bookcheck.rulebook.redline.rules import (
    Findings,
    KnownTexts,
    Passage,
    RuleReader,
    Unplaced,
    unplaced,
)
from bookcheck.rulebook.redline.structure.blocks import Block, Role, read_blocks
from bookcheck.rulebook.redline.structure.exchanges import exchange_in_file_number
from bookcheck.rulebook.redline.structure.heads import is_omission

SeenChange = Change | Literal["unknown"]

UNKNOWN_EXCHANGE = "Rule"


@dataclass(frozen=True)
class Redline:
    findings: Findings
    has_underlining: bool
    file_number: str | None
    warnings: list[str]

    def change(self, passage: Passage) -> SeenChange:
        body = passage.body or Marked()
        if passage.new is None:
            return "deleted"
        if passage.old is None or _is_all_added(body):
            return "added"
        if body.is_marked:
            return "amended"
        if passage.relabelled and passage.old != passage.new:
            return "renumbered"
        if not self.has_underlining:
            return "unknown"
        return "unchanged" if passage.old == passage.new else "renumbered"


def _is_all_added(body: Marked) -> bool:
    kept = "".join(text for mark, text in body.runs() if mark == KEPT)
    return body.has(ADDED) and not body.has(DELETED) and not re.search(r"\w", kept)


def read_redline(path: Path, catalogue: Catalogue, exchange: str | None = None) -> Redline:
    """`exchange` is the prefix for citations, in place of the one that the file names."""
    source = read_source(path)
    exhibit = exhibit_of(source)
    lines, warnings = exhibit.lines, list(exhibit.warnings)
    if exhibit.brackets_delete:
        lines, about_brackets = mark_deletions(lines)
        warnings += about_brackets
    blocks = read_blocks(lines)
    _check_is_redline(path, source, blocks, exhibit.has_legend)
    filer = exchange or _filer(blocks, exhibit.file_number, catalogue, warnings)
    found = Findings()
    known = _known_texts(catalogue)
    for named, section in _sections(blocks):
        if section[0].role is Role.RULE:
            prefix = _as_catalogued(exchange or named or filer, catalogue)
            RuleReader(prefix, section, known, found).read()
        else:
            found.unplaced.extend(_outside_rules(section))
    found.unplaced.extend(
        Unplaced(place, "it is a picture, with no text to read", Marked())
        for place in exhibit.scans
    )
    found.passages = _with_replacements_joined(found.passages)
    has_underlining = _has_underlining(blocks)
    if not has_underlining:
        warnings.append(
            "No rule text is underlined. If this copy has lost its underlining, additions are "
            "invisible, so a paragraph with no marks is 'unknown'."
        )
    return Redline(found, has_underlining, exhibit.file_number, warnings)


def _has_underlining(blocks: list[Block]) -> bool:
    """Underlines on labels alone count only if no new label lacks one."""
    relabelled = (block for block in blocks if block.old and block.new not in ((), block.old))
    underlined = [block.line.content.has(ADDED) for block in relabelled]
    return any(block.body.has(ADDED) for block in blocks) or (bool(underlined) and all(underlined))


def _check_is_redline(path: Path, source: Source, blocks: list[Block], has_legend: bool) -> None:
    has_rules = any(block.role is Role.RULE for block in blocks)
    if not has_rules and source.scans and len(source.lines) <= 3 * len(source.scans):
        raise InputError(
            "is a scan: it holds pictures, not text; use the original or run OCR", path
        )
    if not source.lines:
        raise InputError("has no text to read; if it is a scan, use the original or run OCR", path)
    is_marked = any(
        block.body.is_marked or block.old != block.new
        for block in blocks
        if block.role is not Role.EXCHANGE
    )
    if not has_rules and not (has_legend and is_marked):
        raise InputError("is not a redline of rules: it has no heading like 'Rule 21.17.'", path)
    if not (is_marked or has_legend):
        raise InputError("is not a redline: nothing in it is underlined or [bracketed]", path)


def _filer(
    blocks: list[Block], file_number: str | None, catalogue: Catalogue, warnings: list[str]
) -> str:
    """The exchange for rules that have no title above them to name one."""
    if named := next((block.new[0] for block in blocks if block.role is Role.EXCHANGE), None):
        return named
    if file_number:
        return exchange_in_file_number(file_number)
    numbers = {number for block in blocks if block.role is Role.RULE for number in block.old}
    rules = (rule_of(citation).partition("-") for citation in catalogue.paragraphs)
    owners = {exchange for exchange, _, number in rules if number in numbers}
    guess = owners.pop() if len(owners) == 1 else UNKNOWN_EXCHANGE
    warnings.append(f"No exchange is named, so citations begin '{guess}-'; --exchange sets it.")
    return guess


def _as_catalogued(exchange: str, catalogue: Catalogue) -> str:
    spellings = (citation.partition("-")[0] for citation in catalogue.paragraphs)
    return next((each for each in spellings if each.lower() == exchange.lower()), exchange)


def _known_texts(catalogue: Catalogue) -> KnownTexts:
    known: dict[str, list[str]] = {}
    for paragraph in catalogue.paragraphs.values():
        for version in paragraph.versions:
            known.setdefault(version.fingerprint or "", []).append(paragraph.citation)
    return known


def _sections(blocks: list[Block]) -> Iterator[tuple[str | None, list[Block]]]:
    """Each rule, and each stretch between rules, with the exchange last named above it."""
    exchange: str | None = None
    section: list[Block] = []
    for block in blocks:
        if section and block.role in (Role.RULE, Role.EXCHANGE, Role.DIVISION):
            yield exchange, section
            section = []
        if block.role is Role.EXCHANGE:
            exchange = block.new[0]
        section.append(block)
    yield exchange, section


def _outside_rules(section: list[Block]) -> Iterator[Unplaced]:
    """Titles and other short, unmarked front matter are of no interest."""
    for block in (each for each in section if each.role is not Role.EXCHANGE):
        has_text = block.role is Role.PARAGRAPH and not is_omission(block.body.text)
        if has_text or block.body.is_marked or block.old != block.new or len(block.body) > 200:
            yield unplaced(block, "it is under no rule's heading")


def _with_replacements_joined(passages: list[Passage]) -> list[Passage]:
    """A paragraph deleted and written afresh under the same number is one amended paragraph."""
    counts = Counter(passage.new for passage in passages)
    fresh = {
        passage.new: passage
        for passage in passages
        if passage.body and counts[passage.new] == 1 and passage.old in (None, passage.new)
    }
    joined = []
    for passage in passages:
        heir = None if passage.new else fresh.get(passage.old)
        if heir and passage.body and heir is not passage:
            heir.old, heir.relabelled = heir.new, False
            heir.body = Marked.join([passage.body, Marked(" ", KEPT), heir.body or Marked()])
        else:
            joined.append(passage)
    return joined
