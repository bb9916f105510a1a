"""Each theme crowds a short sequence into one corner of the rules."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from bookcheck.exploration.search.moves import market_moves as markets
from bookcheck.exploration.search.moves import order_moves as orders
from bookcheck.exploration.search.moves.dice import Dice, Scene
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import Command
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Product, Session, Venue

Move = Callable[[Scene, Dice], Command | None]
Market = tuple[Venue, Product]
Choices = Sequence[tuple[str, Sequence[str]]]
"""Settings by name, each with values to choose among."""

CBOE, EDGX = (Venue.CBOE, Product.OPTION), (Venue.EDGX, Product.OPTION)
STOCK = Venue.EDGX, Product.STOCK

LONGEST = "longest"
"""Stands for the longest drill-through period that the day's rules allow."""
NO_BID_OFFER = Price.parse("0.50")
"""What the centres of the no-bid theme take the rule's figure to be."""


@dataclass(frozen=True)
class Theme:
    name: str
    needs: Sequence[Can]
    """The engine must have one of these, if any is listed."""
    markets: Sequence[Market]
    moves: Mapping[Move, int]
    """With their weights."""
    opening: Sequence[Move] = ()
    rhythm: Sequence[Move] = ()
    """After the opening, three moves in four follow this cycle."""
    settings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Values to choose among, in the vocabulary's words. Those beyond the engine are left out."""
    centres: Sequence[str] = ("1.05",)
    steps: Sequence[str] = ("0.01",)
    sizes: Sequence[Sequence[int]] = ((1, 2, 3, 5, 10), (5, 10, 10, 20))
    """In contracts, or in round lots."""
    firms: Sequence[str] = ()
    sessions: Sequence[Session] = (Session.RTH,)
    invariants_only: bool = False
    """It goes on into unsettled ground, where only a broken invariant counts."""

    @property
    def is_about_the_no_bid_offer(self) -> bool:
        return Can.NO_BID in self.needs


_ANYWHERE = (CBOE, CBOE, EDGX, STOCK)
_BOOK: dict[Move, int] = {orders.passive: 6, orders.taking: 4, orders.cancel: 1}
_DEPTH = (orders.passive,) * 4
_PRO_RATA = {"allocation": ("pro-rata",)}
_MAKERS = {"market makers": (", ".join(orders.MAKERS),)}
_TICKS = {"increment": ("0.01", "0.01", "standard", "penny")}
_LOTS = {"round lot": ("100", "100", "40", "10")}
_BUFFERS = {
    "drill-through buffer": ("published", "published", "0.10", "0.05", "0.10 to 1.00, 0.20"),
    "drill-through period": ("1 second", "1 second", "250 ms", LONGEST),
    "allocation": ("price-time", "price-time", "pro-rata"),
}
_DRILLING: dict[Move, int] = {
    orders.passive: 5,
    orders.sweeping: 4,
    orders.market: 2,
    markets.wait: 4,
}

