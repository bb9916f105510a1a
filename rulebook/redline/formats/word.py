"""Reads Word's .docx: underlines by run or by style, tracked changes and automatic numbering."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from bookcheck.files.errors import InputError
from bookcheck.files.text import MEGABYTE
from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Line, Marked, Source
from bookcheck.rulebook.redline.structure.labels import Series, label_at

MAX_PART_BYTES = 100 * MEGABYTE
MAX_ELEMENTS = 3_000_000
MAX_DEPTH = 100

_TRACKED = {"ins": ADDED, "moveTo": ADDED, "del": DELETED, "moveFrom": DELETED}
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "sym": "*"}
_SKIPPED = ("pPr", "rPr", "Fallback")
_OFF = ("none", "0", "false", "off")
_SERIES = {
    "decimal": Series.NUMBER,
    "decimalZero": Series.INTERPRETATION,
    "lowerLetter": Series.LETTER,
    "upperLetter": Series.CAPITAL,
    "lowerRoman": Series.NUMERAL,
    "upperRoman": Series.CAPITAL_NUMERAL,
}


def read_word(data: bytes, path: Path) -> Source:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            names = package.namelist()
            main = [name for name in names if re.fullmatch(r"word/document\d*\.xml", name)]
            if not main:
                raise InputError("is a zip archive, but not a Word document", path)
            parts = (main[0], "word/styles.xml", "word/numbering.xml", "word/footnotes.xml")
            body, styles, numbering, footnotes = (_part(package, name, path) for name in parts)
            margins = [name for name in names if re.fullmatch(r"word/(head|foot)er\d\.xml", name)]
            margin_texts = ["".join(_part(package, name, path).itertext()) for name in margins]
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, SyntaxError) as error:
        raise InputError(f"is a damaged Word document: {error}", path) from None
    source = _Document(styles, numbering, footnotes).read(body)
    source.margins = margin_texts
    return source


class _BoundedTree(ElementTree.TreeBuilder):
    """Builds a tree without namespaces, and refuses one that only a bomb would need."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self._elements = self._depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self._elements += 1
        self._depth += 1
        if self._elements > MAX_ELEMENTS or self._depth > MAX_DEPTH:
            limits = f"{MAX_ELEMENTS:,} XML elements or {MAX_DEPTH} levels"
            raise InputError(f"is past the limit of {limits}", self._path)
        return super().start(_local(tag), {_local(name): value for name, value in attrs.items()})

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(_local(tag))

    def doctype(self, *_: object) -> None:
        raise InputError("is not a Word document: its XML declares a DOCTYPE", self._path)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _part(package: zipfile.ZipFile, name: str, path: Path) -> Element:
    if name not in package.namelist():
        return Element("absent")
    if package.getinfo(name).file_size > MAX_PART_BYTES:
        raise InputError(f"unpacks past the limit of {MAX_PART_BYTES // MEGABYTE} MB", path)
    with package.open(name) as file:
        return ElementTree.parse(file, ElementTree.XMLParser(target=_BoundedTree(path))).getroot()


def _value(element: Element | None, child: str, attribute: str = "val") -> str | None:
    found = None if element is None else element.find(child)
    return None if found is None else found.get(attribute, "")


def _whole(text: str | None, default: int = 0) -> int:
    return int(text) if text and re.fullmatch("-?[0-9]{1,9}", text) else default


class _Numbering:
    """Counts the paragraphs of each automatic list, to spell the labels that Word would show."""

    def __init__(self, part: Element) -> None:
        self._definitions = {each.get("abstractNumId"): each for each in part.iter("abstractNum")}
        self._lists = {each.get("numId"): each for each in part.iter("num")}
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def next_label(self, list_id: str | None, depth: int) -> str:
        if (level := self._level(list_id, depth)) is None:
            return ""
        counts = self._counts.setdefault(_value(self._lists[list_id], "abstractNumId"), {})
        restart = _value(self._lists[list_id], f"lvlOverride[@ilvl='{depth}']/startOverride")
        if restart and (list_id, depth) not in self._begun:
            counts[depth] = _whole(restart) - 1
        self._begun.add((list_id, depth))
        counts[depth] = counts.get(depth, _whole(_value(level, "start"), 1) - 1) + 1
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]

        def spelled(field: re.Match[str]) -> str:
            shown = self._level(list_id, int(field[1]) - 1)
            series = _SERIES.get(_value(shown, "numFmt") or "", Series.NUMBER)
            position = counts.get(int(field[1]) - 1, _whole(_value(shown, "start"), 1))
            return label_at(series, position).lstrip(".")

        if _value(level, "numFmt") not in _SERIES:
            return ""
        return re.sub("%([1-9])", spelled, (_value(level, "lvlText") or "")[:100]) + " "

    def _level(self, list_id: str | None, depth: int) -> Element | None:
        if list_id not in self._lists:
            return None
        own = self._lists[list_id]
        shared = self._definitions.get(_value(own, "abstractNumId"), own)
        levels = (*own.iter("lvl"), *shared.iter("lvl"))
        return next((each for each in levels if each.get("ilvl") == str(depth)), None)


