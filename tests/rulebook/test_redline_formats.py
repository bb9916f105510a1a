"""What is peculiar to each file format, and files that cannot be read."""

import io
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.redline.formats import word
from bookcheck.rulebook.redline.reader import read_redline

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
BEFORE, AFTER = "Wait two days.", "Wait nine days."


@pytest.fixture
def read_bytes(tmp_path):
    def read_bytes(data):
        (path := tmp_path / "download").write_bytes(data)
        return read_redline(path, load_catalogue(), "EDGX")

    return read_bytes


def versions(redline):
    return [(each.body.before, each.body.after) for each in redline.findings.passages]


@pytest.mark.parametrize(
    "row",
    [
        "- (a) Wait \\[two\\] <ins>nine</ins> days.",
        "**(a)** *Wait* ~~two~~ ++nine++ days.",
        "> (a) _Wait_ [two] [nine]{.underline} [days](https://example.org/).",
        "| (a) | Wait [two] n\u0332i\u0332n\u0332e\u0332 days. |",
        '(a)&nbsp;Wait <del>two</del> <span style="text-decoration: underline">nine</span> days.',
        "(a) Wait [two]\n\nPage 2 of 7\n\n<U>nine</U> da\u00adys.",
        "(a) Wait [two]\n\n14\n\n<u>nine</u> days.",
        "(a) Wait [two]\nOur copy, 1\n\f2\n<u>nine</u> days.\nOur copy, 2\n\f",
        "(a) Wait [two] SR-CBOE-2031-001 Page 2 of 7 <u>nine</u> days.",
    ],
)
def test_markdown_and_text(read_bytes, row):
    assert versions(read_bytes(f"## Rule 7.1. Widgets\n\n{row}".encode())) == [(BEFORE, AFTER)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_encodings_and_line_ends(read_bytes, encoding):
    text = "Rule 7.1. Widgets\r\n\r\n(a)\u00a0\u201cWait\u201d [two] days."
    assert versions(read_bytes(text.encode(encoding)))[0][1] == "\u201cWait\u201d days."


def test_a_hyphen_at_a_line_end_goes_only_if_the_word_has_none_elsewhere(read_bytes):
    text = "Rule 7.1. Widgets\n\n(a) A [big] wid-\nget is a half-\nsized widget."
    assert versions(read_bytes(text.encode()))[0][1] == "A widget is a half-sized widget."


def test_control_characters_do_not_survive(read_bytes):
    (_, after), *_ = versions(read_bytes(b"Rule 7.1. Widgets\n\n(a) Go \x1bc[up]\x07."))
    assert after == "Go \ufffdc\ufffd."


@pytest.mark.parametrize(
    "body",
    [
        "<p>(a) Wait <s>two</s> <u>ni<b>ne</b></u> <a style='text-decoration:underline'>days</a>.",
        "<ol type=a><li><p>Wait [two] <span style='border-bottom:1px solid'>nine</span> days.</ol>",
        "<table><tr><td>(a)<td>Wait [two] <ins>nine</ins> days.<script>[x</script></table>",
        "<pre>(a) Wait [two]\n<u>nine</u> days.</pre><p style='display:none'>(b) Hidden.",
        "<p><![if !supportLists]>(a)<![endif]> Wait [two] <u>nine</u><br>days.",
    ],
)
def test_html(read_bytes, body):
    page = f"<html><h1>Rule 7.1. Widgets</h1>{body}</html>"
    assert versions(read_bytes(page.encode())) == [(BEFORE, AFTER)]


@pytest.fixture
def document():
    document = docx.Document()
    document.add_paragraph("Rule 7.1. Widgets")
    return document


def saved(document):
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_word_tracked_changes(read_bytes, document):
    paragraph = document.add_paragraph("(a)\tWait ")
    paragraph._p.append(parse_xml(f"<w:del {W}><w:r><w:delText>two</w:delText></w:r></w:del>"))
    paragraph._p.append(parse_xml(f"<w:ins {W}><w:r><w:t>nine</w:t></w:r></w:ins>"))
    paragraph.add_run(" days.")
    assert versions(read_bytes(saved(document))) == [(BEFORE, AFTER)]


def test_word_underline_by_style_in_a_table(read_bytes, document):
    document.styles.add_style("New", WD_STYLE_TYPE.CHARACTER).font.underline = True
    label, text = document.add_table(1, 2).rows[0].cells
    label.text, text.text = "(a)", "Wait [two] "
    text.paragraphs[0].add_run("nine", style="New")
    text.paragraphs[0].add_run(" days.", style="New").underline = False
    assert versions(read_bytes(saved(document))) == [(BEFORE, AFTER)]


@pytest.fixture
def add_item(document):
    """Adds a paragraph of an automatic list that runs (c), (1), (2), (d)."""
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{kind}"/>'
        f'<w:lvlText w:val="(%{depth + 1})"/></w:lvl>'
        for depth, (start, kind) in enumerate([(3, "lowerLetter"), (1, "decimal")])
    )
    numbering = document.part.numbering_part.element
    numbering.append(parse_xml(f'<w:abstractNum {W} w:abstractNumId="77">{levels}</w:abstractNum>'))
    numbering.append(parse_xml(f'<w:num {W} w:numId="77"><w:abstractNumId w:val="77"/></w:num>'))

    def add_item(depth, is_new=False, tracked=None):
        paragraph = document.add_paragraph()
        run = paragraph.add_run("Wait a while.")
        run.underline = is_new
        item = f'<w:numPr {W}><w:ilvl w:val="{depth}"/><w:numId w:val="77"/></w:numPr>'
        paragraph._p.get_or_add_pPr().append(parse_xml(item))
        if tracked:
            paragraph._p.pPr.append(parse_xml(f"<w:rPr {W}><w:{tracked}/></w:rPr>"))
            paragraph._p.append(change := parse_xml(f"<w:{tracked} {W}/>"))
            change.append(run._r)

    return add_item


