"""The parts of the soak: each is one market, kept open for days, and the themes played in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from bookcheck.exploration.search.moves import order_moves as orders
from bookcheck.exploration.search.moves import set_pieces as pieces
from bookcheck.exploration.search.moves.names import FIRMS
from bookcheck.exploration.search.themes import CBOE, EDGX, LONGEST, STOCK, Choices, Market, Theme
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.settings import Product
from bookcheck.steps.checking.outcomes import SOAK


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    market: Market
    needs: Sequence[Can]
    """The engine must have one of these, if any is listed."""
    themes: Sequence[str]
    """By name. One that is listed twice is played twice as often."""
    weight: int
    """Its commands in a default soak of an engine that takes every part."""
    settings: Choices = ()
    """Each is chosen in turn, among the values that the engine can take."""
    overnight: Choices = ()
    """Those that may change between two days."""
    afresh: Choices = ()
    """Those that may change during a session, once every book is empty."""
    set_pieces: Sequence[pieces.SetPiece] = ()
    has_credit_limits: bool = False
    has_a_large_book: bool = False

    @property
    def id(self) -> str:
        return f"{SOAK}{'options' if self.market[1] is Product.OPTION else 'stocks'}.{self.name}"

    @property
    def theme(self) -> Theme:
        """What an episode of the part goes by."""
        return Theme(self.name, self.needs, (self.market,), {})


_STOPS = ("stops at the touch", "stop cascades")
_ANY_BOOK = ("plain book", "all or nothing", "replace", *_STOPS)
_MAKERS = ("market makers", (", ".join(orders.MAKERS),))
_OTHER_MAKERS = ("market makers", (*_MAKERS[1], f"MM1, MM2, {FIRMS[0]}, {FIRMS[1]}"))
_TICKS = ("increment", ("0.01", "0.01", "standard", "penny"))
_WIDTHS = ("market width", ("100%, min 5.00, max 10.00", "20%, min 0.50, max 1.00"))
_ALLOCATIONS = ("allocation", ("price-time", "price-time", "pro-rata"))
_BUFFERS = ("drill-through buffer", ("published", "published", "0.10", "0.10 to 1.00, 0.20"))
_PERIODS = ("drill-through period", ("1 second", "250 ms", LONGEST))
_LOTS = ("round lot", ("100", "40", "10"))
_DRILLING = ("iterations", "iterations", "buffers", "stops that drill through", "sessions")
_ON_ANY_BOOK = (pieces.long_queue, pieces.long_life, pieces.stops_at_one_price, pieces.stop_cascade)
_LARGE = "A book of thousands of orders is swept by one"

PARTS = (
    Part(
        "book",
        "Options trade for days in several series",
        CBOE,
        (),
        (*_ANY_BOOK, "Post Only", "price adjust", "price adjust", "sessions"),
        3_500,
        settings=(_MAKERS,),
        afresh=(_TICKS,),
        set_pieces=(*_ON_ANY_BOOK, pieces.adjusted_crowd),
    ),
    Part(
        "bulk-ports",
        "Quotes and adjusted orders hold their prices for days",
        CBOE,
        (Can.QUOTES, Can.BULK_PORT, Can.PRICE_ADJUST, Can.INCREMENTS),
        ("price adjust", "price adjust", "bulk ports", "fat finger", "plain book"),
        2_000,
        settings=(
            _MAKERS,
            ("increment", ("standard", "penny")),
            ("bulk fat finger", ("5%, min 0.05, max 1.00",)),
        ),
        afresh=(
            _OTHER_MAKERS,
            _TICKS,
            ("bulk fat finger", ("5%, min 0.05, max 1.00", "20%, min 0.25, max 2.00")),
        ),
        set_pieces=(pieces.adjusted_crowd,),
    ),
    Part(
        "allocation",
        "Pro-rata shares and entitlements hold for days",
        EDGX,
        (Can.PRO_RATA,),
        ("pro-rata", "entitlements", "entitlements", "one crowded price", "replace"),
        3_000,
        settings=(
            _MAKERS,
            ("overlays", ("customer",)),
            ("overlays", ("customer, PMM, DPM",)),
            ("DPM", ("MM1",)),
        ),
        afresh=(
            _OTHER_MAKERS,
            ("overlays", ("customer, PMM, DPM",) * 6 + ("customer, DPM", "customer, PMM", "none")),
        ),
        set_pieces=(pieces.long_queue, pieces.entitled_levels),
    ),
    Part(
        "protections",
        "The price protections hold for days",
        EDGX,
        (Can.DRILL_THROUGH, Can.NO_BID, Can.MARKET_WIDTH),
        (*_DRILLING, "no bid", "market width"),
        4_000,
        settings=(
            _MAKERS,
            _ALLOCATIONS,
            ("drill-through buffer", ("published",)),
            _WIDTHS,
        ),
        overnight=(_BUFFERS, _PERIODS),
        afresh=(_BUFFERS, _PERIODS, _WIDTHS, _ALLOCATIONS),
        set_pieces=(pieces.drilling_crowd,),
    ),
    Part("large-book", _LARGE, CBOE, (), _ANY_BOOK, 18_000, has_a_large_book=True),
    Part(
        "book",
        "Stocks trade for days in several symbols",
        STOCK,
        (),
        (*_ANY_BOOK, "hidden orders", "hidden orders"),
        3_500,
        set_pieces=_ON_ANY_BOOK,
    ),
    Part(
        "pegs",
        "Pegs, round lots and obligations hold for days",
        STOCK,
        (Can.MDO, Can.OBLIGATION_MONITORING),
        ("pegs", "pegs", "QDP windows", "QDP windows", "two-sided obligation"),
        3_500,
        settings=(_MAKERS,),
        overnight=(_LOTS,),
        afresh=(_OTHER_MAKERS,),
        set_pieces=(pieces.pegged_crowd, pieces.qdp_periods, pieces.obligations),
    ),
    Part(
        "credit",
        "Credit limits count every kind of order, day by day",
        STOCK,
        (Can.CREDIT_LIMITS,),
        (*("limits about to break",) * 3, "hidden orders", "pegs", "replace", _STOPS[0]),
        3_500,
        has_credit_limits=True,
    ),
    Part(
        "large-book",
        _LARGE,
        STOCK,
        (),
        (*_ANY_BOOK, "hidden orders", "pegs"),
        18_000,
        has_a_large_book=True,
    ),
)
