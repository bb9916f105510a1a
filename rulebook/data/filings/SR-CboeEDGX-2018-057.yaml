format: 1
id: SR-CboeEDGX-2018-057
title: Participation entitlements of preferred and designated primary market makers
federal_register: 83 FR 62928
filed: 2018-11-27
effective: 2018-11-27
effective_evidence: inferred
effective_note: The filing date; no operative date was seen.
summary: >-
  Renames the two entitled market makers to PMM and DPM. One thing changes for an engine: an order
  preferred to the DPM earns the DPM's entitlement, so a small order goes to it in full.

coverage:
  - rule: EDGX-21.8
    holds_from: 2016-08-17
    later:
      - {id: 84 FR 16119, dated: 2019-04-17, note: all-or-none orders}
      - {id: SR-CboeEDGX-2023-032, dated: 2023-04-25}
      - {id: FR-2025-04159, dated: 2025-03-17}

facts:
  - {text: The identifier and the filing date., evidence: seen, source: 83 FR 62928}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}

paragraphs:
  - citation: EDGX-21.8(d)
    change: unchanged
    summary: >-
      A pro-rata class may have priority overlays. The exchange picks which ones apply to each
      class, and in what order.
    procedure: Tell members which classes have overlays, and warn them in good time of any change.
  - citation: EDGX-21.8(d)(2)
    change: amended
    behaviour: false
    note: &renames Only renames.
    summary: >-
      One overlay is the entitlement of a Preferred Market Maker (PMM). It works only alongside the
      Customer Overlay.
  - citation: EDGX-21.8(d)(3)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      One overlay is the entitlement of the Designated Primary Market Maker (DPM). It works only
      alongside the Customer Overlay.
  - citation: EDGX-21.8(f)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A Priority Customer order, and no other, may name a PMM, which has to be registered in the
      class when the order arrives. Its entitlement needs the Customer Overlay and comes out of what
      customers leave.
  - citation: EDGX-21.8(f)(1)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A PMM quoting at the NBBO gets 60% against one other non-customer quote or order there and 40%
      against several, or its pro-rata share if that is more.
  - citation: EDGX-21.8(g)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A class may have an appointed DPM. Its entitlements need the Customer Overlay and come out of
      what Priority Customers leave.
  - citation: EDGX-21.8(g)(1)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A DPM quoting at the NBBO gets 60% against one other non-customer quote or order there and 40%
      against several, or its pro-rata share if that is more.
  - citation: EDGX-21.8(g)(2)
    change: amended
    behaviour: false
    note: Only renames, and makes clear that the size meant is the incoming order's.
    summary: A DPM quoting at the NBBO gets all of an incoming order for at most five contracts.
    procedure: >-
      Review the small-order size every quarter, and set it so that DPMs' small-order fills stay
      within 40% of the exchange's volume.
  - citation: EDGX-21.8(h)
    kind: lead-in
    change: amended
    behaviour: false
    note: *renames
    summary: Introduces the conditions on the PMM's and the DPM's entitlements.
  - citation: EDGX-21.8(h)(1)
    kind: lead-in
    change: amended
    behaviour: false
    note: *renames
    summary: Introduces what happens to a preferred order in a class that has both entitlements.
  - citation: EDGX-21.8(h)(1)(A)
    change: amended
    behaviour: false
    note: *renames
    summary: When the named PMM quotes at the NBBO, its entitlement applies and the DPM's do not.
  - citation: EDGX-21.8(h)(1)(B)
    change: amended
    behaviour: false
    note: *renames
    summary: When the named PMM is away from the NBBO, a DPM quoting there has its entitlement.
  - citation: EDGX-21.8(h)(1)(C)
    change: added
    evidence: inferred
    note: Before, a DPM named on an order had only the directed entitlement, with no small-order rule.
    summary: >-
      An order that names the DPM as its PMM gives it the DPM's entitlement, small orders included,
      as long as it quotes at the NBBO.
  - citation: EDGX-21.8(h)(1)(D)
    change: amended
    behaviour: false
    formerly: EDGX-21.8(h)(1)(C)
    note: Only renames and renumbers.
    summary: With both the PMM and the DPM away from the NBBO, nobody is entitled and pro-rata decides.
  - citation: EDGX-21.8(h)(2)
    change: amended
    behaviour: false
    note: *renames
    summary: On an order that names no PMM, a DPM quoting at the NBBO has its entitlement.
  - citation: EDGX-21.8(h)(4)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      An entitled market maker never gets more than it quotes at the price. If its entitlement beat
      its pro-rata share, it takes no part in the rest of that order.
  - citation: EDGX-21.8(h)(5)
    change: amended
    behaviour: false
    note: *renames
    summary: An entitlement fills the market maker's best-ranked bids or offers before its others.
  - citation: EDGX-21.8(h)(6)
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      Entitlements concern only quotes already resting when the order arrives. Nobody trades at a
      price without interest there, or for more than that interest.
  - citation: EDGX-22.2(c)
    change: amended
    behaviour: false
    note: *renames
    summary: A class has at most one DPM, and ordinarily any number of registered market makers.
    procedure: >-
      Cap the market makers in a class only for want of quoting capacity, and only after giving the
      SEC objective standards to approve.
  - citation: EDGX-22.2(d)
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: Market makers register by series, and may apply to the exchange to be a DPM.
  - citation: EDGX-22.2(e)
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: A DPM may apply to change its appointments; the exchange weighs the factors in (d).
  - citation: EDGX-22.2(f)
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: A DPM that gives up an issue owes three business days' notice in writing, or risks discipline.
  - citation: EDGX-22.2(g)
    change: amended
    behaviour: false
    note: *renames
    summary: The exchange can suspend or end a DPM's appointment, and its entitlement stops with it.
    procedure: Suspend or end an appointment only when that is judged best for a fair and orderly market.
  - citation: EDGX-22.2(i)
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      The exchange assesses each DPM's performance from time to time. One that loses an appointment
      this way may be kept from it for up to six months.
  - citation: EDGX-22.2(i)(3)
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: Poor performance can cost a DPM its appointment, for a time, in part or for good.
