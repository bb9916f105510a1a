"""What a scenario's tags say. Tags that are not ours, nor slips for ours, are ignored."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from enum import StrEnum
from functools import lru_cache
from pathlib import Path

from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_citation
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.gherkin_files import Line

_FLAGS = ("advisory", "draft", "foundation")
_PRODUCT_FLAGS = ("both-products", "options-only")
_VALUED = {"rule": "CITATION", "id": "slug", "from": "FILING", "until": "FILING"}
_VALUED["reading"] = "NAME=VALUE"
_SLUG = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,199}")
_TAG = re.compile(r"([^:=]*)([:=]?)(.*)", re.DOTALL)


class Source(StrEnum):
    """Where a scenario's demand comes from."""

    FILING = "filing"
    CBOE_SPEC = "cboe-spec"
    CONVENTION = "convention"

    @property
    def in_words(self) -> str:
        return {
            Source.FILING: "the filing's text",
            Source.CBOE_SPEC: "a Cboe specification",
            Source.CONVENTION: "market convention",
        }[self]


@dataclass
class Tags:
    id: Line | None = None
    rules: list[str] = field(default_factory=list)
    readings: dict[str, str] = field(default_factory=dict)
    since: str | None = None
    until: str | None = None
    flags: set[str] = field(default_factory=set)
    named_sources: set[Source] = field(default_factory=set)
    many: list[str] = field(default_factory=list)

    @property
    def has_twin(self) -> bool:
        """`@options-only` takes a scenario out of a feature that is for both products."""
        return "both-products" in self.flags and not self.flags & {"options-only", "draft"}

    @property
    def sources(self) -> tuple[Source, ...]:
        """A scenario that cites a paragraph rests on its text, without a tag to say so."""
        cited = {Source.FILING} if self.rules else set()
        return tuple(each for each in Source if each in self.named_sources | cited)

    @property
    def standing(self) -> Standing:
        if "advisory" in self.flags:
            return Standing.ADVISORY
        return Standing.READING if self.readings else Standing.BINDING


def is_our_tag(text: str) -> bool:
    name, separator, _ = text.lower().partition(":")
    return name in ((*_VALUED, "source", "many") if separator else _FLAGS + _PRODUCT_FLAGS)


def read_tags(written: Iterable[Line], catalogue: Catalogue, path: Path) -> Tags:
    tags = Tags()
    for tag in written:
        try:
            _read_tag(tag, tags, catalogue)
        except InputError as error:
            raise InputError(error.cause, path, tag.line) from None
    return tags


def _read_tag(tag: Line, tags: Tags, catalogue: Catalogue) -> None:
    name, separator, value = next(_TAG.finditer(tag.text)).groups()
    name = name.lower()
    if name in _FLAGS + _PRODUCT_FLAGS:
        if separator:
            raise InputError(f"@{name} takes no value")
        tags.flags.add(name)
    elif name == "source":
        _read_source(value, tags)
    elif name == "many" and value:
        tags.many.append(value)
    elif name not in _VALUED:
        _refuse_slip(tag.text, name, value, catalogue)
    elif separator != ":" or not value:
        raise InputError(f"write the tag {'@' + tag.text!r} as @{name}:{_VALUED[name]}")
    elif name == "id":
        _read_id(Line(value, tag.line), tags)
    elif name == "reading":
        _read_reading(value, tags, catalogue)
    elif name != "rule":
        _read_filing(name, value, tags, catalogue)
    elif (citation := catalogue.resolve(value)) not in tags.rules:
        tags.rules.append(citation)


def _read_id(id: Line, tags: Tags) -> None:
    if not _SLUG.fullmatch(id.text):
        raise InputError(f"the id {id.text!r} must be letters, digits, dots and hyphens")
    if tags.id and tags.id.line == id.line:
        raise InputError("a scenario has only one @id")
    tags.id = id


def _read_source(text: str, tags: Tags) -> None:
    """Any other `@source` is a tag of the user's own."""
    if text.lower() in tuple(Source):
        tags.named_sources.add(Source(text.lower()))


def _read_reading(text: str, tags: Tags, catalogue: Catalogue) -> None:
    name, _, choice = text.partition("=")
    if not choice:
        raise InputError(f"write the tag {'@reading:' + text!r} as @reading:NAME=VALUE")
    answers = catalogue.choose_readings({name: choice})
    name = next(each for each in answers if each.lower() == name.lower())
    if tags.readings.setdefault(name, answers[name]) != answers[name]:
        raise InputError(f"the reading {name} has two choices here, so the scenario never runs")


def _read_filing(name: str, text: str, tags: Tags, catalogue: Catalogue) -> None:
    def effective(id: str) -> int:
        return catalogue.filings[id].effective.toordinal()

    id = catalogue.filing(text).id
    if name == "from":
        tags.since = max(id, tags.since or id, key=effective)
    else:
        tags.until = min(id, tags.until or id, key=effective)
    if tags.since and tags.until and effective(tags.since) >= effective(tags.until):
        raise InputError(f"no date is both from {tags.since} and before {tags.until}")


def _refuse_slip(text: str, name: str, value: str, catalogue: Catalogue) -> None:
    if is_citation(text) and text in catalogue.paragraphs:
        raise InputError(f"write the tag '@{text}' as @rule:{text}")
    if value:
        ours = (catalogue.paragraphs, catalogue.filings, catalogue.readings)
        is_ours = any(value.partition("=")[0] in names for names in ours)
        meant = _nearest(name.replace("since", "from"), tuple(_VALUED), 0.6 if is_ours else 0.85)
    else:
        meant = _nearest(name, _FLAGS, 0.8) or _nearest(name, _PRODUCT_FLAGS, 0.9)
    if meant:
        hint = f"@{meant}:{value}" if value else f"@{meant}"
        raise InputError(f"unknown tag {'@' + text!r}; did you mean {hint!r}?")


@lru_cache(maxsize=1024)
def _nearest(name: str, known: tuple[str, ...], cutoff: float) -> str | None:
    return next(iter(get_close_matches(name[:40], known, n=1, cutoff=cutoff)), None)
