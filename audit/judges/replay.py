"""Plays a log's commands on the reference, and weighs each answer that differs from its own."""

from enum import Enum, auto

from msgspec.structs import replace

from bookcheck.audit import records
from bookcheck.audit.judges import findings, invariants, latitude
from bookcheck.audit.judges.differences import Difference, away_market, difference
from bookcheck.audit.judges.doubts import Doubts
from bookcheck.audit.judges.extremes import Largest
from bookcheck.audit.judges.following import mend_for
from bookcheck.audit.judges.history import Case, Casebook, History, Parting
from bookcheck.audit.judges.outcomes import ids_in, says_the_same
from bookcheck.audit.judges.paragraphs import MOST, paragraphs_for
from bookcheck.audit.records import AFTERMATH, EVERY_ORDER, NO_PRICE, Doubt, Finding, Turn, Verdict
from bookcheck.protocol import events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Cancel, Command, NewOrder, Replace, Reset
from bookcheck.protocol.events import Event, Trade
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Rules
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.loading.selection import FOUNDATIONS
from bookcheck.steps.wording import describe_command

JOURNAL_STEPS_KEPT = 1500
TRADE_LOG_STEPS_KEPT = 100
"""Fewer, since there is a judge for each symbol."""

_MOST_AFTERSHOCKS = 20


class Sight(Enum):
    ALL = auto()
    """A journal, from its reset."""
    MID_BOOK = auto()
    """A journal whose start, or one of whose commands, is lost."""
    TRADES = auto()
    """Orders, cancels, changes and trades, in one book."""


