"""Joins a redline's paragraphs to the catalogue, the scenarios and the reference engine's code."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Literal

from msgspec import Struct

from bookcheck.reports.changes.changed_numbers import ChangedNumbers, changed_numbers
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import lineage
from bookcheck.rulebook.dates import parameters_on
from bookcheck.rulebook.fingerprints import fingerprint
from bookcheck.rulebook.model import Kind, Version
from bookcheck.rulebook.redline.lines import ADDED, DELETED, KEPT, Marked
from bookcheck.rulebook.redline.reader import Redline, SeenChange
from bookcheck.rulebook.redline.rules import Passage, Unplaced
from bookcheck.steps.loading.scenario import Scenario

Op = Literal["kept", "added", "deleted"]
_OPS: dict[str, Op] = {KEPT: "kept", ADDED: "added", DELETED: "deleted"}


class Words(Struct, frozen=True):
    op: Op
    text: str


class ParagraphImpact(Struct, frozen=True, kw_only=True):
    """`catalogued_as` is the citation under which the catalogue and scenarios know it today."""

    citation: str
    change: SeenChange
    transcribed: bool
    scenarios: list[str]
    code: list[str]
    nearby_scenarios: list[str]
    formerly: str | None
    catalogued_as: str | None
    transcribed_by: str | None
    kind: Kind | None
    summary: str | None
    place: str
    fingerprint: str | None
    diff: list[Words]
    notes: list[str]
    parameters: dict[str, str] = {}
    """The known numbers that it changes, with their new values."""


class UnplacedText(Struct, frozen=True, kw_only=True):
    place: str
    reason: str
    follows: str | None
    nearby_scenarios: list[str]
    text: str
    diff: list[Words]


class Impact(Struct, frozen=True, kw_only=True):
    format: int = 1
    file: str
    filing: str | None
    transcribed: bool
    underlining: bool
    paragraphs: list[ParagraphImpact]
    unplaced: list[UnplacedText]
    headings: list[str]
    omitted: list[str]
    warnings: list[str]


def assess(
    file: str,
    redline: Redline,
    catalogue: Catalogue,
    scenarios: Sequence[Scenario],
    code: Mapping[str, Sequence[str]],
    effective: date = date.max,
) -> Impact:
    """The scenarios and the code cite the catalogue's numbers."""
    found = redline.findings
    assessor = _Assessor(redline, catalogue, scenarios, code, effective)
    paragraphs = [assessor.assess(passage) for passage in found.passages]
    return Impact(
        file=file,
        filing=redline.file_number or assessor.recognised,
        transcribed=bool(paragraphs)
        and all(paragraph.transcribed for paragraph in paragraphs)
        and not found.unplaced,
        underlining=redline.has_underlining,
        paragraphs=paragraphs,
        unplaced=[assessor.assess_unplaced(each) for each in found.unplaced],
        headings=found.headings,
        omitted=found.omitted,
        warnings=redline.warnings,
    )


def edition_amended(redline: Redline, catalogue: Catalogue) -> int:
    """The latest numbering in which the most of the redline's text is found under its labels."""

    def fit(edition: int) -> tuple[int, int]:
        paragraphs = catalogue.in_edition(edition).paragraphs
        known = {(key, v.fingerprint) for key, each in paragraphs.items() for v in each.versions}
        found = sum(
            (each.old, fingerprint(each.body.before)) in known
            or (each.new, fingerprint(each.body.after)) in known
            for each in redline.findings.passages
            if each.body
        )
        return found, edition

    numbering = catalogue.numbering
    return max(range(numbering.latest + 1), key=fit) if numbering.has_moves else numbering.latest


def sides_of(diff: Sequence[Words]) -> tuple[str, str]:
    """The text before the changes, and after."""
    before, after = ("".join(w.text for w in diff if w.op != op) for op in ("added", "deleted"))
    return before, after


def _diff(body: Marked | None) -> list[Words]:
    return [Words(_OPS[mark], text) for mark, text in (body or Marked()).by_words().runs()]


def _fingerprint(passage: Passage) -> str | None:
    return fingerprint(passage.body.after) if passage.new and passage.body is not None else None


def _successors(passage: Passage, versions: Sequence[Version]) -> Sequence[Version]:
    """Those after the version that the redline amends: to restore an earlier text is a change."""
    known = [each.fingerprint for each in versions]
    start = fingerprint(passage.body.before) if passage.body else ""
    is_amended = passage.old == passage.new and start in known and start != _fingerprint(passage)
    return versions[known.index(start) + 1 :] if is_amended else versions


