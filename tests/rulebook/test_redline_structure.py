"""Citations and changes, from invented rules in every format."""

import re

import pytest

from bookcheck.files.errors import InputError

WIDGETS = """
    Rule 7.1. Widget Orders

    (a)-(g) No change.

    (h) Sizes.

    (1) A widget order rests for [five (5)]<u>seven (7)</u> seconds, unless:

    (A) it is small, meaning:

    (i) one lot; or

    <u>(ii) two lots; or</u>

    [(B)]<u>(C)</u> it is large.

    (i) Colours. Widgets are blue or gr[e]<u>a</u>y.

    (1) Blue widgets go first.

    [(j) Shapes. Widgets are round.

    (1) Square ones are refused.]

    * * * * *

    Interpretations and Policies:

    .01 No change.

    .02 (a) Widgets may be <u>gift</u> wrapped.

    * * * * *

    RULE 7.2. Gadget Orders

    Gadgets follow Rule 7.1[, except on Fridays].
"""


def test_every_format_gives_the_same_paragraphs(read, changes, suffix):
    redline = read(WIDGETS, suffix)
    assert changes(redline) == [
        "EDGX-7.1(h)(1) amended",
        "EDGX-7.1(h)(1)(A) unchanged",
        "EDGX-7.1(h)(1)(A)(i) unchanged",
        "EDGX-7.1(h)(1)(A)(ii) added",
        "EDGX-7.1(h)(1)(C) renumbered from EDGX-7.1(h)(1)(B)",
        "EDGX-7.1(i) amended",
        "EDGX-7.1(i)(1) unchanged",
        "EDGX-7.1(j) deleted",
        "EDGX-7.1(j)(1) deleted",
        "EDGX-7.1.02(a) amended",
        "EDGX-7.2 amended",
    ]
    colours = redline.findings.passages[5].body
    assert colours.before == "Colours. Widgets are blue or grey."
    assert colours.after == "Colours. Widgets are blue or gray."
    assert redline.findings.headings == ["EDGX-7.1", "EDGX-7.1(h)"]
    assert redline.findings.omitted[-2:] == ["EDGX-7.1(g)", "EDGX-7.1.01"]
    assert not redline.findings.unplaced
    assert not redline.warnings


