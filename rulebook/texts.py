"""Applies one filing after another to the paragraphs, so that each history stays with its text."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec import structs

from bookcheck.rulebook.citations import rulebook_order
from bookcheck.rulebook.model import Entry, Filing, Paragraph, Version
from bookcheck.rulebook.numbering import Cited, Numbering, Renumbering
from bookcheck.rulebook.parameters import parameter_named


def renumbering_of(filing: str, entries: Sequence[Entry]) -> Renumbering:
    """Where a paragraph is split, the first part inherits it."""
    standing = (each for each in reversed(entries) if each.change != "deleted")
    return Renumbering(
        filing,
        {each.formerly: each.citation for each in standing if each.formerly},
        frozenset(each.citation for each in entries if each.change == "deleted"),
    )


@dataclass
class Texts:
    numbering: Numbering = field(default_factory=Numbering)
    current: dict[str, Paragraph] = field(default_factory=dict)
    """By their numbers in the latest edition."""
    displaced: dict[Cited, Paragraph] = field(default_factory=dict)
    """Deleted paragraphs whose numbers have gone to others."""

    def apply_bundled(self, filing: Filing, entries: Sequence[Entry]) -> None:
        """Their renumberings are history: every bundled file cites the numbers that they left."""
        for entry in entries:
            if citation := self.numbering.number(Cited(entry.citation, 0), self.numbering.latest):
                self._amend(structs.replace(entry, citation=citation), filing)

    def apply(self, filing: Filing, entries: Sequence[Entry]) -> None:
        """A deleted paragraph is listed under its old number, and any other under its new one."""
        gone = [e for e in entries if e.change == "deleted" and e.citation in self.current]
        for entry in gone:
            self._amend(entry, filing)
        listed = {each.citation: each for each in entries if each not in gone}
        for new, old in self._move(renumbering_of(filing.id, entries), listed).items():
            entry = listed.get(new, Entry(citation=new, change="renumbered", evidence="inferred"))
            listed[new] = structs.replace(entry, formerly=old)
        for entry in listed.values():
            self._amend(entry, filing)

    def in_edition(self, edition: int) -> tuple[dict[str, Paragraph], list[Paragraph]]:
        """The paragraphs that hold a number in it, and those that have lost theirs by then."""
        latest = {Cited(key, self.numbering.latest): each for key, each in self.current.items()}
        numbered = {
            citation: structs.replace(paragraph, citation=citation)
            for cited, paragraph in (latest | self.displaced).items()
            if (citation := self.numbering.number(cited, edition))
        }
        lost = [each for cited, each in self.displaced.items() if cited.edition < edition]
        return {key: numbered[key] for key in sorted(numbered, key=rulebook_order)}, lost

    def paragraph(self, cited: Cited) -> Paragraph | None:
        if latest := self.numbering.number(cited, self.numbering.latest):
            return self.current.get(latest)
        keys = (k for k in self.displaced if self.numbering.number(cited, k.edition) == k.citation)
        return next((self.displaced[key] for key in keys), None)

    def _move(self, renumbering: Renumbering, listed: dict[str, Entry]) -> dict[str, str]:
        """Makes the next edition, and gives the old number of each live paragraph that moved."""
        before, self.current = self.current, {}
        origins: dict[str, str] = {}
        for old, paragraph in before.items():
            is_live = paragraph.versions[-1].change != "deleted"
            if new := renumbering.forward(old):
                self.current[new] = structs.replace(paragraph, citation=new)
                origins |= {new: old} if is_live and new != old else {}
            else:
                ended = _overwritten(paragraph, renumbering, listed) if is_live else paragraph
                self.displaced[Cited(old, self.numbering.latest)] = ended
        self.numbering = Numbering((*self.numbering.renumberings, renumbering))
        return origins

    def _amend(self, entry: Entry, filing: Filing) -> None:
        self.current[entry.citation] = _amended(self.current.get(entry.citation), entry, filing)


def _overwritten(paragraph: Paragraph, by: Renumbering, listed: dict[str, Entry]) -> Paragraph:
    """An heir that is listed as amended answers for the deletion itself."""
    heir = listed.get(paragraph.citation)
    deletion = Version(
        filing=by.filing,
        change="deleted",
        behaviour=not (heir and heir.change == "amended"),
        note="Other text takes its number.",
        evidence="inferred",
    )
    return structs.replace(paragraph, versions=(*paragraph.versions, deletion))


def _amended(earlier: Paragraph | None, entry: Entry, filing: Filing) -> Paragraph:
    """A draft adds a version, but its placeholders do not replace a finished description."""
    # Unless a file says otherwise, new or changed wording is taken to matter to an engine.
    reworded = entry.change in ("added", "amended", "deleted")
    known = earlier or Paragraph(citation=entry.citation, kind="engine", summary="")
    version = Version(
        filing=filing.id,
        change=entry.change,
        behaviour=reworded if entry.behaviour is None else entry.behaviour,
        note=entry.note,
        fingerprint=entry.fingerprint and entry.fingerprint.lower(),
        formerly=entry.formerly,
        evidence=entry.evidence,
        parameters={parameter_named(name).name: text for name, text in entry.parameters.items()},
        summary=entry.summary or known.summary,
        words=entry.words,
    )
    if earlier and filing.draft:
        return structs.replace(earlier, versions=(*earlier.versions, version))
    return structs.replace(
        known,
        kind=entry.kind or known.kind,
        summary=version.summary,
        procedure=entry.procedure or known.procedure,
        versions=(*known.versions, version),
    )
