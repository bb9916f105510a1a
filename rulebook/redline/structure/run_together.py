"""Cuts a line that has lost its breaks wherever a heading or a paragraph seems to begin.

Cross-references look the same, so the evidence is what stands before: the end of a sentence, of a
list's item or of a deletion, or nothing but a title. `openings` then judges each label as it would
at the start of any line.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto

from bookcheck.rulebook.redline.lines import DELETED, Line, Marked
from bookcheck.rulebook.redline.structure.heads import (
    INTERPRETATIONS,
    is_omission,
    is_title,
    read_head,
)
from bookcheck.rulebook.redline.structure.labels import is_first
from bookcheck.rulebook.redline.structure.rule_heads import (
    BOOK,
    RULE_HEAD,
    RuleHead,
    read_rule_head,
)

_CANDIDATE = re.compile(r"(?<![^ ])(?:[(\[.0-9A-Z\u2022\u2026]|[a-z]{1,4}\. )")
_SENTENCE_END = r"(?<!\bNo)(?<!\bSec)(?<!\bM[rs])(?<!e\.g)(?<!i\.e)(?<!U\.S)[.?][)\"'\u201d\u2019]*"
_ENDED = re.compile(rf"(?:{_SENTENCE_END}|(?i:no changes?)\)?)$")
_LAST_SENTENCE = re.compile(rf".*(?:{_SENTENCE_END}|:|(?i:no changes?)\)?) ")
_LIST_GOES_ON = re.compile(r"(?:[:\u2014]|;(?: and| or| and/or| plus)?)$")
_BEGINS = re.compile(r"$|[A-Z\"\u201c(\[]")
_LEADS_TO_REFERENCE = re.compile(
    r"(?i)(?:\b(?:(?:sub)?(?:paragraph|section|clause|item)s?|rule|policy|see|and|or|of|in|to|under"
    r"|material|commentary|the|an?|by|with|that|through|one|two|three|four|five|six|seven|eight"
    r"|nine|ten|\w+teen|eleven|twelve|(?:twen|thir|for|fif|six|nine)ty)|[,(\d\u2013-])$"
)
_OWNS_RULES = re.compile(
    r"\b(?:Exchange|Act|SEC|SEA|FINRA|NASD|NYSE|MSRB|OCC|ISE|CBOE|Cboe|Nasdaq|Phlx|Arca|American"
    r"|BZX|BYX|EDGA|EDGX|Options|Equities|Rules)$"
)
_FIRST_INTERPRETATION = re.compile(r"$|\[?\.\d\d\]? ?[A-Z(.\"\u201c\u2013-]|No [Cc]")
_HEAD_REACH = 160
_LOOK_BACK = 400


class _Kind(Enum):
    NOTHING = auto()
    HEADING = auto()
    INTERPRETATIONS = auto()
    LABEL = auto()


def restore_breaks(line: Line, previous: Line | None) -> Iterator[Line]:
    cutter = _Cutter(line.content, previous.content[-_LOOK_BACK:].text if previous else "")
    starts = sorted({0, *cutter.cuts})
    for start, end in zip(starts, [*starts[1:], len(line.content)], strict=True):
        if content := line.content[start:end].tidy():
            after_break = line.after_break or start in cutter.cuts
            is_opening = cutter.cuts.get(start, False)
            yield replace(line, content=content, after_break=after_break, is_opening=is_opening)


class _Cutter:
    """`cuts` says of each place whether a block surely opens there."""

    def __init__(self, content: Marked, lead: str) -> None:
        self.cuts: dict[int, bool] = {}
        self._content = content
        self._is_fresh = not lead or is_omission(lead) or is_title(lead) or _is_ended(lead)
        self._kind = _Kind.NOTHING
        self._body = 0
        edges = (edge for run in re.finditer(f"{DELETED}+", content.marks) for edge in run.span())
        words = (found.start() for found in _CANDIDATE.finditer(content.text))
        for at in sorted({*edges, *words}):
            if at >= self._body and content.text[at : at + 1].strip():
                self._consider(at)

    def _consider(self, at: int) -> None:
        ahead = self._ahead(at)
        end = at + len(ahead)
        if ahead.text[0] == "[" and len(ahead) > 1:
            ahead = ahead[1:]
        if heading := INTERPRETATIONS.match(ahead.text):
            if _FIRST_INTERPRETATION.match(ahead.text, heading.end()):
                self._cut_heading(at, at + heading.end(), _Kind.INTERPRETATIONS)
        elif rule := read_rule_head(ahead):
            if _is_heading(rule, ahead.text[: len(ahead) - len(rule.rest)].strip(), at == 0):
                self._cut_heading(at, end - len(rule.rest), _Kind.HEADING, is_sure=True)
        elif book := re.match(rf"{BOOK}\.?(?= [A-Z]|$)", ahead.text):
            if not RULE_HEAD.match(ahead.text):
                self._cut_heading(at, at + book.end(), _Kind.HEADING)
        elif head := read_head(ahead):
            text = head.rest.after or head.rest.text
            is_plain = head.dotted or head.first.startswith(".")
            if self._opens_paragraph(at, text, is_first(head.first), is_plain):
                self._cut(at, end - len(head.rest), _Kind.LABEL)

    def _ahead(self, at: int) -> Marked:
        """Enough to hold a heading. One that is deleted with its text is not renumbered."""
        ahead = self._content[at : at + _HEAD_REACH]
        struck = ahead[: len(ahead) - len(ahead.marks.lstrip(DELETED))]
        rule = read_rule_head(struck) if struck else None
        if rule and rule.rest:
            ahead = struck
        return ahead[: len(ahead.text.rstrip())]

    def _before(self, at: int) -> Marked:
        """The text since the last heading or label."""
        return self._content[max(self._body, at - _LOOK_BACK) : at].tidy()

    def _has_ended(self, at: int) -> bool:
        before = self._before(at)
        if not before:
            return self._kind is not _Kind.LABEL if at else self._is_fresh
        is_all_deleted = not before.after and self._content.marks[self._body - 1] == DELETED
        marks = self._content.marks
        deletion_ends = is_all_deleted and marks[at - 2 : at + 1] != DELETED * 3
        return deletion_ends or _is_ended(before.text) or _is_ended(before.after)

    def _caption(self, at: int) -> int | None:
        """Where a title begins that runs up to this place."""
        start = max(self._body, at - _LOOK_BACK)
        earlier = _LAST_SENTENCE.match(self._content.text, start, at)
        start = earlier.end() if earlier else start
        title = self._content.text[start:at].strip()
        return start if is_title(title) and not _LEADS_TO_REFERENCE.search(title) else None

    def _cut_heading(self, at: int, body: int, kind: _Kind, is_sure: bool = False) -> None:
        if not self._has_ended(at):
            caption = self._caption(at)
            if caption is None:
                return
            is_top = self._is_fresh if self._kind is _Kind.NOTHING else self._kind is _Kind.HEADING
            is_below_heading = caption == self._body and is_top
            if not is_below_heading and kind is _Kind.HEADING:
                if caption == self._body or _OWNS_RULES.search(self._before(at).text):
                    return
                self.cuts[caption] = True
        self._cut(at, body, kind, is_sure)

    def _opens_paragraph(self, at: int, text: str, opens_list: bool, is_plain: bool) -> bool:
        """`is_plain` is for a label with no parentheses, which any figure or initial resembles."""
        before = self._before(at).text
        if self._has_ended(at) or (at and not before):
            return bool(_BEGINS.match(text)) or not is_plain
        if _LIST_GOES_ON.search(before):
            return True
        if not _BEGINS.match(text) or self._content.text[at - 1] != " ":
            return False
        caption = self._caption(at)
        if caption is None:
            return not (is_plain or opens_list or _LEADS_TO_REFERENCE.search(before[-20:]))
        if caption > self._body and not is_plain:
            self.cuts[caption] = False
        return not is_plain or caption == self._body

    def _cut(self, at: int, body: int, kind: _Kind, is_sure: bool = False) -> None:
        self.cuts[at], self._body, self._kind = is_sure, body, kind


def _is_heading(rule: RuleHead, printed: str, starts_line: bool) -> bool:
    """A sentence may open with `Rule 144A Securities`, or a table's row with `1.5 Lots`."""
    is_set_off = printed[-1] in ".:-\u2013\u2014"
    if rule.bare:
        is_plausible = is_set_off and (starts_line or printed[:4].isdigit())
    else:
        is_plausible = is_set_off or starts_line or rule.is_section or "." in printed
    return is_plausible and bool(_BEGINS.match(rule.rest.text))


def _is_ended(text: str) -> bool:
    return _ENDED.search(text[-20:]) is not None
