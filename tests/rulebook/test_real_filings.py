"""The five filings that the catalogue transcribes, which are kept outside the repository."""

import re
import subprocess

import pytest

from bookcheck.reports.changes.impact import assess
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.redline.reader import read_redline

FILINGS = {
    "edgx-21.8-entitlements-2018": "SR-CboeEDGX-2018-057",
    "edgx-11.10-credit-limits-2020": "SR-CboeEDGX-2020-017",
    "cboe-5.32-price-adjust-2021": "SR-CBOE-2021-042",
    "edgx-21.17-drill-through-2023": "FR-2023-17108",
    "edgx-11.6-round-lot-2025": "SR-CboeEDGX-2025-078",
}
# The shortest run of words that counts as quoting, when it is not a whole sentence.
QUOTATION_WORDS = 14


def impact_of(path):
    catalogue = load_catalogue()
    return assess(path.name, read_redline(path, catalogue), catalogue, [], {})


@pytest.fixture(params=FILINGS)
def filing(request, filings):
    return filings / f"{request.param}.txt"


def test_the_catalogue_has_exactly_the_listed_paragraphs(filings):
    rows = (filings.parent / "paragraphs.tsv").read_text().splitlines()[1:]
    kinds = {citation: each.kind for citation, each in load_catalogue().paragraphs.items()}
    assert kinds == dict(row.split("\t") for row in rows)


def test_each_is_fully_transcribed_in_every_format(filing, save, suffix):
    impact = impact_of(save(filing.read_text(encoding="utf-8"), suffix, front=""))
    catalogued = load_catalogue().paragraphs_of(FILINGS[filing.stem])
    assert [each.citation for each in impact.paragraphs] == [each.citation for each in catalogued]
    assert impact.transcribed
    for found, paragraph in zip(impact.paragraphs, catalogued, strict=True):
        assert found.change in ("unknown", paragraph.versions[0].change)
        assert found.formerly in (None, paragraph.versions[0].formerly)


@pytest.mark.parametrize("margin", [60, 80, 160, 220, 260])
def test_where_lines_and_pages_break_makes_no_difference(filing, save, margin):
    text = filing.read_text(encoding="utf-8")
    assert impact_of(save(text, "pdf", front="", margin=margin, spaceAfter=0)).transcribed
    assert impact_of(save(text, "txt", front="", width=margin // 2 + 13)).transcribed


def test_one_changed_digit_flags_that_paragraph_alone(filing, save):
    text = filing.read_text(encoding="utf-8")
    original = impact_of(filing).paragraphs
    # Digits that follow a word and a space, outside brackets and rule headings, are in the text.
    digits = list(re.finditer(r"(?<=[a-z] )(?<!\nRule )[\\$(.]*\d(?![^\[\]]*\])", text))
    assert digits
    for digit in digits:
        other = str((int(digit[0][-1]) + 1) % 10)
        path = save(text[: digit.end() - 1] + other + text[digit.end() :], front="")
        changed = impact_of(path).paragraphs
        differing = [
            new for old, new in zip(original, changed, strict=True) if old.diff != new.diff
        ]
        assert len(differing) == 1
        assert [each for each in changed if not each.transcribed] == differing


def words_of(text):
    return re.findall(r"[a-z0-9]+", text.lower())


def test_no_sentence_of_the_rules_is_in_the_repository(filings, checkout, require):
    require((checkout / ".git").exists(), "a git checkout")
    quotations = set()
    for path in filings.iterdir():
        for passage in read_redline(path, load_catalogue()).findings.passages:
            for sentence in re.split(r"(?<=[.:]) ", f"{passage.body.before} {passage.body.after}"):
                words = words_of(sentence)
                if len(words) >= 8 and not sentence.istitle():
                    starts = range(max(1, len(words) - QUOTATION_WORDS + 1))
                    quotations.update(" ".join(words[at : at + QUOTATION_WORDS]) for at in starts)
    by_opening = {}
    for quotation in quotations:
        by_opening.setdefault(tuple(quotation.split()[:8]), []).append(quotation)
    listed = subprocess.run(
        ["git", "ls-files", "-z"], cwd=checkout, capture_output=True, check=True
    )
    found = []
    for name in listed.stdout.decode().split("\0"):
        if (path := checkout / name).is_file():
            words = words_of(path.read_text(encoding="utf-8", errors="ignore"))
            for at in range(len(words)):
                for quotation in by_opening.get(tuple(words[at : at + 8]), ()):
                    if " ".join(words[at : at + QUOTATION_WORDS]).startswith(quotation):
                        found.append((name, quotation))
    assert len(quotations) > 1000
    assert not found
