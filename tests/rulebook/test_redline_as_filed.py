"""The shapes in which exhibits are filed and copied. The rule text is invented."""

import textwrap
from datetime import date

import pytest

from bookcheck.files.errors import InputError
from bookcheck.reports.changes.draft import write_draft
from bookcheck.reports.changes.impact import assess
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.citations import lineage

LEGEND = "New text is underlined; deleted text is in brackets."
EDGX = "Rules of Cboe EDGX Exchange, Inc."
AMENDED = f"{EDGX}|Rule 7.1. Widgets|(a) They rest for [three] <u>two</u> days."


def paragraphs(text):
    return text.replace("|", "\n\n")


# A rulebook's title and its rules, with | for each break, and the paragraphs that change.
RULEBOOKS = {
    "FINRA": (
        "Text of Proposed FINRA Rules|* * * * *|6800. WIDGET REPORTING|6810. Terms|"
        "(a) through (c) No Change.|(d) A widget is [round] <u>flat</u>, as in Rule 6820. It is.|"
        "\N{BULLET} \N{BULLET} \N{BULLET} Supplementary Material: ------|.01 No Change.|"
        ".02 Old Widgets. They [may] <u>must</u> go.|6820A. Reports|(a) File [two] <u>six</u>.",
        "FINRA-6810(d)|FINRA-6810.02|FINRA-6820A(a)",
    ),
    "Nasdaq's sections": (
        "Nasdaq ISE Rules|* * * * *|Options 3 Widget Trading Rules|* * * * *|"
        "Section 15. Widget Checks|(a) Checks.|(1) No change.|(2) Wait [two] <u>six</u> days.|"
        "Section 16. Gadget Checks|* * * * *|Supplementary Material to Options 3, Section 16|"
        ".01 Gadgets [may] <u>must</u> wait.|Options 4A Gizmo Rules|Section 2. Gizmos|"
        "(a) See Options 3, Section 15. Then [go] <u>stop</u>.",
        "ISE-Options3-15(a)(2)|ISE-Options3-16.01|ISE-Options4A-2(a)",
    ),
    "a book and a number in one heading": (
        "The Nasdaq Stock Market LLC Rules|* * * * *|Equity 4, Rule 4799. Widget Types|"
        "(a) They are [red] <u>blue</u>.|Options 3, Section 15. Checks|(a) Wait [two] days.|"
        "IM-5199-1. Discretion|(a) Use [some] care.",
        "Nasdaq-4799(a)|Nasdaq-Options3-15(a)|Nasdaq-IM-5199-1(a)",
    ),
    "material that alone names its section": (
        "Nasdaq PHLX LLC Rules|* * * * *|Chapter VI Widgets|Sec. 2 Sizes|(a) Take [two] lots.|"
        "* * * * *|Supplementary Material to Chapter VI, Section 9|.01 Take [six] lots.",
        "Phlx-ChapterVI-2(a)|Phlx-ChapterVI-9.01",
    ),
    "NYSE": (
        "Rules of NYSE Arca, Inc.|* * * * *|Rule 7.39-E. Widgets|(a) Take [two] lots.|"
        "Rule 6.69P\N{EN DASH}O. Gadgets|(a) No change.|Commentary:|.01 Take [six] lots.|"
        "Rule 969NYP. Gizmos|(a) Take [ten] lots.",
        "NYSEArca-7.39-E(a)|NYSEArca-6.69P-O.01|NYSEArca-969NYP(a)",
    ),
    "lettered rules": ("MSRB Rules|* * * * *|Rule G-99. Widgets|(a) Go [up].", "MSRB-G-99(a)"),
    "rules within articles": (
        "Rules of Chicago Stock Exchange, Inc.|* * * * *|Article 20. Widgets|Rule 4. Sizes|"
        "(a) Take [two] lots.",
        "CHX-Article20-4(a)",
    ),
    "whole rules in brackets": (
        f"{EDGX}|* * * * *|[Rule 4.1. Good Manners|No Member may shout.]|[Rule 4.2. Gifts|"
        "(a) No Member may give one.|(b) Nor may it take one]|Rule 4.3. Hats|(a) Wear [two].",
        "EDGX-4.1|EDGX-4.2|EDGX-4.2(a)|EDGX-4.2(b)|EDGX-4.3(a)",
    ),
    "long labels under captions": (
        f"{EDGX}|* * * * *|Rule 1.1. Terms|(a) - (eee) No change.|Blue Widget|"
        "(fff) A widget that (i) is [red] <u>blue</u>, and (ii) rolls.|Widget Liquidity|"
        "(ggg) How [fast] it rolls.|* * * * *|(aaaaa) The [very] last one.",
        "EDGX-1.1(fff)|EDGX-1.1(ggg)|EDGX-1.1(aaaaa)",
    ),
    "inserted labels": (
        f"{EDGX}|* * * * *|Rule 7.1. Widgets|(a) They go:|(1) up;|(1A) [far] off; or|(2) [so] on.|"
        "(a-1) They [may] stop.|(b) They [may] rest.",
        "EDGX-7.1(a)(1A)|EDGX-7.1(a)(2)|EDGX-7.1(a-1)|EDGX-7.1(b)",
    ),
    "lists, references and figures": (
        f"{EDGX}|* * * * *|Rule 8.9. Picks|(a) \N{EN DASH} ( b) No change .|"
        "(c) Picks. Subject to paragraph (d) below, a firm picks within four (4) Days as follows:|"
        "(i) Tiers. It picks [two] tiers under Rule 8.2. The rest lapse; and|"
        "(ii) it pays [$0.50] by 4:00 p.m.|(d) It may [not] quit. See Rule 8.1. Fees are kept.",
        "EDGX-8.9(c)(i)|EDGX-8.9(c)(ii)|EDGX-8.9(d)",
    ),
    "a rule's own order of series": (
        f"{EDGX}|* * * * *|Rule 7.1. Widgets|(a) They go:|(i) up; or|(ii) down.|(b) They stop.|"
        "* * * * *|(iv) They [may] rest.",
        "EDGX-7.1(b)(iv)",
    ),
}