# Each case is a rule's paragraphs, parted by |, and what they must read as.
CASES = {
    "a letter after (h)": ("(h) Go.|(1) Up.|(i) <u>Now</u> go.", "(h)=|(h)(1)=|(i)~"),
    "a numeral that (ii) confirms": (
        "(h) Go.|(1) Up.|(A) On.|(i) <u>Now</u> go.|(ii) Stop.",
        "(h)=|(h)(1)=|(h)(1)(A)=|(h)(1)(A)(i)~|(h)(1)(A)(ii)=",
    ),
    "a letter that (j) confirms": (
        "(h) Go.|(1) Up.|(A) On.|(i) <u>Now</u> go.|(j) Stop.",
        "(h)=|(h)(1)=|(h)(1)(A)=|(i)~|(j)=",
    ),
    "numerals straight under a letter": (
        "(c) Go if:|(i) <u>it is</u> up; or|(ii) down.|(d) Stop.",
        "(c)=|(c)(i)~|(c)(ii)=|(d)=",
    ),
    "(v) as a numeral, then as a letter": (
        "(u) Go.|(1) Up.|(A) On if:|(i)-(iv) No change.|(v) <u>Now</u> go.|(B) Off.|(v) Stop.",
        "(u)=|(u)(1)=|(u)(1)(A)=|(u)(1)(A)(v)~|(u)(1)(B)=|(v)=",
    ),
    "doubled letters": ("(a) - (hh) No change.|(ii) <u>Now</u> go.|(jj) Stop.", "(ii)~|(jj)="),
    "a range that ends deeper": ("(a) through (b)(2) (No change.)|(3) <u>Now</u> go.", "(b)(3)~"),
    "a range within a parent": ("(c)(1)\N{EN DASH}(4) Unchanged.|(5) <u>Now</u> go.", "(c)(5)~"),
    "a range that lost its dash": ("(a) (r) No Change.|(s) <u>Now</u> go.", "(s)~"),
    "a titled omission": ("(a) Odd Lots. No change.|(b) <u>Now</u> go.", "(b)~"),
    "a lead-in without a colon": ("(a) Go if|(1) <u>it is</u> up|(2) down", "(a)=|(a)(1)~|(a)(2)="),
    "a page run into one line": (
        "(a) No change. (b) <u>Now</u> go. * * * * * (d) Up. (g) On.",
        "(b)~|(d)=|(g)=",
    ),
    "a repeated parent": ("(a)(1) Go.|(a)(2) <u>Now</u> go.", "(a)(1)=|(a)(2)~"),
    "a run-in first child": ("(a) Odd Lots. (1) <u>Now</u> go.|(2) Stop.", "(a)(1)~|(a)(2)="),
    "a caption above a label": ("(a) Go.|Odd Lots|(b) <u>Now</u> go.", "(a)=|(b)~"),
    "dotted labels": ("(a) Go if:|1. <u>it is</u> up; or|2. down.", "(a)=|(a)(1)~|(a)(2)="),
    "stars between levels": (
        "* * * * *|(d) Go.|* * * * *|(7) Up.|***|(f) <u>Now</u> go.",
        "(d)=|(d)(7)=|(f)~",
    ),
    "a new label inside the parentheses": (
        "<u>(a) Go.</u>|([a]<u>b</u>) Up.|(1) On.",
        "(a)+|(b)<(a)|(b)(1)<(a)(1)",
    ),
    "the new label first": ("<u>(a) Go.</u>|<u>(b)</u>[(a)] Up.", "(a)+|(b)<(a)"),
    "a deletion that closes a gap": ("[(a) Go.]|[(b)] <u>(a)</u> Up.", "(a)-|(a)<(b)"),
    "a replacement in place": ("[(a) Go.]|<u>(a) Stop.</u>|(b) Up.", "(a)~|(b)="),
    "a replacement on one line": ("[(a) Go.] <u>(a) Stop.</u>|(b) Up.", "(a)~|(b)="),
    "a numeral that loses a letter": (
        "(a) <u>Now</u> go if:|(i)-(vi) No change.|[(vii) Up; or]|(vii[i]) Off.",
        "(a)~|(a)(vii)-|(a)(vii)<(a)(viii)",
    ),
    "an omitted child of a renumbered parent": (
        "<u>(a) Go.</u>|([a]<u>b</u>) Up.|(1) No change.",
        "(a)+|(b)<(a)|(b)(1)<(a)(1)",
    ),
    "a run of omitted rules": (
        "(a) <u>Now</u> go.|(b) Up.|Rules 7.2 - 7.4 No change.",
        "(a)~|(b)=",
    ),
    "new figures that look like a page mark": ("(a) Take these:|<u>10 of 20</u>", "(a)~"),
    "promotion by a level": (
        "[(a) Go.]|[(1)]<u>(a)</u> Up.|[(2)]<u>(b)</u> On.",
        "(a)-|(a)<(a)(1)|(b)<(a)(2)",
    ),
    "a renumbered range": (
        "<u>(a) Go.</u>|[(a)-(b)]<u>(b)-(c)</u> No change.",
        "(a)+|(b)<(a)|(c)<(b)",
    ),
    "a range renumbered end by end": (
        "<u>(a) Go.</u>|([a]<u>b</u>) - ([b]<u>c</u>) No change.",
        "(a)+|(b)<(a)|(c)<(b)",
    ),
    "renumbered interpretations": (
        "<u>.01 Go.</u>|[.01]<u>.02</u> Up.|.0[2]<u>3</u> On.",
        ".01+|.02<.01|.03<.02",
    ),
    "a deletion from mid-paragraph on": (
        "(a) <u>Now</u> go[ if:|(1) up; or|(2) down].|(b) Stop.",
        "(a)~|(a)(1)-|(a)(2)-|(b)=",
    ),
    "a bracket reopened by each paragraph": (
        "(a) <u>Now</u> go.|[(b) Up.|[(c) On.]",
        "(a)~|(b)-|(c)-",
    ),
    "nested brackets": ("(a) <u>Now</u> go.|[(b) [Reserved] Up.]|(c) On.", "(a)~|(b)-|(c)="),
    "lost underlining": (
        "(a) Go.|(b) Up.|[(b)](c) On.|(1) Off[ now].",
        "(a)?|(b)+|(c)<(b)|(c)(1)~(b)(1)",
    ),
    "lost underlining within a label": (
        "(a) Go if:|(i)-(iii) No change.|(iv) Up;|(v) On; or|([i]vi) Off.",
        "(a)?|(a)(iv)+|(a)(v)?|(a)(vi)<(a)(iv)",
    ),
    "a reference after a page break": (
        "(a) <u>Now</u> see paragraph|(b) below, and Rule|7.2. Then wait five|(5) days.|(b) Up.",
        "(a)~|(b)=",
    ),
    "a list in a sentence after a page break": (
        "(a) <u>Now</u> take (i) one, or|(ii) Two.|(b) Go when:|(1) up; (2) on; or|(3) off.",
        "(a)~|(b)=",
    ),
    "a rule cited after a page break": ("(a) <u>Now</u> apply|Rule 7.2. The Exchange may.", "(a)~"),
}
SIGNS = {"unchanged": "=", "amended": "~", "added": "+", "deleted": "-", "renumbered": "<"}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
@pytest.mark.parametrize("suffix", ["md", "pdf"])
def test_outline(read, text, expected, suffix):
    # A single capitalised word would read as a heading.
    sentences = re.sub(r"\b(Go|Up|On|Off|Stop)\.", r"\1 there.", text)
    redline = read("Rule 7.1. Widgets\n\n" + sentences.replace("|", "\n\n"), suffix)
    found = [
        each.citation
        + SIGNS.get(redline.change(each), "?")
        + (each.old if each.old and each.new not in (None, each.old) else "")
        for each in redline.findings.passages
    ]
    assert "|".join(found).replace("EDGX-7.1", "") == expected
    assert not redline.findings.unplaced
    assert "No change" not in "".join(p.body.text for p in redline.findings.passages if p.body)


