# Why each mutant that survives does so: cause, then function, then the mutated lines. Model-labelled.
equivalent:
  accounts:
  - Limits = None
  - 'controls: Controls | None = ""'
  allocation.pro_rata:
  - shares = dict.fromkeys(orders, None)
  - shares = dict.fromkeys(orders, )
  - shares = dict.fromkeys(orders, 1)
  book.add:
  - level.queues[order.queue][order] = ""
  drill_through.end_of_range:
  - return settings.increment.widen(settings.highest_price, None)
  drill_through.keep_track:
  - order.drill = ""
  drill_through.protect:
  - own = ""
  - own = DrillThrough(order.side, None, buffer, due=None)
  entitlements.priority_quote_at_nbbo:
  - 'if quote.terms.quote and quote.firm == firm and quote.entered <= order.entered:'
  entry.rest:
  - market.adjusted.pop(None, None)
  exchange:
  - Orders = None
  exchange.__init__:
  - self.now = 1
  - 'self.events: list[Event] = None'
  exchange.finish:
  - order.open = None
  matching:
  - Fill = None
  matching.fills:
  - midpoint_on_arrival = midpoint.midpoint_of(market) if (market.pegged) or True else None
  - 'for resting, qty in allocate(order, kind, queue, left) if (queue) or True else ():'
  midpoint.pegged_price:
  - return ranked if ranked and ranked >= 0 else None
  order_flow.route:
  - order.market.on_close[order] = ""
  orders:
  - 'timestamp: int = None'
  - 'timestamp: int = 1'
  - 'contra_on_entry: Price | None = ""'
  - 'drill: DrillThrough | None = ""'
  - 'preferred_to: str | None = ""'
  - 'identified: bool = None'
  orders.working_price:
  - price = self.side.tightest(None, self.first_locked)
  price_adjust.improved_price:
  - assert wanted or order.ranked, "an adjusted order is on the book"
  price_adjust.note_adjustment:
  - market.adjusted[order] = ""
  reactions.iterate:
  - order.first_locked = ""
  sessions.queue:
  - order.market.queued[order] = ""
finer than any tick:
  entry.post:
  - 'if price <= 1 or price_adjust.is_cancelled_back(order, wanted):'
  midpoint.pegged_price:
  - return ranked if ranked and ranked > 1 else None
optional in the protocol:
  entry.activate:
  - order.reported = None
  exchange.cancel:
  - self.exchange.events.append(Cancelled(order.terms.id, reason, None))
  - self.exchange.events.append(Cancelled(order.terms.id, reason, ))
  exchange.report:
  - order.reported = None
  order_flow.change:
  - order.reported = None
  order_flow.receive:
  - order = Order( terms, market, terms.side, open=terms.qty, limit=terms.price, queue=ALL_OR_NONE if terms.all_or_none else queue, reported=None, entered=next(market.exchange.sequence), )
  order_flow.take_over:
  - exchange.events.append(Cancelled(last.id, "its firm sent a new quote", None))
  - exchange.events.append(Cancelled(last.id, "its firm sent a new quote", ))
protocol guard:
  acceptance.objection:
  - 'elif terms.qdp and terms.offset is not None:'
  engine.__init__:
  - 'self._exchange: Exchange | None = ""'
  engine._reset:
  - return [Refused(None)]
  engine.handle:
  - return [Refused(None)]
  order_flow.new_order:
  - exchange.events.append(None)
  - exchange.events.append(Rejected(None, "an open order has this id"))
  - exchange.events.append(Rejected(terms.id, None))
  - exchange.events.append(Rejected("an open order has this id"))
  - exchange.events.append(Rejected(terms.id, ))
  reactions.advance_clock:
  - 'if command.microseconds <= 0:'
  - 'if command.microseconds < 1:'
  sessions.end_session:
  - 'if not exchange.is_open and command.session is not exchange.session:'
  sessions.open_session:
  - 'if exchange.is_open and command.session is Session.QUEUING:'
