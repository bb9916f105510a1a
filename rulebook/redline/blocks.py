"""Groups lines into blocks: rule headings, labelled paragraphs, omissions and loose text."""

import re
from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import pairwise

from bookcheck.rulebook.redline.exchanges import exchange_in_title
from bookcheck.rulebook.redline.heads import (
    Head,
    RuleHead,
    is_omission,
    is_title,
    read_head,
    read_rule_head,
)
from bookcheck.rulebook.redline.labels import is_first, neighbours
from bookcheck.rulebook.redline.lines import DELETED, KEPT, Line, Marked

_STARS = r"(?:[*\u2217] ?){3,}"
_GAP = re.compile(rf"{_STARS}|(?:\. ?){{3,}}|\u2026+")
_NEXT_LABEL = r"(?=\(\w{1,5}\) ?(?:[A-Z\"\u201c]|[-\u2013] ?\(|\(\w{1,5}\) [A-Z]))"
_CUT = re.compile(rf"({_STARS})|(?<=[a-z)\"\u201d]\.) {_NEXT_LABEL}|(?<=No [Cc]hange\.) ")
_INTERPRETATIONS = re.compile(
    r"[. \u2026]*(interpretations? (and|&) polic(y|ies)|supplementary material|commentary)"
    r"\b[-:. ]*",
    re.IGNORECASE,
)
_DIVISION = re.compile(r"(chapter|section|article|part) [0-9A-Z]{1,6}\b", re.IGNORECASE)
_FINISHED = re.compile(r"([.:;?\u2014][)\"'\u201d\u2019]*|[;,:] ?(and|or|and/or|plus))$")
_LIST_GOES_ON = re.compile(r"; ?(and|or|and/or)?$")
_BEFORE_REFERENCE = re.compile(
    r"(paragraphs?|sections?|rules?|polic(y|ies)|clauses?|items?|\bsee)$",
    re.IGNORECASE,
)
_AFTER_REFERENCE = re.compile(r"[,;)]|\.( |$)|(above|below|hereof|of (this|rule|the rule))\b", re.I)
_ABBREVIATION = re.compile(r"\b(No|e\.g|i\.e)\.$")
_LOOKAHEAD_LINES = 12
_LOOKBACK_LINES = 40


class Role(Enum):
    EXCHANGE = auto()
    DIVISION = auto()
    RULE = auto()
    PARAGRAPH = auto()
    INTERPRETATIONS = auto()
    GAP = auto()
    CLOSING = auto()
    LOOSE = auto()


@dataclass(eq=False)
class Block:
    """`old` and `new` hold a paragraph's labels, a rule's number or an exchange's name."""

    role: Role
    line: Line
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()
    parts: list[Marked] = field(default_factory=list)
    body: Marked = field(default_factory=Marked)

    def recent_text(self, lines: int) -> Marked:
        return Marked.join(piece for part in self.parts[-lines:] for piece in (_SPACE, part))


_SPACE = Marked(" ", KEPT)


def read_blocks(lines: list[Line]) -> list[Block]:
    pieces = [piece for line in lines for piece in _pieces(line)]
    splitter = _Splitter()
    for index, line in enumerate(pieces):
        splitter.take(line, pieces[index + 1 : index + _LOOKAHEAD_LINES])
    words = Counter(word for line in lines for word in re.findall(r"[\w-]+", line.content.text))
    for block in splitter.blocks:
        block.body, block.parts = _joined(block.parts, words), []
    return splitter.blocks


def _pieces(line: Line) -> Iterator[Line]:
    """Cuts a line wherever a block might start inside it."""
    content = line.content
    cuts = {edge for cut in _CUT.finditer(content.text) for edge in cut.span()}
    if content.marks[0] == DELETED:
        struck = len(content) - len(content.marks.lstrip(DELETED))
        head = read_head(content[:struck])
        if head and len(head.rest) > 1 and read_head(content[struck:].tidy()):
            cuts.add(struck)
    if not cuts:
        yield line
        return
    for start, end in pairwise(sorted({0, *cuts, len(content)})):
        if piece := content[start:end].tidy():
            is_fresh = content.marks[start - 1] == DELETED and content.marks[0] == DELETED
            yield Line(piece, line.place, is_fresh) if start else replace(line, content=piece)


