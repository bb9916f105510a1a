"""The catalogue: paragraphs, the filings that shaped them, and the readings that they allow."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache, cached_property
from pathlib import Path

from msgspec import structs

from bookcheck.files.errors import InputError, suggestion
from bookcheck.files.typed_yaml import read_yaml
from bookcheck.rulebook.citations import is_within, lineage, overlap, rule_of
from bookcheck.rulebook.filing_files import BUNDLED, assemble, read_folder
from bookcheck.rulebook.model import Coverage, Fact, Filing, Paragraph, Reading
from bookcheck.rulebook.numbering import Cited, Numbering
from bookcheck.rulebook.texts import Texts

DISCLAIMER = (
    "No lawyer or exchange has reviewed this transcription of the rules, "
    "and bookcheck is not affiliated with Cboe."
)


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Its citations are those of one `edition`: the latest, unless `numbered_on` chose another."""

    paragraphs: dict[str, Paragraph]
    filings: dict[str, Filing]
    readings: dict[str, Reading]
    displaced: Sequence[Paragraph] = ()
    """Deleted paragraphs whose numbers belong to others."""
    edition: int = 0
    texts: Texts = field(default_factory=Texts, repr=False)

    @property
    def numbering(self) -> Numbering:
        return self.texts.numbering

    def numbered_on(self, day: date | None) -> "Catalogue":
        """With the paragraphs numbered as on that day; for `None`, as after every filing."""
        in_force = self.filings if day is None else self.in_force(day)
        return self.in_edition(max(map(self.numbering.after, in_force), default=0))

    def in_edition(self, edition: int) -> "Catalogue":
        if edition == self.edition or not self.numbering.has_moves:
            return self
        return _numbered(self.filings, self.texts, edition)

    def follow(self, citations: Iterable[str], filing: str | None = None) -> tuple[str, ...]:
        """Our numbers for texts that the code, the bundled files or a user's `filing` cite."""
        written = self.numbering.after(filing)
        numbers = (self.numbering.number(Cited(each, written), self.edition) for each in citations)
        return tuple(filter(None, numbers))

    def is_a_users(self, filing: str) -> bool:
        return self.numbering.after(filing) > 0

    def has(self, citation: str, edition: int) -> bool:
        """Whether any text has that number in an edition, or is to come under it."""
        return citation in self._citable_by_edition[edition]

    def filing(self, id: str) -> Filing:
        return self.filings[_spelling(id, self.filings, "filing")]

    def resolve(self, text: str) -> str:
        """The catalogue's spelling of a citation, or of a rule or paragraph above one."""
        if text in self._citable:
            return text
        return _spelling("-".join(text.split(None, 1)).replace(" ", ""), self._citable, "rule")

    @cached_property
    def _citable(self) -> dict[str, None]:
        return {each: None for edition in self._citable_by_edition for each in edition}

    @cached_property
    def _citable_by_edition(self) -> list[dict[str, None]]:
        editions = (self.in_edition(each) for each in range(self.numbering.latest + 1))
        return [
            dict.fromkeys(each for citation in edition.paragraphs for each in lineage(citation))
            for edition in editions
        ]

    def with_dates(self, dates: Mapping[str, date]) -> "Catalogue":
        """The same catalogue with other effective dates for the filings named."""
        moved = dict(self.filings)
        for id, day in dates.items():
            filing = self.filing(id)
            moved[filing.id] = structs.replace(
                filing, effective=day, effective_note="The engine's own go-live date."
            )
        ordered = sorted(moved.values(), key=lambda filing: filing.effective)
        return replace(self, filings={filing.id: filing for filing in ordered})

    def in_force(self, day: date) -> frozenset[str]:
        return frozenset(id for id, filing in self.filings.items() if filing.effective <= day)

    def exists_on(self, citation: str, day: date) -> bool:
        """A citation with no entry of its own exists when any paragraph below it does."""
        if citation not in self.paragraphs:
            below = (each for each in self.paragraphs if is_within(each, citation))
            return any(self.exists_on(each, day) for each in below)
        return self.stands_on(self.paragraphs[citation], day)

    def stands_on(self, paragraph: Paragraph, day: date) -> bool:
        versions = paragraph.versions
        past = [each for each in versions if self.filings[each.filing].effective <= day]
        return past[-1].change != "deleted" if past else versions[0].change != "added"

    def paragraphs_of(self, filing_id: str) -> list[Paragraph]:
        """Every paragraph whose text the filing shows, changed or not."""
        id = self.filing(filing_id).id
        return [
            paragraph
            for paragraph in self.paragraphs.values()
            if any(version.filing == id for version in paragraph.versions)
        ]

    def facts_about(self, citation: str) -> list[Fact]:
        """Published values and other facts that bear on a paragraph or on one below it."""
        return [
            fact
            for filing in self.filings.values()
            for fact in filing.facts
            if any(overlap(citation, rule) for rule in self.follow(fact.rules, filing.id))
        ]

    def caveats(self, day: date, citations: Iterable[str]) -> list[str]:
        """Why our text of these paragraphs may not be the text in force on the day."""
        cited = set(citations)
        return [
            sentence
            for filing in self.filings.values()
            for coverage in self._coverage(filing)
            if any(overlap(citation, self._extent(coverage)) for citation in cited)
            for sentence in self._gaps(coverage, filing, day)
        ]

    def _coverage(self, filing: Filing) -> Iterator[Coverage]:
        for coverage in filing.coverage:
            for rule in self.follow([coverage.rule], filing.id):
                yield structs.replace(coverage, rule=rule)

    def _extent(self, coverage: Coverage) -> str:
        """A paragraph that is not on file bears on whatever we have of its rule."""
        return coverage.rule if self._is_on_file(coverage) else rule_of(coverage.rule)

    def _is_on_file(self, coverage: Coverage) -> bool:
        return any(overlap(citation, coverage.rule) for citation in self.paragraphs)

    def _gaps(self, coverage: Coverage, filing: Filing, day: date) -> Iterator[str]:
        transcribed = {id.lower() for id, each in self.filings.items() if not each.draft}
        missed = [
            f"{each.id} ({', '.join(filter(None, (str(each.dated), each.note)))})"
            for each in coverage.later
            if each.dated <= day and each.id.lower() not in transcribed
        ]
        if not self._is_on_file(coverage):
            if missed:
                yield (
                    f"{coverage.rule} is not on file, and may differ from the foundations. "
                    f"Not transcribed, as of {day}: {'; '.join(missed)}."
                )
            return
        if missed:
            yield (
                f"{coverage.rule} has been amended since our text of it, {filing.id}. "
                f"Not transcribed, as of {day}: {'; '.join(missed)}."
            )
        if day >= filing.effective or not self.exists_on(coverage.rule, day):
            return
        if coverage.holds_from is None:
            yield (
                f"How long before {filing.effective} our earlier text of {coverage.rule} held "
                f"is not known, so it may not be the text of {day}."
            )
        elif day < coverage.holds_from:
            yield (
                f"{day} is before {coverage.holds_from}, the earliest date on which our text of "
                f"{coverage.rule} is known to hold."
            )

    def choose_readings(self, chosen: Mapping[str, str]) -> dict[str, str]:
        """An answer for every reading: the one chosen, or else the default."""
        answers = {name: reading.default for name, reading in self.readings.items()}
        for name, answer in chosen.items():
            reading = self.readings[_spelling(name, self.readings, "reading")]
            try:
                answers[reading.name] = _spelling(answer, reading.choices, "choice")
            except InputError:
                raise InputError(
                    f"the reading {reading.name} is one of {', '.join(reading.choices)}, "
                    f"not {answer!r}{suggestion(answer, reading.choices)}"
                ) from None
        return answers


