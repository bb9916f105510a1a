"""Judges whether a line that looks like a label or a rule's heading really opens one.

Wrapped lines and page breaks put cross-references and the items of in-sentence lists at the start
of a line too. The evidence is how the text before ends, the layout, and the labels seen so far.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from bookcheck.rulebook.redline.lines import DELETED, KEPT, Line, Marked
from bookcheck.rulebook.redline.structure.heads import (
    Head,
    is_omission,
    is_title,
    read_head,
)
from bookcheck.rulebook.redline.structure.labels import is_first, neighbours
from bookcheck.rulebook.redline.structure.rule_heads import RuleHead

_FINISHED = re.compile(r"([.:;?\u2014][)\"'\u201d\u2019]*|[;,:] ?(and|or|and/or|plus))$")
_ABBREVIATION = re.compile(r"\b(No|e\.g|i\.e)\.$")
_BEFORE_REFERENCE = re.compile(r"(?i)(paragraph|section|rule|policy|clause|item|\bsee)s?$")
_AFTER_REFERENCE = re.compile(r"[,;)]|\.( |$)|(above|below|hereof|of (this|Rule|the Rule))\b")
_DANGLING = re.compile(r"(\b[a-z]{1,8}|,|Exchange|Cboe|EDGX)$")
_INLINE_LABEL = re.compile(r" \((\w{1,5})\) (?!above|below|of )")
_SPACE = Marked(" ", KEPT)


@dataclass(frozen=True)
class Context:
    """`parts` are the lines of the open block, and `labels` its own last label, old and new."""

    parts: Sequence[Marked]
    labels: Collection[str]
    recent_labels: Collection[str]
    following: Sequence[Line]
    is_loose: bool

    def tail(self, lines: int = 3, characters: int = 300) -> Marked:
        pieces = (piece for part in self.parts[-lines:] for piece in (_SPACE, part[-characters:]))
        return Marked.join(pieces)[-characters:].tidy()

    def is_finished(self, as_amended: bool = True) -> bool:
        """Whether the open block could end here, as printed or with its deletions made."""
        tail = self.tail()
        endings = [tail.text, tail.after] if as_amended and tail.after else [tail.text]
        return not _ABBREVIATION.search(tail.text[-6:]) and any(map(self._could_end, endings))

    def _could_end(self, text: str) -> bool:
        is_heading = len(self.parts) <= 2 and is_title(text)
        return not text or bool(_FINISHED.search(text[-12:])) or is_heading or is_omission(text)


def opens_rule(line: Line, rule: RuleHead, context: Context) -> bool:
    if line.is_opening:
        return True
    title = rule.rest.after or rule.rest.text
    stands_apart = line.after_break and context.is_finished()
    has_full_stop = bool(re.match(r"(\D+ )?[\d.A-Z-]+ ?\. ", line.content.text))
    if rule.bare:
        is_below_heading = not context.parts or (len(context.parts) == 1 and not context.labels)
        fills_line = is_title(title) and context.tail().text.endswith(".")
        is_set_off = stands_apart or ((is_below_heading or fills_line) and context.is_finished())
        is_named = is_title(title.partition(". ")[0]) or is_omission(title)
        return is_set_off and is_named and (has_full_stop or not context.parts)
    if head := read_head(rule.rest):
        return stands_apart and _reads_as_opening(head)
    if not title or is_title(title.partition(". ")[0]) or is_omission(title):
        tail = context.tail()
        follows_deletion = not tail.after and line.content.marks[0] != DELETED
        may_interrupt = (
            context.is_loose or follows_deletion or not _DANGLING.search(tail.text[-12:])
        )
        return context.is_finished() or (line.after_break and bool(title) and may_interrupt)
    is_phrase = len(title.split()) <= 12 and not title.endswith((".", ",", ";", ":"))
    is_set_off = stands_apart or (line.after_break and context.is_loose)
    is_heading = not context.parts or (is_set_off and (has_full_stop or is_phrase))
    return is_heading and not title[0].islower()


def opens_paragraph(line: Line, head: Head, context: Context) -> bool:
    text = head.rest.after or head.rest.text
    if is_omission(text):
        return True
    is_finished = context.is_finished(as_amended=bool(head.new))
    in_sequence = _follows(head, context.recent_labels) or any(map(is_first, head.firsts))
    continues_list = _follows(head, context.labels)
    if head.dotted and not (line.after_break and in_sequence and (is_finished or continues_list)):
        return False
    if head.first.startswith(".") and not _reads_as_opening(head):
        return False
    if not context.parts or (line.after_break and continues_list and is_finished):
        return True
    if _AFTER_REFERENCE.match(text) or (not continues_list and _is_inline_item(head, context)):
        return False
    if is_finished:
        is_new_sentence = context.tail().text.endswith(".") and text[:1].isupper()
        return line.after_break or in_sequence or is_new_sentence or len(head.firsts) > 1
    is_referred_to = _BEFORE_REFERENCE.search(context.tail().text[-20:])
    is_opening = _reads_as_opening(head) and (in_sequence or context.is_loose)
    is_plausible = continues_list or is_opening or _starts_list(head, context)
    return line.after_break and not is_referred_to and is_plausible


def _starts_list(head: Head, context: Context) -> bool:
    later = (read_head(line.content) for line in context.following if line.after_break)
    second = next(filter(None, later), None)
    return is_first(head.first) and second is not None and _follows(second, head.firsts)


def _follows(head: Head, labels: Collection[str]) -> bool:
    return any(each in labels for label in head.firsts for each in neighbours(label, -1))


def _reads_as_opening(head: Head) -> bool:
    return not re.match(r"[a-z,;.)]", head.rest.after or head.rest.text)


def _is_inline_item(head: Head, context: Context) -> bool:
    """Whether the label is one of a list within a sentence, whose other items are in mid-line."""
    sentence = f"{context.tail(40, 3000).text} ".rpartition(". ")[2]
    if not is_first(head.first):
        return _lists(sentence, neighbours(head.first, -1))
    if not sentence or _reads_as_opening(head):
        return False
    successors = neighbours(head.first, 1)
    text = head.rest.text
    for line in context.following:
        later = read_head(line.content)
        if later and (later.first in successors or line.after_break):
            break
        text += f" {line.content.text}"
    else:
        later = None
    return _lists(text.partition(". ")[0], successors) and not (later and later.first in successors)


def _lists(text: str, labels: set[str]) -> bool:
    return any(
        not _BEFORE_REFERENCE.search(text[max(0, found.start() - 20) : found.start()])
        for found in _INLINE_LABEL.finditer(text)
        if found[1] in labels
    )
