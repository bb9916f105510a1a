# Where the text allows several answers. The first choice is the default.

- name: pro-rata-fractions
  question: How are fractions of a contract shared out under pro-rata?
  rules: []
  choices:
    nearest: >-
      Largest order first, then earliest, each share is rounded to the nearest contract, halves up,
      while contracts last. Any left go one each, in that order, to the orders rounded down.
    down: Every share is rounded down. The rest go one each, largest order first, then earliest.

- name: market-remainder
  question: With drill-through out of play, what becomes of the rest of a Day market order in options?
  rules: []
  choices:
    cancelled: It is cancelled, as in stocks.
    rests: >-
      The buffer is only too wide to bind, so from the 2023 filing it rests at the lowest tick or
      the class's highest price.

- name: stop-on-entry
  question: Does a stop trigger on arrival if the market has already reached its price?
  rules: []
  choices:
    quote: The standing NBBO triggers it, but an earlier sale does not.
    quote-or-sale: The standing NBBO or the day's last sale triggers it.
    waits: Only a later sale, or a later change in its side of the NBBO, triggers it.

- name: stock-stop-trigger
  question: Does the NBBO trigger a stop in a stock?
  rules: []
  choices:
    sale: It does not, on arrival or later. Only a sale does.
    sale-or-quote: The NBB triggers a buy stop and the NBO a sell stop, as a sale does.

- name: entitlement-fractions
  question: How is an entitlement rounded to whole contracts?
  rules: [EDGX-21.8(f)(1), EDGX-21.8(g)(1)]
  choices:
    nearest: To the nearest contract, halves up.
    down: Down.
    up: Up.

- name: entitlement-nbbo
  question: When must a quote be at the NBBO to earn an entitlement?
  rules: [EDGX-21.8(f)(1), EDGX-21.8(g)(1), EDGX-21.8(g)(2)]
  choices:
    arrival: When the order arrives, so the deeper prices of a sweep earn none.
    each-price: At each price, as the order reaches it.

- name: entitled-firm-orders
  question: Do the entitled firm's own plain orders count among the others, for 60% or 40%?
  rules: [EDGX-21.8(f)(1), EDGX-21.8(g)(1)]
  choices:
    counted: They count like anyone else's.
    not-counted: Only other firms' quotes and orders count.

- name: entitled-remainder
  question: May an entitled quote also share in the rest of the order?
  rules: [EDGX-21.8(h)(4)]
  choices:
    never: It may not; the greater of its share and its percentage is all that it gets.
    unless-barred: >-
      It may, pro-rata by what is left of it, whenever its entitlement was no more than its share
      among the quotes alone.

- name: deregistered-quote
  question: What becomes of a firm's quotes when it is no longer registered in the class?
  rules: [EDGX-21.8(f)]
  choices:
    stays: They stay on the book, and earn no entitlement as PMM.
    cancelled: They are cancelled.

- name: non-customer-preference
  question: What becomes of an order that names a PMM but is not a Priority Customer's?
  rules: [EDGX-21.8(f)]
  choices:
    ignored: The preference is ignored.
    rejected: The order is rejected.

- name: width-or-no-bid
  question: Which applies first to a market sell with no bid, the width check or the no-bid rule?
  rules: [EDGX-21.17(a)(1), EDGX-21.17(a)(5)(A)(i), EDGX-21.17(a)(5)(A)(ii)]
  choices:
    no-bid-first: The no-bid rule alone decides.
    width-first: The width check comes first, with the missing bid taken as zero.

- name: width-without-offer
  question: Does the width check stop a market sell when there is a bid but no offer?
  rules: [EDGX-21.17(a)(1)]
  choices:
    accepted: There is no width to measure, so the order is accepted.
    rejected: The market counts as too wide.

- name: no-bid-no-offer
  question: What becomes of a market sell with neither a bid nor an offer?
  rules: [EDGX-21.17(a)(5)(A)(i), EDGX-21.17(a)(5)(A)(ii)]
  choices:
    cancelled: It is cancelled.
    converted: The missing offer counts as zero, so it becomes a limit order at the lowest tick.

- name: no-bid-low-offer
  question: >-
    Does a market sell that meets no bid and an offer of 0.50 or less join sells that are drilling
    through?
  rules: [EDGX-21.17(a)(5)(A)(i), EDGX-21.17(a)(4)(C)(iv)]
  choices:
    rests: It does not; it rests at the lowest tick, since only (A)(ii) provides for joining.
    joins: It is converted, and then joins as any limit order would.

- name: drill-join
  question: Which later orders join a drill-through that is under way?
  rules: [EDGX-21.17(a)(4)(C)(iv)]
  choices:
    beyond-current: Any order priced beyond the current drill-through price.
    own-buffer: Only a market order, or one priced beyond its own buffer from the NBBO.

- name: drill-ioc-join
  question: What bounds an IOC or FOK order that arrives while a drill-through is under way?
  rules: [EDGX-21.17(a)(4)(B), EDGX-21.17(a)(4)(C)(iv)]
  choices:
    joins: The current drill-through price, as for any order that joins.
    own-buffer: Its own buffer from the NBBO, since it cannot rest and so cannot join.

- name: drill-hit-overlays
  question: Do a class's overlays apply when an incoming order hits orders in a drill-through?
  rules: [EDGX-21.17(a)(4)(C)(v)]
  choices:
    included: They do, as at any other price.
    base-only: They do not; that price is shared by plain pro-rata.

