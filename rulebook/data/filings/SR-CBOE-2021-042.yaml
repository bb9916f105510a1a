format: 1
id: SR-CBOE-2021-042
title: Price Adjust for bulk ports, and bounds on the bulk message fat finger check
federal_register: 86 FR 41877
filed: 2021-07-16
effective: 2021-09-15
effective_evidence: seen
effective_note: The go-live date, from a copy of Cboe's notice; no operative date was seen.
summary: >-
  Book Only bulk-port interest that would lock or cross a market maker is price adjusted unless
  marked Cancel Back. Bulk messages are adjusted once. The fat finger buffer gains a minimum and a
  maximum.

coverage:
  - rule: Cboe-5.32
  - rule: Cboe-5.34
    later:
      - {id: SR-CBOE-2022-046, dated: 2022-09-15}
      - {id: 89 FR 4642, dated: 2024-01-24}
      - {id: FR-2025-21404, dated: 2025-11-19, note: wide market protection}
      - {id: SR-CBOE-2025-091, dated: 2025-12-15}
      - {id: SR-CBOE-2026-027, dated: 2026-03-20, note: "our (a)(5) seems since to have been renumbered"}

facts:
  - {text: The identifier and the filing date., evidence: seen, source: 86 FR 41877}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}
  - text: The fat finger buffer is 5%, with a floor of 0.05 and a cap of 1.00. When a quote update is rejected, the quote that it would replace is cancelled.
    evidence: seen
    source: &options Cboe's US Options BOE v3 specification 1.0.10 (2024) and product pages
    rules: [Cboe-5.34(a)(5)]
  - text: The paragraph appears to have another number in today's rulebook.
    evidence: inferred
    rules: [Cboe-5.34(a)(5)]
  - text: An adjusted order ranks and shows one tick short of the contra NBBO. Single adjustment later moves it once, to the price first locked; multiple adjustment tracks the NBBO as far as the limit.
    evidence: seen
    source: *options
    rules: [Cboe-5.32(b)(1)(A), Cboe-5.32(b)(2)]
  - text: On a bulk port only an appointed market maker takes liquidity, and never from a market maker. A firm has one quote a side. Any change but a smaller size loses priority.
    evidence: seen
    source: *options
    rules: [Cboe-5.32(b)(1)(C), Cboe-5.32(c)(6)]
  - text: Standard classes tick in 0.05 under 3.00 and 0.10 from there; penny classes in 0.01 and 0.05.
    evidence: seen
    source: *options
    rules: [Cboe-5.32(b)]
  - text: Item (ii), which the redline omits, treats a resting AON order as (C)(ii) does.
    evidence: unverified
    rules: [Cboe-5.32(b)(1)(A)]
  - text: An incoming AON order ranks at the price of an away quote or resting AON that it would cross, and one tick short of a Cboe quote that it would lock or cross. AON orders are hidden and rank last.
    evidence: unverified
    rules: [Cboe-5.32(b)(1)(B)]

