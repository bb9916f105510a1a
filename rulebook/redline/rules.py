"""Turns the blocks of one rule into cited paragraphs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from bookcheck.rulebook.citations import is_within, labels_of, lineage
from bookcheck.rulebook.fingerprints import fingerprint
from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Marked
from bookcheck.rulebook.redline.structure.blocks import Block, Role
from bookcheck.rulebook.redline.structure.heads import THROUGH, defines_term, is_omission, is_title
from bookcheck.rulebook.redline.structure.labels import Series, cited, labels_between, positions
from bookcheck.rulebook.redline.structure.outline import Item, Path, place, spelled

KnownTexts = Mapping[str, Sequence[str]]


@dataclass(eq=False)
class Passage:
    """A paragraph of the redline: `old` is None if it is added, and `new` if it is deleted.

    `body` is None where the redline renumbers it without showing its text. The reader never sets
    `is_doubtful`: it leaves such a paragraph unplaced.
    """

    old: str | None
    new: str | None
    body: Marked | None
    place: str
    relabelled: bool = False
    is_doubtful: bool = False

    @property
    def citation(self) -> str:
        return self.new or self.old or ""

    def append(self, text: Marked) -> None:
        self.body = Marked.join([self.body, Marked(" ", KEPT), text]) if self.body else text


@dataclass(frozen=True)
class Unplaced:
    place: str
    reason: str
    body: Marked
    follows: str | None = None


@dataclass
class Findings:
    """`omitted` cites what the redline leaves out as unchanged, and `headings` bare headings."""

    passages: list[Passage] = field(default_factory=list)
    unplaced: list[Unplaced] = field(default_factory=list)
    omitted: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)


class RuleReader:
    def __init__(self, exchange: str, blocks: list[Block], known: KnownTexts, found: Findings):
        self._found = found
        self._blocks = blocks
        self._known = known
        head = blocks[0]
        self._old_rule, self._new_rule = (
            f"{exchange}-{(side or head.old or head.new)[0]}" for side in (head.old, head.new)
        )
        self._new = _paths(blocks, lambda block: block.new, self._new_rule, known, may_repeat=False)
        self._old = self._new
        if any(block.old != block.new for block in blocks):
            self._old = _paths(blocks, lambda block: block.old, self._old_rule, known, True)
        self._standing: dict[str, Passage] = {}
        self._passages: list[Passage] = []
        self._last: Passage | None = None
        self._is_inside_paragraphs = self._is_inside_interpretations = False
        self._path: Path = ()
        self._glossary: str | None = None

    def read(self) -> None:
        for block in self._blocks:
            if block.role is Role.RULE:
                old, new = (self._old_rule if block.old else None), self._new_rule
                self._add(block, old, new if block.new else None)
            elif block.role is Role.PARAGRAPH:
                self._is_inside_paragraphs = True
                self._read_paragraph(block)
            elif block.role is Role.INTERPRETATIONS:
                self._is_inside_interpretations = True
            elif block.role in (Role.CLOSING, Role.LOOSE):
                self._read_unlabelled(block)
        _mark_displacers(self._passages)
        parents = {each for passage in self._passages for each in lineage(passage.citation)[:-1]}
        parents.update(each for cite in self._omitted() for each in lineage(cite)[:-1])
        for passage in self._passages:
            if _is_bare_heading(passage, parents, passage is self._passages[0]):
                self._found.headings.append(passage.citation)
            else:
                self._found.passages.append(passage)

    def _omitted(self) -> Iterator[str]:
        """A citation inside each paragraph that is followed by an omission."""
        for block, following in zip(self._blocks, [*self._blocks[1:], None], strict=True):
            if block in self._new:
                citation = self._new_rule + spelled(self._new[block][-1])
                yield f"{citation}(a)" if following and following.role is Role.GAP else citation

    def _read_paragraph(self, block: Block) -> None:
        old, new = self._old.get(block), self._new.get(block)
        path = self._path = (new or old or [()])[-1]
        reworded = block.body.before and block.body.after not in ("", block.body.before)
        if is_omission(block.body.after or block.body.text) and not reworded:
            self._read_omission(block, old, new)
            return
        if reason := self._why_unplaced(path):
            self._give_up(block, reason)
            return
        was = self._old_rule + spelled(old[-1]) if old else None
        now = self._new_rule + spelled(new[-1]) if new else None
        if now in self._standing:
            self._give_up(block, f"its label gives {now} a second time")
        elif any(level.is_doubtful for level in path):
            self._give_up(block, self._doubt(now or was or "", path))
        elif block.body or not now or was != now:
            self._add(block, was, now)

    def _doubt(self, likeliest: str, path: Path) -> str:
        """Names the likeliest citation, and those of the catalogue that end in the same label."""
        alike = {
            each
            for citations in self._known.values()
            for each in citations
            if is_within(each, self._new_rule) and each.endswith(cited(path[-1].label))
        }
        guesses = " or ".join([likeliest, *sorted(alike - {likeliest})])
        return f"its label is out of sequence, or a parent is not shown; it may be {guesses}"

    def _why_unplaced(self, path: Path) -> str | None:
        if self._is_in_glossary(path):
            return "it is part of a defined term, which has no label"
        top = path[0]
        is_astray = self._is_inside_interpretations and top.series is not Series.INTERPRETATION
        if is_astray or (top.is_doubtful and top.series is not Series.LETTER):
            return f"the paragraph of {self._new_rule} that holds it is not shown"
        return None

    def _is_in_glossary(self, path: Path) -> bool:
        """Whether it lies below a paragraph that holds defined terms, each with its own lists."""
        if self._glossary is None or not path:
            return False
        if not self._glossary:
            return path[0].series is not Series.INTERPRETATION
        return spelled(path[:-1]).startswith(self._glossary)

    def _read_omission(self, block: Block, old: list[Path] | None, new: list[Path] | None) -> None:
        self._last = None
        was = _spread(self._old_rule, block.old, old)
        now = _spread(self._new_rule, block.new, new)
        if was and (not now or (was != now and len(was) == len(now))):
            for before, after in zip_longest(was, now):
                self._passages.append(Passage(before, after, None, block.line.place, True))
        else:
            self._found.omitted.extend(now)

    def _add(self, block: Block, old: str | None, new: str | None) -> Passage:
        body = block.body
        passage = Passage(old, new, body, block.line.place, block.old != block.new)
        self._passages.append(passage)
        if new:
            self._standing[new] = self._last = passage
        elif body.after and self._last:
            # Words that outlive their label run on from the paragraph before.
            survivor = len(body) - len(body.marks.lstrip(DELETED))
            passage.body = body[:survivor]
            self._last.append(body[survivor:].tidy())
        elif body.after:
            self._give_up(block, "its label is deleted but its text is not")
        return passage

    def _read_unlabelled(self, block: Block) -> None:
        if is_omission(block.body.text):
            return
        is_definition = block.role is Role.LOOSE and defines_term(block.body.text)
        if is_definition and not self._is_in_glossary(self._path):
            self._glossary = spelled(self._path)
        home = None
        if not self._is_inside_paragraphs:
            home = self._passages[0]
        elif block.role is Role.CLOSING and self._last:
            above = lineage(self._last.citation)[:-1]
            home = self._standing.get(above[-1]) if above else None
        if home:
            home.append(block.body)
        else:
            self._give_up(block, "it has no label")

    def _give_up(self, block: Block, reason: str) -> None:
        self._found.unplaced.append(unplaced(block, reason, self._passages[-1].citation))
        self._last = None


def unplaced(block: Block, reason: str, follows: str | None = None) -> Unplaced:
    labels = "".join(each if each == THROUGH else cited(each) for each in block.new or block.old)
    mark = KEPT if block.old == block.new else ADDED if block.new else DELETED
    body = Marked.join([Marked.of(f"{labels} ", mark), block.body]).tidy()
    return Unplaced(block.line.place, reason, body, follows)


def _mark_displacers(passages: list[Passage]) -> None:
    """A paragraph with the number that another has just given up is new, underlined or not."""
    vacated = {each.old for each in passages if each.relabelled and each.new}
    added: set[str | None] = set()
    for passage in passages:
        is_inside_added = not added.isdisjoint(lineage(passage.citation))
        is_plain = passage.body and not passage.relabelled and not passage.body.has(DELETED)
        if is_plain and (passage.old in vacated or is_inside_added):
            passage.old = None
            added.add(passage.new)


def _is_bare_heading(passage: Passage, parents: set[str], is_rule: bool) -> bool:
    body = passage.body
    if body is None or passage.relabelled or not passage.old or body.is_marked:
        return False
    if is_rule:
        is_sentence = body.text.endswith((".", ":")) or len(body.text.split()) > 14
        return is_title(body.text) or is_omission(body.text) or not is_sentence
    return passage.citation in parents and is_title(body.text)


def _spread(rule: str, labels: tuple[str, ...], paths: list[Path] | None) -> list[str]:
    """The citations that a label or a range stands for."""
    if not paths:
        return []
    last = paths[-1]
    first = paths[labels.index(THROUGH) - 1] if THROUGH in labels else last
    if spelled(first[:-1]) != spelled(last[:-1]):
        return [rule + spelled(first), rule + spelled(last)]
    parent = rule + spelled(first[:-1])
    return [parent + cited(label) for label in labels_between(first[-1].label, last[-1].label)]


def _paths(
    blocks: list[Block],
    labels_in: Callable[[Block], tuple[str, ...]],
    rule: str,
    known: KnownTexts,
    may_repeat: bool,
) -> dict[Block, list[Path]]:
    """Where each label of each paragraph stands, in the old numbering or the new."""
    items: list[Item] = []
    owners: list[Block] = []
    after_gap, lead = False, ""
    for block in blocks:
        if block.role is Role.PARAGRAPH and (labels := labels_in(block)):
            own = list(_items(labels))
            own[0] = replace(own[0], after_gap=after_gap, lead=lead, indent=block.line.indent)
            if after_gap and len(own) == 1:
                own[0] = replace(own[0], anchor=_anchor(block, labels[0], rule, known))
            items += own
            owners += [block] * len(own)
            text = block.body[-200:].after or block.body.text
            after_gap, lead = False, "" if is_omission(text) else text[-5:]
        elif block.role is Role.GAP:
            after_gap, lead = True, ""
    paths: dict[Block, list[Path]] = {}
    for owner, path in zip(owners, place(items, may_repeat), strict=True):
        paths.setdefault(owner, []).append(path)
    return paths


def _items(labels: tuple[str, ...]) -> Iterator[Item]:
    for before, label, after in zip((None, *labels), labels, (*labels[1:], None), strict=False):
        if label != THROUGH:
            yield Item(
                label,
                after_gap=before == THROUGH,
                ends_range=before == THROUGH,
                is_child=before not in (None, THROUGH),
                has_child=after not in (None, THROUGH),
            )


def _anchor(block: Block, label: str, rule: str, known: KnownTexts) -> tuple[str, ...]:
    """The labels of the one catalogued paragraph of the rule that has this label and text."""
    homes = {
        citation
        for text in (block.body.before, block.body.after)
        for citation in known.get(fingerprint(text), ())
        if is_within(citation, rule) and citation.endswith(cited(label))
    }
    labels = tuple(each.strip("()") for each in labels_of(homes.pop())) if len(homes) == 1 else ()
    return labels if all(map(positions, labels)) else ()