reason text:
  acceptance.objection:
  - return "XXthe quantity must be above zeroXX"
  - return "THE QUANTITY MUST BE ABOVE ZERO"
  - return "XXa quote or a Post Only order needs a priceXX"
  - return "a quote or a post only order needs a price"
  - return "A QUOTE OR A POST ONLY ORDER NEEDS A PRICE"
  - return "XXthe price is not on a tickXX"
  - return "THE PRICE IS NOT ON A TICK"
  - return "XXit fails the fat finger checkXX"
  - return "IT FAILS THE FAT FINGER CHECK"
  - return "XXa GTD order needs a date that has not passedXX"
  - return "a gtd order needs a date that has not passed"
  - return "A GTD ORDER NEEDS A DATE THAT HAS NOT PASSED"
  - return "XXan order cannot wait for both a stop price and the closeXX"
  - return "AN ORDER CANNOT WAIT FOR BOTH A STOP PRICE AND THE CLOSE"
  - return "XXno session is openXX"
  - return "NO SESSION IS OPEN"
  - return "XXan MDO is a resting limit order in a stock; if displayed, not ahead of its pegXX"
  - return "an mdo is a resting limit order in a stock; if displayed, not ahead of its peg"
  - return "AN MDO IS A RESTING LIMIT ORDER IN A STOCK; IF DISPLAYED, NOT AHEAD OF ITS PEG"
  - return "XXonly an MDO takes QDP or an offsetXX"
  - return "only an mdo takes qdp or an offset"
  - return "ONLY AN MDO TAKES QDP OR AN OFFSET"
  - return "XXonly a Priority Customer order may be preferredXX"
  - return "only a priority customer order may be preferred"
  - return "ONLY A PRIORITY CUSTOMER ORDER MAY BE PREFERRED"
  - return "XXa credit limit is breachedXX"
  - return "A CREDIT LIMIT IS BREACHED"
  engine.handle:
  - return [Refused("XXthe first command must be a resetXX")]
  - return [Refused("THE FIRST COMMAND MUST BE A RESET")]
  entitlements.end_lapsed_quotes:
  - order.market.cancel(order, "XXits firm is no longer registeredXX")
  - order.market.cancel(order, "ITS FIRM IS NO LONGER REGISTERED")
  entry.post:
  - order.market.cancel(order, "XXit would lock or crossXX")
  - order.market.cancel(order, "IT WOULD LOCK OR CROSS")
  entry.protect:
  - return "XXthe market is too wideXX"
  - return "THE MARKET IS TOO WIDE"
  - return None if survives else "XXthere is no contra priceXX"
  - return None if survives else "THERE IS NO CONTRA PRICE"
  entry.repeg:
  - order.market.cancel(order, "XXthere is no price to peg toXX")
  - order.market.cancel(order, "THERE IS NO PRICE TO PEG TO")
  entry.work:
  - order.market.cancel(order, "XXit could not trade at onceXX")
  - order.market.cancel(order, "IT COULD NOT TRADE AT ONCE")
  - order.market.cancel(order, "XXit reached its drill-through priceXX")
  - order.market.cancel(order, "IT REACHED ITS DRILL-THROUGH PRICE")
  order_flow.cancel:
  - order.market.cancel(order, "XXits user withdrew itXX")
  - order.market.cancel(order, "ITS USER WITHDREW IT")
  - exchange.events.append(ChangeRejected(command.id, ))
  - exchange.events.append(ChangeRejected(command.id, "XXno such order is openXX"))
  - exchange.events.append(ChangeRejected(command.id, "NO SUCH ORDER IS OPEN"))
  order_flow.change:
  - exchange.events.append(ChangeRejected(command.id, ))
  - exchange.events.append(ChangeRejected(command.id, "XXno such order is openXX"))
  - exchange.events.append(ChangeRejected(command.id, "NO SUCH ORDER IS OPEN"))
  order_flow.new_order:
  - exchange.events.append(Rejected(terms.id, "XXan open order has this idXX"))
  - exchange.events.append(Rejected(terms.id, "AN OPEN ORDER HAS THIS ID"))
  - exchange.events.append(Rejected(terms.id, ) if reason else Accepted(terms.id))
  - market.cancel(last, "XXits firm sent a new quoteXX")
  - market.cancel(last, "ITS FIRM SENT A NEW QUOTE")
  order_flow.take_over:
  - exchange.events.append(Cancelled(last.id, "XXits firm sent a new quoteXX", last.open))
  - exchange.events.append(Cancelled(last.id, "ITS FIRM SENT A NEW QUOTE", last.open))
  price_adjust.displace_resting_aons:
  - market.cancel(aon, "XXthere is no lower price to adjust it toXX")
  - market.cancel(aon, "THERE IS NO LOWER PRICE TO ADJUST IT TO")
  price_adjust.improved_price:
  - assert wanted and order.ranked, "XXan adjusted order is on the bookXX"
  - assert wanted and order.ranked, "AN ADJUSTED ORDER IS ON THE BOOK"
  reactions.advance_clock:
  - return "XXthe clock cannot go backXX"
  - return "THE CLOCK CANNOT GO BACK"
  requests:
  - _NO_CREDIT_LIMITS = "XXthere are no credit limits hereXX"
  - _NO_CREDIT_LIMITS = "THERE ARE NO CREDIT LIMITS HERE"
  requests.enable_alerts:
  - return "XXan alert level lies above 0% and up to 100%XX"
  - return "AN ALERT LEVEL LIES ABOVE 0% AND UP TO 100%"
  requests.set_credit_limit:
  - return "XXa credit limit cannot be negativeXX"
  - return "A CREDIT LIMIT CANNOT BE NEGATIVE"
  sessions.end_trading_day:
  - order.market.cancel(order, "XXit expiredXX")
  - order.market.cancel(order, "IT EXPIRED")
  sessions.open_session:
  - order.market.cancel(order, "XXit expiredXX")
  - order.market.cancel(order, "IT EXPIRED")
