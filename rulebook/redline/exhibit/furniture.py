"""Sets aside what is not rule text: the rest of the filing, page headers and the legend."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from bookcheck.rulebook.redline.exhibit.form import exhibit_number, span_of_rule_text
from bookcheck.rulebook.redline.exhibit.legend import RULE_TEXT, legend_lines, strikes_deletions
from bookcheck.rulebook.redline.exhibit.lost_breaks import STARS, with_lost_breaks_noted
from bookcheck.rulebook.redline.lines import ADDED, Line, Marked, Source

_DASH = r" ?[-\u2010-\u2014] ?"
_FILE_NUMBER = rf"SR{_DASH}([A-Za-z][A-Za-z0-9]{{1,15}}){_DASH}(\d{{4}}){_DASH}(\d{{1,4}})"
_PAGE = r"Page \d{1,4} of \d{1,4}"
_STAMP = re.compile(rf"(?:(?:File No\.? )?{_FILE_NUMBER}(?:,? Amendment No\. \d+)?[ ,|-]*)?{_PAGE}")
_PAGE_MARK = re.compile(
    rf"(?:(?:File No\.? ?)?{_FILE_NUMBER}|Amendment No\. \d+|Exhibit 5[A-Z]?|Page \d{{1,4}}\b"
    rf"(?: of \d{{1,4}})?|\d{{1,4}} of \d{{1,4}}|{_DASH}\d{{1,4}}{_DASH}|[ ,|:\u2013\u2014-])++",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Exhibit:
    lines: list[Line]
    scans: list[str]
    has_legend: bool
    file_number: str | None
    brackets_delete: bool = True
    warnings: list[str] = field(default_factory=list)


def is_page_mark(text: str) -> bool:
    if len(text) > 120 or not re.search("[0-9]", text):
        return False
    return (text.isdigit() and len(text) <= 4) or _PAGE_MARK.fullmatch(text) is not None


def running_form(text: str) -> str | None:
    """What a header would have in common from page to page; None for what cannot be one."""
    is_content = RULE_TEXT.match(text) or re.match(STARS, text) or exhibit_number(text)
    return None if is_content else re.sub(r"\d+", "0", text)


def is_on_most_pages(count: int, pages: int) -> bool:
    return count >= max(2, 0.4 * pages)


def exhibit_of(source: Source) -> Exhibit:
    whole = with_lost_breaks_noted(source.lines)
    start, end, warnings = span_of_rule_text(whole)
    first = _ordinal(whole[start].place) if start else 0
    last = _ordinal(whole[end].place) if end < len(whole) else math.inf
    lines = whole[start:end]
    headings = {index for index, line in enumerate(lines) if _is_heading(line.content)}
    legends = list(legend_lines(lines, headings))
    set_aside = headings.union(legends)
    return Exhibit(
        list(_without_page_marks([each for at, each in enumerate(lines) if at not in set_aside])),
        [place for place in source.scans if first <= _ordinal(place) <= last],
        bool(legends),
        _file_number(source.margins, [*lines, *reversed(whole[:start])]),
        not strikes_deletions(" ".join(lines[index].content.text for index in legends)),
        warnings,
    )


def _is_heading(content: Marked) -> bool:
    return exhibit_number(content.text) == 5 and len(content) < 120 and "[" not in content.text


def _file_number(margins: list[str], lines: list[Line]) -> str | None:
    stamps = (_stamp(line.content.text) for line in lines)
    found = next(
        filter(None, (re.search(_FILE_NUMBER, text) for text in (*margins, *stamps))), None
    )
    return found and "-".join(("SR", *found.groups()))


def _stamp(text: str) -> str:
    """The part of a line that may give this filing's number, rather than cite another's."""
    if is_page_mark(text) or exhibit_number(text):
        return text
    return " ".join(stamp[0] for stamp in _STAMP.finditer(text))


def _ordinal(place: str) -> int:
    return int(place.rpartition(" ")[2])


def _without_page_marks(lines: list[Line]) -> Iterator[Line]:
    bare_numbers = _bare_page_numbers(lines)
    for index, line in enumerate(lines):
        content = line.content
        if index in bare_numbers or _is_only_page_mark(content):
            continue
        if "Page " in content.text:
            content = _without_stamps(content)
        if content:
            yield replace(line, content=content)


def _is_only_page_mark(content: Marked) -> bool:
    """A header may be underlined for style, but underlined figures alone are new text."""
    is_named = re.search("(?i)page|exhibit|amendment|SR", content.text)
    return is_page_mark(content.text) and bool(
        is_named or not (content.text.isdigit() or content.is_marked)
    )


def _without_stamps(content: Marked) -> Marked:
    edges = [0, *(edge for stamp in _STAMP.finditer(content.text) for edge in stamp.span())]
    spans = zip(edges[::2], [*edges[1::2], len(content)], strict=True)
    return Marked.join(content[start:end] for start, end in spans).tidy()


def _bare_page_numbers(lines: list[Line]) -> set[int]:
    """Numbers alone on a line that count up like pages, or one that interrupts a sentence."""
    found = [
        (index, int(line.content.text))
        for index, line in enumerate(lines)
        if re.fullmatch("[0-9]{1,4}", line.content.text)
        and line.after_break
        and not line.content.has(ADDED)
    ]
    interrupting = {
        index
        for index, _ in found
        if len(found) == 1
        and any(each.content.text[0].islower() for each in lines[index + 1 :][:1])
    }
    return interrupting | {
        index
        for first, second in pairwise(found)
        if second[1] == first[1] + 1 and second[0] - first[0] > 3
        for index in (first[0], second[0])
    }