# The copy transcribed has lost some of its underlining, so part of what was added is inferred.
paragraphs:
  - citation: Cboe-5.32(b)(1)
    fingerprint: 8cbf33df4c2646d3ad3347ed2877d4b2e05612d0c83ed794dcec1d6dec686a33
    change: unchanged
    evidence: inferred
    summary: >-
      Price Adjust, in the cases below, applies to whatever an order leaves unfilled on entry, unless
      the order is marked Cancel Back.
  - citation: Cboe-5.32(b)(1)(A)
    fingerprint: 6a9c0963e41176b52dec58134a3b48759454418aa5f40874b7fc254c0a488814
    change: amended
    evidence: inferred
    behaviour: false
    note: Names the ports and instructions that the paragraph covers.
    summary: >-
      A non-AON order from an ordinary port, or Post Only interest from a bulk port, is price
      adjusted if it would lock or cross on entry.
  - citation: Cboe-5.32(b)(1)(B)
    fingerprint: a3600bca5af616a62858dff5403a51cac92f60327b631b70df110321f2b0bd02
    change: amended
    behaviour: false
    note: Says that the paragraph covers every port.
    summary: An incoming AON order has price adjustments of its own, whichever port it uses.
  - citation: Cboe-5.32(b)(1)(C)
    fingerprint: 94127148a9e7a8541a313e339f07be145fedd91f580abbc50cf6605226da1058
    kind: lead-in
    change: added
    evidence: inferred
    behaviour: false
    summary: Introduces the adjustment of Book Only, non-AON interest from a bulk port.
  - citation: Cboe-5.32(b)(1)(C)(i)
    fingerprint: 4d397081bf7585255b6a2d5a751c0affd3ca51d73548762357053041d0a2b398
    change: added
    evidence: inferred
    note: Before, such interest was always cancelled if it met a resting market maker.
    summary: >-
      Book Only bulk-port interest that would lock or cross the away market or a resting market
      maker rests one tick short of the better of the two.
    parameters: &ticks
      price adjust ticks: 1
  - citation: Cboe-5.32(b)(1)(C)(ii)
    fingerprint: 47392cad65bca1f630e0767103967c01995f12c1c3de849558f5bfb18dc488a0
    change: added
    evidence: inferred
    summary: >-
      When Book Only bulk-port interest would lock or cross a resting AON order priced at or inside
      Cboe's best, it is the AON order that moves, to one tick from the newcomer.
    parameters: *ticks
  - citation: Cboe-5.32(b)(2)
    fingerprint: 7d02f5c2c0de5ea198d796fc2e496caf927ad3bbcd62dd7a89f48e4d88f7ecd4
    change: amended
    note: Market-maker interest joins the things whose departure frees an adjusted order.
    summary: Once the cause of an adjustment is gone, the order is repriced with a new timestamp.
  - citation: Cboe-5.32(b)(2)(A)
    fingerprint: 322a6f735eb1a46b90d1b8776d732fe46e90114ee473a8e9587c4e3adcd8e4c3
    change: amended
    evidence: inferred
    note: Single adjustment gets its own paragraph, and now applies to every bulk message.
    summary: >-
      With single adjustment, which all bulk messages get, the order moves once: to the price of the
      quote or market-maker interest that blocked it on entry.
  - citation: Cboe-5.32(b)(2)(B)
    fingerprint: cc0482ec5a3a2134bd5426b5bad753ddca2689e1f7c9eac231195f962f9e50ad
    change: amended
    behaviour: false
    note: Multiple adjustment gets its own paragraph.
    summary: >-
      With multiple adjustment, the order keeps one tick short of the protected quote each time that
      moves away, as far as its own limit.
    parameters: *ticks
  - citation: Cboe-5.32(b)(3)
    fingerprint: 5188c85743cf21c95c9788d2c6e3375b7c7a2e9f3cdbee79ca0f5170c1c0906a
    change: amended
    evidence: inferred
    behaviour: false
    note: Takes the number of a deleted paragraph, whose subject moved to (b)(2)(A) and (B).
    summary: >-
      Adjusted orders that are repriced keep their order of arrival among themselves. Repricing only
      ever makes an order more aggressive, and never past its limit.
  - citation: Cboe-5.32(c)(6)
    fingerprint: 183cb6168423a11887a8a8d216cd4a1f5e59dbe302058f8b63fcae4d92f920ac
    change: amended
    note: Before, this applied whether or not the interest was marked Cancel Back.
    summary: >-
      An appointed market maker's Book Only bulk-port interest marked Cancel Back is cancelled or
      rejected rather than trade with or lock a resting market maker.
  - citation: Cboe-5.34
    fingerprint: 7b7a7f0be1fb1934d8772ba76d2cf60e34a3fdd82f40fd3a9590ef36a5a6e8a5
    kind: lead-in
    change: unchanged
    evidence: inferred
    summary: Introduces the price protections and risk controls on orders, quotes and bulk messages.
  - citation: Cboe-5.34(a)(5)
    fingerprint: 16b2a90b2af9b81e85b0c33018dd6ef315aa1a01dd59b5704c37bd8f413ad585
    change: amended
    evidence: inferred
    note: The buffer gains a minimum and a maximum.
    summary: >-
      A bulk message priced further through the contra NBBO than the class's buffer, held between a
      minimum and a maximum, is cancelled or rejected. There is no check before the opening ends, or
      without an NBBO.
    procedure: Determine the buffer, with its minimum and maximum, for each class.
