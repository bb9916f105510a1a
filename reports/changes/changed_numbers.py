"""Finds where a paragraph's redline changes a number that the catalogue knows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bookcheck.rulebook import quantities
from bookcheck.rulebook.amendments import NewNumber
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.parameters import PARAMETERS, Parameter, Parameters
from bookcheck.rulebook.quantities import Value


@dataclass
class ChangedNumbers:
    numbers: list[NewNumber] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)


def changed_numbers(
    citation: str, before: str, after: str, catalogue: Catalogue, values: Parameters
) -> ChangedNumbers:
    found = ChangedNumbers()
    held = [each for each in PARAMETERS.values() if citation in catalogue.follow(each.citations)]
    for kind in dict.fromkeys(each.kind for each in held):
        old, new = ([each.value for each in kind.mentions(text)] for text in (before, after))
        alike = {each: each.value_in(values) for each in held if each.kind is kind}
        if before == after or (old == new and (not new or set(alike.values()) <= set(new))):
            continue
        for parameter, heirs in _heirs(alike, old, new):
            _note(parameter, alike[parameter], heirs, found)
    return found


def _heirs(
    alike: dict[Parameter, Value], old: Sequence[Value], new: Sequence[Value]
) -> Iterator[tuple[Parameter, set[Value]]]:
    """The values that stand where each parameter's stood. The text has them in the same order."""
    if len(old) == len(new) and set(alike.values()) <= set(old):
        for parameter, value in alike.items():
            heirs = [now for was, now in zip(old, new, strict=True) if was == value]
            sharing = [each for each in alike if alike[each] == value]
            yield parameter, set(heirs[sharing.index(parameter) :: len(sharing)])
        return
    # The sentence is recast, or the copy has lost its underlining.
    lost = [each for each, value in alike.items() if value not in new]
    fresh = list(dict.fromkeys(each for each in new if each not in alike.values()))
    if len(fresh) > len(lost):
        fresh = [each for each in fresh if each not in old]
    for index, parameter in enumerate(lost):
        yield parameter, {fresh[index]} if len(fresh) == len(lost) else set()


def _note(parameter: Parameter, old: Value, heirs: set[Value], found: ChangedNumbers) -> None:
    if heirs == {old}:
        return
    if len(heirs) != 1:
        found.cautions.append(
            f"It may change '{parameter.name}', but not to one plain value: set it by hand."
        )
        return
    (new,) = heirs
    try:
        found.numbers.append(NewNumber(parameter, old, parameter.read(parameter.kind.write(new))))
    except ValueError as error:
        found.cautions.append(f"Its new '{parameter.name}' cannot be used: {error}.")


def differs_only_in(numbers: Sequence[NewNumber], before: str, after: str) -> bool:
    def words(text: str) -> list[str]:
        for kind in {each.parameter.kind for each in numbers}:
            text = _rewritten(text, [(a, b, "") for a, b, _ in kind.mentions(text)])
        return text.split()

    return bool(numbers) and words(before) == words(after)


def restated(text: str, numbers: Sequence[NewNumber]) -> str:
    """A summary or a title, with each old number replaced by the new."""
    return _rewritten(text, list({edit for each in numbers for edit in _edits(text, each)}))


def _edits(text: str, number: NewNumber) -> Iterator[tuple[int, int, str]]:
    """Our own words leave out the sign of an amount, and the unit of an order's size."""
    kind, old, new = number.parameter.kind, number.old, number.new
    if kind in (quantities.AMOUNT, quantities.CONTRACTS):
        was, now = (kind.in_words(each).split(" contract")[0] for each in (old, new))
        found = re.finditer(rf"(?<![\w.]){re.escape(was)}(?!\w)", text, re.IGNORECASE)
        places = [each.span() for each in found]
    else:
        now = kind.in_words(new)
        places = [(start, end) for start, end, value in kind.mentions(text) if value == old]
    for start, end in places:
        yield start, end, now.capitalize() if text[start].isupper() else now


def _rewritten(text: str, edits: Sequence[tuple[int, int, str]]) -> str:
    for start, end, words in sorted(edits, reverse=True):
        text = text[:start] + words + text[end:]
    return text