class _Document:
    def __init__(self, styles: Element, numbering: Element, footnotes: Element) -> None:
        self._styles = {each.get("styleId"): each for each in styles.iter("style")}
        self._old_numbering, self._new_numbering = _Numbering(numbering), _Numbering(numbering)
        self._footnotes = {each.get("id"): each for each in footnotes.iter("footnote")}
        self._source = Source()

    def read(self, body: Element) -> Source:
        for number, paragraph in enumerate(_outermost(body, "p"), 1):
            self._read_paragraph(paragraph, f"paragraph {number}")
        return self._source

    def _read_paragraph(self, paragraph: Element, place: str) -> None:
        layers = [paragraph, *self._inherited(_value(paragraph, "pPr/pStyle"))]
        content = Marked.join(self._parts(paragraph, KEPT, layers[1:]))
        content = self._labelled(content, layers)
        if not content.text.strip() and paragraph.find(".//drawing") is not None:
            self._source.scans.append(place)
        indent = _setting(layers, "pPr/ind", "left")
        for row in re.finditer("[^\n]+", content.text):
            if line := content[row.start() : row.end()].tidy():
                points = _whole(indent) / 20 if indent else None
                self._source.lines.append(Line(line, place, indent=points))

    def _labelled(self, content: Marked, layers: list[Element]) -> Marked:
        """A tracked insertion or deletion of a whole paragraph renumbers those after it."""
        list_id, depth = (_setting(layers, f"pPr/numPr/{name}") for name in ("numId", "ilvl"))
        tracked = {_TRACKED.get(each.tag) for each in layers[0].iterfind("pPr/rPr/*")}
        is_new = ADDED in tracked and not content.before
        is_gone = DELETED in tracked and not content.after
        old = "" if is_new else self._old_numbering.next_label(list_id, _whole(depth))
        new = "" if is_gone else self._new_numbering.next_label(list_id, _whole(depth))
        if old and new and old != new:
            return Marked.join([Marked.of(old, DELETED), Marked.of(new, ADDED), content])
        return content.labelled(new or old) if new or old else content

    def _inherited(self, style_id: str | None) -> list[Element]:
        chain: list[Element] = []
        while style_id and style_id in self._styles and len(chain) < 20:
            chain.append(self._styles[style_id])
            style_id = _value(chain[-1], "basedOn")
        return chain

    def _parts(self, parent: Element, mark: str, styles: list[Element]) -> Iterator[Marked]:
        for child in parent:
            if child.tag in ("t", "delText"):
                yield Marked.of(child.text or "", mark)
            elif child.tag in _CHARACTERS:
                yield Marked.of(_CHARACTERS[child.tag], mark)
            elif child.tag == "footnoteReference" and child.get("id") in self._footnotes:
                yield Marked.of(" ", mark)
                yield from self._parts(self._footnotes.pop(child.get("id")), mark, [])
            elif child.tag == "r":
                own = _value(child, "rPr/rStyle")
                layers = [child, *self._inherited(None if own == "Hyperlink" else own), *styles]
                if not _is_on(layers, "vanish"):
                    yield from self._parts(child, _run_mark(layers, mark), styles)
            elif child.tag not in _SKIPPED:
                yield from self._parts(child, _TRACKED.get(child.tag, mark), styles)


def _outermost(parent: Element, tag: str) -> Iterator[Element]:
    for child in parent:
        if child.tag == tag:
            yield child
        elif child.tag not in _SKIPPED:
            yield from _outermost(child, tag)


def _setting(layers: list[Element], name: str, attribute: str = "val") -> str | None:
    """A property from the first of an element and its styles that sets it."""
    values = (_value(layer, name, attribute) for layer in layers)
    return next((value for value in values if value is not None), None)


def _is_on(layers: list[Element], name: str) -> bool:
    return _setting(layers, f"rPr/{name}") not in (None, *_OFF)


def _run_mark(layers: list[Element], tracked: str) -> str:
    if tracked == DELETED or _is_on(layers, "strike") or _is_on(layers, "dstrike"):
        return DELETED
    return ADDED if _is_on(layers, "u") else tracked