- name: drill-buffer-tier
  question: Is the buffer looked up again as the drill-through price moves?
  rules: [EDGX-21.17(a)(4)(C)(ii)]
  choices:
    fixed: The buffer of the first reference price serves throughout.
    moving: Each step takes the buffer of the drill-through price that it starts from.

- name: drill-cancel-back
  question: Is Cancel Back a term that keeps an order from resting at its drill-through price?
  rules: [EDGX-21.17(a)(4)(C)]
  choices:
    rests: It is not; such an order is cancelled only if it would lock or cross.
    cancelled: It is; what the buffer holds back is cancelled.

- name: drill-gtc-market
  question: Does a GTC or GTD market order rest at its drill-through price?
  rules: [EDGX-21.17(a)(4)(C), EDGX-21.17(a)(4)(C)(vii)(b)]
  choices:
    iterates: It does, like a Day market order, since the rule for the close provides for one.
    cancelled: It does not, since only Day is listed for market orders; the rest is cancelled.

- name: drill-behind-away
  question: Does an order keep iterating while Price Adjust holds it behind the away market?
  rules: [EDGX-21.17(a)(4)(C), EDGX-21.17(a)(4)(C)(ii)]
  choices:
    continues: >-
      Its drill-through price keeps stepping, and at each step it goes as far toward that price as
      the away market allows.
    ends: It stops iterating. Price Adjust alone moves it, up to its last drill-through price.

- name: bulk-mixed-level
  question: >-
    What may a Book Only bulk-port order take at a price where market-maker interest rests among
    other orders?
  rules: [Cboe-5.32(b)(1)(C)(i), Cboe-5.32(c)(6)]
  choices:
    skips: All the other orders at that price.
    stops: Only the orders that came before the first market maker's.

- name: fat-finger-one-sided
  question: Is a bulk message checked when the NBBO has only the side opposite to it?
  rules: [Cboe-5.34(a)(5)]
  choices:
    checked: It is, since the price that the check needs exists.
    skipped: It is not, since a one-sided market is no NBBO.

- name: fat-finger-base
  question: Of what price is the fat finger percentage taken?
  rules: [Cboe-5.34(a)(5)]
  choices:
    nbbo: The NBO for a bid, and the NBB for an offer.
    own-price: The bulk message's own price.

- name: fat-finger-rounding
  question: Is the fat finger buffer rounded?
  rules: [Cboe-5.34(a)(5)]
  choices:
    exact: It is not.
    nearest-cent: To the nearest cent, halves up.

- name: odd-lots
  question: Do displayed odd lots add up to a round lot?
  rules: [EDGX-11.6(s)(1), EDGX-11.20(d)(1)]
  choices:
    separate: They do not; one order must hold a round lot.
    add-up: At one price they do, for a protected quotation and for a market maker's obligation.
    across-prices: >-
      At one price they do, and for a protected quotation odd lots at better prices count too. It stands at the
      price where they first make a round lot.

- name: former-unit
  question: Before 2025, did a listing market's round lot set a market maker's unit of trading?
  rules: [EDGX-11.20(d)(1)]
  choices:
    hundred: It did not; the unit stayed at 100 shares.
    listing-lot: It did, as a unit that was otherwise designated.

- name: mdo-on-entry
  question: How far does an MDO trade as it arrives, before it rests?
  rules: [EDGX-11.8(g)]
  choices:
    to-midpoint: As far as its discretion goes.
    to-limit: Up to its limit, like any limit order, since it is pegged only once it rests.

- name: qdp-boundary
  question: Is Quote Depletion Protection active at exactly two milliseconds?
  rules: [EDGX-11.8(g)(10)]
  choices:
    over: It is over.
    active: It is active, and over one microsecond later.

- name: qdp-refresh
  question: Which executions of the best displayed price refresh an active period?
  rules: [EDGX-11.8(g)(10)]
  choices:
    below-round-lot: Only one that leaves less than a round lot there.
    any-execution: Any, whatever it leaves.

- name: credit-breach
  question: When is a credit limit breached?
  rules: [EDGX-11.10.03(e)]
  choices:
    above: When the day's total goes above it.
    reached: When the day's total reaches it.

- name: breach-tested
  question: When is the day's total compared with a credit limit?
  rules: [EDGX-11.10.03(b)(2), EDGX-11.10.03(e)]
  choices:
    always: >-
      After each execution and each change of limit. A limit set below the total is a breach at
      once, and so is a higher limit that is still below it.
    on-execution: Only after an execution. Until the next one, any higher limit lifts a block.

- name: net-credit
  question: In which direction does the net credit limit bind?
  rules: [EDGX-11.10.03(a)(2)]
  choices:
    both: On net purchases and on net sales.
    purchases: On net purchases only.

- name: breach-mid-sweep
  question: What becomes of a sweep when one of its trades breaches a credit limit?
  rules: [EDGX-11.10.03(e)]
  choices:
    stops: >-
      That trade stands, and the MPID's open orders are cancelled at once. An FOK or AON order
      still finishes.
    finishes: The incoming order takes all that it can first.

- name: breach-next-day
  question: Does a block last into the next trading day if nobody raises the limit?
  rules: [EDGX-11.10.03(a)(1), EDGX-11.10.03(e)]
  choices:
    lifted: It does not, since the limit is a daily amount.
    blocked: It lasts until the limit is raised.

- name: limits-on-revocation
  question: What becomes of the limits that a clearing member set when its authority is revoked?
  rules: [EDGX-11.10.03(c)]
  choices:
    kept: They stand until the member changes them.
    restored: The member's own earlier limits come back. If they are higher, or none, a block lifts.
