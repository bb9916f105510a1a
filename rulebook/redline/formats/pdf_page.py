"""Reads one PDF page into rows of text, marking each character by the lines drawn near it."""

import ctypes
import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import attrgetter, itemgetter
from statistics import median
from typing import Any, NamedTuple

import pypdfium2 as pdfium  # type: ignore[import-untyped]
import pypdfium2.raw as raw  # type: ignore[import-untyped]

from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Marked

MAX_THICKNESS = 2.5
# As shares of a row's height: how far above the baseline each kind of line may be drawn.
_BANDS = ((ADDED, -0.33, 0.06), (DELETED, 0.14, 0.45))
_WORD_GAP = 0.15
# A row's height, and the range of its typical character's width, as shares of the size of type.
_HEIGHT = 1.1
_WIDTHS = (0.2, 1.2)
_USUAL_WIDTH = 0.47
_HEADER_ROWS = 3
_OUTLINED_SEGMENTS = 2000
# PDFium reports a hyphen at the end of a line as one of these.
_LINE_END_HYPHENS = (0x02, 0xFFFE)
_ANNOTATIONS = {raw.FPDF_ANNOT_UNDERLINE: 0.1, raw.FPDF_ANNOT_STRIKEOUT: 0.5}


class _Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    height: float
    after_space: bool


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class _Stroke(NamedTuple):
    y: float
    left: float
    right: float


@dataclass(frozen=True, slots=True)
class Row:
    content: Marked
    left: float
    right: float
    baseline: float
    height: float


def read_rows(page: pdfium.PdfPage) -> list[Row]:
    """From the top of the page to the bottom."""
    text = page.get_textpage()
    upright = _upright(text)
    strokes = _strokes([_Box(*upright.on_rect(*box)) for box in _drawn_boxes(page)])
    glyphs = _with_credible_heights(list(_glyphs(text, upright)))
    return [_row(row, strokes) for row in _by_row(glyphs)]


def has_picture(page: pdfium.PdfPage, rows: list[Row]) -> bool:
    """Whether words may be there that cannot be read: in an image, or drawn as outlines."""
    if len(rows) <= _HEADER_ROWS:
        paths = page.get_objects([raw.FPDF_PAGEOBJ_PATH])
        if sum(map(raw.FPDFPath_CountSegments, paths)) > _OUTLINED_SEGMENTS:
            return True
    return any(_may_hold_text(box, rows) for box in _image_boxes(page))


def _may_hold_text(image: _Box, rows: list[Row]) -> bool:
    """A small image is a logo or an underline, and one behind the text is a background."""
    is_large = image.right - image.left > 144 and image.top - image.bottom > 8
    over = sum(image.bottom < row.baseline < image.top for row in rows)
    return is_large and over <= _HEADER_ROWS


def _image_boxes(page: pdfium.PdfPage) -> Iterator[_Box]:
    for drawn, matrix in _placed(page):
        if drawn.type == raw.FPDF_PAGEOBJ_IMAGE:
            yield _Box(*matrix.on_rect(0, 0, 1, 1))


