"""Sets aside what is not rule text: the rest of the filing, page headers and the legend."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from bookcheck.rulebook.redline.lines import ADDED, Line, Marked, Source

STARS = r"(?:[*\u2217] ?){3,}"

_DASH = r" ?[-\u2010-\u2014] ?"
_FILE_NUMBER = rf"SR{_DASH}([A-Za-z][A-Za-z0-9]{{1,15}}){_DASH}(\d{{4}}){_DASH}(\d{{1,4}})"
_PAGE = r"Page \d{1,4} of \d{1,4}"
_STAMP = re.compile(rf"(?:File No\.? )?{_FILE_NUMBER}(?:,? Amendment No\. \d+)?[ ,|-]*{_PAGE}")
_PAGE_MARK = re.compile(
    rf"(?:(?:File No\.? ?)?{_FILE_NUMBER}|Amendment No\. \d+|Exhibit 5[A-Z]?|Page \d{{1,4}}\b"
    rf"(?: of \d{{1,4}})?|\d{{1,4}} of \d{{1,4}}|{_DASH}\d{{1,4}}{_DASH}|[ ,|:\u2013\u2014-])++",
    re.IGNORECASE,
)
_EXHIBIT = re.compile(r"\W*exhibit (\d)[a-z]?\b(?:\W*$|\s*[-:(\u2013\u2014])", re.IGNORECASE)
_LEGEND = re.compile(
    r"(?=.*\b(?:underlin|underscor|italic|bracket|strike|struck))"
    r"(?=.*\b(?:addition|added|new (?:text|language)|delet))",
    re.IGNORECASE,
)
_RULE_TEXT = re.compile(r"\W{0,3}(\(\w{1,5}\)|rule \d|\.\d\d)", re.IGNORECASE)
_LEGEND_REACH = 8


@dataclass(frozen=True)
class Exhibit:
    lines: list[Line]
    scans: list[str]
    has_legend: bool
    file_number: str | None


def is_page_mark(text: str) -> bool:
    if len(text) > 120 or not re.search("[0-9]", text):
        return False
    return (text.isdigit() and len(text) <= 4) or _PAGE_MARK.fullmatch(text) is not None


def running_form(text: str) -> str | None:
    """What a header would have in common from page to page; None for what cannot be one."""
    return None if _RULE_TEXT.match(text) or re.match(STARS, text) else re.sub(r"\d+", "0", text)


def is_on_most_pages(count: int, pages: int) -> bool:
    return count >= max(2, 0.4 * pages)


def exhibit_of(source: Source) -> Exhibit:
    lines = [piece for line in source.lines for piece in _cut_at_stars(line)]
    start = _start(lines)
    first = _ordinal(lines[start].place) if start else 0
    del lines[:start]
    legends = set(_legends(lines))
    stamps = [line.content.text for line in lines if _is_stamp(line.content.text)]
    numbers = (re.search(_FILE_NUMBER, text) for text in (*source.margins, *stamps))
    number = next(filter(None, numbers), None)
    body = [line for index, line in enumerate(lines) if index not in legends]
    return Exhibit(
        list(_without_page_marks(body)),
        [place for place in source.scans if _ordinal(place) >= first],
        bool(legends),
        number and "-".join(("SR", *number.groups())),
    )


def _ordinal(place: str) -> int:
    return int(place.rpartition(" ")[2])


def _cut_at_stars(line: Line) -> Iterator[Line]:
    edges = {edge for stars in re.finditer(STARS, line.content.text) for edge in stars.span()}
    if not edges:
        yield line
        return
    for start, end in pairwise(sorted({0, *edges, len(line.content)})):
        if piece := line.content[start:end].tidy():
            yield replace(line, content=piece, after_break=line.after_break or start > 0)


def _is_stamp(text: str) -> bool:
    return is_page_mark(text) or _STAMP.search(text) is not None


def _is_legend(line: Line) -> bool:
    text = line.content.text
    return len(text) < 400 and bool(_LEGEND.match(text)) and not _RULE_TEXT.match(text)


def _start(lines: list[Line]) -> int:
    """Where Exhibit 5 begins, in a file that holds the whole filing."""
    for index, line in enumerate(lines):
        heading = _EXHIBIT.match(line.content.text)
        if heading and heading[1] == "5":
            following = lines[index : index + _LEGEND_REACH]
            if any(map(_is_legend, following)):
                return index
            if any(_RULE_TEXT.match(each.content.text) for each in following):
                return 0 if _is_running_header(lines, index) else index
    return 0


def _is_running_header(lines: list[Line], index: int) -> bool:
    earlier = (line.content.text for line in lines[:index])
    return not any(re.search(r"(?i)form 19b-4|^exhibit [1-4]", text) for text in earlier)


def _legends(lines: list[Line]) -> Iterator[int]:
    """The key to the marks stands before any rule text, or just under an exhibit's heading."""
    in_front_matter, reach = True, 0
    for index, line in enumerate(lines):
        if _EXHIBIT.match(line.content.text):
            reach = index + 2
        if (in_front_matter or index <= reach) and _is_legend(line):
            yield index
            for wrapped in range(index + 1, min(index + 3, len(lines))):
                if re.match(r"[a-z]|\[?bracket", lines[wrapped].content.text):
                    yield wrapped
        elif _RULE_TEXT.match(line.content.text):
            in_front_matter = False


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
