"""What every format is read into: lines of text in which each character has a mark."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

KEPT, ADDED, DELETED = "=", "+", "-"

_RUN = re.compile(r"=+|\++|-+")
_WORD = re.compile(r"\w+(?:(?<=\d)[.,]\d\w*)*")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Marked:
    """Text, with KEPT, ADDED or DELETED for each of its characters."""

    text: str = ""
    marks: str = ""

    @classmethod
    def of(cls, text: str, mark: str = KEPT) -> "Marked":
        """Control characters are replaced, so that a filing cannot drive a terminal."""
        visible = _CONTROL.sub("\N{REPLACEMENT CHARACTER}", _INVISIBLE.sub("", text))
        return cls(visible, mark * len(visible))

    @classmethod
    def join(cls, parts: Iterable["Marked"]) -> "Marked":
        listed = list(parts)
        return cls("".join(each.text for each in listed), "".join(each.marks for each in listed))

    @classmethod
    def spaced(cls, parts: Iterable["Marked"]) -> "Marked":
        return cls.join(piece for part in parts for piece in (cls(" ", KEPT), part))[1:]

    def __getitem__(self, span: slice) -> "Marked":
        return Marked(self.text[span], self.marks[span])

    def __len__(self) -> int:
        return len(self.text)

    def runs(self) -> Iterator[tuple[str, str]]:
        """Each stretch of one mark, with its text."""
        for run in _RUN.finditer(self.marks):
            yield run[0][0], self.text[run.start() : run.end()]

    def without(self, mark: str) -> str:
        kept = "".join(text for each, text in self.runs() if each != mark)
        return " ".join(kept.split())

    @property
    def before(self) -> str:
        return self.without(ADDED)

    @property
    def after(self) -> str:
        return self.without(DELETED)

    def has(self, mark: str) -> bool:
        return any(each == mark and text.strip() for each, text in self.runs())

    @property
    def is_marked(self) -> bool:
        return self.has(ADDED) or self.has(DELETED)

    def labelled(self, label: str) -> "Marked":
        """With an automatic list label in front, which shares the fate of the whole text."""
        if re.fullmatch(r"\s*\[[^\[\]]*\]?\s*", self.text):
            return Marked.join([Marked.of(f"[{label}]"), self])
        mark = DELETED if not self.after else ADDED if not self.before else KEPT
        return Marked.join([Marked.of(label, mark), self])

    def by_words(self) -> "Marked":
        """With each word or figure that gains characters shown whole, as it was and as it is."""
        parts, start = [], 0
        for found in _WORD.finditer(self.text):
            marks = self.marks[found.start() : found.end()]
            if KEPT in marks and ADDED in marks:
                word = Marked(found[0], marks)
                parts.append(self[start : found.start()])
                parts += [Marked.of(word.before, DELETED), Marked.of(word.after, ADDED)]
                start = found.end()
        return Marked.join([*parts, self[start:]])

    def tidy(self) -> "Marked":
        """With single spaces between words, and none at the ends."""
        if " ".join(self.text.split()) == self.text:
            return self
        words = [(word.start(), word.end()) for word in re.finditer(r"\S+", self.text)]
        marks = "".join(self.marks[start : end + 1] for start, end in words)
        text = " ".join(self.text[start:end] for start, end in words)
        return Marked(text, marks[: len(text)])


@dataclass(frozen=True, slots=True)
class Line:
    """`after_break` says that the layout suggests a new paragraph, though a page break may too.

    A line that `has_lost_breaks` may hold many paragraphs. Once it is cut, `is_opening` marks
    each piece that surely opens a block.
    """

    content: Marked
    place: str
    after_break: bool = True
    indent: float | None = None
    has_lost_breaks: bool = False
    is_opening: bool = False

    def cut(self, edges: Iterable[int]) -> Iterator["Line"]:
        """Its pieces, each a line of its own."""
        spans = list(pairwise(sorted({0, *edges, len(self.content)})))
        if len(spans) == 1:
            yield self
            return
        for start, end in spans:
            if piece := self.content[start:end].tidy():
                yield replace(self, content=piece, after_break=self.after_break or start > 0)


@dataclass
class Source:
    """`margins` holds the page headers and footers; `scans` the places that are only pictures."""

    lines: list[Line] = field(default_factory=list)
    margins: list[str] = field(default_factory=list)
    scans: list[str] = field(default_factory=list)
