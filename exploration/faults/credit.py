"""Misreadings of EDGX 11.10 .03 and 11.13(f)."""

from collections.abc import Callable

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Fault, Substitution, stuck, swap
from bookcheck.protocol.commands import CreditLimit, NewOrder, SetCreditLimit
from bookcheck.protocol.prices import Side
from bookcheck.reference_engine.accounts import Limits
from bookcheck.reference_engine.credit import (
    act_on_breach,
    begin_new_day,
    change_limits,
    controls_of,
    gross_total,
    is_blocked,
    net_total,
    newly_approached,
    review,
)
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.members import Members
from bookcheck.reference_engine.order_flow import new_order
from bookcheck.reference_engine.orders import Order
from bookcheck.reference_engine.requests import (
    enable_alerts,
    revoke_responsibility,
    set_credit_limit,
)
from bookcheck.reference_engine.rules import Amendment

_03 = "EDGX-11.10.03"
_responsible_for, _may_see = Members.responsible_for, Members.may_see


def _open_orders_count(exchange: Exchange, terms: NewOrder) -> None:
    new_order(exchange, terms)
    if (order := exchange.orders.get(terms.id)) and order.limit:
        account = exchange.accounts[terms.firm]
        if terms.side is Side.BUY:
            account.bought += order.open * order.limit
        else:
            account.sold += order.open * order.limit
        review(terms.firm, exchange)


def _refuses_limits(when: Callable[[Exchange], bool]) -> Substitution:
    return swap(
        set_credit_limit,
        lambda exchange, request: (
            "not now" if when(exchange) else set_credit_limit(exchange, request)
        ),
    )


def _set_for_whole_member(exchange: Exchange, request: SetCreditLimit) -> str | None:
    member = exchange.members.owner_of(request.mpid) or request.mpid
    mpids = exchange.members.mpids_of(member)
    return "".join(set_credit_limit(exchange, replace(request, mpid=each)) or "" for each in mpids)


def _set_by(may: Callable[[Members, SetCreditLimit], bool]) -> Substitution:
    def lenient(exchange: Exchange, request: SetCreditLimit) -> str | None:
        if may(exchange.members, request):
            request = replace(request, by=exchange.members.responsible_for(request.mpid) or "")
        return set_credit_limit(exchange, request)

    return swap(set_credit_limit, lenient)


def _total_restarts(mpid: str, limits: Limits, exchange: Exchange) -> None:
    exchange.accounts[mpid].bought = exchange.accounts[mpid].sold = 0
    change_limits(mpid, limits, exchange)


def _block_is_permanent(mpid: str, limits: Limits, exchange: Exchange) -> None:
    controls_of(mpid, exchange).limits = limits
    review(mpid, exchange)


def _spares(is_spared: Callable[[Order], bool]) -> Substitution:
    def act(mpid: str, limit: CreditLimit, exchange: Exchange) -> None:
        spared = {name: order for name, order in exchange.orders.items() if is_spared(order)}
        exchange.orders = {
            name: order for name, order in exchange.orders.items() if name not in spared
        }
        act_on_breach(mpid, limit, exchange)
        exchange.orders |= spared

    return swap(act_on_breach, act)


