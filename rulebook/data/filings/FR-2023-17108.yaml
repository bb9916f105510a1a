format: 1
id: FR-2023-17108
title: Iterative drill-through protection for market, stop and later orders
federal_register: 88 FR 54356
filed: 2023-07-24
effective: 2023-07-24
effective_evidence: inferred
effective_note: The filing date; no operative date was seen.
summary: >-
  Day market orders iterate, later orders join a drill-through in progress, the end of a session
  concludes it, and stops triggered together share one reference price.

coverage:
  - rule: EDGX-21.17
    holds_from: 2022-10-04
    later:
      - {id: SR-CboeEDGX-2023-082, dated: 2024-01-10}
      - {id: SR-CboeEDGX-2026-023, dated: 2026-04-10, note: wide market protection}

facts:
  - {text: "The filing date, and the Federal Register's document number, which stands in for a file number that was not found.", evidence: seen, source: 88 FR 54356}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}
  - text: The widest market allowed is 100% of the midpoint, with a floor of 5.00 and a cap of 10.00, so a market order passes at 1.00 x 4.00.
    evidence: seen
    source: &options Cboe's US Options BOE v3 specification 1.0.10 (2024) and product pages
    rules: [EDGX-21.17(a)(1)]
  - text: The buffer is 0.10 for an NBBO price up to 5.00, 0.20 up to 20.00, 0.30 up to 50.00, 0.40 up to 100.00 and 0.50 beyond. An iteration lasts one second.
    evidence: seen
    source: *options
    rules: [EDGX-21.17(a)(4)(A), EDGX-21.17(a)(4)(C)(i), EDGX-21.17(a)(4)(C)(ii)]
  - text: A drill-through price between ticks moves out to the next one. A market sell stops stepping at the minimum tick, and a market buy at the highest price of the class.
    evidence: seen
    source: *options
    rules: [EDGX-21.17(a)(4)(C)]
  - text: A last sale or an NBBO update triggers stops. Those triggered at once enter in arrival order, after orders already drilling through, and add their buffer to one shared reference price. The width check spares them.
    evidence: seen
    source: *options
    rules: [EDGX-21.17(a)(4)(D)]

# The copy transcribed has lost its underlining, so what was added is inferred from the brackets
# and the renumbering.
paragraphs:
  - citation: EDGX-21.17
    change: unchanged
    evidence: inferred
    summary: >-
      The price protections apply to all orders and quotes, and users cannot switch them off or tune
      them unless a rule says so. A user's risk settings may be shown to its clearing member.
  - citation: EDGX-21.17(a)(1)
    change: unchanged
    evidence: inferred
    summary: >-
      A market order is refused when the NBBO is wider than the class's percentage of the midpoint,
      held between a minimum and a maximum. Bulk messages, stops and Market-on-Close are exempt.
    procedure: Establish the percentage, with its minimum and maximum, for each class.
  - citation: EDGX-21.17(a)(4)(A)
    change: amended
    behaviour: false
    note: Only rewords the moment at which the protection applies.
    summary: >-
      An order trades no further than one buffer past the contra NBBO on entry, or past the opening
      collar if it comes from the opening. That bound is its drill-through price.
    procedure: Determine the buffer for each class and premium.
  - citation: EDGX-21.17(a)(4)(B)
    change: added
    evidence: inferred
    behaviour: false
    note: Spells out what IOC and FOK already implied.
    summary: What an IOC or FOK order cannot fill within its drill-through price is cancelled or rejected.
  - citation: EDGX-21.17(a)(4)(C)
    change: amended
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)
    note: Day market orders now rest and iterate too.
    summary: >-
      What remains of a Day market order, or of a Day, GTC or GTD limit order, rests and shows at its
      drill-through price, unless its own terms forbid that.
  - citation: EDGX-21.17(a)(4)(C)(i)
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(i)
    summary: The order stays at each drill-through price for one iteration, of three seconds at most.
    procedure: Determine the length of an iteration for each class.
  - citation: EDGX-21.17(a)(4)(C)(ii)
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(ii)
    summary: >-
      After each iteration the price steps one buffer further. If the order's own side of the NBBO
      passes it, that price takes over and a new iteration starts at once. No order steps past its limit.
  - citation: EDGX-21.17(a)(4)(C)(iii)
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(iii)
    summary: The order's time priority dates from when it entered the book or last stepped.
  - citation: EDGX-21.17(a)(4)(C)(iv)
    change: added
    evidence: inferred
    summary: >-
      A later order that the protection would catch joins the drill-through under way in its series,
      at the current price and for the rest of the current iteration.
  - citation: EDGX-21.17(a)(4)(C)(v)
    change: added
    evidence: inferred
    summary: >-
      Orders in one drill-through trade in time order when a step takes them to resting interest,
      and by the class's base algorithm when an incoming order hits them.
  - citation: EDGX-21.17(a)(4)(C)(vi)
    change: amended
    behaviour: false
    formerly: EDGX-21.17(a)(4)(B)(iv)
    note: Renumbers, and drops a reference to the user's instructions.
    summary: >-
      An order stops iterating when it fills, when its user cancels it, or when the price reaches its
      limit, where it then rests.
  - citation: EDGX-21.17(a)(4)(C)(vii)
    change: added
    evidence: inferred
    summary: Drill-through protection works in every trading session.
  - citation: EDGX-21.17(a)(4)(C)(vii)(a)
    change: added
    evidence: inferred
    summary: >-
      The GTH close ends a drill-through. Its orders queue for that day's RTH opening as market
      orders or at their limits, if their instructions allow.
  - citation: EDGX-21.17(a)(4)(C)(vii)(b)
    change: added
    evidence: inferred
    summary: >-
      The close of an order's last session of the day ends its drill-through. A Day order is
      cancelled; a GTC or GTD order queues for its next session, as a market order or at its limit.
  - citation: EDGX-21.17(a)(4)(C)(viii)
    change: renumbered
    formerly: EDGX-21.17(a)(4)(B)(v)
    summary: Bulk messages are exempt from drill-through protection.
  - citation: EDGX-21.17(a)(4)(D)
    change: amended
    formerly: EDGX-21.17(a)(4)(C)
    note: Before, only stops with one stop price shared a reference price.
    summary: >-
      Stops triggered by one trade or NBBO all measure their drill-through price from the contra NBBO
      as the first of them found it. Orders repriced together go in their order of entry.
  - citation: EDGX-21.17(a)(5)(A)
    kind: lead-in
    change: unchanged
    evidence: inferred
    summary: Introduces what happens to a market sell in an open series that has no bid.
  - citation: EDGX-21.17(a)(5)(A)(i)
    change: unchanged
    evidence: inferred
    summary: >-
      With no bid and an offer of 0.50 or less, a market sell becomes a limit order at the smallest
      increment. If it is GTC or GTD, it stays one on later days.
  - citation: EDGX-21.17(a)(5)(A)(ii)
    change: amended
    evidence: inferred
    note: Before, the order was refused even while sell orders were drilling through.
    summary: >-
      With no bid and an offer above 0.50, a market sell is cancelled or rejected, unless it can join
      a drill-through of sell orders that is under way.
  - citation: EDGX-21.17(a)(5)(B)
    change: unchanged
    evidence: inferred
    summary: A market buy in an open series that has no offer is cancelled or rejected.
  - citation: EDGX-21.17(a)(5)(C)
    change: unchanged
    evidence: inferred
    summary: Bulk messages are exempt from the no-bid and no-offer protection.
