"""Finds Exhibit 5 in a whole Form 19b-4, whose other parts quote rules and mention exhibits."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby, pairwise

from bookcheck.rulebook.redline.exhibit.legend import RULE_TEXT, is_legend
from bookcheck.rulebook.redline.lines import Line

_HEADING = re.compile(
    r"\W*exhibit (?:no\. ?)?([1-5])(?:-?[a-z])?\b(?:\W*$|\s*[-:(\u2013\u2014]| to SR\b"
    r"|\.? (?:text of|proposed rule))",
    re.IGNORECASE,
)
_MID_SENTENCE = re.compile(r"(\b(in|as|see|and|of|to|the|at|hereto|attached)|,)$", re.IGNORECASE)
_FORM_ITEM = re.compile(
    r"(?i)\W*(?:item )?(?:\w{1,3}[.)] )?(?:procedures of the self|statutory basis\W*$"
    r"|self-regulatory organization.s statement|solicitation of comments\W*$)"
)
_FORM_TITLE = re.compile(r"(?i)\bform 19b-4")
_END_OF_ITEM_1 = re.compile(r"(?i)\(b\) (not applicable|inapplicable)\W*$")
_REACH = 8


def exhibit_number(text: str) -> int | None:
    """The exhibit that a line would head."""
    found = _HEADING.match(text)
    return int(found[1]) if found else None


def span_of_rule_text(lines: list[Line]) -> tuple[int, int, list[str]]:
    """The first line to read, the line after the last, and any warnings."""
    texts = [line.content.text for line in lines]
    items = [index for index, text in enumerate(texts) if _FORM_ITEM.match(text)]
    headings = _headings(texts)
    first = min(headings, default=0)
    stands_alone = (
        headings.get(first) == 5
        and min(items, default=first) >= first
        and not any(map(_FORM_TITLE.search, texts[:first]))
    )
    if stands_alone:
        # An agreement within the rule text may have exhibits of its own.
        headings = {index: number for index, number in headings.items() if number >= 4}
    spans = list(_spans(headings, items, texts))
    if not spans:
        return _without_exhibit_5(texts, items, 4 in headings.values())
    start, end = max(spans, key=lambda span: (_has_legend(span[0], texts), span))
    if stands_alone and start == first and not _has_legend(start, texts):
        # The heading may be a page header that the first page lacks.
        start = 0
    warnings = [
        f"{line.place}: Exhibit 5 ends at '{line.content.text[:40]}', and the rest is not read."
        for line in lines[end : end + 1]
    ]
    return start, end, warnings


def _headings(texts: list[str]) -> dict[int, int]:
    """A sentence that mentions an exhibit may wrap so that the name stands alone."""
    return {
        index: number
        for index, (before, text) in enumerate(zip(["", *texts], texts, strict=False))
        if (number := exhibit_number(text))
        and (text.isupper() or not (_MID_SENTENCE.search(before[-12:]) and text[-1] in ".,;)"))
    }


def _spans(
    headings: dict[int, int], items: list[int], texts: list[str]
) -> Iterator[tuple[int, int]]:
    """Each stretch under headings of Exhibit 5 that is past the form's own prose."""
    following = dict(pairwise([*headings, len(texts)]))
    for is_fifth, group in groupby(headings, lambda index: headings[index] == 5):
        run = list(group)
        end = following[run[-1]]
        prose = items[: bisect_left(items, end)][-1:]
        past_prose = [index for index in run if not prose or index > prose[0]]
        if is_fifth and (start := _start(past_prose, texts, end)) is not None:
            yield start, end


def _has_legend(index: int, texts: list[str]) -> bool:
    return any(map(is_legend, texts[index : index + _REACH]))


def _start(run: list[int], texts: list[str], end: int) -> int | None:
    """Of successive headings, those that only list the exhibit have no rule text under them."""
    filled = [
        index
        for index, following in zip(run, [*run[1:], end], strict=False)
        if any(RULE_TEXT.match(text) or is_legend(text) for text in texts[index:following])
    ]
    if not filled:
        return run[-1] if run and end == len(texts) > run[-1] + _REACH else None
    is_headline = texts[filled[0]].isupper() or _has_legend(filled[0], texts)
    headlines = (index for index in filled if texts[index].isupper())
    return filled[0] if is_headline else next(headlines, filled[0])


def _without_exhibit_5(
    texts: list[str], items: list[int], has_exhibit_4: bool
) -> tuple[int, int, list[str]]:
    """A short change may be set out in Item 1 of the form itself, or of the notice."""
    start = next((index for index in range(max(items, default=0)) if is_legend(texts[index])), None)
    if start is not None:
        next_item = items[bisect_left(items, start)]
        ends = (index for index in range(start, next_item) if _END_OF_ITEM_1.match(texts[index]))
        return start, next(ends, next_item), ["There is no Exhibit 5, so Item 1 is read."]
    doubt = "There is no Exhibit 5, so this may not be the text as proposed."
    return 0, len(texts), [doubt] if items or has_exhibit_4 else []
