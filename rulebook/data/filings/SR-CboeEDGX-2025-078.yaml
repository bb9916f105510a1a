format: 1
id: SR-CboeEDGX-2025-078
title: Round lots as the listing market assigns them
federal_register: 90 FR 52730
filed: 2025-09-26
effective: 2025-11-03
effective_evidence: inferred
effective_note: The day on which the new round lots began; no operative date was seen.
summary: >-
  A stock's round lot is the size that its listing market assigns. Quote Depletion Protection and
  the market makers' quoting obligation follow it.

coverage:
  - rule: EDGX-11.6
  - rule: EDGX-11.20
  - rule: EDGX-11.8(g)
    holds_from: 2020-12-15
  - rule: EDGX-11.6(n)(4)
    later:
      - {id: SR-CboeEDGX-2024-007, dated: 2024-01-19, note: "Post Only below 1.00, seen only as pending"}

facts:
  - {text: The identifier and the filing date., evidence: seen, source: 90 FR 52730}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}
  - text: A round lot is 100 shares for an average close up to 250.00, 40 up to 1,000.00, 10 up to 10,000.00 and 1 beyond.
    evidence: seen
    source: The Federal Register's notices and Cboe's product pages
    rules: [EDGX-11.6(s)(1)]
  - text: An MDO is displayed unless it says otherwise, and a displayed one takes no aggressive offset. It cannot be IOC or FOK. An order that crosses the spread to reach it trades at the peg.
    evidence: seen
    source: Cboe's US Equities BOE specification 2.4.55 and product pages
    rules: [EDGX-11.8(g)]
  - text: A move of the peg gives an MDO a new timestamp, and it uses no discretion while the market is locked or crossed.
    evidence: unverified
    rules: [EDGX-11.8(g)]

paragraphs:
  - citation: EDGX-11.6(s)(1)
    fingerprint: 23159671577bac1292579f57bb0c14481ee59011e1e8f6d8c3ef34a8c27119b4
    change: amended
    evidence: inferred
    note: Before, a round lot was 100 shares unless the listing exchange set another size.
    summary: >-
      A stock's listing market sets the size of its round lot. Round lots are what can make a
      protected quotation.
  - citation: EDGX-11.8(g)
    fingerprint: 1d4640570ff0f8e29c431e638bfd66a630e8bf18f74bdf29b932f498c36517a3
    change: unchanged
    evidence: inferred
    summary: >-
      A MidPoint Discretionary Order (MDO) pegs to its own side of the NBBO, which it never sets,
      plus any offset. It reaches toward the midpoint only as far as a trade needs, and its limit bounds
      both. From 1.00 up it trades in sub-pennies only at the midpoint.
  - citation: EDGX-11.8(g)(10)
    fingerprint: 9dd343ac25dd7437966eec196a6ed39c403cd75a18266e5f4a26ca28fb0a3ca8
    change: amended
    behaviour: false
    note: Only capitalises a defined term. What changes the threshold is the definition in 11.6(s)(1).
    summary: >-
      When a trade leaves EDGX's best displayed quote under a round lot, MDOs on that side with Quote
      Depletion Protection lose their discretion for two milliseconds. By default they are hidden
      and one tick behind their side of the NBBO.
    parameters:
      QDP period: 2 ms
      QDP round lots: 1
      QDP offset ticks: 1
  - citation: EDGX-11.20(d)(1)
    fingerprint: e2d31ba50e81e69c9df96d20f378514d27777ce4b2149791b929e97f2aec85f3
    change: amended
    note: Before, the unit was 100 shares unless designated otherwise.
    summary: >-
      Throughout regular hours a market maker shows identified interest of a round lot or more on
      both sides, and restores it at once after a trade.
    procedure: Keeping up the quotes is the market maker's own duty; an engine can only monitor it.
    parameters:
      obligation units: 1
      former unit of trading: 100
