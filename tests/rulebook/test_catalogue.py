from datetime import date

import pytest

from bookcheck.files.errors import InputError
from bookcheck.rulebook.amendments import may_explain
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.citations import is_within, rule_of, rulebook_order
from bookcheck.rulebook.dates import filings_in_force
from bookcheck.rulebook.fingerprints import fingerprint

DRILL = "FR-2023-17108"
OURS = """\
format: 1
id: SR-OURS-1
title: Longer iterations
effective: 2031-03-03
paragraphs:
  - {citation: EDGX-21.17(a)(4)(C)(i), change: amended}
  - {citation: EDGX-21.17(a)(5)(B), change: deleted}
  - {citation: EDGX-21.17(a)(4)(C)(ix), change: added, summary: Widgets are exempt.}
"""


@pytest.fixture
def catalogue():
    return load_catalogue()


@pytest.fixture
def with_filing(tmp_path):
    def with_filing(text, folder="filings"):
        (tmp_path / "filings").mkdir()
        (tmp_path / folder / "ours.YML").write_text(text)
        return load_catalogue([tmp_path, tmp_path / "."])

    return with_filing


@pytest.mark.parametrize(
    ("citation", "ancestor", "expected"),
    [
        ("EDGX-11.10.03(e)", "EDGX-11.10", True),
        ("EDGX-11.10", "EDGX-11.10", True),
        ("EDGX-11.10", "EDGX-11.1", False),
        ("EDGX-21.8(h)(1)", "EDGX-21.8(h)(1)(A)", False),
        ("Cboe-5.32(b)", "EDGX-5.32", False),
    ],
)
def test_is_within(citation, ancestor, expected):
    assert is_within(citation, ancestor) is expected


def test_an_interpretation_belongs_to_its_rule_and_follows_its_body():
    assert rule_of("EDGX-11.10.03(e)") == "EDGX-11.10"
    ordered = ["EDGX-11.8(g)(2)", "EDGX-11.8(g)(10)", "EDGX-11.10(f)", "EDGX-11.10.03"]
    ordered += ["EDGX-21.17(a)(4)(C)(v)", "EDGX-21.17(a)(4)(C)(ix)"]
    assert sorted(set(ordered), key=rulebook_order) == ordered


def test_a_fingerprint_ignores_layout_and_nothing_else():
    text = 'A "flat" fee - 1 5 or 0.50.'
    assert fingerprint("A \u201c\ufb02at\u201d\n  fee \u2013 1  5 or 0.50 .") == fingerprint(text)
    for old, new in [("1 5", "15"), ("0.50", "0.5"), ("A", "a"), ("0.", "0,"), ("-", "")]:
        assert fingerprint(text.replace(old, new)) != fingerprint(text)


def test_every_entry_is_complete_and_cites_what_exists(catalogue):
    for paragraph in catalogue.paragraphs.values():
        assert paragraph.summary.endswith(".")
        for version in paragraph.versions:
            assert len(version.fingerprint) == 64
            assert version.note or version.behaviour or version.change != "amended"
    filings = catalogue.filings.values()
    cited = [rule for each in filings for fact in each.facts for rule in fact.rules]
    cited += [rule_of(coverage.rule) for each in filings for coverage in each.coverage]
    cited += [rule for reading in catalogue.readings.values() for rule in reading.rules]
    assert [catalogue.resolve(rule) for rule in cited] == cited
    assert "every quarter" in catalogue.paragraphs["EDGX-21.8(g)(2)"].procedure


def test_names_resolve_in_any_letter_case(catalogue):
    assert catalogue.resolve(" edgx 21.17(A)(4)") == "EDGX-21.17(a)(4)"
    assert catalogue.filing(DRILL.lower()).id == DRILL
    with pytest.raises(InputError, match=r"unknown rule 'EDGX-21.1'; did you mean 'EDGX-21.17'"):
        catalogue.resolve("EDGX-21.1")
    with pytest.raises(InputError, match=f"did you mean '{DRILL}'"):
        catalogue.filing("FR-2023-1710")


def test_a_filing_is_in_force_from_its_effective_date(catalogue):
    eve, day = date(2023, 7, 23), date(2023, 7, 24)
    assert filings_in_force(day) - filings_in_force(eve) == {DRILL}
    assert not catalogue.exists_on("EDGX-21.17(a)(4)(C)(iv)", eve)
    assert catalogue.exists_on("EDGX-21.17(a)(4)(C)(iv)", day)
    assert catalogue.exists_on("EDGX-21.17(a)(4)(C)(viii)", eve)
    assert DRILL not in catalogue.with_dates({DRILL: date(2023, 8, 1)}).in_force(day)
    assert DRILL in catalogue.in_force(day)


