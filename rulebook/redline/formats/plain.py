"""Reads plain text and Markdown, which converters mix freely."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bookcheck.rulebook.redline.exhibit.furniture import is_on_most_pages, running_form
from bookcheck.rulebook.redline.formats.web import Decorations
from bookcheck.rulebook.redline.lines import Line, Marked, Source

_TAG = re.compile(
    r"<(/?)(u|ins|del|s|strike|span|b|i|em|strong|sup|sub|mark|font|a|p|div|br|center)"
    r"(\s[^<>]{0,500})?/?>",
    re.IGNORECASE,
)
_STYLE = re.compile(r"""style\s*=\s*["']([^"']*)""", re.IGNORECASE)
_BULLET = re.compile(r"\s*(?:(?:[-+•>]|#{1,6})\s+|\*\s+(?![\s*]))+")
_RULING = re.compile(r"[-=_|:\s]{3,}|\s*(```|~~~)\w*\s*")
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~]|$)|&#?\w{1,10};")
_COMBINING_UNDERLINE = re.compile("(?:.\u0332)+")
_SILENT = re.compile(r"\x1b\[[0-9;]*m|<!--[^<>]{0,2000}-->|!\[[^\[\]\n]{0,200}\]\([^()\s]{1,500}\)")
_LINK = re.compile(r"\[([^\[\]\n]{1,300})\]\((?:https?://|#)[^()\s]{0,500}\)")
_PANDOC_UNDERLINE = re.compile(r"(?<!\\)\[((?:\\.|[^\[\]\\]){1,5000})\]\{\.(?:underline|ul)\}")
_UNDERSCORES_IN_LEGEND = re.compile(r"(?<!\w)(_{1,2})under(?:lined|scored)\1(?!\w)")


class _Row(NamedTuple):
    number: int
    content: Marked
    is_bulleted: bool


def read_plain(text: str) -> Source:
    pages = list(_pages(_as_tags(text)))
    margins = _margins(pages)
    widths = sorted(len(row.content) for rows in pages for row in rows if row.content) or [0]
    wrap = widths[len(widths) * 9 // 10]
    source = Source(margins=sorted(row.content.text for row in margins))
    for rows in pages:
        previous = 0
        for row in rows:
            if row.content and row not in margins:
                had_room = previous + len(row.content.text.partition(" ")[0]) < 0.8 * wrap
                after_break = not previous or had_room or row.is_bulleted
                source.lines.append(Line(row.content, f"line {row.number}", after_break))
            previous = len(row.content)
    return source


def _pages(text: str) -> Iterator[list[_Row]]:
    decorations = Decorations()
    first = 1
    for page in text.split("\f"):
        yield [
            _Row(number, Marked.join(_parts(row, decorations)).tidy(), bool(_BULLET.match(row)))
            for number, row in enumerate(page.split("\n"), first)
        ]
        first += page.count("\n")


def _margins(pages: list[list[_Row]]) -> set[_Row]:
    """Where form feeds part the pages, first and last rows that are page numbers or recur."""
    filled = [rows for page in pages if (rows := [row for row in page if row.content])]
    found: set[_Row] = set()
    for edge in ([rows[0] for rows in filled], [rows[-1] for rows in filled]):
        forms = [running_form(row.content.text) for row in edge]
        counts = Counter(filter(None, forms))
        for row, form in zip(edge, forms, strict=True):
            recurs = is_on_most_pages(counts[form or ""], len(filled)) and not row.content.is_marked
            if recurs or (len(filled) > 1 and row.content.text.isdigit()):
                found.add(row)
    return found


def _as_tags(text: str) -> str:
    """Turns each way of underlining or striking into a tag, and drops other inline markup."""
    text = _SILENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    text = _LINK.sub(r"\1", _PANDOC_UNDERLINE.sub(r"<u>\1</u>", text))
    text = _COMBINING_UNDERLINE.sub(lambda found: f"<u>{found[0][::2]}</u>", text)
    text = _replace_pairs(text, "++", r"<u>\1</u>")
    text = _replace_pairs(text, "~~", r"<del>\1</del>")
    if legend := _UNDERSCORES_IN_LEGEND.search(text):
        text = _replace_pairs(text, legend[1], r"<u>\1</u>")
    for emphasis in ("*", "**", "***", "*", "_", "__"):
        text = _replace_pairs(text, emphasis, r"\1")
    return text


def _replace_pairs(text: str, fence: str, replacement: str) -> str:
    sign, whole = re.escape(fence[0]), re.escape(fence)
    outside = rf"\w{sign}" if fence in ("*", "_", "__") else sign
    inside = rf"(?:[^{sign}\n]|\n(?!\s*\n)){{1,5000}}"
    pair = rf"(?<![{outside}\\]){whole}(?!\s)({inside})(?<![\s\\]){whole}(?!{sign})"
    return re.sub(pair, replacement, text) if fence in text else text


def _undressed(row: str) -> str:
    if _RULING.fullmatch(row):
        return ""
    if row.lstrip().startswith("|"):
        return row.replace("|", " ")
    bullet = _BULLET.match(row)
    return row[bullet.end() :] if bullet else row


def _parts(row: str, decorations: Decorations) -> Iterator[Marked]:
    row, start = _undressed(row), 0
    for tag in _TAG.finditer(row):
        yield decorations.apply(_unescaped(row[start : tag.start()]))
        closing, name, start = tag[1], tag[2].lower(), tag.end()
        if name in ("br", "p", "div"):
            yield decorations.apply(" ")
        elif closing:
            decorations.close(name)
        else:
            decorations.open(name, " ".join(_STYLE.findall(tag[3] or "")))
    yield decorations.apply(_unescaped(row[start:]))


def _unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        return html.unescape(found[0]) if found[1] is None else found[1]

    return _ESCAPE.sub(character, text)