def _joined(parts: list[Marked], words: Counter[str]) -> Marked:
    """A hyphen that ends a line goes only if the filing spells the word without one elsewhere."""
    joined = parts[:1]
    for first, second in pairwise(parts):
        stem = re.search(r"(\w+)-$", first.text[-40:])
        ending = re.match(r"\w*", second.text)
        if not stem or not ending:
            mark = first.marks[-1] if first.marks[-1] == second.marks[0] else KEPT
            joined.append(Marked(" ", mark))
        elif ending[0].isalpha() and words[stem[1] + ending[0]] > words[stem[0] + ending[0]]:
            joined[-1] = first[:-1]
        joined.append(second)
    return Marked.join(joined)


class _Splitter:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._recent_labels: deque[str] = deque(maxlen=200)

    def take(self, line: Line, following: list[Line]) -> None:
        content = line.content
        if _GAP.fullmatch(content.text):
            self._open(Role.GAP, line)
        elif (rule := read_rule_head(content)) and self._starts_rule(line, rule):
            self._open_rule(line, rule, following)
        elif (head := read_head(content)) and self._starts_paragraph(line, head, following):
            self._open(Role.PARAGRAPH, line, head.old, head.new, head.rest)
            self._recent_labels.extend({*head.old, *head.new})
        elif not self._takes_heading(line, following):
            self._take_text(line)

    def _open(
        self,
        role: Role,
        line: Line,
        old: tuple[str, ...] = (),
        new: tuple[str, ...] = (),
        text: Marked | None = None,
    ) -> None:
        self.blocks.append(Block(role, line, old, new, [text] if text else []))

    def _open_rule(self, line: Line, rule: RuleHead, following: list[Line]) -> None:
        self._recent_labels.clear()
        old, new = ((number,) if number else () for number in (rule.old, rule.new))
        is_cited_paragraph = read_head(rule.rest) is not None
        self._open(Role.RULE, line, old, new, None if is_cited_paragraph else rule.rest)
        if is_cited_paragraph:
            self._open(Role.GAP, line)
            self.take(replace(line, content=rule.rest), following)

    def _takes_heading(self, line: Line, following: list[Line]) -> bool:
        text = line.content.text
        if not (self._is_finished() or line.after_break):
            return False
        if heading := _INTERPRETATIONS.match(text):
            rest = line.content[heading.end() :]
            if rest and not (is_omission(rest.text) or (self._is_finished() and read_head(rest))):
                return False
            self._open(Role.INTERPRETATIONS, line)
            if read_head(rest):
                self.take(replace(line, content=rest), following)
            return True
        if not (line.after_break and (self._is_finished() or self._role() is Role.LOOSE)):
            return False
        may_be_title = self._role() is not Role.PARAGRAPH or text.lower().startswith("rules of")
        if may_be_title and (exchange := exchange_in_title(text)):
            self._open(Role.EXCHANGE, line, new=(exchange,))
            return True
        if _DIVISION.match(text) and is_title(text):
            self._open(Role.DIVISION, line, text=line.content)
            return True
        return False

    def _take_text(self, line: Line) -> None:
        role = self._role()
        text = line.content.text
        is_open = role in (Role.RULE, Role.PARAGRAPH, Role.CLOSING, Role.LOOSE)
        if not is_open or (len(self.blocks[-1].parts) <= 2 and is_omission(self._ending())):
            self._open(Role.LOOSE, line, text=line.content)
        elif role is Role.PARAGRAPH and line.after_break and self._closes_list(text):
            self._open(Role.CLOSING, line, text=line.content)
        else:
            self.blocks[-1].parts.append(line.content)

    def _closes_list(self, text: str) -> bool:
        """A new sentence straight after a list item belongs to the paragraph above the list."""
        opens_sentence = re.match(r"(If|The|An?|In|For|Any|Each|This|No\w*|When|Unless) ", text)
        return bool(opens_sentence and _LIST_GOES_ON.search(self._ending()))

    def _role(self) -> Role:
        return self.blocks[-1].role if self.blocks else Role.GAP

    def _endings(self) -> list[str]:
        """How the text so far ends, as printed and as amended."""
        if not self.blocks:
            return [""]
        recent = self.blocks[-1].recent_text(3)[-300:]
        return [recent.text.strip(), *filter(None, [recent.after])]

    def _ending(self) -> str:
        return self._endings()[0]

    def _is_finished(self) -> bool:
        return any(
            not text or _FINISHED.search(text[-12:]) or is_omission(text) or self._is_titled(text)
            for text in self._endings()
        ) and not _ABBREVIATION.search(self._ending()[-6:])

    def _is_titled(self, text: str) -> bool:
        return len(self.blocks[-1].parts) <= 2 and is_title(text)

    def _starts_rule(self, line: Line, rule: RuleHead) -> bool:
        title = rule.rest.after or rule.rest.text
        if rule.bare:
            is_heading = is_title(title) and line.after_break and self._is_finished()
            return is_heading and (self._role() is Role.GAP or "." in line.content.text[4:8])
        if head := read_head(rule.rest):
            return line.after_break and self._is_finished() and _reads_as_opening(head)
        if not title or is_title(title.partition(". ")[0]) or is_omission(title):
            if self._is_finished():
                return True
            dangles = re.search(r"(\b[a-z]{1,8}|,|Exchange|Cboe|EDGX)$", self._ending()[-12:])
            return line.after_break and bool(title) and (self._role() is Role.LOOSE or not dangles)
        is_fresh = self._role() in (Role.GAP, Role.EXCHANGE, Role.DIVISION)
        numbered = re.match(r"\S+ [\d.A-Z]+\. ", line.content.text)
        is_heading = is_fresh or (line.after_break and self._is_finished() and bool(numbered))
        return is_heading and not title[0].islower()

    def _starts_paragraph(self, line: Line, head: Head, following: list[Line]) -> bool:
        text = head.rest.after or head.rest.text
        if is_omission(text):
            return True
        follows = any(neighbours(each, -1) & set(self._recent_labels) for each in _firsts(head))
        in_sequence = follows or any(map(is_first, _firsts(head)))
        if head.dotted and not (line.after_break and in_sequence and self._is_finished()):
            return False
        if head.first.startswith(".") and not _reads_as_opening(head):
            return False
        if not self.blocks or not self.blocks[-1].parts:
            return True
        if _AFTER_REFERENCE.match(text) and not (line.after_break and self._continues_list(head)):
            return False
        if self._is_finished():
            if text[:1].islower() and self._is_inline_item(head, following):
                return False
            return line.after_break or in_sequence or head.old != head.new
        if not line.after_break or _BEFORE_REFERENCE.search(self._ending()[-20:]):
            return False
        return (_reads_as_opening(head) and not self._has_inline(head)) or self._continues_list(
            head
        )

    def _continues_list(self, head: Head) -> bool:
        block = self.blocks[-1]
        last = {*block.old[-1:], *block.new[-1:]} if block.role is Role.PARAGRAPH else set()
        return any(neighbours(label, -1) & last for label in _firsts(head))

    def _has_inline(self, head: Head) -> bool:
        """Whether the sentence in progress already lists the item before this one."""
        sentence = self.blocks[-1].recent_text(_LOOKBACK_LINES).text[-3000:].rpartition(". ")[2]
        return _lists(sentence, neighbours(head.first, -1))

    def _is_inline_item(self, head: Head, following: list[Line]) -> bool:
        """Whether a label at the start of a line is only an item of a list within a sentence."""
        if self._continues_list(head):
            return False
        if not is_first(head.first):
            return not self._ending().endswith(".") and self._has_inline(head)
        successors = neighbours(head.first, 1)
        text = head.rest.text
        for line in following:
            if next_head := read_head(line.content):
                if line.after_break and next_head.first in successors:
                    return False
                if line.after_break:
                    break
            text += f" {line.content.text}"
        return _lists(text.partition(". ")[0], successors)


def _firsts(head: Head) -> set[str]:
    return {*head.old[:1], *head.new[:1]}


def _reads_as_opening(head: Head) -> bool:
    return not re.match(r"[a-z,;.)]", head.rest.after or head.rest.text)


def _lists(text: str, labels: set[str]) -> bool:
    return any(
        found[1] in labels and not _BEFORE_REFERENCE.search(text[: found.start()][-20:])
        for found in re.finditer(r" \((\w{1,5})\) (?!above|below|of )", text)
    )
