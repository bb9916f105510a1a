"""The orders and firms of one scenario. Letter case is ignored where that leaves no doubt."""

import re

from bookcheck.files.errors import suggestion

_NAME = re.compile(r"\w[\w.&'/-]{0,63}")


class _Spellings:
    def __init__(self, what: str) -> None:
        self._what = what
        self._by_folded: dict[str, list[str]] = {}

    def like(self, name: str) -> list[str]:
        return self._by_folded.get(name.casefold(), [])

    def add(self, name: str) -> str:
        if not _NAME.fullmatch(name):
            raise ValueError(f"the {self._what} {name!r} must be one word, such as B1 or ACME")
        if name not in self.like(name):
            self._by_folded.setdefault(name.casefold(), []).append(name)
        return name

    def find(self, name: str) -> str | None:
        spellings = self.like(name)
        if name in spellings:
            return name
        if len(spellings) > 1:
            raise ValueError(f"the {self._what} {name!r} could be {' or '.join(spellings)}")
        return spellings[0] if spellings else None

    def all(self) -> list[str]:
        return [name for names in self._by_folded.values() for name in names]


class Names:
    def __init__(self) -> None:
        self._orders = _Spellings("order id")
        self._firms = _Spellings("firm")
        self._symbols = _Spellings("symbol")

    def new_order(self, id: str) -> str:
        if id in self._orders.like(id):
            raise ValueError(f"the order id {id!r} is used twice; give each order its own")
        return self._orders.add(id)

    def order(self, id: str) -> str:
        if found := self._orders.find(id):
            return found
        hint = suggestion(id, self._orders.all()) or "; no earlier step enters it"
        raise ValueError(f"unknown order id {id!r}{hint}")

    def firm(self, name: str) -> str:
        return self._firms.find(name) or self._firms.add(name)

    def known_firm(self, name: str) -> str:
        if found := self._firms.find(name):
            return found
        hint = suggestion(name, self._firms.all()) or "; no earlier step names it"
        raise ValueError(f"unknown firm {name!r}{hint}")

    def firm_named_after(self, id: str) -> str:
        """Orders whose ids differ only in case belong to different firms."""
        return self._firms.add(id) if len(self._orders.like(id)) > 1 else self.firm(id)

    def symbol(self, name: str) -> str:
        return self._symbols.add(name.upper())
