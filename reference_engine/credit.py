"""EDGX 11.10 .03: daily credit limits, their alerts and their breach."""

from bookcheck.protocol.commands import CreditLimit
from bookcheck.protocol.events import Alert, AlertKind
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.accounts import Account, Controls, Limits
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Rules


@implements("EDGX-11.10.03(a)(1)")
def gross_total(account: Account) -> int:
    return account.bought + account.sold


@implements("EDGX-11.10.03(a)(2)")
def net_total(account: Account, rules: Rules) -> int:
    net = account.bought - account.sold
    return net if rules.reads("net-credit", "purchases") else abs(net)


def total_against(limit: CreditLimit, account: Account, rules: Rules) -> int:
    return gross_total(account) if limit is CreditLimit.GROSS else net_total(account, rules)


@implements("EDGX-11.10.03(a)(1)", "EDGX-11.10.03(a)(2)")
def begin_new_day(exchange: Exchange) -> None:
    for account in exchange.accounts.values():
        account.bought = account.sold = 0
        if account.controls:
            account.controls.alerted.clear()
            if not exchange.rules.reads("breach-next-day", "blocked"):
                account.controls.breached.clear()


def controls_of(mpid: str, exchange: Exchange) -> Controls:
    account = exchange.accounts[mpid]
    account.controls = account.controls or Controls()
    return account.controls


@implements("EDGX-11.10.03(b)(2)", "EDGX-11.10.03(e)")
def change_limits(mpid: str, limits: Limits, exchange: Exchange) -> None:
    """A higher limit lifts a block, though the day's total may breach that one too."""
    controls = controls_of(mpid, exchange)
    for limit in list(controls.breached):
        if limit not in limits or limits[limit] > controls.limits[limit]:
            controls.breached.remove(limit)
    controls.limits = limits
    review_between_trades(mpid, exchange)


def review_between_trades(mpid: str, exchange: Exchange) -> None:
    if not exchange.rules.reads("breach-tested", "on-execution"):
        review(mpid, exchange)


def review(mpid: str, exchange: Exchange) -> None:
    """Compares the day's totals with the limits, and acts on what it finds."""
    account = exchange.accounts[mpid]
    if controls := account.controls:
        for limit, amount in controls.limits.items():
            total = total_against(limit, account, exchange.rules)
            for firm in newly_approached(controls, limit, total):
                exchange.events.append(Alert(firm, mpid, limit, AlertKind.APPROACHING))
            if limit not in controls.breached and is_breach(total, amount, exchange.rules):
                controls.breached.add(limit)
                act_on_breach(mpid, limit, exchange)


@implements("EDGX-11.10.03(d)")
def newly_approached(controls: Controls, limit: CreditLimit, total: int) -> list[str]:
    """The firms to alert. Each is alerted once, and again only after the total has fallen back."""
    firms = []
    for firm, level in controls.alert_levels.items():
        if total < level * controls.limits[limit]:
            controls.alerted.discard((firm, limit))
        elif (firm, limit) not in controls.alerted:
            controls.alerted.add((firm, limit))
            firms.append(firm)
    return firms


@implements("EDGX-11.10.03(e)")
def is_breach(total: int, amount: Price, rules: Rules) -> bool:
    return total >= amount if rules.reads("credit-breach", "reached") else total > amount


@implements("EDGX-11.10.03(c)", "EDGX-11.10.03(e)")
def act_on_breach(mpid: str, limit: CreditLimit, exchange: Exchange) -> None:
    members = exchange.members
    for firm in dict.fromkeys(
        filter(None, (members.owner_of(mpid), members.responsible_for(mpid)))
    ):
        exchange.events.append(Alert(firm, mpid, limit, AlertKind.BREACHED))
    for order in [order for order in exchange.orders.values() if order.firm == mpid]:
        order.market.cancel(order, f"the {limit} credit limit is breached")


@implements("EDGX-11.10.03(e)")
def is_blocked(mpid: str, exchange: Exchange) -> bool:
    account = exchange.accounts.get(mpid)
    return bool(account and account.controls and account.controls.breached)
