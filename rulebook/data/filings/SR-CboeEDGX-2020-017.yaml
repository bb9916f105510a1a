format: 1
id: SR-CboeEDGX-2020-017
title: Gross and net credit risk limits for stocks
federal_register: 85 FR 26991
filed: 2020-04-23
effective: 2020-04-23
effective_evidence: inferred
effective_note: The filing date; no operative date was seen.
summary: Adds daily credit limits that a member, or its clearing member, sets for each MPID.

coverage:
  - rule: EDGX-11.10.03
    later:
      - {id: 89 FR 81976, dated: 2024-10-09, note: which postponed aggregate credit checks}

facts:
  - {text: The identifier and the filing date., evidence: seen, source: 85 FR 26991}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}

# The copy transcribed has lost its underlining, so what was added is inferred.
paragraphs:
  - citation: EDGX-11.10.03(a)
    kind: lead-in
    change: added
    evidence: inferred
    summary: Introduces the two credit limits open to a member or its clearing member.
  - citation: EDGX-11.10.03(a)(1)
    change: added
    evidence: inferred
    summary: >-
      The gross limit caps the day's dollars bought plus dollars sold, over every symbol. Open
      orders do not count.
  - citation: EDGX-11.10.03(a)(2)
    change: added
    evidence: inferred
    summary: >-
      The net limit caps the day's dollars bought less dollars sold, over every symbol. Open orders
      do not count.
  - citation: EDGX-11.10.03(b)
    change: added
    evidence: inferred
    summary: The member sets its limits, or its clearing member does once given that responsibility.
  - citation: EDGX-11.10.03(b)(1)
    change: added
    evidence: inferred
    summary: Each limit belongs to one MPID.
  - citation: EDGX-11.10.03(b)(2)
    change: added
    evidence: inferred
    summary: A limit can be set or changed ahead of the trading day or in the course of it.
  - citation: EDGX-11.10.03(c)
    change: added
    evidence: inferred
    summary: >-
      A member that clears through another firm can hand that firm control of its limits, and take
      it back whenever it likes. Meanwhile it can still see them and be told of a breach.
    procedure: Prescribe how a member allocates and revokes the responsibility.
  - citation: EDGX-11.10.03(d)
    change: added
    evidence: inferred
    summary: The member and its clearing member can each ask to be warned as a limit draws near.
  - citation: EDGX-11.10.03(e)
    change: added
    evidence: inferred
    summary: >-
      A breach cancels the open orders and blocks new ones, until whoever is responsible for the
      limit raises it.
  - citation: EDGX-11.13(a)
    kind: procedure
    change: amended
    behaviour: false
    note: Only names the clearing member and the kind of agency.
    summary: >-
      Trades clear through a registered agency with continuous net settlement. A firm that clears
      for a member accepts that duty in writing.
  - citation: EDGX-11.13(f)
    change: amended
    evidence: inferred
    note: Sharing extends to the new credit limits.
    summary: A user's risk settings, credit limits included, may be shown to the firm that clears for it.
