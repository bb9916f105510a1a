"""A finding as a feature file, kept only if `run --features` passes it on the reference."""

import re
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import indent, wrap
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import asdict, replace

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.audit.records import Finding
from bookcheck.exploration.search.comparison import attempt
from bookcheck.exploration.search.episodes import Bounds, Episode
from bookcheck.exploration.search.gherkin import title_of, written_steps
from bookcheck.exploration.search.themes import Theme
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Command, NewOrder, Reset
from bookcheck.protocol.events import Alert, Event
from bookcheck.protocol.settings import Settings
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.selection import FOUNDATIONS, Planned
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.script import Step
from bookcheck.steps.wording import describe_event, excerpt

S = TypeVar("S", bound=Struct)

MOST_STEPS = 200

_ONE_WORD = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}")
_FIRM_FIELDS = ("firm", "preferred_to", "by", "to", "mpid", "member", "clearing_member", "dpm")


def feature_for(
    finding: Finding,
    reset: Reset,
    commands: Sequence[Command],
    logged: Sequence[Event] | None,
    catalogue: Catalogue,
) -> str:
    """Empty if the vocabulary cannot say it, or if it would pass `logged` as the last answer."""
    if len(commands) > MOST_STEPS:
        return ""
    names = _Names(commands)
    reset = names.in_fields(_with_a_usual_tick(reset, commands))
    bounds = Bounds(Profile(readings=reset.readings), frozenset(Capability), catalogue, reset.as_of)
    episode = Episode(reset, Theme("audit", (), (), {}), bounds)
    for command in map(names.in_command, commands):
        if episode.guide.can_take(command):
            episode.guide.play(command)
    if not episode.turns:
        return ""
    text = _text(finding, episode)
    steps = _compiled(text, bounds)
    if not steps or attempt(steps, ReferenceAdapter(catalogue=catalogue)).error:
        return ""
    if logged is None:
        return text
    engine = _AsLogged(episode, list(map(names.in_fields, logged)))
    return text if attempt(steps, engine).error else ""


def _text(finding: Finding, episode: Episode) -> str:
    tags = [f"@rule:{each}" for each in finding.rules if each != FOUNDATIONS] or ["@foundation"]
    said = f"From an audit, on the rules of {episode.reset.as_of}. In the log: {finding.message}"
    alerts = (each for each in episode.turns[-1].events if isinstance(each, Alert))
    lines = [
        *(f"# {line}" for line in wrap(excerpt(said, 1000), 96)),
        " ".join((f"@id:audit-{finding.line}", *tags)),
        f"Scenario: {title_of(episode)}",
        *(f"  {step}" for step in written_steps(episode)),
        *(f"  And {describe_event(each)}" for each in alerts),
    ]
    body = indent("\n".join(lines), "  ")
    return f"Feature: {finding.kind.removesuffix('.')}\n\n{body}\n"


class _AsLogged(ReferenceAdapter):
    """The reference, but for the log's answer to the episode's last command."""

    def __init__(self, episode: Episode, logged: Sequence[Event]) -> None:
        super().__init__(catalogue=episode.bounds.catalogue)
        self._last, self._logged = episode.turns[-1].command, logged
        self._times_to_go = sum(turn.command == self._last for turn in episode.turns)

    def handle(self, command: Command) -> Sequence[Event]:
        reply = super().handle(command)
        self._times_to_go -= command == self._last
        return self._logged if command == self._last and not self._times_to_go else reply


def _with_a_usual_tick(reset: Reset, commands: Sequence[Command]) -> Reset:
    usual = Settings.default(reset.venue, reset.product).increment
    prices = filter(None, (getattr(each, "price", None) for each in commands))
    if reset.settings.increment.above > 1 or not all(map(usual.allows, prices)):
        return reset
    return replace(reset, settings=replace(reset.settings, increment=usual))


def _compiled(text: str, bounds: Bounds) -> Sequence[Step]:
    with TemporaryDirectory(prefix="bookcheck-") as folder:
        path = Path(folder, "finding.feature")
        path.write_text(text, encoding="utf-8")
        try:
            [scenario] = load_scenarios(bounds.catalogue, [path])
        except InputError:
            return ()
    planned = Planned(scenario, bounds.as_of)
    return fitted_steps(planned, bounds.profile, bounds.declared, bounds.catalogue)


class _Names:
    """A log's name stands if it is one plain word, used once. Any other is given a new one."""

    def __init__(self, commands: Sequence[Command]) -> None:
        self._taken: set[tuple[str, str]] = set()
        self._given: dict[tuple[str, str], str] = {}
        symbols = {each.symbol for each in commands if hasattr(each, "symbol")}
        if len(symbols) == 1:
            self._given["SYM", symbols.pop()] = DEFAULT_SYMBOL

    def in_command(self, command: Command) -> Command:
        if not isinstance(command, NewOrder):
            return self.in_fields(command)
        self._given.pop(("O", command.id), None)
        order = self.in_fields(command)
        return replace(order, firm=order.id) if command.firm == command.id else order

    def in_fields(self, value: S) -> S:
        changes: dict[str, object] = {}
        for field, old in asdict(value).items():
            if old and field in ("id", "buy", "sell", "symbol"):
                changes[field] = self._name("SYM" if field == "symbol" else "O", old)
            elif old and field in _FIRM_FIELDS:
                changes[field] = self._name("FIRM", old)
            elif old and field in ("mpids", "market_makers"):
                changes[field] = tuple(self._name("FIRM", each) for each in old)
            elif field == "settings":
                changes[field] = self.in_fields(old)
        return replace(value, **changes)

    def _name(self, kind: str, old: str) -> str:
        if (kind, old) not in self._given:
            new, number = old.upper() if kind == "SYM" else old, 0
            while not _ONE_WORD.fullmatch(new) or (kind, new.lower()) in self._taken:
                number += 1
                new = f"{kind}{number}"
            self._taken.add((kind, new.lower()))
            self._given[kind, old] = new
        return self._given[kind, old]