def changed(redline):
    return "|".join(p.citation for p in redline.findings.passages if p.body and p.body.is_marked)


@pytest.mark.parametrize(("text", "expected"), RULEBOOKS.values(), ids=RULEBOOKS)
@pytest.mark.parametrize("copy", ["md", "pdf", "one line"])
def test_rulebooks(read, text, expected, copy):
    whole = f"Page 9 of 12|EXHIBIT 5|{LEGEND}|{text}"
    if copy == "one line":
        redline = read(whole.replace("|", " "), front="")
    else:
        redline = read(paragraphs(whole), copy, front="")
    assert changed(redline) == expected
    assert not redline.findings.unplaced


def test_one_line_that_has_been_wrapped_again(read):
    text, expected = RULEBOOKS["lists, references and figures"]
    line = f"EXHIBIT 5 {LEGEND} * * * * * {text} (e) It waits. (f) It goes.".replace("|", " ")
    assert changed(read(textwrap.fill(line, 70), front="")) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("(a) Sizes (1) Big Hats (A) They are [red].|(B) They [go].", "(a)(1)(A)|(a)(1)(B)"),
        ("(a) Sizes: (1) Hats are [red]. (2) Caps [go].", "(a)(1)|(a)(2)"),
        ("(a) No change. (b) They obey: (1) Rule 5.1. Days; and (2) Rule 5.2. [Hours]", "(b)(2)"),
        ("(a) No change. (b) They go if: (i) it is late, or early. (ii) it [rains].", "(b)(ii)"),
    ],
)
def test_several_labels_on_one_line_of_an_intact_copy(read, line, expected):
    redline = read(paragraphs(f"Rule 7.1. Widgets|{line}"))
    assert changed(redline).replace("EDGX-7.1", "") == expected