def _upright(text: pdfium.PdfTextPage) -> pdfium.PdfMatrix:
    """The turn that makes the page's text run from left to right."""
    matrix = raw.FS_MATRIX(1, 0, 0, 1, 0, 0)
    for index in range(text.count_chars() // 2, text.count_chars()):
        if not raw.FPDFText_IsGenerated(text, index):
            raw.FPDFText_GetMatrix(text, index, matrix)
            break
    quarters = round(math.atan2(matrix.b, matrix.a) / (math.pi / 2))
    return pdfium.PdfMatrix().rotate(90 * quarters)


def _glyphs(text: pdfium.PdfTextPage, upright: pdfium.PdfMatrix) -> Iterator[_Glyph]:
    handle, box, x, y = text.raw, raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    matrix = raw.FS_MATRIX()
    turned = upright != pdfium.PdfMatrix()
    after_space = False
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        character = "-" if code in _LINE_END_HYPHENS else chr(min(code, 0x10FFFF))
        if character.isspace():
            after_space = character not in "\r\n"
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        left, bottom, right, top, baseline = box.left, box.bottom, box.right, box.top, y.value
        if turned:
            left, _, right, _ = upright.on_rect(left, bottom, right, top)
            baseline = upright.on_point(x.value, y.value)[1]
        # A box's height comes from the font's own metrics, which may be nil or several lines.
        raw.FPDFText_GetMatrix(handle, index, matrix)
        size = abs(raw.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.c, matrix.d)
        yield _Glyph(character, left, right, baseline, _HEIGHT * size, after_space)
        after_space = False


def _with_credible_heights(glyphs: list[_Glyph]) -> list[_Glyph]:
    """A Type 3 font has units of its own, so only its widths show how large it is."""
    widths: dict[float, list[float]] = defaultdict(list)
    for glyph in glyphs:
        widths[glyph.height].append(glyph.right - glyph.left)
    heights = {}
    for stated, each in widths.items():
        width = median(each)
        is_credible = _WIDTHS[0] * stated <= _HEIGHT * width <= _WIDTHS[1] * stated or not width
        heights[stated] = max(stated if is_credible else _HEIGHT * width / _USUAL_WIDTH, 1)
    return [glyph._replace(height=heights[glyph.height]) for glyph in glyphs]


def _by_row(glyphs: list[_Glyph]) -> Iterator[list[_Glyph]]:
    rows: list[list[tuple[int, _Glyph]]] = []
    floor = math.inf
    for entry in sorted(enumerate(glyphs), key=lambda entry: -entry[1].baseline):
        glyph = entry[1]
        if glyph.baseline < floor or not rows:
            rows.append([])
        floor = glyph.baseline - 0.5 * glyph.height
        rows[-1].append(entry)
    for row in rows:
        yield _left_to_right([glyph for _, glyph in sorted(row)])


def _left_to_right(drawn: list[_Glyph]) -> list[_Glyph]:
    """Sorts only a row drawn out of order, since kerning makes neighbours' boxes overlap."""
    pairs = pairwise(drawn)
    if all(second.left > first.left - 0.5 * first.height for first, second in pairs):
        return drawn
    return sorted(drawn, key=lambda glyph: glyph.left + glyph.right)


def _row(glyphs: list[_Glyph], strokes: list[_Stroke]) -> Row:
    typical = sorted(glyphs, key=attrgetter("baseline"))[len(glyphs) // 2]
    marks = _marks(glyphs, typical, strokes)
    characters: list[tuple[str, str]] = []
    for index, glyph in enumerate(glyphs):
        gap = glyph.left - glyphs[index - 1].right
        if index and (glyph.after_space or gap > _WORD_GAP * typical.height):
            characters.append((marks[index] if marks[index] == marks[index - 1] else KEPT, " "))
        characters.append((marks[index], glyph.text))
    runs = groupby(characters, itemgetter(0))
    content = Marked.join(Marked.of("".join(map(itemgetter(1), run)), mark) for mark, run in runs)
    return Row(content, glyphs[0].left, glyphs[-1].right, typical.baseline, typical.height)


def _marks(glyphs: list[_Glyph], typical: _Glyph, strokes: list[_Stroke]) -> list[str]:
    marks = [KEPT] * len(glyphs)
    centres = [(glyph.left + glyph.right) / 2 for glyph in glyphs]
    for mark, lowest, highest in _BANDS:
        low, high = (
            bisect_left(strokes, typical.baseline + share * typical.height, key=attrgetter("y"))
            for share in (lowest, highest)
        )
        for stroke in strokes[low:high]:
            first, end = bisect_left(centres, stroke.left), bisect_right(centres, stroke.right)
            if first < end and not _is_ruling(stroke, glyphs[first], glyphs[end - 1]):
                marks[first:end] = [mark] * (end - first)
    return marks


def _is_ruling(stroke: _Stroke, first: _Glyph, last: _Glyph) -> bool:
    """A line that runs on well past its text divides the page; it does not underline."""
    return stroke.right - last.right > 4 * last.height or first.left - stroke.left > 8 * last.height


def _strokes(boxes: list[_Box]) -> list[_Stroke]:
    """The level lines, by height, less those that meet an upright one as a table's borders do."""
    uprights: dict[int, list[_Box]] = defaultdict(list)
    for box in boxes:
        if box.right - box.left <= MAX_THICKNESS < box.top - box.bottom:
            uprights[round(box.left / 2)].append(box)

    def meets_upright(x: float, y: float) -> bool:
        near = (box for step in (-1, 0, 1) for box in uprights.get(round(x / 2) + step, ()))
        return any(box.bottom - 1 <= y <= box.top + 1 for box in near)

    level = (
        _Stroke((box.bottom + box.top) / 2, box.left, box.right)
        for box in boxes
        if box.top - box.bottom <= MAX_THICKNESS and box.right - box.left > 1
    )
    return sorted(
        each
        for each in level
        if not (meets_upright(each.left, each.y) or meets_upright(each.right, each.y))
    )


def _placed(page: pdfium.PdfPage) -> Iterator[tuple[pdfium.PdfObject, pdfium.PdfMatrix]]:
    """Each image and path, with the matrix that puts it on the page."""
    # The objects come depth first, so the forms around one are those last seen at lower levels.
    frames = [pdfium.PdfMatrix()]
    for drawn in page.get_objects():
        if drawn.type == raw.FPDF_PAGEOBJ_TEXT:
            continue
        del frames[drawn.level + 1 :]
        matrix = drawn.get_matrix().multiply(frames[-1])
        if drawn.type == raw.FPDF_PAGEOBJ_FORM:
            frames.append(matrix)
        else:
            yield drawn, matrix


def _drawn_boxes(page: pdfium.PdfPage) -> Iterator[_Box]:
    for drawn, matrix in _placed(page):
        if drawn.type == raw.FPDF_PAGEOBJ_IMAGE:
            yield _Box(*matrix.on_rect(0, 0, 1, 1))
        elif drawn.type == raw.FPDF_PAGEOBJ_PATH:
            for points in _subpaths(drawn):
                xs, ys = zip(*(matrix.on_point(*point) for point in points), strict=True)
                yield _Box(min(xs), min(ys), max(xs), max(ys))
    yield from _annotated_boxes(page)


def _subpaths(path: Any) -> list[list[tuple[float, float]]]:
    x, y = ctypes.c_float(), ctypes.c_float()
    subpaths: list[list[tuple[float, float]]] = []
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not subpaths or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            subpaths.append([])
        if math.isfinite(x.value + y.value):
            subpaths[-1].append((x.value, y.value))
    return [points for points in subpaths if points]


def _annotated_boxes(page: pdfium.PdfPage) -> Iterator[_Box]:
    quad = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        if share := _ANNOTATIONS.get(raw.FPDFAnnot_GetSubtype(annotation)):
            for each in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
                raw.FPDFAnnot_GetAttachmentPoints(annotation, each, quad)
                xs, ys = (quad.x1, quad.x2, quad.x3), (quad.y1, quad.y2, quad.y3)
                y = min(ys) + share * (max(ys) - min(ys))
                yield _Box(min(xs), y, max(xs), y)
        raw.FPDFPage_CloseAnnot(annotation)
