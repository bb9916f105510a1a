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
  - rule: EDGX-22.2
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
    fingerprint: 6220a70df65eb1ff5df90a3c63aae1551ebaec01fd2bf20ca9dd08e45850b755
    change: unchanged
    summary: >-
      A pro-rata class may have priority overlays. The exchange picks which ones apply to each
      class, and in what order.
    procedure: Tell members which classes have overlays, and warn them in good time of any change.
  - citation: EDGX-21.8(d)(2)
    fingerprint: 2dc3e72483f80ad43d9a48a6b4bef59a8426c49cc44c4f7f1c37c2c58a55801e
    change: amended
    behaviour: false
    note: &renames Only renames.
    summary: >-
      One overlay is the entitlement of a Preferred Market Maker (PMM). It works only alongside the
      Customer Overlay.
  - citation: EDGX-21.8(d)(3)
    fingerprint: a1e5bd090cfcb26b2a78dc67d58d1dac48cccec15cb443cb78b7580f6f392470
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      One overlay is the entitlement of the Designated Primary Market Maker (DPM). It works only
      alongside the Customer Overlay.
  - citation: EDGX-21.8(f)
    fingerprint: d6cda217b868662411db9b27f8d395324116f60dd533d28f41b1ce8e8ff47167
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A Priority Customer order, and no other, may name a PMM, which has to be registered in the
      class when the order arrives. Its entitlement needs the Customer Overlay and comes out of what
      customers leave.
  - citation: EDGX-21.8(f)(1)
    fingerprint: 71ab1e32615a94274deebc2a92c3c2161aa772d620742e30fc644bba7b8f30a5
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A PMM quoting at the NBBO gets 60% against one other non-customer quote or order there and 40%
      against several, or its pro-rata share if that is more.
    parameters: &entitlements
      entitlement against one other: 60%
      entitlement against several: 40%
  - citation: EDGX-21.8(g)
    fingerprint: 899547ec2b6342f8d861a20eaf73864c4e40d485df76118782d3cea6e3c6a41f
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A class may have an appointed DPM. Its entitlements need the Customer Overlay and come out of
      what Priority Customers leave.
  - citation: EDGX-21.8(g)(1)
    fingerprint: 09e76adb5a993092861e269b1509047ce002bb25588cb25842d7f6222f5e7a86
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      A DPM quoting at the NBBO gets 60% against one other non-customer quote or order there and 40%
      against several, or its pro-rata share if that is more.
    parameters: *entitlements
  - citation: EDGX-21.8(g)(2)
    fingerprint: d8a00449c6b087262c1c933a318ee1b44717b21aa72a0c408f637643f302a112
    change: amended
    behaviour: false
    note: Only renames, and makes clear that the size meant is the incoming order's.
    summary: A DPM quoting at the NBBO gets all of an incoming order for at most five contracts.
    procedure: >-
      Review the small-order size every quarter, and set it so that DPMs' small-order fills stay
      within 40% of the exchange's volume.
    parameters:
      small order size: 5
  - citation: EDGX-21.8(h)
    fingerprint: 491e346fb8da4504fb1ecd4f344238f47c7a060c57cf44e1d1741df4f671f7cf
    kind: lead-in
    change: amended
    behaviour: false
    note: *renames
    summary: Introduces the conditions on the PMM's and the DPM's entitlements.
  - citation: EDGX-21.8(h)(1)
    fingerprint: 56f9152ec9df5642e611bbe63fa19708536600f709dfd3efc9a2beffebaacddf
    kind: lead-in
    change: amended
    behaviour: false
    note: *renames
    summary: Introduces what happens to a preferred order in a class that has both entitlements.
  - citation: EDGX-21.8(h)(1)(A)
    fingerprint: 79ee6b14f75581c64b023119b25c6a2456903de04af1148b08377f60af1f60c5
    change: amended
    behaviour: false
    note: *renames
    summary: When the named PMM quotes at the NBBO, its entitlement applies and the DPM's do not.
  - citation: EDGX-21.8(h)(1)(B)
    fingerprint: dffb8e1c3cfa4673944ec0958116207281f38982f126867daa3e3f7badc14178
    change: amended
    behaviour: false
    note: *renames
    summary: When the named PMM is away from the NBBO, a DPM quoting there has its entitlement.
  - citation: EDGX-21.8(h)(1)(C)
    fingerprint: 5f629d6b2102f7668b715343369c76cdf6c07a641cc3a52c8d7fd98285048136
    change: added
    evidence: inferred
    note: Before, a DPM named on an order had only the directed entitlement, with no small-order rule.
    summary: >-
      An order that names the DPM as its PMM gives it the DPM's entitlement, small orders included,
      as long as it quotes at the NBBO.
  - citation: EDGX-21.8(h)(1)(D)
    fingerprint: 323dc0c89bbd901671531b00ba75214fdb0205d14bed50749af2782badd1a6c0
    change: amended
    behaviour: false
    formerly: EDGX-21.8(h)(1)(C)
    note: Only renames and renumbers.
    summary: With both the PMM and the DPM away from the NBBO, nobody is entitled and pro-rata decides.
  - citation: EDGX-21.8(h)(2)
    fingerprint: 5e019d8d3bd90d6394975f574c7d0d3aa90ea9a8d07b1385d13fe833ca077ce5
    change: amended
    behaviour: false
    note: *renames
    summary: On an order that names no PMM, a DPM quoting at the NBBO has its entitlement.
  - citation: EDGX-21.8(h)(4)
    fingerprint: da8a6c92178d43a865fc6ee8ed7a8c41f4251fa5abfca87e9e7ff2b9f762ed99
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      An entitled market maker never gets more than it quotes at the price. If its entitlement beat
      its pro-rata share, it takes no part in the rest of that order.
  - citation: EDGX-21.8(h)(5)
    fingerprint: 582e51451becb446161259f2268a3563620fa604d109748070f9c4624f335d58
    change: amended
    behaviour: false
    note: *renames
    summary: An entitlement fills the market maker's best-ranked bids or offers before its others.
  - citation: EDGX-21.8(h)(6)
    fingerprint: 22fa028363e86fcd49c6f7b93315cee2c24846815b7429f32ff2844aade1708e
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      Entitlements concern only quotes already resting when the order arrives. Nobody trades at a
      price without interest there, or for more than that interest.
  - citation: EDGX-22.2(c)
    fingerprint: f3796f5528a27ad1a9af10c28b4afc8ee555b29faadbd6f072be897aedaeea47
    change: amended
    behaviour: false
    note: *renames
    summary: A class has at most one DPM, and ordinarily any number of registered market makers.
    procedure: >-
      Cap the market makers in a class only for want of quoting capacity, and only after giving the
      SEC objective standards to approve.
  - citation: EDGX-22.2(d)
    fingerprint: 1638d93b40d81a2095c1994b9b365d1c3a50686c34806eeec0cfc2149962ff2a
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: Market makers register by series, and may apply to the exchange to be a DPM.
  - citation: EDGX-22.2(e)
    fingerprint: 489ca061dda7b4b91edf3687c9eaafce2024fb85646c7acfac7e2151f96043fa
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: A DPM may apply to change its appointments; the exchange weighs the factors in (d).
  - citation: EDGX-22.2(f)
    fingerprint: ab4a27e40bfc3b90a41c2ab06cd76295c6b07b57cae76542bb4baf86096411d5
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: A DPM that gives up an issue owes three business days' notice in writing, or risks discipline.
  - citation: EDGX-22.2(g)
    fingerprint: 7b0a6795f2de7bafd2feefd0b06169b5020fd0e3e757a230ec00279f6f017446
    change: amended
    behaviour: false
    note: *renames
    summary: The exchange can suspend or end a DPM's appointment, on which its entitlement rests.
    procedure: Suspend or end an appointment only when that is judged best for a fair and orderly market.
  - citation: EDGX-22.2(i)
    fingerprint: a7f2595dce4480a16b76fa67e7a63f848c61875879af3edb7e0296ea4f0938da
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: >-
      The exchange assesses each DPM's performance from time to time. One that loses an appointment
      this way may be kept from it for up to six months.
  - citation: EDGX-22.2(i)(3)
    fingerprint: 0604b5461a9d4775bae628ce88e7343246462b8cb87b80f04ee034ddab657b1e
    kind: procedure
    change: amended
    behaviour: false
    note: *renames
    summary: Poor performance can cost a DPM its appointment, for a time, in part or for good.
