"""Reads HTML, where an underline may be a tag, an inline style or a class."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from html.parser import HTMLParser

from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Line, Marked, Source
from bookcheck.rulebook.redline.structure.labels import Series, label_at

_TAG_MARKS = {"u": ADDED, "ins": ADDED, "del": DELETED, "s": DELETED, "strike": DELETED}
_BLOCK = re.compile(
    "p|div|li|ol|ul|tr|table|h[1-6]|hr|blockquote|pre|section|article|header|footer|center|d[dlt]"
)
_EMPTY = ("br", "hr", "img", "meta", "link", "input", "col", "wbr", "base")
_UNSEEN = ("script", "style", "title", "template", "noscript")
_DECORATION = re.compile(r"text-decoration(?:-line)?\s*:([^;]*)")
_LIST_STYLES = {
    "lower-alpha": Series.LETTER,
    "lower-latin": Series.LETTER,
    "upper-alpha": Series.CAPITAL,
    "upper-latin": Series.CAPITAL,
    "lower-roman": Series.NUMERAL,
    "upper-roman": Series.CAPITAL_NUMERAL,
}
_HIDDEN = "?"


class Decorations:
    """The open elements, and the mark that they give to the text inside them."""

    def __init__(self) -> None:
        self._open: list[tuple[str, str]] = []
        self._counts: Counter[str] = Counter()

    @property
    def mark(self) -> str:
        return self._open[-1][1] if self._open else KEPT

    def apply(self, text: str) -> Marked:
        return Marked() if self.mark == _HIDDEN else Marked.of(text, self.mark)

    def is_open(self, tag: str) -> bool:
        return self._counts[tag] > 0

    def open(self, tag: str, style: str) -> None:
        marks = (self.mark, _TAG_MARKS.get(tag), _style_mark(tag, style.lower()))
        mark = next((each for each in (_HIDDEN, DELETED, ADDED) if each in marks), KEPT)
        self._open.append((tag, mark))
        self._counts[tag] += 1

    def close(self, tag: str) -> None:
        while self.is_open(tag):
            closed, _ = self._open.pop()
            self._counts[closed] -= 1
            if closed == tag:
                return


def _style_mark(tag: str, style: str) -> str:
    decoration = " ".join(_DECORATION.findall(style))
    if tag in _UNSEEN or re.search(r"display\s*:\s*none", style):
        return _HIDDEN
    if "line-through" in decoration:
        return DELETED
    bordered = tag in ("span", "font") and re.search(r"border-bottom\s*:[^;]{0,80}solid", style)
    return ADDED if bordered or ("underline" in decoration and tag != "a") else KEPT


def _style_sheet(page: str) -> dict[str, str]:
    """Declarations by simple selector: `u`, `.new`, `span.new` or `#first`."""
    styles: dict[str, str] = defaultdict(str)
    for sheet in re.split(r"(?i)<style[^<>]*>", page)[1:]:
        rules = re.sub(r"/\*[^*]*\*/|<!--|-->", "", re.split("(?i)</style", sheet, maxsplit=1)[0])
        for rule in rules.split("}"):
            selectors, _, declarations = rule.rpartition("{")
            for selector in selectors.split(","):
                key = "".join(selector.lower().split()[-1:])
                styles[key] = f"{styles[key][-2000:]};{declarations}"
    return styles


@dataclass
class _List:
    series: Series | None
    next: int


class _Page(HTMLParser):
    def __init__(self, styles: dict[str, str]) -> None:
        super().__init__()
        self.source = Source()
        self._styles = styles
        self._decorations = Decorations()
        self._lists: list[_List] = []
        self._parts: list[Marked] = []
        self._label = ""
        self._first_line = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        style = self._style_of(tag, values)
        self._separate(tag)
        if tag == "p":
            self._decorations.close(tag)
        if tag not in _EMPTY:
            self._decorations.open(tag, style)
        if tag == "img":
            self.source.scans.append(f"line {self.getpos()[0]}")
        elif tag in ("ol", "ul"):
            series = _series(values.get("type", ""), style) if tag == "ol" else None
            self._lists.append(_List(series, _number(values.get("start", ""), 1)))
        elif tag == "li" and self._lists and (items := self._lists[-1]).series:
            position = _number(values.get("value", ""), items.next)
            self._label, items.next = f"({label_at(items.series, position)}) ", position + 1

    def handle_endtag(self, tag: str) -> None:
        self._separate(tag)
        self._decorations.close(tag)
        if tag in ("ol", "ul") and self._lists:
            self._lists.pop()

    def handle_data(self, data: str) -> None:
        rows = data.split("\n") if self._decorations.is_open("pre") else [data]
        for index, row in enumerate(rows):
            if index:
                self.end_line()
            if row.strip() and not self._first_line:
                self._first_line = self.getpos()[0] + index
            self._parts.append(self._decorations.apply(row))

    def _style_of(self, tag: str, values: dict[str, str]) -> str:
        classes = [f".{name}" for name in values.get("class", "").lower().split()]
        selectors = [tag, *classes, *(tag + name for name in classes), f"#{values.get('id')}"]
        declared = (self._styles.get(selector.lower(), "") for selector in selectors)
        return ";".join((*declared, values.get("style", "")))

    def _separate(self, tag: str) -> None:
        if tag == "br" or _BLOCK.fullmatch(tag):
            self.end_line()
        elif tag in ("td", "th"):
            self._parts.append(Marked.of(" "))

    def end_line(self) -> None:
        if content := Marked.join(self._parts).tidy():
            if self._label and not content.text.lstrip("[").startswith("("):
                content = content.labelled(self._label)
            self.source.lines.append(Line(content, f"line {self._first_line}"))
            self._label = ""
        self._parts, self._first_line = [], 0


def _series(kind: str, style: str) -> Series | None:
    if re.search(r"list-style(-type)?\s*:\s*none", style):
        return None
    named = (series for name, series in _LIST_STYLES.items() if name in style)
    typed = (series for series in Series if series.value == kind)
    return next(named, next(typed, Series.NUMBER))


def _number(text: str, default: int) -> int:
    return int(text) if re.fullmatch("[0-9]{1,3}", text) else default


def read_html(text: str) -> Source:
    page = _Page(_style_sheet(text))
    # Word wraps list labels in conditional sections that are not HTML.
    text = re.sub(r"<!\[[^<>]{0,200}>", "", text)
    # The parser takes quadratic time over tags that never close.
    page.feed(re.sub(r"<(?!!--)(?![^<>]*>)", "&lt;", text))
    page.close()
    page.end_line()
    return page.source
