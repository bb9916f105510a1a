"""What each version of FIX defines, and what Cboe's order entry asks for beyond it."""

from calendar import FRIDAY
from datetime import date, timedelta

from bookcheck.adapters.fix.profile import Dialect, FixProfile, QuoteForm
from bookcheck.adapters.fix.tags import FLAGS, PLAIN_FLAGS, VALUES, Field, parse_term, term_named
from bookcheck.adapters.fix.wire import HEADER_TAGS, Tag

FIRST_CUSTOM_TAG = 5000

_STANDARD = frozenset(
    {"day", "gtc", "ioc", "fok", "gtd", "aon", "open"}
    | {"firm", "stop-price", "expire-time", "offset", "username", "password"}
)
_READ_IN_REPORTS = frozenset(
    {"working-price", "match-id", "sequence", "restated-triggered", "restated-queued"}
)
_CHANGES: dict[Dialect | None, dict[str, str]] = {
    # Tag 47 means other things in FIX 4.2, and later versions lack it.
    None: {"broker-dealer": "none", "stock-capacity": "none", "open": PLAIN_FLAGS["open"]},
    Dialect.CBOE_OPTIONS: PLAIN_FLAGS,
    Dialect.CBOE_EQUITIES: {
        **PLAIN_FLAGS,
        "customer": "47=A",
        "professional": "47=A",
        "market-maker": "47=P",
    },
}

_IN_ANY_CANCEL = HEADER_TAGS | {1, 22, 37, 48, 58, 65, 66, 106, 107, 152, 167, 200, 201, 202}
_IN_ANY_CANCEL |= {206, 207, 223, 231, 376}
_PARTIES = {447, 448, 452, 453, 523, 802, 803}
_IN_A_LATER_CANCEL = _IN_ANY_CANCEL | _PARTIES | {454, 455, 456, 460, 461, 526, 541, 581, 583, 660}
_NOT_IN_A_REPLACE = frozenset({23, 81, 117, 140, 1080, 1081})


def tags_of(fix: FixProfile) -> dict[str, Field]:
    """Where each term goes. One that cannot be sent is left out."""
    texts = FLAGS | VALUES | _CHANGES[fix.dialect]
    if not fix.uses_extensions:
        known = _standard_terms(fix) | _READ_IN_REPORTS
        texts = {term: text for term, text in texts.items() if term in known}
        if fix.fix_version == "4.2":
            texts |= {"username": "none", "password": str(Tag.RAW_DATA.value)}
    lines = [*texts.items(), *fix.tags.items()]
    terms = dict(parse_term(name, text, added=fix.tags) for name, text in lines)
    return {term: field for term, field in terms.items() if field}


def guessed_terms(fix: FixProfile) -> frozenset[str]:
    """Those whose tags neither FIX nor the profile vouches for, so a gateway may not know them."""
    vouched = (_standard_terms(fix) - PLAIN_FLAGS.keys()) | set(map(term_named, fix.tags))
    return frozenset(tags_of(fix)) - vouched


def _standard_terms(fix: FixProfile) -> frozenset[str]:
    return _STANDARD if fix.fix_version == "4.2" else _STANDARD | {"on-close"}


def quote_forms(fix: FixProfile) -> list[QuoteForm]:
    """In the order in which they are tried."""
    if fix.quotes:
        return [fix.quotes]
    has_tag = "quote" in tags_of(fix)
    if has_tag and (not fix.dialect or "quote" in map(term_named, fix.tags)):
        return [QuoteForm.ORDER]
    return [QuoteForm.QUOTE, QuoteForm.ORDER] if has_tag else [QuoteForm.QUOTE]


def is_allowed_in_cancel(tag: int, fix: FixProfile) -> bool:
    if fix.fix_version == "4.2":
        return tag in _IN_ANY_CANCEL or tag in (76, 109, 205, 377)
    return tag in _IN_A_LATER_CANCEL


def is_allowed_in_replace(tag: int) -> bool:
    return tag not in _NOT_IN_A_REPLACE


def series_fields(fix: FixProfile, today: date) -> dict[int, object]:
    """The option that a symbol stands for unless the profile says: next December's 100 call."""
    if fix.dialect is not Dialect.CBOE_OPTIONS:
        return {}
    fifteenth = date(today.year + 1, 12, 15)
    expiry = fifteenth + timedelta(days=(FRIDAY - fifteenth.weekday()) % 7)
    is_4_2 = fix.fix_version == "4.2"
    return {
        Tag.SECURITY_TYPE: "OPT",
        Tag.MATURITY_MONTH_YEAR: f"{expiry:%Y%m}",
        Tag.MATURITY_DAY: f"{expiry:%d}" if is_4_2 else None,
        Tag.MATURITY_DATE: None if is_4_2 else f"{expiry:%Y%m%d}",
        Tag.PUT_OR_CALL: 1,
        Tag.STRIKE_PRICE: 100,
    }
