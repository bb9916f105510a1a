"""Reads filing files, ours and users' alike, and merges them into paragraphs with versions."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

from msgspec import structs

from bookcheck.files.errors import InputError, suggestion
from bookcheck.files.typed_yaml import Document, Place, read_yaml
from bookcheck.protocol.added_terms import check_name
from bookcheck.protocol.settings_text import fold
from bookcheck.rulebook.citations import is_citation
from bookcheck.rulebook.model import Entry, Filing, Paragraph
from bookcheck.rulebook.parameters import parameter_named
from bookcheck.rulebook.texts import Texts, renumbering_of

BUNDLED = Path(__file__).parent / "data"
FILING_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}")
FILING_ID_HINT = "must be letters, digits, dots and hyphens, like SR-CBOE-2021-042"


class FilingFile(Filing, frozen=True, kw_only=True):
    format: Literal[1]
    paragraphs: tuple[Entry, ...]

    def filing(self) -> Filing:
        return Filing(**{name: getattr(self, name) for name in Filing.__struct_fields__})


def read_folder(folder: Path) -> list[Document[FilingFile]]:
    if not folder.is_dir():
        raise InputError("is not a folder; a rulebook holds filings/ and features/", folder)
    if not any((folder / name).is_dir() for name in ("filings", "features")):
        raise InputError("is not a rulebook: it has neither filings/ nor features/", folder)
    if strays := [path for path in _yaml_files(folder.glob("*")) if _looks_like_filing(path)]:
        raise InputError(f"would be ignored here; move it to {folder / 'filings'}", strays[0])
    return [read_yaml(path, FilingFile) for path in _yaml_files((folder / "filings").rglob("*"))]


def _yaml_files(paths: Iterable[Path]) -> list[Path]:
    return sorted(
        path
        for path in paths
        if path.suffix.lower() in (".yaml", ".yml") and not path.name.startswith(".")
    )


def _looks_like_filing(path: Path) -> bool:
    try:
        return bool(read_yaml(path, FilingFile).value.paragraphs)
    except InputError:
        return False


def merge(
    documents: Iterable[Document[FilingFile]],
) -> tuple[dict[str, Filing], dict[str, Paragraph]]:
    """Filings in date order, and paragraphs in the rulebook's."""
    filings, texts = assemble(documents)
    return filings, texts.in_edition(texts.numbering.latest)[0]


def assemble(documents: Iterable[Document[FilingFile]]) -> tuple[dict[str, Filing], Texts]:
    ordered = sorted(documents, key=lambda document: document.value.effective)
    if errors := list(_mistakes(ordered)):
        raise InputError.of_all(errors)
    texts = Texts()
    for document in ordered:
        apply = texts.apply_bundled if document.path.is_relative_to(BUNDLED) else texts.apply
        apply(document.value, document.value.paragraphs)
    return {document.value.id: _filing(document) for document in ordered}, texts


def _filing(document: Document[FilingFile]) -> Filing:
    """Beside our paragraphs stand the numbers that the text already had. A user's are changes."""
    written = document.value
    changes = _spelled(written.parameters)
    if not document.path.is_relative_to(BUNDLED):
        for entry in written.paragraphs:
            changes |= _spelled(entry.parameters)
    return structs.replace(written.filing(), parameters=changes)


def _spelled(parameters: dict[str, str]) -> dict[str, str]:
    return {parameter_named(name).name: text for name, text in parameters.items()}


def _mistakes(documents: list[Document[FilingFile]]) -> Iterator[InputError]:
    homes: dict[str, Path] = {}
    summarised = {e.citation for d in documents for e in d.value.paragraphs if e.summary}
    yield from _term_mistakes(documents)
    for document in documents:
        filing = document.value
        if not FILING_ID.fullmatch(filing.id):
            yield document.error(f"id {filing.id!r} {FILING_ID_HINT}", "id")
        if (home := homes.setdefault(filing.id.lower(), document.path)) != document.path:
            yield document.error(f"the filing {filing.id} is already in {home}", "id")
        yield from _parameter_mistakes(document)
        renumbering = renumbering_of(filing.id, filing.paragraphs)
        summarised |= {renumbering.forward(each) or each for each in summarised}
        listed: set[str] = set()
        for index, entry in enumerate(filing.paragraphs):
            # A deleted paragraph may share its number with one that moves in.
            gives_way = entry.change == "deleted" and not renumbering.forward(entry.citation)
            for cause in _entry_mistakes(entry, set() if gives_way else listed, summarised):
                yield document.error(cause, "paragraphs", index)
            if not gives_way:
                listed.add(entry.citation)


def _parameter_mistakes(document: Document[FilingFile]) -> Iterator[InputError]:
    tables: dict[Place, dict[str, str]] = {(): document.value.parameters}
    for index, entry in enumerate(document.value.paragraphs):
        tables["paragraphs", index] = entry.parameters
    values: dict[str, object] = {}
    for place, table in tables.items():
        for name, text in table.items():
            prefix = ""
            try:
                parameter = parameter_named(name)
                prefix = f"{parameter.name}: "
                value = parameter.read(text)
                if values.setdefault(parameter.name, value) != value:
                    raise ValueError("the filing gives it two values")
            except ValueError as error:
                yield document.error(f"{prefix}{error}", *place, "parameters", name)


def _term_mistakes(documents: list[Document[FilingFile]]) -> Iterator[InputError]:
    added_by: dict[str, str] = {}
    for document in documents:
        for index, term in enumerate(document.value.terms):
            try:
                check_name(term)
                if fold(term) in added_by:
                    raise ValueError(f"{added_by[fold(term)]} already adds '{term}'")
                added_by[fold(term)] = document.value.id
            except ValueError as error:
                yield document.error(f"terms: {error}", "terms", index)


def _entry_mistakes(entry: Entry, listed: set[str], summarised: set[str]) -> Iterator[str]:
    for citation in filter(None, (entry.citation or " ", entry.formerly)):
        if not is_citation(citation):
            yield f"{citation!r} is not a citation like EDGX-21.17(a)(4)(C)"
            return
    if entry.citation in listed:
        yield f"{entry.citation} is listed twice"
    if entry.citation not in summarised:
        hint = suggestion(entry.citation, summarised) if entry.change != "added" else ""
        yield f"{entry.citation} is new to the catalogue, so it needs a summary{hint}"
    if entry.fingerprint and not re.fullmatch("[0-9a-fA-F]{64}", entry.fingerprint):
        yield f"the fingerprint of {entry.citation} is not a SHA-256 in 64 hexadecimal digits"