class _Index:
    """Names, such as scenario ids, by the citation that they carry or by any above it."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._at: dict[str, dict[str, None]] = defaultdict(dict)
        self._within: dict[str, dict[str, None]] = defaultdict(dict)
        for citation, name in pairs:
            self._at[citation][name] = None
            for ancestor in lineage(citation):
                self._within[ancestor][name] = None

    def find(self, citation: str | None, with_those_below: bool) -> list[str]:
        return list((self._within if with_those_below else self._at).get(citation or "", ()))


class _Assessor:
    def __init__(
        self,
        redline: Redline,
        catalogue: Catalogue,
        scenarios: Sequence[Scenario],
        code: Mapping[str, Sequence[str]],
        effective: date,
    ) -> None:
        self._values = parameters_on(effective, catalogue)
        self._redline = redline
        self._catalogue = catalogue
        self._scenarios = _Index((rule, each.id) for each in scenarios for rule in each.rules)
        self._code = _Index((rule, name) for rule, names in code.items() for name in names)
        self._citable = {each for citation in catalogue.paragraphs for each in lineage(citation)}
        self._standing = {each.new: each for each in redline.findings.passages if each.new}
        self.recognised = self._recognise()

    def _recognise(self) -> str | None:
        """The catalogued filing that this redline is a copy of, give or take a few paragraphs."""
        passages = self._redline.findings.passages
        votes = Counter(version.filing for each in passages for version in self._matches(each))
        for filing, count in votes.most_common():
            if count > 0.75 * max(len(passages), len(self._catalogue.paragraphs_of(filing))):
                return filing
        return None

    def _versions(self, citation: str | None) -> tuple[Version, ...]:
        paragraph = self._catalogue.paragraphs.get(citation or "")
        return paragraph.versions if paragraph else ()

    def _matches(self, passage: Passage) -> list[Version]:
        """The catalogue's versions that leave the paragraph as the redline does."""
        versions = self._versions(passage.citation)
        if passage.new is None:
            heir = self._standing.get(passage.citation)
            deletions = [each for each in versions if each.change == "deleted"]
            return deletions or (self._matches(heir) if heir else [])
        if (text := _fingerprint(passage)) is None:
            return [each for each in versions if each.formerly == passage.old]
        return [each for each in _successors(passage, versions) if each.fingerprint == text]

    def _catalogued_as(self, passage: Passage, is_transcribed: bool) -> str | None:
        is_applied = is_transcribed or any(
            version.formerly and version.formerly == passage.old
            for version in self._versions(passage.new)
        )
        if passage.old in self._citable and not is_applied:
            return passage.old
        return passage.citation if passage.citation in self._citable else None

    def assess(self, passage: Passage) -> ParagraphImpact:
        matches = self._matches(passage)
        own = (each for each in matches if each.filing == self.recognised)
        version = next(own, matches[-1] if matches else None)
        home = self._catalogued_as(passage, bool(matches))
        paragraph = self._catalogue.paragraphs.get(home or "")
        change, notes = self._change(passage, version)
        governs = (
            paragraph is None
            or paragraph.kind == "lead-in"
            or passage.body is None
            or change == "deleted"
        )
        scenarios = self._scenarios.find(home, governs)
        # With the underlining lost, a paragraph under a renumbered one may be new.
        has_moved = passage.new and passage.old != passage.new and change != "unknown"
        changed = ChangedNumbers() if matches else self._numbers(passage, home)
        return ParagraphImpact(
            citation=passage.citation,
            change=change,
            transcribed=bool(matches),
            scenarios=scenarios,
            code=self._code.find(home, governs),
            nearby_scenarios=[]
            if scenarios or matches
            else self._nearby(self._old_citation(passage)),
            formerly=passage.old if has_moved else None,
            catalogued_as=home,
            transcribed_by=version.filing if version else None,
            kind=paragraph.kind if paragraph else None,
            summary=paragraph.summary if paragraph else None,
            place=passage.place,
            fingerprint=_fingerprint(passage),
            diff=_diff(passage.body),
            notes=[*notes, *self._cautions(passage, change, version, home), *changed.cautions],
            parameters={each.name: each.kind.write(new) for each, _, new in changed.numbers},
        )

    def _numbers(self, passage: Passage, home: str | None) -> ChangedNumbers:
        if not (home and passage.old and passage.new and passage.body):
            return ChangedNumbers()
        before, after = passage.body.before, passage.body.after
        return changed_numbers(home, before, after, self._catalogue, self._values)

    def _change(self, passage: Passage, version: Version | None) -> tuple[SeenChange, list[str]]:
        change = self._redline.change(passage)
        is_unmarked = change in ("unchanged", "unknown")
        if is_unmarked and version and version.filing == self.recognised:
            note = f"Unmarked in this copy; the catalogue has it {version.change}."
            return (change, []) if version.change == "unchanged" else ("unknown", [note])
        return change, []

    def _cautions(
        self, passage: Passage, change: SeenChange, version: Version | None, home: str | None
    ) -> Iterable[str]:
        if passage.body is None:
            yield "The redline does not show its text."
        if version and self._catalogue.filings[version.filing].draft:
            yield f"{version.filing} is still a draft."
        if version or passage.body is None:
            return
        known = {each.fingerprint for each in self._versions(home)} - {None}
        if known and change == "added":
            yield "The catalogue has other text under this number, which its scenarios test."
        elif known and change == "unknown":
            yield "Its text differs from the catalogue's, though nothing in it is marked."
        elif known and fingerprint(passage.body.before) not in known:
            yield (
                "Even without the marked changes, its text differs from the catalogue's: "
                "another filing has amended it, or this copy has lost some marks."
            )

    def _old_citation(self, passage: Passage) -> str:
        """Scenarios cite the numbering from before the filing."""
        shown = (self._standing.get(each) for each in reversed(lineage(passage.citation)))
        moved = (each.old for each in shown if each and each.old and each.old != each.new)
        return passage.old or next(moved, passage.citation)

    def _nearby(self, citation: str | None) -> list[str]:
        """The scenarios under the closest paragraph, from this one up, that has any."""
        above = reversed(lineage(citation or ""))
        return next(filter(None, (self._scenarios.find(each, True) for each in above)), [])

    def assess_unplaced(self, text: Unplaced) -> UnplacedText:
        return UnplacedText(
            place=text.place,
            reason=text.reason,
            follows=text.follows,
            nearby_scenarios=self._nearby(text.follows),
            text=text.body.after or text.body.before,
            diff=_diff(text.body),
        )