@pytest.mark.parametrize(("text", "expected"), RULEBOOKS.values(), ids=RULEBOOKS)
def test_a_draft_of_each_numbering_loads(read, tmp_path, text, expected):
    catalogue = load_catalogue()
    impact = assess("new.md", read(paragraphs(f"{LEGEND}|{text}"), front=""), catalogue, [], {})
    write_draft(impact, catalogue, tmp_path / "ours", "N1", date(2031, 1, 1))
    drafted = load_catalogue([tmp_path / "ours"]).paragraphs_of("N1")
    assert {each.citation for each in drafted} >= set(expected.split("|"))


@pytest.mark.parametrize("rule", ["FINRA-6810", "ISE-715", "ISE-Options3-16", "NYSEArca-6.69P-O"])
def test_supplementary_material_lies_under_its_rule(rule):
    assert lineage(f"{rule}.01(a)") == [rule, f"{rule}.01", f"{rule}.01(a)"]


def test_a_list_within_a_paragraph_of_an_intact_copy_stays_in_it(read):
    assert changed(read("Rule 7.1. Widgets\n\n(a) Go: (1) up; or (2) [far] off.")) == "EDGX-7.1(a)"


@pytest.mark.parametrize(
    "text",
    [
        "Rule 7.1. Widgets|(a) They go.|* * * * *|(D) They go <u>far</u>.",
        "Rule 7.1. Widgets|(a) They go.|***|(D) They wait.|***|(F) They go <u>far</u>.",
        "Rule 7.1. Widgets|(a) They go.|(1) They wait.|***|(i) They go <u>far</u>.",
        "Rule 7.1. Widgets|(a) They go.|(b) They wait.|***|Odd Heading|***|(a) They go <u>far</u>.",
        "Options 3 Widgets|Section 9. Sizes|(a) They go.|Section 2. Hats|(a) They go <u>far</u>.",
        "Rule 7.1. Widgets|(a) They go.|Article II|Section 2. Hats|(b) They go <u>far</u>.",
    ],
)
def test_a_paragraph_in_doubt_gets_no_citation(read, text):
    redline = read(paragraphs(text))
    assert not changed(redline)
    assert "They go far." in redline.findings.unplaced[-1].body.text


def test_a_bracket_never_closed_does_not_hide_a_heading(read):
    redline = read(paragraphs("Rule 7.1. Widgets|(a) They go.|[Rule 7.2. Hats|(b) Wear [two]."))
    assert changed(redline) == "EDGX-7.2(b)"
    assert "no partner" in redline.warnings[0]


ITEM_1 = "Form 19b-4|1. Text of the Proposed Rule Change|(a) Its text is in"
PURPOSE = "2. Procedures of the Self-Regulatory Organization|Rule 7.1. Widgets|(c) We [sic] ask."
EXHIBIT_4 = f"EXHIBIT 4|{LEGEND}|Rule 7.1. Widgets|(b) They were [red] <u>blue</u>."
FORMS = {
    "a mention that wraps": f"{ITEM_1}|Exhibit 5.|(b) None.|{EXHIBIT_4}|EXHIBIT 5|{AMENDED}",
    "a mention above a legend": f"{ITEM_1}:|Exhibit 5|{LEGEND}|{PURPOSE}|Exhibit 5|{AMENDED}",
    "a list of exhibits": f"{ITEM_1} it.|Exhibit 4: Marked Copy|Exhibit 5: Rule Text|{EXHIBIT_4}|"
    f"Exhibit 5 \N{EN DASH} Text of the Change|{LEGEND}|{AMENDED}",
    "Exhibit 4 last": f"{ITEM_1} it.|EXHIBIT 5|{LEGEND}|{AMENDED}|{EXHIBIT_4}",
    "no Exhibit 5": f"{ITEM_1} this item.|{LEGEND}|{AMENDED}|(b) Not applicable.|{PURPOSE}",
}