def test_words_after_a_deleted_label_run_on_from_the_paragraph_before(read):
    redline = read("Rule 7.1. Widgets\n\n(a) Go [left.\n\n(b) Go] right.")
    assert [each.body.after for each in redline.findings.passages] == ["Go right.", ""]


def test_a_sentence_after_a_list_belongs_to_the_lead_in(read):
    redline = read("Rule 7.1. Widgets\n\n(a) Go:\n\n(1) up; or\n\nIf in doubt, [do not ]stop.")
    texts = [each.body.after for each in redline.findings.passages]
    assert texts == ["Go: If in doubt, stop.", "up; or"]


def test_whole_rules_are_added_deleted_and_renumbered(read, changes):
    redline = read("""
        [Rule 7.1. Widgets

        (a) Go.]

        Rule [7.2]<u>7.3</u>. Gadgets

        (a) Up.

        <u>Rule 7.4A. Gizmos</u>

        <u>(a) On.</u>
    """)
    assert changes(redline) == [
        "EDGX-7.1 deleted",
        "EDGX-7.1(a) deleted",
        "EDGX-7.3 renumbered from EDGX-7.2",
        "EDGX-7.3(a) renumbered from EDGX-7.2(a)",
        "EDGX-7.4A added",
        "EDGX-7.4A(a) added",
    ]


@pytest.mark.parametrize(
    ("front", "prefix"),
    [
        ("Rules of Cboe Exchange, Inc.", "Cboe"),
        ("RULES OF CBOE BZX EXCHANGE, INC.", "BZX"),
        ("Chicago Board Options Exchange, Incorporated\nRules", "Cboe"),
        ("SR-C2-2031-001 Page 4 of 9", "C2"),
        ("SR-CboeEDGA-2031-001 Page 4 of 9", "EDGA"),
        ("", "Rule"),
    ],
)
def test_the_exchange_comes_from_the_title_or_the_page_header(read, changes, front, prefix):
    redline = read("Rule 7.1. Widgets\n\n(a) Go <u>up</u>.", front=f"{front}\n\n")
    assert changes(redline) == [f"{prefix}-7.1(a) amended"]
    assert bool(redline.warnings) == (not front)


