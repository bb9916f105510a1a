"""What the earlier steps of a scenario have set up, which later steps are read against."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from bookcheck.protocol.commands import (
    DEFAULT_SYMBOL,
    FIRST_TRADING_DAY,
    Command,
    Configure,
    DeclareMember,
    Reset,
)
from bookcheck.protocol.settings import Product, Session, Settings, Venue
from bookcheck.protocol.settings_text import SETTINGS, choose, parse_choice, with_setting
from bookcheck.steps import values
from bookcheck.steps.loading.additions import NO_ADDITIONS, Additions
from bookcheck.steps.loading.gherkin_files import Row
from bookcheck.steps.names import Names
from bookcheck.steps.trading_days import TradingDays

_SESSION, _TRADING_DAY = "session", "trading day"
_SETTING_NAMES = (*SETTINGS, _SESSION, _TRADING_DAY)


@dataclass
class _SettingsTable:
    settings: Settings
    session: Session | None = None
    trading_day: date | None = None
    lines: dict[str, int] = field(default_factory=dict)

    def refuse_nonsense(self, additions: Additions) -> None:
        for problem in self.settings.problems(additions.longest_iteration):
            raise values.RowError(problem, self.lines[problem.partition(":")[0]])

    def refuse(self, name: str, cause: str) -> None:
        if name in self.lines:
            raise values.RowError(f"{name}: {cause}", self.lines[name])


class Stage:
    def __init__(self, additions: Additions = NO_ADDITIONS) -> None:
        self.additions = additions
        self.names = Names()
        self.days = TradingDays()
        self.changed_orders: set[str] = set()
        self.has_request = False
        self._product = Product.OPTION
        self._settings = Settings()
        self._members: dict[str, DeclareMember] = {}

    def symbol(self, name: str | None) -> str:
        return self.names.symbol(name) if name else DEFAULT_SYMBOL

    def open_market(self, venue: Venue, product: Product, rows: Sequence[Row]) -> Reset:
        """The date, filings and readings of the `Reset` are filled in when the scenario runs."""
        self._product, self._settings = product, Settings.default(venue, product)
        table = self._read_settings(rows)
        table.refuse_nonsense(self.additions)
        self._settings = table.settings
        session, day = table.session or Session.RTH, table.trading_day or FIRST_TRADING_DAY
        self.days = TradingDays(session, day)
        return Reset(venue, product, table.settings, date.min, session=session, trading_day=day)

    def change_settings(self, rows: Sequence[Row]) -> list[Command]:
        table = self._read_settings(rows)
        table.refuse(_TRADING_DAY, "only the first step can set it")
        table.refuse_nonsense(self.additions)
        self._settings = table.settings
        configure = [Configure(table.settings)] if table.lines.keys() - {_SESSION} else []
        return [*configure, *self.days.change_to(table.session or self.days.session)]

    def settings_to_refuse(self, rows: Sequence[Row]) -> Settings:
        table = self._read_settings(rows)
        for name in (_SESSION, _TRADING_DAY):
            table.refuse(name, "is not a setting that an engine can refuse")
        return table.settings

    def declare_member(
        self, name: str, mpids: Sequence[str] = (), clearing_member: str | None = None
    ) -> DeclareMember:
        name = self.names.firm(name)
        member = self._members.get(name, DeclareMember(name, (name,)))
        if mpids:
            member = replace(member, mpids=tuple(dict.fromkeys(map(self.names.firm, mpids))))
        if clearing_member:
            clearer = self.names.firm(clearing_member)
            member = replace(member, clearing_member=None if clearer == name else clearer)
        self._members[name] = member
        return member

    def _read_settings(self, rows: Sequence[Row]) -> _SettingsTable:
        table = _SettingsTable(self._settings)
        if rows and [cell.lower() for cell in rows[0].cells] == ["setting", "value"]:
            rows = rows[1:]
        for row in rows:
            try:
                self._read_setting(row, table)
            except ValueError as error:
                raise values.RowError(error, row.line) from None
        return table

    def _read_setting(self, row: Row, table: _SettingsTable) -> None:
        if len(row.cells) != 2:
            raise ValueError("a table of settings has two columns: the name and the value")
        name, text = row.cells
        if name not in _SETTING_NAMES:
            name = choose(name, _SETTING_NAMES, "setting")
        if table.lines.setdefault(name, row.line) != row.line:
            raise ValueError(f"the setting '{name}' appears twice")
        if name == _SESSION:
            table.session = parse_choice(text, Session, "session")
        elif name == _TRADING_DAY:
            table.trading_day = values.day(text)
        else:
            settings = with_setting(table.settings, name, text, self._product)
            table.settings = self._with_firms_spelled_alike(settings)

    def _with_firms_spelled_alike(self, settings: Settings) -> Settings:
        makers = settings.market_makers
        return replace(
            settings,
            dpm=settings.dpm and self.names.firm(settings.dpm),
            market_makers=makers and tuple(map(self.names.firm, makers)),
        )
