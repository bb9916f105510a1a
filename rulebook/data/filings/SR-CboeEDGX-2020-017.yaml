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
  - rule: EDGX-11.13
  - rule: EDGX-11.10.03
    later:
      - {id: 89 FR 81976, dated: 2024-10-09, note: which postponed aggregate credit checks}
  - rule: EDGX-11.10(a)(4)(D)
    later:
      - {id: SR-CboeEDGX-2024-007, dated: 2024-01-19, note: "Post Only below 1.00, seen only as pending"}

facts:
  - {text: The identifier and the filing date., evidence: seen, source: 85 FR 26991}
  - {text: That the redline transcribed here belongs to this filing., evidence: inferred, source: Its subject}

# The copy transcribed has lost its underlining, so what was added is inferred.
paragraphs:
  - citation: EDGX-11.10.03(a)
    fingerprint: 77d3c99317ff8bdf1019ecc87df24ebacd3fd6ecf76303551948783e9fafac83
    kind: lead-in
    change: added
    evidence: inferred
    summary: Introduces the two credit limits open to a member or its clearing member.
  - citation: EDGX-11.10.03(a)(1)
    fingerprint: 31d6188a84f043c4ed9c028f595b856d60027bd486f0cf0839b5d64cd387784f
    change: added
    evidence: inferred
    summary: >-
      The gross limit caps the day's dollars bought plus dollars sold, over every symbol. Open
      orders do not count.
  - citation: EDGX-11.10.03(a)(2)
    fingerprint: aa29afebaa69096abc4017099bbeaeac7dff472df27def9a0845cedb63056385
    change: added
    evidence: inferred
    summary: >-
      The net limit caps the day's dollars bought less dollars sold, over every symbol. Open orders
      do not count.
  - citation: EDGX-11.10.03(b)
    fingerprint: 95941d48b1d5f227274a8324db44a169423ec6c1f3fcf4eacfb4416696395051
    change: added
    evidence: inferred
    summary: The member sets its limits, or its clearing member does once given that responsibility.
  - citation: EDGX-11.10.03(b)(1)
    fingerprint: ea8710871c3b270db202b24f19792a24e0678fe28e2e437d48a0487d0f33bfe4
    change: added
    evidence: inferred
    summary: Each limit belongs to one MPID.
  - citation: EDGX-11.10.03(b)(2)
    fingerprint: b83be35b808d003a832bf45c0db7c64fd29e23ee53eb5b54c1a2ceabb77dd3fe
    change: added
    evidence: inferred
    summary: A limit can be set or changed ahead of the trading day or in the course of it.
  - citation: EDGX-11.10.03(c)
    fingerprint: df6bfea35e79d474e0d3e14fa58c18b54641a16dabf8758ddf2ab51790f83d9d
    change: added
    evidence: inferred
    summary: >-
      A member that clears through another firm can hand that firm control of its limits, and take
      it back whenever it likes. Meanwhile it can still see them, and be told of what the
      exchange does about its trading.
    procedure: Prescribe how a member allocates and revokes the responsibility.
  - citation: EDGX-11.10.03(d)
    fingerprint: 1cd5baec29232e18fbe643720ad566134f184c6656302845a897c35edfeff808
    change: added
    evidence: inferred
    summary: The member and its clearing member can each ask to be warned as a limit draws near.
  - citation: EDGX-11.10.03(e)
    fingerprint: 44d52f0938a53126e38d24d904fbd7f0193357987c24ac3dd3410a6eb839d246
    change: added
    evidence: inferred
    summary: >-
      A breach cancels the open orders and blocks new ones, until whoever is responsible for the
      limit raises it.
  - citation: EDGX-11.13(a)
    fingerprint: 099389f8b242a45d57b69ac71a5fb4f2b95858cba970720f3b56d75d8d443c74
    kind: procedure
    change: amended
    behaviour: false
    note: Only names the clearing member and the kind of agency.
    summary: >-
      Trades clear through a registered agency with continuous net settlement. A firm that clears
      for a member accepts that duty in writing.
  - citation: EDGX-11.13(f)
    fingerprint: d48527c55fcc7d280281e566aa1c80ae79753cd50d778b559db384a0a383305a
    change: amended
    evidence: inferred
    note: Sharing extends to the new credit limits.
    summary: A user's risk settings, credit limits included, may be shown to the firm that clears for it.