def test_word_tracked_paragraphs_renumber_the_rest(read_bytes, changes, document, add_item):
    for depth, tracked in [(0, None), (1, "del"), (1, None), (0, "ins"), (0, None)]:
        add_item(depth, tracked=tracked)
    assert changes(read_bytes(saved(document)))[1:] == [
        "EDGX-7.1(c)(1) deleted",
        "EDGX-7.1(c)(1) renumbered from EDGX-7.1(c)(2)",
        "EDGX-7.1(d) added",
        "EDGX-7.1(e) renumbered from EDGX-7.1(d)",
    ]


def test_a_word_footnote_is_part_of_its_paragraph(read_bytes, document):
    reference = parse_xml(f'<w:footnoteReference {W} w:id="2"/>')
    document.add_paragraph("(a) Wait.").add_run()._r.append(reference)
    note = '<footnote id="2"><p><ins><r><t>Not on Fridays.</t></r></ins></p></footnote>'
    with zipfile.ZipFile(buffer := io.BytesIO(saved(document)), "a") as package:
        package.writestr("word/footnotes.xml", f"<footnotes>{note}</footnotes>")
    assert versions(read_bytes(buffer.getvalue())) == [("Wait.", "Wait. Not on Fridays.")]


def test_word_automatic_numbering(read_bytes, changes, document, add_item):
    for depth, is_new in [(0, False), (1, False), (1, True), (0, False), (1, False)]:
        add_item(depth, is_new)
    assert changes(read_bytes(saved(document))) == [
        "EDGX-7.1(c) unchanged",
        "EDGX-7.1(c)(1) unchanged",
        "EDGX-7.1(c)(2) added",
        "EDGX-7.1(d) unchanged",
        "EDGX-7.1(d)(1) unchanged",
    ]


def zipped(content, name="word/document.xml"):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


def test_a_word_file_that_unpacks_past_the_limit_is_refused(read_bytes, monkeypatch):
    monkeypatch.setattr(word, "MAX_PART_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks past the limit"):
        read_bytes(zipped(" " * 1001))


def pdf(draw, **options):
    """A page with `(a) Wait two nine days.`; `draw` gets where `two` and `nine` begin and end."""
    canvas = Canvas(buffer := io.BytesIO(), **options)
    canvas.drawString(72, 500, "Rule 7.1. Widgets")
    canvas.drawString(72, 470, "(a) Wait two nine days.")
    ends = ("", "two", "two ", "two nine")
    draw(canvas, *(72 + stringWidth(f"(a) Wait {text}", "Helvetica", 12) for text in ends))
    canvas.save()
    return buffer.getvalue()


def stroked(canvas, *xs):
    canvas.lines([(xs[0], 473.5, xs[1], 473.5), (xs[2], 468.5, xs[3], 468.5)])


def filled(canvas, *xs):
    canvas.rect(xs[0], 473, xs[1] - xs[0], 0.6, stroke=0, fill=1)
    canvas.rect(xs[2], 468, xs[3] - xs[2], 0.6, stroke=0, fill=1)


def in_a_form(canvas, *xs):
    canvas.beginForm("marks")
    stroked(canvas, *(x - 20 for x in xs))
    canvas.endForm()
    canvas.translate(20, 0)
    canvas.doForm("marks")


def in_a_table(canvas, *xs):
    stroked(canvas, *xs)
    canvas.grid([70, 210], [467.5, 483])
    canvas.line(72, 497.5, 540, 497.5)


