"""Groups lines into blocks: rule headings, labelled paragraphs, omissions and loose text."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import pairwise

from bookcheck.rulebook.redline.exchanges import exchange_in_title
from bookcheck.rulebook.redline.furniture import STARS
from bookcheck.rulebook.redline.heads import (
    Head,
    RuleHead,
    defines_term,
    is_omission,
    is_omission_of_rules,
    is_title,
    read_head,
    read_rule_head,
)
from bookcheck.rulebook.redline.lines import DELETED, KEPT, Line, Marked
from bookcheck.rulebook.redline.openings import Context, opens_paragraph, opens_rule

_GAP = re.compile(rf"{STARS}|(?:\. ?){{3,}}|\u2026+")
_NEXT_LABEL = r"(?=\(\w{1,5}\) ?(?:[A-Z\"\u201c]|[-\u2013] ?\(|\(\w{1,5}\) [A-Z]))"
_NEXT_OMISSION = r"(?=\(\w{1,5}\)(?:[-\u2013 ]{1,3}\(\w{1,5}\))? \(?No [Cc]hange)"
_CUT = re.compile(
    rf"(?<=[a-z)\"\u201d]\.) {_NEXT_LABEL}|(?<=:) {_NEXT_OMISSION}|(?<=No [Cc]hange\.) "
)
_INTERPRETATIONS = re.compile(
    r"[. \u2026\u2022]*(interpretations? (and|&) polic(y|ies)|supplementary material|commentary)"
    r"\b[-:. ]*",
    re.IGNORECASE,
)
_DIVISION = re.compile(
    r"(chapter|section|sec\.|article|part) [0-9A-Z]{1,6}\b|exhibit [1-4]"
    r"|(options |equity |general |IM-)[0-9]|.{0,80}\b(fees? schedule|price list)$",
    re.IGNORECASE,
)
_LIST_GOES_ON = re.compile(r"; ?(and|or|and/or)?$")
# A new sentence straight after a list item belongs to the paragraph above the list.
_SENTENCE = re.compile(r"(If|The|An?|In|For|Any|Each|This|No|Nothing|Notwithstanding|When|Unless) ")
_LOOKAHEAD_LINES = 12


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


def read_blocks(lines: list[Line]) -> list[Block]:
    pieces = [piece for line in lines for piece in _pieces(line)]
    if not pieces:
        return []
    splitter = _Splitter(pieces[0])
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
    def __init__(self, first: Line) -> None:
        self.blocks = [Block(Role.GAP, first)]
        self._recent_labels: set[str] = set()

    def take(self, line: Line, following: Sequence[Line]) -> None:
        content, last = line.content, self.blocks[-1]
        own_labels = {*last.old[-1:], *last.new[-1:]} if last.role is Role.PARAGRAPH else set()
        is_loose = last.role in (Role.LOOSE, Role.DIVISION)
        context = Context(last.parts, own_labels, self._recent_labels, following, is_loose)
        if _GAP.fullmatch(content.text):
            self.blocks.append(Block(Role.GAP, line))
        elif is_omission_of_rules(content.text):
            self.blocks.append(Block(Role.DIVISION, line))
        elif (rule := read_rule_head(content)) and opens_rule(line, rule, context):
            self._open_rule(line, rule, following)
        elif (head := read_head(content)) and opens_paragraph(line, head, context):
            parts = [*self._caption(head), *filter(None, [head.rest])]
            self.blocks.append(Block(Role.PARAGRAPH, line, head.old, head.new, parts))
            self._recent_labels.update(head.old, head.new)
        elif not self._takes_heading(line, context):
            self._take_text(line, context)

    def _open_rule(self, line: Line, rule: RuleHead, following: Sequence[Line]) -> None:
        self._recent_labels.clear()
        old, new = ((number,) if number else () for number in (rule.old, rule.new))
        self.blocks.append(Block(Role.RULE, line, old, new))
        if read_head(rule.rest):
            self.blocks.append(Block(Role.GAP, line))
            self.take(replace(line, content=rule.rest), following)
        elif rule.rest:
            self.blocks[-1].parts.append(rule.rest)

    def _caption(self, head: Head) -> list[Marked]:
        """A title on its own line just above a label is the first words of that paragraph."""
        last = self.blocks[-1]
        if last.role is Role.LOOSE and len(last.parts) == 1 and _is_caption(last.line):
            return [] if is_omission(head.rest.text) else self.blocks.pop().parts
        return []

    def _takes_heading(self, line: Line, context: Context) -> bool:
        text = line.content.text
        heading = _INTERPRETATIONS.match(text)
        if heading and (context.is_finished() or line.after_break):
            rest = line.content[heading.end() :]
            head = read_head(rest) if context.is_finished() and ":" in heading[0] else None
            if head or not rest or is_omission(rest.text):
                self.blocks.append(Block(Role.INTERPRETATIONS, line))
                if head:
                    self.take(replace(line, content=rest), context.following)
                return True
        stands_apart = line.after_break and (context.is_loose or context.is_finished())
        may_be_title = stands_apart and not context.labels
        if text.lower().startswith("rules of"):
            may_be_title = context.is_loose or context.is_finished()
        if may_be_title and (exchange := exchange_in_title(text)):
            self.blocks.append(Block(Role.EXCHANGE, line, new=(exchange,)))
        elif stands_apart and _DIVISION.match(text) and is_title(text):
            self.blocks.append(Block(Role.DIVISION, line, parts=[line.content]))
        return self.blocks[-1].line is line

    def _take_text(self, line: Line, context: Context) -> None:
        role, ending = self.blocks[-1].role, context.tail().text
        is_open = role in (Role.RULE, Role.PARAGRAPH, Role.CLOSING, Role.LOOSE)
        is_captioned = bool(context.labels) and ending.endswith(".") and _is_caption(line)
        if not is_open or is_omission(ending) or (is_captioned and _introduces_something(context)):
            self.blocks.append(Block(Role.LOOSE, line))
        elif context.labels and _LIST_GOES_ON.search(ending) and _SENTENCE.match(line.content.text):
            self.blocks.append(Block(Role.CLOSING, line))
        self.blocks[-1].parts.append(line.content)


def _is_caption(line: Line) -> bool:
    text = line.content.text
    return line.after_break and len(text) < 80 and text[-1] not in ".,;:" and is_title(text)


def _introduces_something(context: Context) -> bool:
    """A caption stands above a label or a definition, as a short line in a table does not."""
    return any(
        line.after_break and (read_head(line.content) or defines_term(line.content.text))
        for line in context.following[:1]
    )
