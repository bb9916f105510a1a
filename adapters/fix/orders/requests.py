"""A new order, a quote, a cancel or a replace as a FIX message that this gateway will read."""

from collections.abc import Mapping
from typing import NamedTuple

from bookcheck.adapters.fix import dialects
from bookcheck.adapters.fix.markets.symbols import Symbols
from bookcheck.adapters.fix.orders import quotes
from bookcheck.adapters.fix.orders.records import Order, Request
from bookcheck.adapters.fix.orders.terms import (
    SIDES,
    TAKEN_FOR_GRANTED,
    order_fields,
    term_fields,
    terms_of,
)
from bookcheck.adapters.fix.profile import FixProfile, QuoteForm
from bookcheck.adapters.fix.tags import Field
from bookcheck.adapters.fix.transport.endpoints import logins_of
from bookcheck.adapters.fix.wire import (
    UNSUPPORTED_MESSAGE,
    VALUE_INCORRECT,
    Kind,
    Message,
    Tag,
    UnsupportedError,
    timestamp,
)
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.settings import Product

_UNKNOWN_TAG = ("0", "2", "3")
"""Values of SessionRejectReason."""


class Written(NamedTuple):
    kind: Kind
    fields: dict[int, object]


class Writer:
    """Learns from the gateway's Rejects which of the tags that we guessed it does not know."""

    def __init__(self, fix: FixProfile, symbols: Symbols) -> None:
        self.tags = dialects.tags_of(fix)
        self.product = Product.OPTION
        self._fix, self._symbols = fix, symbols
        self._logins = logins_of(fix)
        self._guessed = dialects.guessed_terms(fix)
        self._quote_forms = dialects.quote_forms(fix)
        self._unread: set[tuple[Kind, str]] = set()

    def form_of(self, terms: NewOrder) -> QuoteForm:
        """Raises `UnsupportedError` if no message can carry the order."""
        reasons = []
        for form in self._quote_forms if terms.quote else [QuoteForm.ORDER]:
            try:
                self._check(terms, form)
            except UnsupportedError as error:
                reasons.append(str(error))
            else:
                return form
        raise UnsupportedError("; ".join(reasons) or "the gateway does not take Quote messages")

    def write(self, request: Request) -> Written:
        order, terms = request.order, request.terms
        instrument = self._symbols.fields_of(terms.symbol)
        fixed = self._fix.order_fields | self._logins[order.connection].order_fields
        if order.form is not QuoteForm.ORDER:
            kind = quotes.KINDS[order.form]
            said = term_fields(quotes.terms_said(terms), self._tags_for(kind))
            own = {**quotes.fixed_fields(fixed), **said}
            return Written(kind, quotes.quote_fields(request, instrument, own))
        fields: dict[int, object] = {Tag.CL_ORD_ID: request.cl_ord_id}
        if request.kind is not Kind.NEW_ORDER:
            fields[Tag.ORIG_CL_ORD_ID] = order.cl_ord_id
            fields[Tag.ORDER_ID] = order.order_id if self._fix.dialect else None
        if request.kind is Kind.CANCEL:
            fields |= self._cancel_fields(order, fixed, instrument)
        else:
            fields |= self._order_fields(request, fixed) | instrument
        return Written(request.kind, fields | {Tag.TRANSACT_TIME: timestamp()})

    def learn(self, refusal: Message, written: Written) -> bool:
        """Says whether the refusal is of something that we guessed, and will not send again."""
        if refusal.get(Tag.BUSINESS_REJECT_REASON) == UNSUPPORTED_MESSAGE:
            is_guess = written.kind is Kind.QUOTE and not self._fix.quotes
            if is_guess:
                self._quote_forms.remove(QuoteForm.QUOTE)
            return is_guess
        reason = refusal.get(Tag.SESSION_REJECT_REASON)
        if refusal.kind != Kind.REJECT or reason not in (*_UNKNOWN_TAG, VALUE_INCORRECT):
            return False
        blamed = {
            (written.kind, term)
            for term, (tag, value) in self._tags_for(written.kind).items()
            if term in self._guessed and str(tag) == refusal.get(Tag.REF_TAG_ID)
            if tag in written.fields
            if reason != VALUE_INCORRECT or not value or value in str(written.fields[tag]).split()
        }
        self._unread |= blamed
        return bool(blamed)

    def _tags_for(self, kind: Kind) -> dict[str, Field]:
        unread = {term for each, term in self._unread if each is kind}
        if kind is Kind.REPLACE:
            unread |= {term for each, term in self._unread if each is Kind.NEW_ORDER}
        return {term: field for term, field in self.tags.items() if term not in unread}

    def _check(self, order: NewOrder, form: QuoteForm) -> None:
        is_order = form is QuoteForm.ORDER
        kind = Kind.NEW_ORDER if is_order else quotes.KINDS[form]
        terms = terms_of(order, self.product) if is_order else quotes.terms_said(order)
        for term in terms:
            if term in TAKEN_FOR_GRANTED:
                continue
            if (kind, term) in self._unread:
                tag = "=".join(map(str, filter(None, self.tags[term])))
                raise UnsupportedError(f"the gateway rejects {tag}, our FIX tag for '{term}'")
            if term not in self.tags and not self._fix.uses_extensions:
                raise UnsupportedError(
                    f"the profile has no tag for '{term}', and FIX {self._fix.fix_version} has "
                    "none that we can rely on; give one under 'tags', or set 'extensions: true'"
                )
        term_fields(terms, self._tags_for(kind))

    def _order_fields(self, request: Request, fixed: Mapping[int, str]) -> dict[int, object]:
        """A plain order's defaults give way to the profile's fields, and those to its own terms."""
        terms, tags = request.terms, self._tags_for(request.kind)
        if request.kind is Kind.REPLACE:
            fixed = {tag: fixed[tag] for tag in filter(dialects.is_allowed_in_replace, fixed)}
            # The order keeps a term that a replace cannot repeat.
            tags = {term: Field(0) for term in self.tags} | tags
        tags = {
            term: field
            for term, field in tags.items()
            if not (term in TAKEN_FOR_GRANTED & self._guessed and field.tag in fixed)
        }
        fields = {**fixed, **order_fields(terms, self.product, tags)}
        return {tag: value for tag, value in fields.items() if tag}

    def _cancel_fields(
        self, order: Order, fixed: Mapping[int, str], instrument: Mapping[int, object]
    ) -> dict[int, object]:
        fix, terms = self._fix, order.terms
        fields: dict[int, object] = {
            tag: value
            for tag, value in {**fixed, **instrument}.items()
            if dialects.is_allowed_in_cancel(tag, fix) or tag in instrument
        }
        if fix.dialect:
            fields.pop(Tag.SECURITY_TYPE, None)
        fields |= {Tag.SIDE: SIDES[terms.side], Tag.ORDER_QTY: terms.qty}
        if "firm" in self.tags:
            tag = self.tags["firm"].tag
            if dialects.is_allowed_in_cancel(tag, fix) or tag >= dialects.FIRST_CUSTOM_TAG:
                fields[tag] = terms.firm
        return {**fields, **fix.cancel_fields}
