"""Groups lines into blocks: rule headings, labelled paragraphs, omissions and loose text."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import pairwise

from bookcheck.rulebook.redline.exhibit.lost_breaks import STARS
from bookcheck.rulebook.redline.lines import DELETED, KEPT, Line, Marked
from bookcheck.rulebook.redline.structure.exchanges import exchange_in_title
from bookcheck.rulebook.redline.structure.heads import (
    INTERPRETATIONS,
    Head,
    defines_term,
    is_omission,
    is_title,
    read_head,
)
from bookcheck.rulebook.redline.structure.openings import Context, opens_paragraph, opens_rule
from bookcheck.rulebook.redline.structure.rule_heads import (
    Books,
    RuleHead,
    is_book_heading,
    is_omission_of_rules,
    read_rule_head,
)
from bookcheck.rulebook.redline.structure.run_together import restore_breaks

_GAP = re.compile(rf"{STARS}|(?:\. ?){{3,}}|\u2026+")
_NEXT_LABEL = r"(?=\(\w{1,5}\) ?(?:[A-Z\"\u201c]|[-\u2013] ?\(|\(\w{1,5}\) [A-Z]))"
_NEXT_OMISSION = r"(?=\(\w{1,5}\)(?:[-\u2013 ]{1,3}\(\w{1,5}\))? \(?No [Cc]hange)"
_CUT = re.compile(
    rf"(?<=[a-z)\"\u201d]\.) {_NEXT_LABEL}|(?<=:) {_NEXT_OMISSION}|(?<=No [Cc]hange\.) "
)
_DIVISION = re.compile(
    r"(chapter|section|sec\.|article|part) [0-9A-Z]{1,6}\b|exhibit [1-4]"
    r"|(options |equity |general |IM-|\u00a7 ?|rule [A-Z]*-?)[0-9]"
    r"|[0-9]{3,5}[A-Z]?(\.[0-9]+)?\.? [A-Z]"
    r"|(appendix|schedule|annex|attachment) [0-9A-Z]{1,4}\b|.{1,80} by-?laws$|by-?laws of "
    r"|.{0,80}\b(fees? schedule|price list)$",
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
    pieces = [
        piece
        for previous, line in zip([None, *lines], lines, strict=False)
        for whole in (restore_breaks(line, previous) if line.has_lost_breaks else [line])
        for piece in _pieces(_head_before_bracket(whole))
    ]
    if not pieces:
        return []
    splitter = _Splitter(pieces[0])
    for index, line in enumerate(pieces):
        splitter.take(line, pieces[index + 1 : index + _LOOKAHEAD_LINES])
    words = Counter(word for line in lines for word in re.findall(r"[\w-]+", line.content.text))
    for block in splitter.blocks:
        block.body, block.parts = _joined(block.parts, words), []
    return splitter.blocks


def _head_before_bracket(line: Line) -> Line:
    """A bracket left in the text must not hide the heading or label behind it."""
    bracket, rest = line.content[:1], line.content[1:]
    if bracket.text == "[" and rest and (head := read_rule_head(rest) or read_head(rest)):
        printed = rest[: len(rest) - len(head.rest)]
        return replace(line, content=Marked.join([printed, head.rest, bracket]))
    return line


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
        self._books = Books()
        self._rule: tuple[str, ...] = ()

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
        numbers = self._books.numbers(rule)
        if numbers is None:
            self.blocks.append(Block(Role.DIVISION, line, parts=[line.content]))
            return
        old, new = ((number,) if number else () for number in numbers)
        self.blocks.append(Block(Role.RULE, line, old, new))
        self._rule = new or old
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
        if self._takes_interpretations(line, context):
            return True
        is_set_off = line.after_break and (context.is_loose or context.is_finished())
        stands_apart = is_set_off or not context.parts
        may_be_title = stands_apart and not context.labels
        if text.lower().startswith("rules of"):
            may_be_title = context.is_loose or context.is_finished()
        if may_be_title and (exchange := exchange_in_title(text)):
            self.blocks.append(Block(Role.EXCHANGE, line, new=(exchange,)))
            self._books.take_heading(line.content)
        elif stands_apart and (is_book_heading(text) or (_DIVISION.match(text) and is_title(text))):
            self.blocks.append(Block(Role.DIVISION, line, parts=[line.content]))
            self._books.take_heading(line.content)
        return self.blocks[-1].line is line

    def _takes_interpretations(self, line: Line, context: Context) -> bool:
        heading = INTERPRETATIONS.match(line.content.text)
        if not heading or not (context.is_finished() or line.after_break):
            return False
        rest = line.content[heading.end() :]
        head = read_head(rest) if context.is_finished() and ":" in heading[0] else None
        if not head and rest and not is_omission(rest.text):
            return False
        if heading["rule"] and not context.is_finished():
            return False
        if heading["rule"] and (rule := read_rule_head(line.content[slice(*heading.span("rule"))])):
            # The heading may be all that shows which rule the material belongs to.
            numbers = self._books.numbers(rule)
            if not numbers or self._rule[:1] != (numbers[1] or numbers[0],):
                self._open_rule(line, rule, context.following)
        self.blocks.append(Block(Role.INTERPRETATIONS, line))
        if head:
            self.take(replace(line, content=rest), context.following)
        return True

    def _take_text(self, line: Line, context: Context) -> None:
        role, ending = self.blocks[-1].role, context.tail().text
        is_open = role in (Role.RULE, Role.PARAGRAPH, Role.CLOSING, Role.LOOSE)
        is_captioned = bool(context.labels) and ending.endswith(".") and _is_caption(line)
        is_apart = line.is_opening or (is_captioned and _introduces_something(context))
        if not is_open or is_omission(ending) or is_apart:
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
