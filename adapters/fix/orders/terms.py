"""An order's terms as the fields of a NewOrderSingle, and back."""

from collections.abc import Mapping
from datetime import date
from typing import TypeVar

from bookcheck.adapters.fix.tags import PLAIN_FLAGS, Field, term_named
from bookcheck.adapters.fix.wire import FieldError, Message, Tag, UnsupportedError
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product

T = TypeVar("T")

SIDES = {Side.BUY: "1", Side.SELL: "2"}
MARKET, LIMIT, STOP, STOP_LIMIT, PEGGED = "1234P"

TAKEN_FOR_GRANTED = frozenset({"day", "broker-dealer", "stock-capacity", "firm", *PLAIN_FLAGS})
"""An order means the same without these."""

_SELL_SHORT = {"5": Side.SELL, "6": Side.SELL}
_SWITCHES = {
    "aon": "all_or_none",
    "post-only": "post_only",
    "cancel-back": "cancel_back",
    "multiple-adjust": "multiple_adjust",
    "quote": "quote",
    "bulk-port": "bulk_port",
}


def order_type(order: NewOrder) -> str:
    if order.stop_price is not None:
        return STOP if order.price is None else STOP_LIMIT
    if order.mdo or order.qdp:
        return PEGGED
    return MARKET if order.price is None else LIMIT


def order_fields(order: NewOrder, product: Product, tags: Mapping[str, Field]) -> dict[int, object]:
    """Raises `UnsupportedError` where the tags cannot say all that the order does."""
    fields: dict[int, object] = {
        Tag.HANDL_INST: 1,
        Tag.SYMBOL: order.symbol,
        Tag.SIDE: SIDES[order.side],
        Tag.ORDER_QTY: order.qty,
        Tag.ORD_TYPE: order_type(order),
        Tag.PRICE: order.price,
    }
    return fields | term_fields(terms_of(order, product), tags)


def term_fields(terms: Mapping[str, object], tags: Mapping[str, Field]) -> dict[int, object]:
    fields: dict[int, object] = {}
    for term, value in terms.items():
        if term not in tags:
            if term in TAKEN_FOR_GRANTED:
                continue
            raise UnsupportedError(f"the profile has no FIX tag for '{term}'")
        tag, text = tags[term].tag, tags[term].value or str(value)
        if tag not in fields:
            fields[tag] = text
        elif tag == Tag.EXEC_INST:
            fields[tag] = f"{fields[tag]} {text}"
        elif term not in PLAIN_FLAGS:
            raise UnsupportedError(f"'{term}' shares FIX tag {tag} with another term of the order")
    return fields


def terms_of(order: NewOrder, product: Product) -> dict[str, object]:
    """Each term that the order has, with its value if it brings one."""
    ordinary_stock = product is Product.STOCK and order.capacity is Capacity.BROKER_DEALER
    is_pegged = order.mdo or order.qdp
    has_own_display = is_pegged or order.displayed is False
    flags = {
        order.time_in_force.value: True,
        "stock-capacity" if ordinary_stock else order.capacity.value: True,
        **{term: getattr(order, name) for term, name in _SWITCHES.items()},
        "mdo": order.mdo and not order.qdp,
        "qdp": order.qdp,
        "hidden": order.displayed is False,
        "displayed": order.displayed is True and is_pegged,
        **dict.fromkeys(map(term_named, order.terms), True),
        "open": product is Product.OPTION and order.capacity is not Capacity.MARKET_MAKER,
        "book-only": not order.post_only,
        "single-adjust": not (has_own_display or order.cancel_back or order.multiple_adjust),
    }
    values = {
        "firm": order.firm,
        "stop-price": order.stop_price,
        "expire-time": order.expires and f"{order.expires:%Y%m%d}-23:59:59",
        "offset": order.offset,
        "preferred-to": order.preferred_to,
    }
    return {
        **{term: None for term, is_set in flags.items() if is_set},
        **{term: value for term, value in values.items() if value is not None},
    }


def has_flag(message: Message, tags: Mapping[str, Field], term: str) -> bool:
    return term in tags and tags[term].value in message.get(tags[term].tag, "").split()


def read_limit(message: Message) -> Price | None:
    kind = message[Tag.ORD_TYPE]
    if kind in (LIMIT, STOP_LIMIT):
        return message.price(Tag.PRICE)
    if kind not in (MARKET, STOP, PEGGED):
        raise FieldError(message, Tag.ORD_TYPE, "1, 2, 3, 4 or P")
    return message.price_if_any(Tag.PRICE) if kind == PEGGED else None


def read_order(message: Message, id: str, tags: Mapping[str, Field]) -> NewOrder:
    """Raises `FieldError` for a field that is missing or that means nothing here."""

    def flag(term: str) -> bool:
        return has_flag(message, tags, term)

    if message[Tag.ORD_TYPE] == PEGGED and not (flag("mdo") or flag("qdp")):
        raise FieldError(message, Tag.EXEC_INST, "d or e")
    is_stop = message[Tag.ORD_TYPE] in (STOP, STOP_LIMIT)
    durations = {tags[each.value].value: each for each in TimeInForce}
    sides = {code: side for side, code in SIDES.items()} | _SELL_SHORT
    return NewOrder(
        id=id,
        side=_choice(message, Tag.SIDE, sides),
        qty=message.whole(Tag.ORDER_QTY),
        price=read_limit(message),
        firm=message.get(tags["firm"].tag, message[Tag.SENDER_COMP_ID]),
        time_in_force=_choice(message, tags["day"].tag, durations, TimeInForce.DAY),
        expires=_date(message, tags["expire-time"].tag),
        capacity=next((each for each in Capacity if flag(each.value)), Capacity.BROKER_DEALER),
        quote=flag("quote"),
        bulk_port=flag("bulk-port"),
        post_only=flag("post-only"),
        cancel_back=flag("cancel-back"),
        multiple_adjust=flag("multiple-adjust"),
        all_or_none=flag("aon"),
        stop_price=message.price(tags["stop-price"].tag) if is_stop else None,
        preferred_to=message.get(tags["preferred-to"].tag),
        displayed=False if flag("hidden") else flag("displayed") or None,
        mdo=flag("mdo") or flag("qdp"),
        qdp=flag("qdp"),
        offset=message.price_if_any(tags["offset"].tag),
        symbol=message[Tag.SYMBOL],
    )


def _choice(message: Message, tag: int, choices: Mapping[str, T], default: T | None = None) -> T:
    if tag not in message and default is not None:
        return default
    if message[tag] not in choices:
        raise FieldError(message, tag, f"one of {', '.join(sorted(choices))}")
    return choices[message[tag]]


def _date(message: Message, tag: int) -> date | None:
    try:
        return date.fromisoformat(message[tag][:8]) if tag in message else None
    except ValueError:
        raise FieldError(message, tag, "a time like 20270115-23:59:59") from None
