"""Finds the legend, which tells the reader how additions and deletions are marked."""

import re
from collections.abc import Iterator

from bookcheck.rulebook.redline.lines import Line

RULE_TEXT = re.compile(r"\W{0,3}(\(\w{1,5}\)|rule \d|\.\d\d|\d{4,5}[A-Z]?\. )", re.IGNORECASE)

_ADDITION = r"addition|added|new(?: \w+)?? (?:text|language|material|matter)|insertion"
_UNDERLINE = r"underlin|underscor|italic"
_BRACKET = r"bracket"
_STRIKE = r"strike|struck|stricken|crossed"
_LEGEND = re.compile(
    rf"(?=.*\b(?:{_UNDERLINE}|{_BRACKET}|{_STRIKE}))(?=.*\b(?:{_ADDITION}|delet))", re.IGNORECASE
)
_TERMS = [
    re.compile(rf"\b(?:{term})\w*", re.IGNORECASE)
    for term in (_ADDITION, _UNDERLINE, "delet", f"{_BRACKET}|{_STRIKE}")
]
_LAST_WORDS = re.compile(r"(?:[ -][a-z]+){0,4}[ \]).;:]*")
_LONGEST = 400


def is_legend(text: str) -> bool:
    return len(text) < _LONGEST and bool(_LEGEND.match(text)) and not RULE_TEXT.match(text)


def end_of_legend(text: str) -> int | None:
    """Where a legend that opens a line ends, if other text follows it."""
    found = [each.end() for term in _TERMS if (each := term.search(text, 0, _LONGEST))]
    if len(found) < len(_TERMS) or RULE_TEXT.match(text):
        return None
    last_words = _LAST_WORDS.match(text, max(found))
    end = last_words.end() if last_words else max(found)
    return end if text[end:] and not text[end].islower() and not is_legend(text[end:]) else None


def legend_lines(lines: list[Line], headings: set[int]) -> Iterator[int]:
    """It stands before any rule text, or just under one of the exhibits' headings."""
    in_front_matter, reach = True, 0
    for index, line in enumerate(lines):
        if index in headings:
            reach = index + 2
        if (in_front_matter or index <= reach) and is_legend(line.content.text):
            yield index
            for wrapped in range(index + 1, min(index + 3, len(lines))):
                if re.match(r"[a-z]|\[?bracket", lines[wrapped].content.text):
                    yield wrapped
        elif RULE_TEXT.match(line.content.text):
            in_front_matter = False


def strikes_deletions(legend: str) -> bool:
    """Whether it says that deletions are struck through, and nothing of brackets."""
    return bool(re.search(rf"(?i)\b({_STRIKE})", legend)) and not re.search(
        rf"(?i){_BRACKET}|\[", legend
    )
