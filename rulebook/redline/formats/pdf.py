"""Reads a PDF: drops what repeats in the margins, and finds paragraph breaks in the spacing."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from pathlib import Path

import pypdfium2 as pdfium  # type: ignore[import-untyped]

from bookcheck.files.errors import InputError
from bookcheck.rulebook.redline.exhibit.furniture import (
    is_on_most_pages,
    is_page_mark,
    running_form,
)
from bookcheck.rulebook.redline.formats.pdf_page import Row, has_picture, read_rows
from bookcheck.rulebook.redline.lines import Line, Source

MAX_PAGES = 5000
_EDGE_ROWS = 2
_INCH = 72
_EXHIBIT = re.compile(r"(?i)\bexhibit [1-5][a-z]?\b")


def read_pdf(data: bytes, path: Path) -> Source:
    source = Source()
    try:
        pages = list(_pages(data, path, source))
    except pdfium.PdfiumError as error:
        locked = "password" in str(error).lower()
        raise InputError("needs a password" if locked else "is a damaged PDF", path) from None
    leading = _leading(pages)
    running = _running_rows(pages, leading)
    previous: Row | None = None
    margin = _right_margin(pages)
    for number, rows in enumerate(pages, 1):
        edges, footer = set(_edges(rows, leading)), _lone_footer(rows)
        for row in rows:
            text = row.content.text
            is_furniture = row in edges and (_signature(row) in running or is_page_mark(text))
            if is_furniture and (heading := _EXHIBIT.search(text)):
                # An exhibit's heading stands where a page header would.
                source.margins.append(text)
                source.lines.append(Line(row.content[slice(*heading.span())], f"page {number}"))
            elif is_furniture or row in footer:
                source.margins.append(text)
            elif row.content:
                after_break = previous is None or _breaks(previous, row, leading, margin)
                source.lines.append(Line(row.content, f"page {number}", after_break, row.left))
                previous = row
    return source


def _pages(data: bytes, path: Path, source: Source) -> Iterator[list[Row]]:
    with closing(pdfium.PdfDocument(data)) as document:
        if len(document) > MAX_PAGES:
            raise InputError(f"is longer than the limit of {MAX_PAGES} pages", path)
        for index in range(len(document)):
            with closing(document[index]) as page:
                rows = read_rows(page)
                if has_picture(page, rows):
                    source.scans.append(f"page {index + 1}")
            yield rows


def _leading(pages: list[list[Row]]) -> float:
    """The usual distance between the rows of one paragraph."""
    steps = sorted(a.baseline - b.baseline for rows in pages for a, b in pairwise(rows))
    return steps[len(steps) // 5] if steps else 0


def _right_margin(pages: list[list[Row]]) -> float:
    ends = sorted(row.right for rows in pages for row in rows)
    return ends[len(ends) * 9 // 10] if ends else 0


def _edges(rows: list[Row], leading: float) -> Iterator[Row]:
    """The outermost rows, and any beside them that space sets apart from the body."""
    for inward in (rows, rows[::-1]):
        yield from inward[:1]
        for count, (outer, inner) in enumerate(pairwise(inward[: _EDGE_ROWS + 2]), 1):
            if abs(outer.baseline - inner.baseline) > 1.25 * leading:
                yield from inward[:count]


def _lone_footer(rows: list[Row]) -> list[Row]:
    """Unmarked rows in the bottom inch of a part-filled page are a footer, recurring or not."""
    low = [row for row in rows if 0 < row.baseline < _INCH]
    above = rows[: len(rows) - len(low)]
    if not low or not above or len(low) > _EDGE_ROWS or above[-1].baseline < 3 * _INCH:
        return []
    is_rule_text = any(row.content.is_marked or not running_form(row.content.text) for row in low)
    return [] if is_rule_text else low


def _signature(row: Row) -> tuple[str, int]:
    return running_form(row.content.text) or "", round(row.baseline / 4)


def _running_rows(pages: list[list[Row]], leading: float) -> set[tuple[str, int]]:
    """Rows that stand at one spot on most pages, outside the area that other text fills."""
    counts = Counter(_signature(row) for rows in pages for row in set(_edges(rows, leading)))
    repeated = {
        signature
        for signature, count in counts.items()
        if signature[0] and is_on_most_pages(count, len(pages))
    }
    body = {spot for rows in pages for row in rows if (spot := _signature(row)) not in repeated}
    heights = {height for text, height in body if not is_page_mark(text)}
    return {signature for signature in repeated if signature[1] not in heights}


def _breaks(previous: Row, row: Row, leading: float, margin: float) -> bool:
    text = row.content.text
    first_word = (row.right - row.left) * (len(text.partition(" ")[0]) + 1) / len(text)
    had_room = previous.right + first_word + 2 * row.height < margin
    return had_room or previous.baseline - row.baseline > 1.2 * leading
