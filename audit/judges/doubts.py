"""What a judge no longer knows for sure, after a finding or an answer that it could not judge."""

from collections import Counter

from bookcheck.audit.judges.differences import Difference
from bookcheck.audit.judges.following import Mend
from bookcheck.protocol import events
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Allocation
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.steps.checking.tracked_order import State

_FIRM_FIELDS = ("mpid", "by", "member")


class Doubts:
    """Each is held with the reason to give if it excuses a later difference."""

    def __init__(self) -> None:
        self.orders: dict[str, str] = {}
        self.places: dict[str, str] = {}
        """Orders that stand at the same price in the engine, but perhaps not in the same place."""
        self._adrift: dict[str, str] = {}
        """Orders that the engine may move or trigger, which others may then follow."""
        self._firms: dict[str, str] = {}

    def forget_finished(self, exchange: Exchange) -> None:
        for doubts in (self.orders, self.places, self._adrift):
            for id in doubts.keys() - exchange.orders.keys():
                del doubts[id]

    def renew(self, id: str) -> None:
        """A new order has taken the id."""
        self.orders.pop(id, None)
        self.places.pop(id, None)
        self._adrift.pop(id, None)

    def excuse(self, difference: Difference, exchange: Exchange) -> str:
        """Why the difference may be no more than a sign of one of these doubts, if it may."""
        reasons = {id: x for id in difference.orders if (x := self._reason(id, difference))}
        if reasons and (not difference.is_plain or self._explains(list(reasons), difference)):
            return next(iter(reasons.values()))
        if difference.is_plain:
            return ""
        symbols = difference.symbols
        for id, reason in self._adrift.items():
            if (order := exchange.orders.get(id)) and order.terms.symbol in symbols:
                return reason
        firms = _firms_at_stake(difference, exchange) | {x.firm for x in difference.all_terms}
        return next((self._firms[each] for each in sorted(firms & self._firms.keys())), "")

    def _reason(self, id: str, difference: Difference) -> str | None:
        """A place in the queue decides who trades, and not where a peg stands. An order that was
        held back may have been taken as a new one, and so may go on otherwise."""
        if id in self.places:
            was = difference.before.get(id)
            is_held = was and (was.state is not State.RESTING or was.motion not in ("", "pegged"))
            if is_held or (not difference.pairs_alike and _may_turn_on_a_place(difference)):
                return self.places[id]
        return self.orders.get(id)

    def _explains(self, doubted: list[str], difference: Difference) -> bool:
        """In a queue, it takes all who lost out, or all who gained, to be out of place."""
        if difference.settings.allocation is Allocation.PRO_RATA:
            return True
        shorted, favoured = difference.shorted, difference.favoured
        if not (shorted or favoured):
            return any(id != difference.subject for id in doubted)
        is_held_back = difference.subject in doubted and difference.gain(difference.subject) != 0
        return is_held_back or any(ids and set(doubted) >= set(ids) for ids in (shorted, favoured))

    def add(self, difference: Difference, mend: Mend, exchange: Exchange, reason: str) -> None:
        """An order that is passed over a second time is taken off the reference's book."""
        mend.set_aside = [x for x in difference.shorted if x in self.orders or x in self.places]
        for id in difference.orders:
            is_only_a_party = id == difference.subject and id not in difference.misplaced
            if difference.done.orders.get(id) and not is_only_a_party:
                self.orders.setdefault(id, reason)
        for id in difference.resequenced:
            self.places.setdefault(id, reason)
        for id in (*mend.set_aside, *(each.terms.id for each in mend.adrift())):
            self._adrift.setdefault(id, reason)
        firms = _firms_at_stake(difference, exchange)
        mend.uncontrolled = sorted(firms)
        self._firms |= dict.fromkeys(firms, reason)


def _may_turn_on_a_place(difference: Difference) -> bool:
    """It does not decide how much trades at each price. Pro-rata, it decides only odd contracts
    and the sequence of customers."""
    if not difference.is_plain:
        return True
    due, done = Counter[Price](), Counter[Price]()
    for totals, outcome in ((due, difference.due), (done, difference.done)):
        for trade in outcome.trades:
            totals[trade.price] += trade.qty
    settings = difference.settings
    is_by_size = settings.allocation is Allocation.PRO_RATA and not settings.overlays
    most = max((abs(difference.gain(id)) for id in difference.orders), default=0)
    return due == done and not (is_by_size and most > len(difference.before))


def _firms_at_stake(difference: Difference, exchange: Exchange) -> set[str]:
    """Those whose credit limits, or whose block, the two answers disagree about."""
    due, done = difference.due, difference.done
    firms = {each.mpid for each in due.alerts ^ done.alerts}
    if due.is_refused != done.is_refused or due.answers != done.answers:
        for name in filter(None, (getattr(difference.command, x, "") for x in _FIRM_FIELDS)):
            firms.update((name, *exchange.members.mpids_of(name)))
    reply = (*difference.expected, *difference.actual)
    ended = {x.id for x in reply if isinstance(x, events.Cancelled | events.Rejected)}
    for order in difference.all_terms:
        account = exchange.accounts.get(order.firm)
        if order.id in ended and account and account.controls and account.controls.limits:
            firms.add(order.firm)
    return firms
