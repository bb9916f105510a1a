"""The fewest test symbols and firms on which every scenario that needs no control channel can run.

It joins two symbols into one wherever neither's scenarios can tell. That search is greedy, so the
result is one from which no symbol can be dropped or merged, and may not be the least possible.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from itertools import combinations, product
from string import ascii_uppercase

from msgspec.structs import asdict, replace

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity
from bookcheck.protocol.settings import Overlay, Product, Settings
from bookcheck.rulebook.citations import rulebook_order
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.running.firm_roles import Part
from bookcheck.steps.running.fixed_settings import Demands

_DPM = "DPMA"
_PREFIXES = {Part.DPM: "DP", Part.MARKET_MAKER: "MM", Part.OUTSIDER: "XM", Part.ORDINARY: "FR"}


@dataclass(frozen=True)
class NeededSymbol:
    name: str
    product: Product
    settings: Settings
    scenarios: int
    """How many can run with it that could not with the symbols before it."""
    paragraphs: tuple[str, ...]
    """Those whose every binding scenario can run once it is added."""


@dataclass(frozen=True)
class NeededFirm:
    id: str
    part: Part
    roles: tuple[Capacity, ...]


@dataclass(frozen=True)
class SmallestSetup:
    symbols: Sequence[NeededSymbol]
    firms: Sequence[NeededFirm]
    capabilities: frozenset[Capability]
    """Those that the scenarios need, beyond what the symbols' settings imply."""
    binding: int
    """How many scenarios bind in all."""


@dataclass(eq=False)
class _Book:
    product: Product
    settings: Settings
    demands: list[Demands] = field(default_factory=list)

    def fits(self, demands: Demands) -> bool:
        return demands.product is self.product and demands.are_met_by(self.settings)


def smallest_setup(
    binding: Sequence[Scenario], applicable: Sequence[Scenario], offered: Set[Capability], most: int
) -> SmallestSetup:
    """`applicable` has every scenario on which a paragraph's status rests, chosen or not."""
    demands = {each.id: Demands(each) for each in binding if each.needs <= offered}
    books = _without_spares(_merged(_one_for_each_settings(demands.values())))
    ordered = list(_in_order_of_use(books, demands, applicable))[:most]
    served = [demands[id] for _, ids, _ in ordered for id in ids]
    firms = list(_firms_for(served))
    makers = tuple(each.id for each in firms if each.part in (Part.DPM, Part.MARKET_MAKER))
    symbols = [
        NeededSymbol(f"BKC{_letters(index)}", book.product, _staffed(book, makers), len(ids), whole)
        for index, (book, ids, whole) in enumerate(ordered)
    ]
    needs = frozenset(need for each in served for need in each.needs - each.needs_of_settings)
    return SmallestSetup(symbols, firms, needs - {Capability.CLOCK}, len(binding))


def _one_for_each_settings(every: Iterable[Demands]) -> list[_Book]:
    books: dict[tuple[Product, Settings], _Book] = {}
    for demands in every:
        wanted = demands.settings
        key = demands.product, replace(wanted, dpm=wanted.dpm and _DPM, market_makers=None)
        books.setdefault(key, _Book(*key)).demands.append(demands)
    return sorted(books.values(), key=lambda book: -len(book.demands))


def _merged(books: list[_Book]) -> list[_Book]:
    failed: set[tuple[_Book, _Book]] = set()
    while pair := next((each for each in combinations(books, 2) if each not in failed), None):
        if joined := _joined(*pair):
            books = [joined if each is pair[0] else each for each in books if each is not pair[1]]
        failed.add(pair)
    return books


def _joined(one: _Book, other: _Book) -> _Book | None:
    if one.product is not other.product:
        return None
    ours, theirs = asdict(one.settings), asdict(other.settings)
    choices = {name: list(dict.fromkeys((ours[name], theirs[name]))) for name in ours}
    overlays = {*ours["overlays"], *theirs["overlays"]}
    choices["overlays"].append(tuple(each for each in Overlay if each in overlays))
    for values in product(*choices.values()):
        book = _Book(one.product, Settings(**dict(zip(choices, values, strict=True))))
        if all(map(book.fits, other.demands)) and all(map(book.fits, one.demands)):
            book.demands = one.demands + other.demands
            return book
    return None


def _without_spares(books: list[_Book]) -> list[_Book]:
    for book in books[::-1]:
        others = [each for each in books if each is not book]
        homes = [next((e for e in others if e.fits(each)), None) for each in book.demands]
        if all(homes):
            books = others
            for home, demands in zip(filter(None, homes), book.demands, strict=True):
                home.demands.append(demands)
    return books


def _in_order_of_use(
    books: Sequence[_Book], demands: dict[str, Demands], applicable: Sequence[Scenario]
) -> Iterator[tuple[_Book, set[str], tuple[str, ...]]]:
    """Each with the scenarios and the paragraphs that it unlocks. A book comes twice where a
    scenario needs two symbols."""
    lacking: dict[str, set[str]] = defaultdict(set)
    for scenario in applicable:
        for citation in scenario.rules:
            lacking[citation].add(scenario.id)
    waiting = {book: {id for id, each in demands.items() if book.fits(each)} for book in books}
    copies: Counter[_Book] = Counter()

    def gain(book: _Book) -> tuple[_Book, set[str], tuple[str, ...]]:
        ids = {id for id in waiting[book] if demands[id].symbols <= copies[book] + 1}
        whole = (citation for citation, left in lacking.items() if left and left <= ids)
        return book, ids, tuple(sorted(whole, key=rulebook_order))

    while gains := [gain(book) for book in books if waiting[book]]:
        book, ids, whole = max(gains, key=lambda each: (len(each[2]), len(each[1])))
        yield book, ids, whole
        copies[book] += 1
        for left in (*lacking.values(), *waiting.values()):
            left -= ids


def _firms_for(served: Sequence[Demands]) -> Iterator[NeededFirm]:
    for part, prefix in _PREFIXES.items():
        casts = [[firm for firm in each.firms.values() if firm.part is part] for each in served]
        used = {role for cast in casts for firm in cast for role in firm.capacities}
        used.add(Capacity.BROKER_DEALER if part is Part.ORDINARY else Capacity.MARKET_MAKER)
        roles = tuple(role for role in Capacity if role in used)
        has_dpm = part is Part.DPM and any(each.settings.dpm for each in served)
        for index in range(max([has_dpm, *map(len, casts)])):
            yield NeededFirm(_DPM if part is Part.DPM else prefix + _letters(index), part, roles)


def _staffed(book: _Book, makers: tuple[str, ...]) -> Settings:
    settings = book.settings
    return replace(
        settings,
        dpm=settings.dpm if settings.dpm in makers else None,
        market_makers=makers,
    )


def _letters(number: int) -> str:
    return "".join(ascii_uppercase[each] for each in divmod(number, len(ascii_uppercase)))