THEMES = (
    Theme(
        "plain book",
        (),
        _ANYWHERE,
        _BOOK
        | {orders.market: 1, orders.ioc: 1, orders.lasting: 1, orders.post_only: 1}
        | {orders.off_tick: 1, orders.quote: 1, markets.away: 1},
        settings=_TICKS,
    ),
    Theme(
        "all or nothing",
        (Can.FOK, Can.AON),
        _ANYWHERE,
        _BOOK | {orders.fok: 3, orders.aon: 4, orders.ioc: 2, orders.change: 1},
    ),
    Theme(
        "blocked AON",
        (Can.AON,),
        (CBOE,),
        {orders.change: 10, orders.passive: 2, orders.aon: 1, orders.oversized_aon: 2},
        opening=(*_DEPTH, orders.oversized_aon),
        invariants_only=True,
    ),
    Theme(
        "replace",
        (Can.REPLACE,),
        _ANYWHERE,
        _BOOK | {orders.change: 6, orders.post_only: 3, orders.nibbling: 3},
    ),
    Theme(
        "Post Only",
        (Can.POST_ONLY,),
        (CBOE,),
        {orders.post_only: 6, orders.passive: 2, orders.nibbling: 3, orders.crossing_change: 3},
        sizes=((1, 10, 20, 20),),
    ),
    Theme(
        "stops at the touch",
        (Can.STOP, Can.STOP_LIMIT),
        _ANYWHERE,
        _BOOK | {orders.near_stop: 4, orders.setting_off: 3},
        opening=(*_DEPTH, orders.nibbling),
        rhythm=(orders.passive, orders.passive, orders.near_stop, orders.setting_off),
    ),
    Theme(
        "stop cascades",
        (Can.STOP, Can.STOP_LIMIT),
        _ANYWHERE,
        _BOOK
        | {
            orders.stop: 7,
            orders.nibbling: 2,
            orders.ioc: 2,
            markets.away_trade: 1,
            markets.away: 1,
        },
        opening=(*_DEPTH, orders.nibbling),
    ),
    Theme(
        "pro-rata",
        (Can.PRO_RATA,),
        (EDGX,),
        _BOOK
        | {
            orders.joining: 4,
            orders.nibbling: 4,
            orders.customer: 3,
            orders.change: 1,
            orders.fok: 1,
        },
        settings=_PRO_RATA | {"overlays": ("none", "customer")},
    ),
    Theme(
        "entitlements",
        (Can.ENTITLEMENTS,),
        (EDGX,),
        {orders.quote: 8, orders.joining: 3, orders.customer: 2, orders.maker_order: 1}
        | {orders.nibbling: 3, orders.preferred: 4, orders.taking: 1, markets.appointment: 1},
        opening=(orders.quote, orders.quote),
        rhythm=(
            orders.quote,
            orders.quote,
            orders.customer,
            orders.preferred,
            orders.joining,
            orders.quote,
            orders.nibbling,
        ),
        settings=_PRO_RATA
        | {
            "overlays": ("customer, PMM, DPM",) * 4
            + ("customer, DPM", "customer, PMM", "PMM, DPM"),
            "DPM": ("MM1", "MM1", "MM2", "none"),
        }
        | _MAKERS,
        sizes=((1, 5, 10, 20, 40), (1, 10, 10, 30, 50)),
    ),
    Theme(
        "one crowded price",
        (Can.ENTITLEMENTS,),
        (EDGX,),
        {
            orders.crowding_quote: 4,
            orders.crowding: 2,
            orders.crowding_customer: 1,
            orders.cancel: 1,
        }
        | {orders.sharing: 5, markets.appointment: 1},
        settings=_PRO_RATA | _MAKERS | {"overlays": ("customer, PMM, DPM",), "DPM": ("MM1",)},
        sizes=((10, 20, 40, 60), (30, 30, 90)),
    ),
    Theme(
        "iterations",
        (Can.DRILL_THROUGH,),
        (EDGX,),
        _DRILLING
        | {orders.nibbling: 2, orders.ioc: 1, orders.fok: 1, orders.lasting: 1, orders.bulk: 1}
        | {markets.away_ahead: 1, markets.away_around: 1, orders.cancel: 1},
        opening=_DEPTH,
        settings=_BUFFERS | _MAKERS | {"increment": ("0.01", "0.01", "0.01", "standard")},
        centres=("1.05", "4.90", "5.10", "0.45", "20.00"),
        steps=("0.05", "0.10"),
    ),
    Theme(
        "buffers",
        (Can.DRILL_THROUGH,),
        (EDGX,),
        {
            orders.passive: 12,
            orders.ioc: 3,
            orders.fok: 3,
            orders.sweeping_bulk: 1,
            orders.cancel: 1,
        }
        | {markets.away_around: 1},
        settings=_BUFFERS | _MAKERS | _TICKS,
        centres=("1.05", "2.90", "4.90", "20.00"),
        steps=("0.05", "0.10"),
    ),
    Theme(
        "stops that drill through",
        (Can.DRILL_THROUGH,),
        (EDGX,),
        {
            orders.passive: 6,
            orders.stop: 6,
            orders.nibbling: 2,
            markets.away_trade: 2,
            markets.wait: 2,
        },
        opening=_DEPTH,
        settings=_BUFFERS,
        steps=("0.05", "0.10"),
    ),
    Theme(
        "no bid",
        (Can.NO_BID,),
        (EDGX,),
        {orders.passive: 3, orders.market: 5, orders.taking: 2, orders.cancel: 2, orders.lasting: 1}
        | {
            markets.away: 1,
            markets.wait: 1,
            orders.quote: 1,
            markets.session: 1,
            markets.reopening: 3,
        },
        settings=_TICKS | {"drill-through buffer": ("none", "published")},
        centres=("0.45", "0.50", "0.49"),
        steps=("0.01", "0.05"),
    ),
    Theme(
        "market width",
        (Can.MARKET_WIDTH,),
        (EDGX,),
        {orders.passive: 4, orders.market: 5, orders.cancel: 1, markets.away_at_the_width: 3}
        | {
            orders.stop: 1,
            orders.bulk: 1,
            orders.on_close: 1,
            markets.session: 1,
            markets.reopening: 3,
        },
        rhythm=(
            markets.away_at_the_width,
            orders.passive,
            orders.market,
            orders.stop,
            orders.nibbling,
        ),
        settings={"market width": ("100%, min 5.00, max 10.00", "20%, min 0.50, max 1.00")},
        centres=("2.00", "5.00", "12.00"),
        steps=("0.25", "0.50", "1.25"),
    ),
    Theme(
        "price adjust",
        (Can.PRICE_ADJUST, Can.AWAY_MARKET),
        (CBOE,),
        _BOOK | {orders.adjustable: 5, orders.post_only: 2, markets.away: 6, orders.bulk: 1},
        opening=(markets.away,),
        rhythm=(orders.adjustable, orders.adjustable, markets.away, markets.away, orders.nibbling),
        settings=_TICKS | _MAKERS,
        centres=("1.05", "3.00", "2.95"),
    ),
    Theme(
        "bulk ports",
        (Can.QUOTES, Can.BULK_PORT),
        (CBOE,),
        _BOOK
        | {orders.quote: 4, orders.bulk: 6, orders.maker_order: 1, orders.aon: 2, markets.away: 1},
        settings=_MAKERS,
    ),
    Theme(
        "fat finger",
        (Can.FAT_FINGER,),
        (CBOE,),
        _BOOK
        | {
            orders.fat_finger: 6,
            orders.quote: 2,
            markets.away_around: 1,
            markets.session: 1,
            markets.reopening: 2,
        },
        settings={"bulk fat finger": ("5%, min 0.05, max 1.00",)},
        centres=("0.50", "4.00", "30.00"),
        steps=("0.05", "0.20"),
    ),
    Theme(
        "sessions",
        (Can.SESSIONS,),
        (EDGX,),
        _DRILLING
        | {orders.lasting: 6, orders.taking: 2, orders.on_close: 1, orders.cancel: 1}
        | {markets.session: 3, markets.reopening: 4},
        opening=_DEPTH,
        settings=_BUFFERS | {"drill-through buffer": ("published", "published", "none")},
        steps=("0.05", "0.10"),
        sessions=(Session.RTH, Session.RTH, Session.GTH, Session.QUEUING),
    ),
    Theme(
        "hidden orders",
        (Can.HIDDEN,),
        (STOCK,),
        _BOOK
        | {
            orders.hidden: 5,
            orders.nibbling: 2,
            orders.change: 1,
            orders.fok: 1,
            markets.away_around: 1,
        },
        centres=("10.05",),
    ),
    Theme(
        "pegs",
        (Can.MDO,),
        (STOCK,),
        {orders.mdo: 3, orders.probing: 5, orders.passive: 3, orders.hidden: 1, orders.odd_lot: 2}
        | {orders.nibbling: 2, orders.cancel: 2, markets.away_around: 3},
        opening=(markets.away_around, orders.passive, orders.passive, orders.mdo),
        settings=_LOTS,
        centres=("10.05",),
        steps=("0.01", "0.02"),
        sizes=((1, 2, 5),),
    ),
    Theme(
        "QDP windows",
        (Can.QDP,),
        (STOCK,),
        {orders.qdp: 1, orders.probing: 6, orders.joining: 3, orders.passive: 1, orders.odd_lot: 2}
        | {orders.nibbling: 4, orders.cancel: 1, markets.wait: 4},
        opening=(markets.away_far, orders.passive, orders.qdp),
        rhythm=(orders.passive, orders.depleting, markets.wait, orders.probing),
        settings=_LOTS,
        centres=("10.05",),
        steps=("0.02",),
        sizes=((1, 2, 2, 3),),
    ),
    Theme(
        "limits about to break",
        (Can.CREDIT_LIMITS, Can.RISK_SHARING),
        (STOCK,),
        _BOOK
        | {orders.nibbling: 2, markets.credit_limit: 4, markets.responsibility: 1, orders.stop: 1}
        | {markets.viewing: 1, markets.session: 1, markets.reopening: 4},
        opening=(markets.membership, markets.credit_limit),
        centres=("10.00",),
        sizes=((1, 2, 3),),
        firms=(*markets.MPIDS, markets.MPIDS[0], "FIRM1", "FIRM2", "FIRM3"),
    ),
    Theme(
        "two-sided obligation",
        (Can.OBLIGATION_MONITORING,),
        (STOCK,),
        {orders.quote: 8, orders.maker_order: 4, orders.odd_lot: 2, orders.nibbling: 1}
        | {markets.identification: 3, markets.obligation: 7, orders.cancel: 1}
        | {markets.session: 1, markets.reopening: 2},
        settings=_LOTS | _MAKERS,
        centres=("10.05",),
        sizes=((1, 1, 2, 3),),
    ),
)
