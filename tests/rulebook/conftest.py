"""Writes one redline, given as text with <u> tags, in each format that users have."""

import html
import io
import re
import textwrap

import docx
import pytest
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate

from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.redline.reader import read_redline

HEADER = "SR-CboeEDGX-2031-004 Page {} of 99"
FRONT = """EXHIBIT 5

(additions are <u>underlined</u>; deletions are [bracketed])

Rules of Cboe EDGX Exchange, Inc.

* * * * *

"""


def rows_of(text):
    """Each row that has text, without Markdown's bullets, emphasis and escapes."""
    rows = (re.sub(r"^\s*- ", "", row).replace("\\$", "$") for row in text.splitlines())
    return [re.sub(r"\*(\w[^*]*)\*", r"\1", row).strip() for row in rows if row.strip()]


def escaped(row):
    return re.sub(r"&lt;(/?u)&gt;", r"<\1>", html.escape(row, quote=False))


def as_wrapped_text(text, width=72):
    """As a PDF's text is saved: no blank lines, and a header in the middle of any paragraph."""
    lines = [line for row in rows_of(text) for line in textwrap.wrap(row, width)]
    pages = ("\n".join(lines[start : start + 13]) for start in range(0, len(lines), 13))
    return "\f".join(f"{HEADER.format(n)}\n\n{page}\n" for n, page in enumerate(pages, 1)).encode()


def as_html(text):
    body = "".join(
        f"<p>{textwrap.fill(escaped(row), break_on_hyphens=False)}" for row in rows_of(text)
    )
    body = body.replace("<u>", '<span class="new">').replace("</u>", "</span>")
    style = "<style>.new { text-decoration: underline }</style>"
    return f"<!DOCTYPE html><title>Filing</title>{style}<p>{HEADER.format(1)}{body}".encode()


def as_word(text):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = HEADER.format(1)
    for row in rows_of(text):
        paragraph = document.add_paragraph()
        for index, run in enumerate(re.split("</?u>", row)):
            paragraph.add_run(run).underline = bool(index % 2)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def as_pdf(text, margin=72, **style):
    def furnish(canvas, document):
        canvas.drawString(300, 750, HEADER.format(document.page))
        canvas.drawString(280, 30, str(document.page))
        canvas.drawString(72, 45, "Confidential until filed")

    style = {"fontName": "Times-Roman", "fontSize": 12, "leading": 14, "spaceAfter": 10} | style
    story = [Paragraph(escaped(row), ParagraphStyle("rule", **style)) for row in rows_of(text)]
    document = SimpleDocTemplate(buffer := io.BytesIO(), pagesize=letter, rightMargin=margin)
    document.build(story, onFirstPage=furnish, onLaterPages=furnish)
    return buffer.getvalue()


WRITERS = {
    "md": str.encode,
    "txt": as_wrapped_text,
    "html": as_html,
    "docx": as_word,
    "pdf": as_pdf,
}


@pytest.fixture(params=WRITERS)
def suffix(request):
    return request.param


@pytest.fixture
def save(tmp_path):
    def save(text, suffix="md", front=FRONT, **layout):
        path = tmp_path / f"redline.{suffix}"
        path.write_bytes(WRITERS[suffix](front + textwrap.dedent(text), **layout))
        return path

    return save


@pytest.fixture
def read(save):
    def read(text, suffix="md", **options):
        return read_redline(save(text, suffix, **options), load_catalogue())

    return read


@pytest.fixture(scope="session")
def changes():
    """Each paragraph of a redline as `citation change`, with where it came from if it moved."""

    def changes(redline):
        return [
            f"{each.citation} {redline.change(each)}"
            + (f" from {each.old}" if each.old and each.new not in (None, each.old) else "")
            for each in redline.findings.passages
        ]

    return changes