@pytest.mark.parametrize(
    ("day", "citation", "expected"),
    [
        ("2024-01-09", "EDGX-21.17(a)(1)", None),
        ("2024-01-10", "EDGX-21.17(a)(1)", "SR-CboeEDGX-2023-082 (2024-01-10)."),
        ("2022-10-04", "EDGX-21.17", None),
        ("2022-10-03", "EDGX-21.17", "is before 2022-10-04"),
        ("2021-09-14", "Cboe-5.34(a)(5)", "is not known"),
        ("2019-01-01", "EDGX-11.10.03(e)", None),
        ("2030-01-01", "EDGX-11.8(g)", None),
    ],
)
def test_caveats(catalogue, day, citation, expected):
    caveats = catalogue.caveats(date.fromisoformat(day), [citation])
    assert [expected in each for each in caveats] == ([True] if expected else [])


def test_readings_default_and_are_checked(catalogue):
    reading = next(iter(catalogue.readings.values()))
    other = list(reading.choices)[1]
    defaults = catalogue.choose_readings({})
    assert defaults[reading.name] == reading.default != other
    assert catalogue.choose_readings({reading.name.upper(): other}) == defaults | {
        reading.name: other
    }
    with pytest.raises(InputError, match=f"is one of {reading.default}"):
        catalogue.choose_readings({reading.name: "whatever"})
    with pytest.raises(InputError, match="unknown reading"):
        catalogue.choose_readings({"whatever": other})


def test_a_users_filing_amends_deletes_and_adds(catalogue, with_filing):
    ours = with_filing(OURS)
    amended, added, deleted = ours.paragraphs_of("sr-ours-1")
    assert [each.filing for each in amended.versions] == [DRILL, "SR-OURS-1"]
    assert amended.summary == catalogue.paragraphs[amended.citation].summary
    assert amended.versions[1].behaviour
    for day, is_in_force in [(date(2031, 3, 2), False), (date(2031, 3, 3), True)]:
        assert ours.exists_on(added.citation, day) is is_in_force
        assert ours.exists_on(deleted.citation, day) is not is_in_force
    assert added.citation not in catalogue.paragraphs


def test_transcribing_a_later_filing_removes_its_caveat(with_filing):
    ours = with_filing(OURS.replace("SR-OURS-1", "SR-CboeEDGX-2023-082"))
    assert not ours.caveats(date(2025, 1, 1), ["EDGX-21.17"])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format: 1", "format: 2", ":1: format: '2' is not one of 1"),
        ("SR-OURS-1", DRILL.lower(), ":2: the filing fr-2023-17108 is already in"),
        ("SR-OURS-1", "../up", ":2: id '../up' must be"),
        ("2031-03-03", "2031-02-30", ":4: effective: '2031-02-30' is not a date"),
        ("EDGX-21.17(a)(5)(B)", "21.17 a", ":7: '21.17 a' is not a citation"),
        ("(a)(5)(B)", "(a)(4)(C)(i)", ":7: EDGX-21.17(a)(4)(C)(i) is listed twice"),
        ("EDGX-21.17(a)(5)(B)", "edgx-21.17(a)(5)(b)", "did you mean 'EDGX-21.17(a)(5)(B)'"),
        (", summary: Widgets are exempt.", "", "needs a summary"),
        ("deleted", "deleted, fingerprint: abc", "is not a SHA-256"),
    ],
)
def test_mistakes_in_a_users_filing_are_named_with_their_line(with_filing, old, new, cause):
    with pytest.raises(InputError) as error:
        with_filing(OURS.replace(old, new))
    assert cause in str(error.value)


def test_a_folder_that_would_be_ignored_is_refused(tmp_path, with_filing):
    with pytest.raises(InputError, match="is not a folder"):
        load_catalogue([tmp_path / "absent"])
    with pytest.raises(InputError, match="neither filings/ nor features/"):
        load_catalogue([tmp_path])
    with pytest.raises(InputError, match="move it to"):
        with_filing(OURS, folder=".")


def test_only_a_change_beyond_the_numbers_may_explain_a_difference(with_filing, tmp_path):
    ours, day = with_filing(OURS), date(2031, 3, 3)
    assert may_explain(["EDGX-21.17(a)(1)"], ours, day) == may_explain([], ours, day) == "SR-OURS-1"
    assert may_explain(["EDGX-21.8(d)"], ours, day) is None
    assert may_explain([], ours, date(2031, 3, 2)) is None
    (tmp_path / "numbers/filings").mkdir(parents=True)
    only_a_number = (
        "".join(OURS.splitlines(True)[:6]) + "parameters: {longest iteration: 5 seconds}"
    )
    (tmp_path / "numbers/filings/a.yaml").write_text(only_a_number)
    assert may_explain([], load_catalogue([tmp_path / "numbers"]), day) is None