@pytest.mark.parametrize("form", FORMS)
def test_only_the_text_as_proposed_is_read_from_a_form(read, changes, form, suffix):
    redline = read(paragraphs(FORMS[form]), suffix, front="")
    assert changes(redline) == ["EDGX-7.1(a) amended"]
    assert not redline.findings.unplaced
    assert bool(redline.warnings) == (form in ("Exhibit 4 last", "no Exhibit 5"))


@pytest.mark.parametrize("heading", ["EXHIBIT 5", "Exhibit 5"])
def test_a_form_on_one_line(read, changes, heading):
    text = FORMS["a mention that wraps"].replace("EXHIBIT 5", f"{heading} {LEGEND}")
    assert changes(read(text.replace("|", " "), front="")) == ["EDGX-7.1(a) amended"]


def test_every_part_of_exhibit_5_is_read(read):
    text = f"{EXHIBIT_4}|EXHIBIT 5A|{AMENDED}|EXHIBIT 5B|{LEGEND}|Rule 7.2. Hats|(a) Wear [two]."
    assert changed(read(paragraphs(text), front="")) == "EDGX-7.1(a)|EDGX-7.2(a)"


def test_an_exhibit_within_the_rule_text_does_not_end_it(read):
    text = "Rule 7.1. Widgets|(a) Sign [two].|Exhibit 1|Rule 7.2. Hats|(a) Wear [two]."
    assert changed(read(paragraphs(text))) == "EDGX-7.1(a)|EDGX-7.2(a)"


def test_a_form_with_no_rules_is_refused(read):
    with pytest.raises(InputError, match="no heading like"):
        read(paragraphs(f"{ITEM_1}|Exhibit 5.|(b) None."), front="")


@pytest.mark.parametrize(
    ("text", "before", "after"),
    [
        ("Pay <u>[(a - b) / c] x </u>ten.", "Pay ten.", "Pay [(a - b) / c] x ten."),
        ("Pay <u>[all of]</u> [the] fee.", "Pay the fee.", "Pay [all of] fee."),
        ("Pay [(a - b) / c] x [9]<u>8</u>.", "Pay [(a - b) / c] x 9.", "Pay [(a - b) / c] x 8."),
        ("Pay 2 x [a + b].", "Pay 2 x [a + b].", "Pay 2 x [a + b]."),
        ("Pay [a + b] <u>c</u> x 2.", "Pay a + b x 2.", "Pay c x 2."),
        ("Pay a [+ b - c] + d.", "Pay a + b - c + d.", "Pay a + d."),
        ("Pay [two<u>] six</u>.", "Pay two.", "Pay six."),
        ("[Reserved]", "[Reserved]", "[Reserved]"),
        ("[Reserved] <u>Pay up.</u>", "Reserved", "Pay up."),
    ],
)
@pytest.mark.parametrize("suffix", ["md", "pdf"])
def test_brackets_that_belong_to_the_text(read, text, before, after, suffix):
    (passage,) = read(f"Rule 7.1. Widgets\n\n(a) {text}", suffix).findings.passages
    assert (passage.body.before.replace(" .", "."), passage.body.after) == (before, after)


def test_unmarked_brackets_that_are_kept_are_reported(read):
    redline = read("Rule 7.1. Widgets\n\n(a) Pay [a + b] x 2 <u>now</u>.")
    assert "'[a + b]' are read as part of the rule" in redline.warnings[0]


def test_brackets_delete_nothing_where_the_legend_strikes_deletions(read):
    front = f"Additions are underlined; deletions are struck through.\n\n{EDGX}\n\n"
    redline = read("Rule 7.1. Widgets\n\n(a) Pay [in cash] ~~now~~.", front=front)
    assert redline.findings.passages[0].body.after == "Pay [in cash] ."