FAULTS = (
    Fault(
        "gross-counts-purchases-only",
        f"{_03}(a)(1)",
        "Sales do not count toward the gross total.",
        swap(gross_total, lambda account: account.bought),
    ),
    Fault(
        "gross-is-larger-side",
        f"{_03}(a)(1)",
        "The gross total is the larger of purchases and sales.",
        swap(gross_total, lambda account: max(account.bought, account.sold)),
    ),
    Fault(
        "open-orders-count",
        f"{_03}(a)(1)",
        "Open orders count toward the total.",
        swap(new_order, _open_orders_count),
    ),
    Fault(
        "totals-carry-over",
        f"{_03}(a)(1)",
        "Totals do not start again each day.",
        swap(begin_new_day, lambda exchange: None),
    ),
    Fault(
        "2020-not-applied",
        f"{_03}(a)(1)",
        "There are no credit limits.",
        stuck(Amendment.CREDIT_LIMITS, in_force=False),
    ),
    Fault(
        "net-is-gross",
        f"{_03}(a)(2)",
        "Sales add to the net total.",
        swap(net_total, lambda account, rules: gross_total(account)),
    ),
    Fault(
        "net-ignores-sales",
        f"{_03}(a)(2)",
        "Sales do not offset purchases.",
        swap(net_total, lambda account, rules: account.bought),
    ),
    Fault(
        "net-sign-reversed",
        f"{_03}(a)(2)",
        "Only net sales bind.",
        swap(net_total, lambda account, rules: account.sold - account.bought),
    ),
    Fault(
        "anyone-sets-limits",
        f"{_03}(b)",
        "Any firm may set a limit.",
        _set_by(lambda members, request: True),
    ),
    Fault(
        "clearer-sets-unasked",
        f"{_03}(b)",
        "A clearing member may set limits without an allocation.",
        _set_by(
            lambda members, request: (
                request.by == members.clearing_member_of(members.owner_of(request.mpid) or "")
            )
        ),
    ),
    Fault(
        "limits-by-member",
        f"{_03}(b)(1)",
        "A limit applies to all of a member's MPIDs.",
        swap(set_credit_limit, _set_for_whole_member),
    ),
    Fault(
        "limits-only-before-the-day",
        f"{_03}(b)(2)",
        "A limit cannot be set during the day.",
        _refuses_limits(lambda exchange: exchange.is_open),
    ),
    Fault(
        "limits-only-during-the-day",
        f"{_03}(b)(2)",
        "A limit cannot be set before the day.",
        _refuses_limits(lambda exchange: not exchange.is_open),
    ),
    Fault(
        "new-limit-restarts-total",
        f"{_03}(b)(2)",
        "Setting a limit forgets the day's trades.",
        swap(change_limits, _total_restarts),
    ),
    Fault(
        "allocation-ignored",
        f"{_03}(c)",
        "The member stays responsible.",
        swap(Members.responsible_for, Members.owner_of),
    ),
    Fault(
        "member-keeps-authority",
        f"{_03}(c)",
        "A member may set limits after allocating.",
        _set_by(lambda members, request: request.by == members.owner_of(request.mpid)),
    ),
    Fault(
        "allocation-to-anyone",
        f"{_03}(c)",
        "A member may allocate to a firm that does not clear for it.",
        swap(Members.may_allocate, lambda self, member, to: True),
    ),
    Fault(
        "revocation-ignored",
        f"{_03}(c)",
        "Responsibility cannot be revoked.",
        swap(revoke_responsibility, lambda exchange, request: None),
    ),
    Fault(
        "member-cannot-view",
        f"{_03}(c)",
        "A member cannot see what its clearing member set.",
        swap(
            Members.may_see,
            lambda self, firm, mpid: (
                _may_see(self, firm, mpid)
                and (firm != self.owner_of(mpid) or firm == _responsible_for(self, mpid))
            ),
        ),
    ),
    Fault(
        "no-alerts",
        f"{_03}(d)",
        "No alert is sent.",
        swap(newly_approached, lambda controls, limit, total: []),
    ),
    Fault(
        "alerts-too-early",
        f"{_03}(d)",
        "An alert is sent at half its level.",
        swap(
            newly_approached,
            lambda controls, limit, total: newly_approached(controls, limit, 2 * total),
        ),
    ),
    Fault(
        "alerts-for-responsible-only",
        f"{_03}(d)",
        "Only the responsible party may enable alerts.",
        swap(
            enable_alerts,
            lambda exchange, request: (
                enable_alerts(exchange, request)
                if request.by == exchange.members.responsible_for(request.mpid)
                else "not yours"
            ),
        ),
    ),
    Fault(
        "breach-does-not-block",
        f"{_03}(e)",
        "New orders are taken after a breach.",
        swap(is_blocked, lambda mpid, exchange: False),
    ),
    Fault(
        "breach-does-not-cancel",
        f"{_03}(e)",
        "Open orders survive a breach.",
        _spares(lambda order: True),
    ),
    Fault(
        "breach-spares-sells",
        f"{_03}(e)",
        "Only buys are cancelled.",
        _spares(lambda order: order.side is Side.SELL),
    ),
    Fault(
        "breach-spares-stops",
        f"{_03}(e)",
        "Orders that wait off the book survive a breach.",
        _spares(lambda order: order in order.market.stops),
    ),
    Fault(
        "block-is-permanent",
        f"{_03}(e)",
        "A higher limit does not lift the block.",
        swap(change_limits, _block_is_permanent),
    ),
    Fault(
        "2020-applied-early",
        f"{_03}(e)",
        "Credit limits exist before their date.",
        stuck(Amendment.CREDIT_LIMITS, in_force=True),
    ),
    Fault(
        "settings-shared-widely",
        "EDGX-11.13(f)",
        "Any firm may see a user's risk settings.",
        swap(Members.may_see, lambda self, firm, mpid: True),
    ),
    Fault(
        "sharing-needs-allocation",
        "EDGX-11.13(f)",
        "A clearing member sees settings only if it is responsible.",
        swap(
            Members.may_see,
            lambda self, firm, mpid: firm in (self.owner_of(mpid), _responsible_for(self, mpid)),
        ),
    ),
)
