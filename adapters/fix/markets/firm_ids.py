"""The id by which the engine knows each of a scenario's firms."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import product
from string import ascii_uppercase
from typing import Any, TypeVar

from msgspec.structs import replace

from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.protocol.commands import Capacity, Command, NewOrder
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Settings

C = TypeVar("C", bound=Command)

_FIRM_FIELDS = ("firm", "by", "to", "mpid", "member", "clearing_member")
_FOUR_LETTERS = re.compile(r"[A-Z]{4}")


class FirmIds:
    """`roles` has the firms that may be used, if the profile lists them. `named` has those that it
    names elsewhere, which the engine knows by those names."""

    def __init__(
        self,
        roles: Mapping[str, frozenset[Capacity]],
        named: Collection[str],
        *,
        four_letters: bool,
        may_share: bool,
    ) -> None:
        self.four_letters = four_letters
        self._roles, self._named, self._may_share = roles, named, may_share
        self.begin()

    def begin(self) -> None:
        self._ids: dict[str, str] = {}
        self._names: dict[str, str] = {}
        self._anonymous: dict[Side, list[str]] = {side: [] for side in Side}
        self._made_up = _four_letter_ids()

    def in_order(self, order: NewOrder) -> NewOrder:
        if self._roles and self._may_share and order.firm == order.id and not order.quote:
            self._lend_to_anonymous(order)
        firm = self._id_of(order.firm, order.capacity)
        if self._roles and order.capacity not in self._roles[firm]:
            raise UnsupportedError(f"the profile does not let {firm} act as a {order.capacity}")
        preferred = order.preferred_to and self._id_of(order.preferred_to, Capacity.MARKET_MAKER)
        return replace(order, firm=firm, preferred_to=preferred)

    def in_request(self, command: C) -> C:
        """For a command that goes on the control channel."""
        named = {name: getattr(command, name, None) for name in _FIRM_FIELDS}
        changes: dict[str, Any] = {name: self._id_of(firm) for name, firm in named.items() if firm}
        if mpids := getattr(command, "mpids", None):
            changes["mpids"] = tuple(map(self._id_of, mpids))
        if settings := getattr(command, "settings", None):
            changes["settings"] = self._in_settings(settings)
        return replace(command, **changes)

    def in_event(self, event: Event) -> Event:
        named = {name: getattr(event, name, None) for name in _FIRM_FIELDS}
        names = {name: self._names[id] for name, id in named.items() if id in self._names}
        return replace(event, **names)

    def _in_settings(self, settings: Settings) -> Settings:
        role, makers = Capacity.MARKET_MAKER, settings.market_makers
        return replace(
            settings,
            dpm=settings.dpm and self._id_of(settings.dpm, role),
            market_makers=makers and tuple(self._id_of(each, role) for each in makers),
        )

    def _id_of(self, name: str, role: Capacity | None = None) -> str:
        if name not in self._ids:
            id = self._listed_id(name, role) if self._roles else self._any_id(name)
            self._ids[name], self._names[id] = id, name
        return self._ids[name]

    def _any_id(self, name: str) -> str:
        will_do = not self.four_letters or name in self._named or _FOUR_LETTERS.fullmatch(name)
        if will_do and name not in self._names:
            return name
        return next(id for id in self._made_up if id not in self._names and id not in self._named)

    def _listed_id(self, name: str, role: Capacity | None) -> str:
        if name in self._roles and name not in self._names:
            return name
        if name in self._named or not (free := self._free(role)):
            raise UnsupportedError(f"the profile has no firm left for {name}")
        return free[0]

    def _free(self, role: Capacity | None) -> list[str]:
        """A firm that the settings name has privileges, so it is never lent."""
        free = [
            firm
            for firm, roles in self._roles.items()
            if firm not in self._names and firm not in self._named and (not role or role in roles)
        ]
        return sorted(free, key=lambda firm: Capacity.MARKET_MAKER in self._roles[firm])

    def _lend_to_anonymous(self, order: NewOrder) -> None:
        """When firms run short, orders of no stated firm share one with their own side, which
        they never meet. The last is kept for the other side."""
        if order.firm in self._ids:
            return
        own = self._anonymous[order.side]
        shared = [firm for firm in own if order.capacity in self._roles[firm]]
        kept = 0 if self._anonymous[order.side.opposite] else 1
        if shared and len(self._free(order.capacity)) <= kept:
            self._ids[order.firm] = shared[0]
        else:
            own.append(self._id_of(order.firm, order.capacity))


def _four_letter_ids() -> Iterator[str]:
    return map("".join, product(ascii_uppercase[1:], *[ascii_uppercase] * 3))
