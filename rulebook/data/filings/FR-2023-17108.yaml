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
    fingerprint: 2f2e2cad4eab5dc0cd8e58fadad30cd72afad51dd196d21ee89f65b5e1794425
    change: unchanged
    evidence: inferred
    summary: >-
      The price protections apply to all orders and quotes, and users cannot switch them off or tune
      them unless a rule says so. A user's risk settings may be shown to its clearing member.
  - citation: EDGX-21.17(a)(1)
    fingerprint: 8278a5258045ad91fc26a2e931ab844fb53a790a494a34586e8045e4649dc6eb
    change: unchanged
    evidence: unverified
    note: >-
      Printed in full beside paragraphs that are left out, in a copy with no underlining, so it may
      have gained words, such as an exemption. Whether it changed is not known.
    summary: >-
      A market order is refused when the NBBO is wider than the class's percentage of the midpoint,
      held between a minimum and a maximum. Bulk messages, stops and Market-on-Close are exempt.
    procedure: Establish the percentage, with its minimum and maximum, for each class.
  - citation: EDGX-21.17(a)(4)(A)
    fingerprint: 007ca9c3f617ddace791c746d5daee940ecd404c03c920464966fe034e29c65f
    change: amended
    behaviour: false
    note: Only rewords the moment at which the protection applies.
    summary: >-
      An order trades no further than one buffer past the contra NBBO on entry, or past the opening
      collar if it comes from the opening. That bound is its drill-through price.
    procedure: Determine the buffer for each class and premium.
  - citation: EDGX-21.17(a)(4)(B)
    fingerprint: 2dcc36742a36460acf519386de1ea78741c82c420fb4feac050db802215df080
    change: added
    evidence: inferred
    behaviour: false
    note: Spells out what IOC and FOK already implied.
    summary: >-
      What an IOC order, or an FOK limit order, cannot fill within its drill-through price is
      cancelled or rejected.
  - citation: EDGX-21.17(a)(4)(C)
    fingerprint: ea52d57179cc67f79dde9264e6be4332710d55892ab4a86fcddb6ba1402057ec
    change: amended
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)
    note: Day market orders now rest and iterate too.
    summary: >-
      What remains of a Day market order, or of a Day, GTC or GTD limit order, rests and shows at its
      drill-through price, unless its own terms forbid that.
  - citation: EDGX-21.17(a)(4)(C)(i)
    fingerprint: 8b99e89b975e9b316885c32a119039d6bbaff4409de7257c284e6224a22522f6
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(i)
    summary: The order stays at each drill-through price for one iteration, of three seconds at most.
    procedure: Determine the length of an iteration for each class.
    parameters:
      longest iteration: 3 seconds
  - citation: EDGX-21.17(a)(4)(C)(ii)
    fingerprint: 62476b47c94a8fdc11fc5ac52c70aad01afc6083df0bd0038951a61e5b26cd69
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(ii)
    note: It may have gained words too, which the copy cannot show.
    summary: >-
      After each iteration the price steps one buffer further. If the order's own side of the NBBO
      passes it, that price takes over and a new iteration starts at once. No order steps past its limit.
  - citation: EDGX-21.17(a)(4)(C)(iii)
    fingerprint: 915b8b2f91ab14fce5da5643b563b0da3733af826b2958b64842389c62be0f5f
    change: renumbered
    evidence: inferred
    formerly: EDGX-21.17(a)(4)(B)(iii)
    summary: The order's time priority dates from when it entered the book or last stepped.
  - citation: EDGX-21.17(a)(4)(C)(iv)
    fingerprint: 8f16459c410e5a0762f8e05b7c88aaed8c6130e32db3528a88c44748e9603e58
    change: added
    evidence: inferred
    summary: >-
      A later order that the protection would catch joins the drill-through under way in its series,
      at the current price and for the rest of the current iteration.
  - citation: EDGX-21.17(a)(4)(C)(v)
    fingerprint: 0c815b0a062e19450d861d0e6b7d00085404484797cdb4069a3635d51ee9286a
    change: added
    evidence: inferred
    summary: >-
      Orders in one drill-through trade in time order when a step takes them to resting interest,
      and by the class's base algorithm when an incoming order hits them.
  - citation: EDGX-21.17(a)(4)(C)(vi)
    fingerprint: 45609f2fc2a8ba3f435803e7cfb82a94d8c0da53352ad080563963eb3379dce9
    change: amended
    behaviour: false
    formerly: EDGX-21.17(a)(4)(B)(iv)
    note: Renumbers, and drops a reference to the user's instructions.
    summary: >-
      An order stops iterating when it fills, when its user cancels it, or when the price reaches its
      limit, where it then rests.
  - citation: EDGX-21.17(a)(4)(C)(vii)
    fingerprint: e0037668baad058816ebf7be9da221df861c31fa62d4064f50d48bae2a262cb6
    change: added
    evidence: inferred
    summary: Drill-through protection works in every trading session.
  - citation: EDGX-21.17(a)(4)(C)(vii)(a)
    fingerprint: e09d4b50748bac8e0921ac7cbdc1def693bec98912052f95d49ee944cd1b0258
    change: added
    evidence: inferred
    summary: >-
      The GTH close ends a drill-through. Its orders queue for that day's RTH opening as market
      orders or at their limits, if their instructions allow.
  - citation: EDGX-21.17(a)(4)(C)(vii)(b)
    fingerprint: 0fa0d31ea456be370f53ec485182ba5b829f5284056c0d53ef470619821c0678
    change: added
    evidence: inferred
    summary: >-
      The close of an order's last session of the day ends its drill-through. A Day order is
      cancelled; a GTC or GTD order queues for its next session, as a market order or at its limit.
  - citation: EDGX-21.17(a)(4)(C)(viii)
    fingerprint: 213985b5cb2aef407d03348a73e7df13ac7e756afa9cd0906aeeae6e5d19d0f7
    change: renumbered
    formerly: EDGX-21.17(a)(4)(B)(v)
    summary: Bulk messages are exempt from drill-through protection.
  - citation: EDGX-21.17(a)(4)(D)
    fingerprint: 7b15050d70a6ac06314db6ed2230e4061fe7ec84de24df4b32fa27920f1ea8db
    change: amended
    formerly: EDGX-21.17(a)(4)(C)
    note: Before, only stops with one stop price shared a reference price.
    summary: >-
      Stops triggered by one trade or NBBO all measure their drill-through price from the contra NBBO
      as the first of them found it. Orders repriced together go in their order of entry.
  - citation: EDGX-21.17(a)(5)(A)
    fingerprint: 5220561d707e31825d20aad6c6f65b451b5fe0c1468fcc3ee5639e7b086cbb8a
    kind: lead-in
    change: unchanged
    evidence: inferred
    summary: Introduces what happens to a market sell in an open series that has no bid.
  - citation: EDGX-21.17(a)(5)(A)(i)
    fingerprint: 9b25787c185547247de06fd19333f561cec4e4a819733466d151c5e85287597c
    change: unchanged
    evidence: inferred
    summary: >-
      With no bid and an offer of 0.50 or less, a market sell becomes a limit order at the smallest
      increment. If it is GTC or GTD, it stays one on later days.
    parameters: &no-bid
      no-bid offer: 0.50
  - citation: EDGX-21.17(a)(5)(A)(ii)
    fingerprint: 5f97a27cd6821d1cb314da8df708fc522f963964e493db870007208a4f9d4ae6
    change: amended
    evidence: inferred
    note: Before, the order was refused even while sell orders were drilling through.
    summary: >-
      With no bid and an offer above 0.50, a market sell is cancelled or rejected, unless it can join
      a drill-through of sell orders that is under way.
    parameters: *no-bid
  - citation: EDGX-21.17(a)(5)(B)
    fingerprint: 9d5a02abdbbd828ebaf64d6ded011e67862bd376a05b2fbbc382c05c1c30c216
    change: unchanged
    evidence: inferred
    summary: A market buy in an open series that has no offer is cancelled or rejected.
  - citation: EDGX-21.17(a)(5)(C)
    fingerprint: 213985b5cb2aef407d03348a73e7df13ac7e756afa9cd0906aeeae6e5d19d0f7
    change: unchanged
    evidence: inferred
    summary: Bulk messages are exempt from the no-bid and no-offer protection.
