"""Other ids, firms and symbols, whose order as text is not their order of arrival."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, product
from random import Random
from string import ascii_uppercase

from bookcheck.exploration.variations.draft import Draft
from bookcheck.exploration.variations.rewriting import Kind, Rewrite, values_in
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product, Settings

_CONSONANTS = "BCDFGHJKLMPQRSTVWXZ"
"""So that no name is a word of the vocabulary."""
_LONGEST_STOCK_SYMBOL = 8


def other_ids(draft: Draft, dice: Random, longest: int) -> Draft | None:
    """Cboe takes ids of up to twenty characters."""
    old = list(draft.orders)
    style = dice.choice(_SHORT_IDS if longest < 20 else _LONG_IDS)
    new = style(len(old), dice)
    if dice.random() < 0.4:
        dice.shuffle(new)
    return _renamed(draft, "id", dict(zip(old, new, strict=True)), "ids")


def other_firms(draft: Draft, dice: Random, _: int) -> Draft | None:
    """MPIDs of four letters, that begin alike. The firms that the profile names stay."""
    fixed = set(
        values_in([draft.profile.with_fixed_settings(Settings(), draft.reset.product)], "firm")
    )
    old = [firm for firm in dict.fromkeys(values_in(draft.script, "firm")) if firm not in fixed]
    new = _alike(len(old), 4, dice, fixed)
    return _renamed(draft, "firm", dict(zip(old, new, strict=True)), "firms")


def other_symbols(draft: Draft, dice: Random, longest: int) -> Draft | None:
    """They differ only at the end, as the 21 characters that name two strikes do."""
    if not draft.can(Capability.SYMBOLS):
        return None
    if draft.reset.product is Product.STOCK:
        longest = min(longest, _LONGEST_STOCK_SYMBOL)
    old = list(dict.fromkeys(values_in(draft.script, "symbol")))
    new = _alike(len(old), longest if longest > 6 else dice.choice((3, 5, 6)), dice)
    return _renamed(draft, "symbol", dict(zip(old, new, strict=True)), "symbols")


def _renamed(draft: Draft, kind: Kind, names: dict[str, str], what: str) -> Draft | None:
    if not names:
        return None
    rewrite = Rewrite(**{kind: lambda name: names.get(name, name)})
    shown = ", ".join(f"{new} for {old}" for old, new in list(names.items())[-3:])
    return draft.then(rewrite.all(draft.script), f"with other {what} ({shown})")


def _alike(many: int, length: int, dice: Random, taken: Iterable[str] = ()) -> list[str]:
    stem = dice.choices(_CONSONANTS, k=length)
    alphabets = [[first, *_CONSONANTS.replace(first, "")] for first in stem]
    names = (name for name in map("".join, product(*alphabets)) if name not in taken)
    chosen = [name for _, name in zip(range(many), names, strict=False)]
    dice.shuffle(chosen)
    return chosen


def _falling(many: int, dice: Random) -> Iterator[int]:
    return count(many + dice.randrange(900), -1)


def _ids(many: int, form: str, numbers: Iterable[int]) -> list[str]:
    return [form.format(number) for _, number in zip(range(many), numbers, strict=False)]


def _falling_numbers(many: int, dice: Random) -> list[str]:
    return _ids(many, "{}", _falling(many, dice))


def _falling_text(many: int, dice: Random) -> list[str]:
    return _ids(many, dice.choice(ascii_uppercase) + "{:05}", _falling(many, dice))


def _gaining_a_digit(many: int, dice: Random) -> list[str]:
    first = 10 ** len(str(many)) - dice.randint(1, max(many - 1, 1))
    return _ids(many, dice.choice(ascii_uppercase) + "{}", count(first))


def _differing_in_case(many: int, dice: Random) -> list[str]:
    letter, first = dice.choice(ascii_uppercase), many + dice.randrange(90)
    cases: Sequence[str] = (letter.lower(), letter)
    return [f"{cases[place % 2]}{first - place // 2}" for place in range(many)]


def _with_one_beginning(many: int, dice: Random) -> list[str]:
    return _ids(many, f"{dice.getrandbits(56):014X}-{{:05}}", _falling(many, dice))


def _with_one_ending(many: int, dice: Random) -> list[str]:
    return _ids(many, f"{{:05}}-{dice.getrandbits(56):014X}", _falling(many, dice))


def _past_53_bits(many: int, dice: Random) -> list[str]:
    return _ids(many, "{}", count(10**18 + many + dice.getrandbits(40), -1))


_Style = Callable[[int, Random], list[str]]
_SHORT_IDS: Sequence[_Style] = (_falling_numbers, _falling_text, _gaining_a_digit)
_LONG_IDS: Sequence[_Style] = (
    _differing_in_case,
    _with_one_beginning,
    _with_one_ending,
    _past_53_bits,
)