class Replay:
    def __init__(
        self,
        reset: Reset,
        catalogue: Catalogue,
        sight: Sight,
        capabilities: frozenset[Capability] | None,
        casebook: Casebook,
    ) -> None:
        self.sight = sight
        self._sees_only_trades = sight is Sight.TRADES
        self._reset, self._catalogue, self._casebook = reset, catalogue, casebook
        self._capabilities = frozenset(Capability) if capabilities is None else capabilities
        kept = TRADE_LOG_STEPS_KEPT if sight is Sight.TRADES else JOURNAL_STEPS_KEPT
        self._history = History(Exchange(reset, Rules.of(reset, catalogue)), kept)
        self._doubts = Doubts()
        self._largest = Largest()

    def judge(self, turn: Turn, verdicts: list[Verdict]) -> bool:
        """Says whether the answer was the reference's, or one just as good."""
        history, doubts, command = self._history, self._doubts, turn.command
        exchange = history.leader.exchange
        if command is None:
            command = away_market(exchange, turn.part or next(iter(exchange.markets), ""))
        elif type(command) is NewOrder:
            if command.id in exchange.orders and self._sees_only_trades:
                self._play(turn.place, Cancel(command.id))
            if doubts.orders or doubts.places:
                doubts.renew(command.id)
            if command.quote and latitude.leaves_its_place_open(command, exchange):
                doubts.places[command.id] = latitude.OPEN_PLACE
        elif type(command) is Replace and latitude.leaves_its_place_open(command, exchange):
            doubts.places.setdefault(command.id, latitude.OPEN_PLACE)
        if turn.unsure:
            unsure = (*turn.unsure, *(exchange.orders if EVERY_ORDER in turn.unsure else ()))
            doubts.orders |= dict.fromkeys(unsure, turn.doubt or records.UNSURE)
        expected = history.leader.handle(command)
        if self._sees_only_trades:
            agrees = (len(expected) == 1 and not turn.events) or self._trades_agree(expected, turn)
        else:
            agrees = expected == turn.events or says_the_same(expected, turn.events)
            if agrees and type(command) is NewOrder and type(expected[0]) is events.Accepted:
                self._largest.note_taken(command)
        if agrees or turn.doubt == records.NO_ANSWER:
            history.steps.append((turn.place, command))
            if turn.doubt:
                verdicts.append(Doubt(turn.place, turn.doubt))
        else:
            agrees = self._weigh(turn, command, expected, verdicts)
        if len(history.steps) >= history.room:
            if self._sees_only_trades:
                # No credit limit will need them, and each order may be a firm of its own.
                history.leader.exchange.accounts.clear()
            history.copy()
            doubts.forget_finished(history.leader.exchange)
        return agrees

    def _play(self, place: int, command: Command) -> list[Event]:
        self._history.steps.append((place, command))
        return self._history.leader.handle(command)

    def _trades_agree(self, expected: list[Event], turn: Turn) -> bool:
        """An order that the reference reprices, unseen, may stand elsewhere in the engine."""
        logged = iter(turn.events)
        for due in expected:
            if type(due) is Trade:
                done = next(logged, None)
                if done != due and done != Trade(due.buy, due.sell, due.qty, NO_PRICE):
                    return False
            elif type(due) is events.Repriced or type(due) is events.Triggered:
                self._doubts.orders.setdefault(due.id, latitude.UNSEEN_MARKET)
        return next(logged, None) is None

    def _weigh(
        self, turn: Turn, command: Command, expected: list[Event], verdicts: list[Verdict]
    ) -> bool:
        history = self._history
        trailer = history.before()
        before = trailer.exchange
        found = self._difference(turn, command, expected, before)
        parting = Parting(command, expected, list(found.actual))
        doubt = turn.doubt
        if any(isinstance(each, events.Unsupported) for each in expected):
            doubt = records.UNKNOWN_TERM
        elif invariants.has_unseen_orders(found.actual):
            doubt = doubt or records.UNSEEN
        broken = None
        if doubt in ("", records.UNSEEN, records.ONE_SIDED):
            broken = self._broken_invariant(found, before)
        if not (broken or self._differs(found, before)):
            self._accept(turn.place, parting, found, before)
            doubt = doubt or latitude.RESEQUENCED * bool(found.resequenced)
            verdicts += [Doubt(turn.place, doubt)] * bool(doubt)
            return not found.resequenced
        is_sure = broken or (not doubt and latitude.takes_though_post_only(found))
        doubt = "" if is_sure else doubt or self._excuse(found, before)
        finding = None if doubt else self._finding(turn, found, before, broken)
        mend = mend_for(found)
        if finding and not (is_sure or found.is_plain):
            doubt = self._play_and_excuse(found, before)
        else:
            trailer.handle(command)
        if finding and not doubt:
            parting.cause = finding.cause
            if finding.cause not in self._casebook.causes:
                self._open_case(turn, finding, parting)
        verdicts.append(finding if finding and not doubt else Doubt(turn.place, doubt))
        if found.done.is_refused and not found.due.is_refused:
            history.take_back(turn.place, parting)
            return False
        history.note_played(turn.place, parting)
        self._doubts.add(found, mend, before, doubt or AFTERMATH)
        history.mend(turn.place, mend)
        for symbol in found.symbols:
            self._absorb_aftershocks(turn.place, symbol, doubt or AFTERMATH)
        return False

    def _accept(self, place: int, parting: Parting, found: Difference, before: Exchange) -> None:
        """Where the rules fix the sequence of arrivals, a wrong one shows when the orders trade."""
        parting.is_only_in_words = True
        if not found.resequenced:
            self._history.steps.append((place, parting))
            return
        if reason := self._play_and_excuse(found, before):
            self._doubts.places |= dict.fromkeys(found.resequenced, reason)
        self._history.note_played(place, parting)

    def _play_and_excuse(self, found: Difference, before: Exchange) -> str:
        return latitude.play_and_excuse(
            found, before, self._reset, self._capabilities, self._largest
        )

    def _difference(
        self, turn: Turn, command: Command, expected: list[Event], before: Exchange
    ) -> Difference:
        actual = turn.events
        if self._sees_only_trades:
            actual = list(invariants.completed(command, actual, expected, before))
        elif self.sight is Sight.MID_BOOK:
            named = {*before.orders.keys() & set(ids_in(actual))}
            named |= {command.id} if isinstance(command, NewOrder) else set()
            actual = invariants.with_unseen_named(actual, named)
        return difference(before, command, expected, actual, not self._sees_only_trades)

    def _broken_invariant(self, found: Difference, before: Exchange) -> InvariantError | None:
        is_namesake = isinstance(found.command, NewOrder) and found.command.id in before.orders
        broken = None if is_namesake else invariants.broken_invariant(found, before)
        if broken and self._sees_only_trades and latitude.turns_on_the_unseen(found, before):
            return broken if "not open" not in broken.deed else None
        return broken

    def _differs(self, found: Difference, before: Exchange) -> bool:
        due, done, after = found.due, found.done, self._history.leader.exchange
        return bool(
            found.mistraded
            or found.misplaced
            or due.is_refused != done.is_refused
            or due.answers != done.answers
            or latitude.wrong_alerts(found, before, after, self._capabilities)
        )

    def _excuse(self, found: Difference, before: Exchange) -> str:
        if reason := self._doubts.excuse(found, before):
            return reason
        if self.sight is Sight.MID_BOOK:
            subject = found.terms(found.subject or "")
            may_be_held = subject and found.gain(subject.id) and not found.done.orders[subject.id]
            return records.UNSEEN if may_be_held or not found.is_plain else ""
        if self._sees_only_trades:
            if latitude.turns_on_the_unseen(found, before):
                return latitude.UNSEEN_MARKET
            if latitude.may_prevent_a_self_trade(found):
                return latitude.SELF_TRADE
        return ""

    def _absorb_aftershocks(self, place: int, symbol: str, reason: str) -> None:
        """Whatever the reference would do at once in the log's state, the engine did not."""
        history = self._history
        for _ in range(_MOST_AFTERSHOCKS):
            nothing = away_market(history.leader.exchange, symbol)
            if not (expected := history.leader.handle(nothing)):
                history.steps.append((place, nothing))
                return
            before = history.before().exchange
            found = difference(before, nothing, expected, [], is_in_sequence=False)
            mend = mend_for(found)
            self._doubts.add(found, mend, before, reason)
            history.steps.append((place, nothing))
            history.mend(place, mend)

    def _finding(
        self, turn: Turn, found: Difference, before: Exchange, broken: InvariantError | None
    ) -> Finding:
        if broken:
            kind, message = f"An order {broken.deed}.", str(broken)
        else:
            kind, message = findings.kind_and_message(found)
        named = [*(broken.orders if broken else ()), *found.orders]
        named += filter(None, [getattr(found.command, "id", "")])
        orders = tuple(dict.fromkeys(named))[: findings.ORDERS_NAMED]
        symbol = next(iter(found.symbols), turn.part)
        day = self._reset.as_of
        rules = paragraphs_for(found, before)
        rules = [x for x in rules if x == FOUNDATIONS or self._catalogue.exists_on(x, day)][:MOST]
        expected, actual = list(found.expected), list(found.actual)
        if self._sees_only_trades:
            expected, actual = list(found.due.trades), list(found.done.trades)
        return Finding(
            place=_first_wrong(turn, found),
            part=symbol,
            kind=kind,
            message=message,
            orders=orders,
            rules=tuple(rules) or (FOUNDATIONS,),
            invariant=bool(broken),
            command=describe_command(found.command) if turn.command else "",
            expected=findings.in_words(expected),
            actual=findings.in_words([_without_reason(each) for each in actual]),
            book=findings.book_of(before, symbol, orders),
        )

    def _open_case(self, turn: Turn, finding: Finding, parting: Parting) -> None:
        start, steps = self._history.so_far()
        is_journal = not self._sees_only_trades
        since = turn.place - 2 * JOURNAL_STEPS_KEPT if is_journal else 0
        finding.case = Case(self._reset, start, steps, since, parting, is_journal)
        self._history.open_case(finding.case)
        self._casebook.causes.add(finding.cause)
        self._casebook.open_in.append(self._history)


def _first_wrong(turn: Turn, found: Difference) -> int:
    """A journal's answer; or the first trade that is not due, and failing that the command."""
    if found.is_in_sequence:
        return turn.places[0]
    due = set(found.due.trades)
    wrong = (at for at, x in zip(turn.places, found.done.trades, strict=True) if x not in due)
    return next(wrong, turn.place)


def _without_reason(event: Event) -> Event:
    """An engine's own words stay out of a report, since they may quote a password."""
    return replace(event, reason="") if hasattr(event, "reason") else event
