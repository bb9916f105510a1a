"""Notices text that has lost its line breaks, as a copy from a web page or a viewer often has."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from bookcheck.rulebook.redline.exhibit.form import exhibit_number
from bookcheck.rulebook.redline.exhibit.legend import end_of_legend
from bookcheck.rulebook.redline.lines import Line, Marked

STARS = r"(?:[*\u2217] ?){3,}"

_LABEL = r"\[?\( ?\w{1,5} ?\)"
_TITLE = r"(?:[A-Z][\w,'-]* (?:[a-z]{1,4} ){0,2}){1,12}"
_HEADING = r"\[?(?:(?:Rule|RULE|Section) \d[\w.-]{0,12}|\d{4}[A-Z]?)\. [A-Z]"
_TITLE_OF_RULE = rf"(?:Rule|RULE|Section|^\[?(?=\d{{4}})) ?\[?\d[\w.\[\]-]{{0,16}} {_TITLE}"
# Each of these shows two things on one line that a filing prints on separate lines.
_SIGNS = re.compile(
    rf"[^*\s] {STARS}(?:{_LABEL}|\[?[A-Z]|\[?\d{{4}}|\[?\.\d\d)"
    rf"|(?i:no changes?) ?\.?\)?\]? (?:{_TITLE})?{_LABEL} ?\S"
    rf"|(?:^\[?|[.\]] \[?){_TITLE_OF_RULE}{_LABEL} ?\S"
    rf"|^{_LABEL} (?:{_TITLE}|(?:{_TITLE})?[A-Z]\w*: )\((?:[1aAi])\) [A-Z]"
    r"|\.\] \[(?:Rule|RULE) \d"
    rf"|[a-z)]{{3}}\.\]? {_HEADING}"
    rf"|^(?:[\dA-Z(]\S* (?:[a-z]{{1,4}} ){{0,2}}){{2,24}}{_HEADING}.{{200}}"
    r"|^.{0,80}(?:EXHIBIT 5|Page \d+ of \d+).{500}"
)
_NEW_PARAGRAPH = re.compile(rf"\.\]? (?:{_TITLE})?{_LABEL} [A-Z\"\u201c]")
_EXHIBIT = re.compile(
    r"\bEXHIBIT [1-5][A-Z]?\b(?! ?[-:,.\u2013\u2014]| [a-z])"
    r"|\bExhibit [45][A-Z]?(?= \(?(?:[Aa]dditions|New|Proposed new|Deleted|Underlin|Below is))"
)
_OPENS_LINE = re.compile(rf"{_LABEL}|{STARS}")
_OPENS_MID_LINE = re.compile(rf"{_NEW_PARAGRAPH.pattern}|[^*\s] {STARS}[^*\s]")
_SHARE_OF_A_WHOLE_COPY = 0.4


def with_lost_breaks_noted(lines: list[Line]) -> list[Line]:
    """Stars, an exhibit's heading and a legend each get a line of their own."""
    if _is_wrapped_afresh(lines):
        lines = list(_unwrapped(lines))
    signs = [_has_lost_breaks(line.content.text) for line in lines]
    sizes = [len(line.content) for line in lines]
    affected = sum(size for size, sign in zip(sizes, signs, strict=True) if sign)
    is_whole_copy = affected > _SHARE_OF_A_WHOLE_COPY * sum(sizes)
    noted = (
        replace(line, has_lost_breaks=True) if sign or is_whole_copy else line
        for line, sign in zip(lines, signs, strict=True)
    )
    return list(_cut_after_legends([piece for line in noted for piece in _cut(line)]))


def _is_wrapped_afresh(lines: list[Line]) -> bool:
    """Whether its lines end at the margin, wherever the paragraphs do."""
    texts = [line.content.text for line in lines]
    within = sum(len(_OPENS_MID_LINE.findall(text)) for text in texts)
    return within > 1 + sum(bool(_OPENS_LINE.match(text)) for text in texts)


def _unwrapped(lines: list[Line]) -> Iterator[Line]:
    starts = [index for index, line in enumerate(lines) if line.after_break or not index]
    for start, end in pairwise([*starts, len(lines)]):
        yield replace(
            lines[start], content=Marked.spaced(each.content for each in lines[start:end])
        )


def _has_lost_breaks(text: str) -> bool:
    return bool(_SIGNS.search(text)) or len(_NEW_PARAGRAPH.findall(text)) > 1


def _cut(line: Line) -> Iterator[Line]:
    text = line.content.text
    found = (*re.finditer(STARS, text), *_EXHIBIT.finditer(text))
    return line.cut(edge for each in found for edge in each.span())


def _cut_after_legends(lines: list[Line]) -> Iterator[Line]:
    for index, line in enumerate(lines):
        is_front = index < 3 or exhibit_number(lines[index - 1].content.text)
        end = end_of_legend(line.content.text) if is_front else None
        yield from line.cut([end] if end else [])