def _spelling(text: str, known: Mapping[str, object], what: str) -> str:
    if text in known:
        return text
    for each in known:
        if each.lower() == text.strip().lower():
            return each
    raise InputError(f"unknown {what} {text!r}{suggestion(text, known)}")


def load_catalogue(folders: Sequence[Path] = ()) -> Catalogue:
    """The bundled catalogue, with the filings in users' rulebook folders."""
    return _load(tuple({folder.resolve(): folder.absolute() for folder in folders}.values()))


@cache
def _load(folders: tuple[Path, ...]) -> Catalogue:
    filings, texts = assemble(
        document for folder in (BUNDLED, *folders) for document in read_folder(folder)
    )
    return _numbered(filings, texts, texts.numbering.latest)


def _numbered(filings: dict[str, Filing], texts: Texts, edition: int) -> Catalogue:
    paragraphs, displaced = texts.in_edition(edition)
    catalogue = Catalogue(paragraphs, filings, {}, displaced, edition, texts)
    readings = {
        each.name: structs.replace(each, rules=catalogue.follow(each.rules))
        for each in _bundled_readings()
    }
    return replace(catalogue, readings=readings)


@cache
def _bundled_readings() -> list[Reading]:
    return read_yaml(BUNDLED / "readings.yaml", list[Reading]).value