@pytest.mark.parametrize("draw", [stroked, filled, in_a_form, in_a_table])
def test_pdf_marks_are_drawn_lines_but_not_borders(read_bytes, draw):
    assert versions(read_bytes(pdf(draw))) == [(BEFORE, AFTER)]


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (20, 20), 200)), 0, 0, 600, 800)
    canvas.drawString(300, 820, "SR-CBOE-2031-001 Page 2 of 2")


def test_a_scanned_pdf_is_refused(read_bytes):
    scan(canvas := Canvas(buffer := io.BytesIO()))
    canvas.save()
    with pytest.raises(InputError, match="is a scan"):
        read_bytes(buffer.getvalue())


def test_a_scanned_page_among_others_is_listed(read_bytes):
    def draw(canvas, *xs):
        stroked(canvas, *xs)
        canvas.showPage()
        scan(canvas)

    assert [each.place for each in read_bytes(pdf(draw)).findings.unplaced] == ["page 2"]


def image(x, y, width, height):
    picture = ImageReader(Image.new("L", (20, 20), 200))
    return lambda canvas: canvas.drawImage(picture, x, y, width, height)


def outlined_words(canvas):
    canvas.showPage()
    for x in range(200):
        canvas.circle(x, 400, 2)


@pytest.mark.parametrize(
    ("picture", "places"),
    [
        (image(72, 300, 400, 100), ["page 1"]),
        (outlined_words, ["page 2"]),
        (image(72, 700, 60, 60), []),
        (image(0, 0, 600, 800), []),
    ],
    ids=["a table", "outlined words", "a logo", "a background"],
)
def test_a_picture_that_may_hold_text_is_listed(read_bytes, picture, places):
    def draw(canvas, *xs):
        stroked(canvas, *xs)
        canvas.drawString(72, 456, "(b) No change.")
        canvas.drawString(72, 442, "(c) No change.")
        picture(canvas)

    assert [each.place for each in read_bytes(pdf(draw)).findings.unplaced] == places


def test_a_picture_before_exhibit_5_is_not_listed(read_bytes):
    page = "<html><p>Form 19b-4<img>\n<p>Exhibit 5\n<p>Rule 7.1. Widgets<p>(a) Go [up].\n<img>"
    assert [each.place for each in read_bytes(page.encode()).findings.unplaced] == ["line 4"]


REFUSED = {
    "needs a password": pdf(stroked, encrypt="secret"),
    "is a damaged PDF": pdf(stroked)[:300],
    "is a damaged Word document": zipped("<a><b></a>"),
    "not a Word document": zipped("x", "xl/workbook.xml"),
    "declares a DOCTYPE": zipped('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
    "100 levels": zipped("<a>" * 200),
    "save it as .docx": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "is a picture": b"\x89PNG\r\n",
    "is not text": b"\x7fELF\x02\x01\x01\x00" + b"abc" * 99,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_unreadable_files_are_refused_with_the_cause(read_bytes, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(REFUSED[cause])


@pytest.mark.parametrize(("ascent", "descent"), [(0, 0), (3100, -2400), (750, -250)])
@pytest.mark.parametrize(("size", "scale"), [(12, 1), (1, 12), (120, 0.1)])
def test_pdf_marks_do_not_depend_on_a_fonts_stated_height(read_bytes, ascent, descent, size, scale):
    font = TTFont(f"Vera{ascent}", "Vera.ttf")
    font.face.name = font.fontName.encode()
    font.face.ascent, font.face.descent = ascent, descent
    font.face.bbox = [0, descent, 1000, ascent]
    registerFont(font)
    canvas = Canvas(buffer := io.BytesIO())
    ends = ("(a) ", "(a) over", "(a) over ", "(a) over soon")
    xs = [72 + font.stringWidth(text, 12) for text in ends]
    canvas.lines([(xs[0], 473.5, xs[1], 473.5), (xs[2], 468, xs[3], 468)])
    canvas.scale(scale, scale)
    canvas.setFont(font.fontName, size)
    canvas.drawString(72 / scale, 484 / scale, "Rule 7.1. Widgets")
    canvas.drawString(72 / scale, 470 / scale, "(a) over soon, we assume.")
    canvas.save()
    assert versions(read_bytes(buffer.getvalue())) == [("over , we assume.", "soon, we assume.")]


def test_an_exhibits_heading_at_the_top_of_a_page_is_no_page_header(read_bytes):
    canvas = Canvas(buffer := io.BytesIO())
    for exhibit, text in ((4, "(b) Go [down]."), (5, "(a) Go [up].")):
        for row, words in enumerate([f"EXHIBIT {exhibit}", "Rule 7.1. Widgets", text]):
            canvas.drawString(72, 750 - 30 * row, words)
        canvas.showPage()
    canvas.save()
    assert versions(read_bytes(buffer.getvalue())) == [("Go up.", "Go .")]
