import csv
import io
import json

import pytest

DRILL = "EDGX-21.17(a)(4)(C)"


@pytest.fixture
def ours(write):
    write(
        "ours/features/next.feature",
        f"""
        Feature: Next
          @draft @id:next-stub @rule:{DRILL} @from:NEXT
          Scenario: To be written
        """,
    )
    write(
        "ours/filings/next.yaml",
        f"""
        format: 1
        id: NEXT
        title: Next
        effective: 2099-01-01
        paragraphs:
          - citation: {DRILL}
            change: amended
            summary: ' =HYPERLINK("x"), caf\N{LATIN SMALL LETTER E WITH ACUTE}'
            note: "@sum"
        """,
    )
    return "ours"


def test_json_traces_a_paragraph_and_those_below(cli, ours):
    code, printed = cli("rules", DRILL.lower(), "--format", "json", "--rulebook", ours)
    first, *below = json.loads(printed)["paragraphs"]
    assert (code, first["citation"]) == (0, DRILL)
    assert below and all(each["citation"].startswith(DRILL + "(") for each in below)
    assert [(each["filing"], each["effective"]) for each in first["versions"]] == [
        ("FR-2023-17108", "2023-07-24"),
        ("NEXT", "2099-01-01"),
    ]
    assert [(s["id"], s["from"]) for s in first["scenarios"] if s["draft"]] == [
        ("next-stub", "NEXT")
    ]
    assert any("drill_through" in name for name in first["functions"])


def test_csv_is_safe_in_a_spreadsheet(cli, ours):
    printed = cli("rules", "--format", "csv", "--rulebook", ours)[1]
    assert printed.startswith("\ufeff")
    rows = list(csv.DictReader(io.StringIO(printed[1:])))
    [row] = [each for each in rows if each["filing"] == "NEXT"]
    assert (row["summary"], row["note"]) == ('\'=HYPERLINK("x"), caf\xe9', "'@sum")
    assert row["draft_scenarios"] == "next-stub"
    assert "next-stub" not in row["scenarios"]


def test_text_gives_the_matrix_or_the_detail(cli):
    assert "EDGX-11.13(a)" in cli("rules")[1]
    detail = cli("rules", "EDGX-21.8(f)(1)")[1]
    for part in ("SR-CboeEDGX-2018-057", "entitlement-fractions", "Scenarios:\n", "Engine code:\n"):
        assert part in detail


def test_an_unknown_citation_is_refused(cli):
    code, printed = cli("rules", "EDGX-21.71")
    assert (code, "unknown rule 'EDGX-21.71'" in printed) == (2, True)