def test_only_exhibit_5_is_read_from_a_whole_filing(read, changes):
    front = (
        "Form 19b-4\n\nRule 9.9. Purpose\n\n(a) [Date] We propose.\n\nExhibit 5. Proposed text.\n\n"
        "EXHIBIT 1\n\n(b) Notice.\n\nEXHIBIT 5\n\nNew text is underlined;\n"
        "deleted text is in [brackets].\n\nRules of Cboe Exchange, Inc.\n\n"
    )
    redline = read("Rule 7.1. Widgets\n\n(a) Go <u>up</u>.", front=front)
    assert changes(redline) == ["Cboe-7.1(a) amended"]
    assert not redline.findings.unplaced


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("(a) Go <u>far</u>.|Rule 7.1. Widgets|(a) Up.", "under no rule's heading"),
        ("Rule 7.1. Widgets|(a) Up.|* * * * *|Go <u>far</u>.", "no label"),
        ("Rule 7.1. Widgets|* * * * *|(C) Go <u>far</u>.", "not shown"),
        ("Rule 7.1. Widgets|(a) Up.|Commentary:|* * * * *|(e) Go <u>far</u>.", "not shown"),
        ("Rule 7.1. Widgets|(a) Up.|***|Acme Fee Schedule|***|(b) Go <u>far</u>.", "no rule's"),
        ("Rule 7.1. Widgets|(a) Up.|Sec. 6 Data|(a) No change.|(b) Go <u>far</u>.", "no rule's"),
        ("Rule 7.1. Widgets|(a) Up.|***|Appendix B|***|(b) Go <u>far</u>.", "no rule's"),
        ("Rule 7.1. Widgets|(a) Up.|(b) On.|(b) Go <u>far</u>.", "second time"),
    ],
)
def test_what_cannot_be_placed_is_listed(read, text, reason):
    (unplaced,) = read(text.replace("|", "\n\n")).findings.unplaced
    assert reason in unplaced.reason
    assert "Go far." in unplaced.body.text


def test_a_defined_terms_list_is_not_filed_under_the_glossary(read, changes, suffix):
    text = (
        'Rule 7.1. Widgets|(a) These terms apply.|Gift Wrap|A "Gift Wrap" order is one that:|'
        "(1) is <u>very</u> neat; or|(2) is blue.|(b) Go there.|(1) Go <u>far</u>."
    )
    redline = read(text.replace("|", "\n\n"), suffix)
    assert changes(redline) == [
        "EDGX-7.1(a) unchanged",
        "EDGX-7.1(b) unchanged",
        "EDGX-7.1(b)(1) amended",
    ]
    assert redline.findings.unplaced[1].body.text == "(1) is very neat; or"


@pytest.mark.parametrize(
    ("heading", "number"),
    [("Rule 6.13\N{EM DASH}Gadgets", "6.13"), ("Rule 900.3NYP. Gadgets", "900.3NYP")],
)
def test_other_styles_of_rule_heading(read, changes, heading, number):
    redline = read(f"Rule 7.1. Widgets\n\n(a) No change.\n\n{heading}\n\n(b) Go <u>far</u>.")
    assert changes(redline) == [f"EDGX-{number}(b) amended"]


def test_an_unclosed_bracket_deletes_nothing_and_is_reported(read):
    redline = read("Rule 7.1. Widgets\n\n(a) Go [up.\n\n(b) On <u>now</u>[ and off].")
    assert [each.body.after for each in redline.findings.passages] == ["Go [up.", "On now."]
    assert redline.warnings[0].startswith("line 11: a '[' has no partner")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Dear Sam,\n\n(a) Buy milk [urgent].", "no heading like"),
        ("Rule 7.1. Widgets\n\n(a) Go.", "nothing in it is underlined"),
        (" \n", "is empty"),
    ],
)
def test_a_file_that_is_no_redline_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, front="")
