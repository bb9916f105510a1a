"""Members' requests about their risk settings. Each handler returns why it refuses, if it does."""

from fractions import Fraction

from bookcheck.protocol.commands import (
    AllocateResponsibility,
    CreditLimit,
    DeclareMember,
    DisableProtection,
    EnableAlerts,
    RevokeResponsibility,
    SetCreditLimit,
    ViewRiskSettings,
)
from bookcheck.protocol.events import RiskSettings
from bookcheck.reference_engine import credit
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Amendment

_NO_CREDIT_LIMITS = "there are no credit limits here"


def offers_credit_limits(exchange: Exchange) -> bool:
    return exchange.rules.has(Amendment.CREDIT_LIMITS) and not exchange.trades_options


def declare_member(exchange: Exchange, request: DeclareMember) -> None:
    exchange.members.declare(request)
    if exchange.members.allocated.get(request.member) != request.clearing_member:
        exchange.members.allocated.pop(request.member, None)


@implements("EDGX-11.10.03(b)")
def set_credit_limit(exchange: Exchange, request: SetCreditLimit) -> str | None:
    if not offers_credit_limits(exchange):
        return _NO_CREDIT_LIMITS
    if request.by != exchange.members.responsible_for(request.mpid):
        return f"{request.by} is not responsible for an MPID named {request.mpid}"
    if request.amount < 0:
        return "a credit limit cannot be negative"
    controls = credit.controls_of(request.mpid, exchange)
    if request.by == exchange.members.owner_of(request.mpid):
        controls.own_limits[request.limit] = request.amount
    credit.change_limits(request.mpid, controls.limits | {request.limit: request.amount}, exchange)
    return None


@implements("EDGX-11.10.03(c)")
def allocate_responsibility(exchange: Exchange, request: AllocateResponsibility) -> str | None:
    if not offers_credit_limits(exchange):
        return _NO_CREDIT_LIMITS
    if not exchange.members.may_allocate(request.by, request.to):
        return f"{request.to} does not clear for {request.by}"
    exchange.members.allocated[request.by] = request.to
    return None


@implements("EDGX-11.10.03(c)")
def revoke_responsibility(exchange: Exchange, request: RevokeResponsibility) -> str | None:
    if exchange.members.allocated.pop(request.by, None) is None:
        return f"{request.by} has not allocated responsibility"
    if exchange.rules.reads("limits-on-revocation", "restored"):
        for mpid in exchange.members.mpids_of(request.by):
            credit.change_limits(
                mpid, dict(credit.controls_of(mpid, exchange).own_limits), exchange
            )
    return None


@implements("EDGX-11.10.03(d)")
def enable_alerts(exchange: Exchange, request: EnableAlerts) -> str | None:
    if not offers_credit_limits(exchange):
        return _NO_CREDIT_LIMITS
    if not exchange.members.may_see(request.by, request.mpid):
        return f"{request.by} neither owns {request.mpid} nor clears for it"
    if not (request.percent.is_finite() and 0 < request.percent <= 100):
        return "an alert level lies above 0% and up to 100%"
    credit.controls_of(request.mpid, exchange).alert_levels[request.by] = (
        Fraction(request.percent) / 100
    )
    credit.review_between_trades(request.mpid, exchange)
    return None


@implements("EDGX-11.13(f)", "EDGX-21.17")
def view_risk_settings(exchange: Exchange, request: ViewRiskSettings) -> str | None:
    if not exchange.members.may_see(request.by, request.mpid):
        return f"{request.by} neither owns {request.mpid} nor clears for it"
    limits = credit.controls_of(request.mpid, exchange).limits
    gross, net = limits.get(CreditLimit.GROSS), limits.get(CreditLimit.NET)
    exchange.events.append(RiskSettings(request.mpid, gross, net))
    return None


@implements("EDGX-21.17")
def disable_protection(exchange: Exchange, request: DisableProtection) -> str | None:
    return f"a user cannot switch off the {request.protection} protection"
