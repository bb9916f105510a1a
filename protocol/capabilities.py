"""What an engine declares that it can do. Day limit orders and cancels are taken for granted."""

from enum import StrEnum

from msgspec import Struct


class Capability(StrEnum):
    OPTIONS = "options"
    STOCKS = "stocks"
    SYMBOLS = "symbols"
    PRICE_TIME = "price-time"
    PRO_RATA = "pro-rata"
    MARKET = "market"
    STOP = "stop"
    STOP_LIMIT = "stop-limit"
    IOC = "ioc"
    FOK = "fok"
    GTC = "gtc"
    GTD = "gtd"
    ON_CLOSE = "on-close"
    AON = "aon"
    POST_ONLY = "post-only"
    REPLACE = "replace"
    HIDDEN = "hidden"
    INCREMENTS = "increments"
    CAPACITY = "capacity"
    QUOTES = "quotes"
    BULK_PORT = "bulk-port"
    CUSTOMER_OVERLAY = "customer-overlay"
    ENTITLEMENTS = "entitlements"
    AWAY_MARKET = "away-market"
    CLOCK = "clock"
    SESSIONS = "sessions"
    CONFIGURE = "configure"
    PRICE_ADJUST = "price-adjust"
    DRILL_THROUGH = "drill-through"
    MARKET_WIDTH = "market-width"
    NO_BID = "no-bid"
    FAT_FINGER = "fat-finger"
    PROTECTION_REQUESTS = "protection-requests"
    ROUND_LOTS = "round-lots"
    MDO = "mdo"
    QDP = "qdp"
    MEMBERS = "members"
    CREDIT_LIMITS = "credit-limits"
    ALERTS = "alerts"
    RISK_SHARING = "risk-sharing"
    OBLIGATION_MONITORING = "obligation-monitoring"
    RULE_DATES = "rule-dates"


PLAIN_BOOK = frozenset({Capability.OPTIONS, Capability.STOCKS, Capability.PRICE_TIME})


class EngineInfo(Struct, frozen=True):
    name: str
    version: str
    capabilities: frozenset[Capability]
    terms: frozenset[str] = frozenset()
    """The order terms of users' filings that it takes."""
