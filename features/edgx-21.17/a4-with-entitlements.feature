Feature: Drill-through and the priority overlays
  The buffer limits how far an order trades. It does not change how a price is shared among the
  orders and quotes that rest there.

  @id:drill-entitlement-on-entry @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario: The DPM earns its entitlement from an order that drill-through protects
    Given an option series on EDGX with:
      | drill-through buffer | published     |
      | overlays             | customer, DPM |
      | DPM                  | MM1           |
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | sell | 20  | 2.00  | quote, firm MM1 |
      | S1 | sell | 80  | 2.00  |                 |
      | S2 | sell | 50  | 2.20  |                 |
    # One other order, so the DPM gets 60% of 20.
    When B1 buys 20 at 2.50
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 12  | 2.00  |
      | B1  | S1   | 8   | 2.00  |
    When B2 buys 90 at 2.50
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | Q1   | 8   | 2.00  |
      | B2  | S1   | 72  | 2.00  |
    And B2 rests with 10 at 2.10

  @id:drill-held-order-counts-as-other @rule:EDGX-21.17(a)(4)(C) @rule:EDGX-21.8(g)(1)
  @reading:drill-hit-overlays=included
  Scenario: A held order is one of the others when the DPM quotes at its price
    Given an option series on EDGX with:
      | drill-through buffer | published     |
      | overlays             | customer, DPM |
      | DPM                  | MM1           |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When these orders arrive:
      | id | side | qty | price | terms           |
      | B1 | buy  | 50  | 2.50  |                 |
      | Q1 | buy  | 10  | 2.10  | quote, firm MM1 |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # 60% of 10, where pro-rata would give the DPM 2.
    When S2 sells 10 at 2.10
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S2   | 6   | 2.10  |
      | B1  | S2   | 4   | 2.10  |

  @id:drill-hit-fills-customer-first @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  @reading:drill-hit-overlays=included
  Scenario Outline: A customer's held order is filled before a broker's
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | overlays             | customer  |
    And the away market is 1.70 x 2.30
    And R1 <contra>s 10 at 2.00
    When these orders arrive:
      | id | side   | qty | price   | terms    |
      | A1 | <side> | 40  | <limit> |          |
      | C1 | <side> | 10  | <limit> | customer |
    And T1 <contra>s 8 at <held>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 10  | 2.00   |
      | C1     | T1       | 8   | <held> |

    Examples:
      | case | side | contra | limit | held |
      | buy  | buy  | sell   | 2.50  | 2.10 |
      | sell | sell | buy    | 1.50  | 1.90 |

  @id:drill-hit-ignores-overlays @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  @reading:drill-hit-overlays=base-only
  Scenario Outline: A customer's held order shares by size with a broker's
    # A1 has 30 left and C1 has 10, so 8 split three to one.
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | overlays             | customer  |
    And the away market is 1.70 x 2.30
    And R1 <contra>s 10 at 2.00
    When these orders arrive:
      | id | side   | qty | price   | terms    |
      | A1 | <side> | 40  | <limit> |          |
      | C1 | <side> | 10  | <limit> | customer |
    And T1 <contra>s 8 at <held>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 10  | 2.00   |
      | A1     | T1       | 6   | <held> |
      | C1     | T1       | 2   | <held> |

    Examples:
      | case | side | contra | limit | held |
      | buy  | buy  | sell   | 2.50  | 2.10 |
      | sell | sell | buy    | 1.50  | 1.90 |

  @id:drill-step-fills-customers-first @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A step fills a resting customer first, and shares the rest by size
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | overlays             | customer  |
    And the book holds:
      | id | side | qty | price | terms    |
      | S1 | sell | 10  | 2.00  |          |
      | S2 | sell | 10  | 2.20  |          |
      | S3 | sell | 30  | 2.20  |          |
      | S4 | sell | 4   | 2.20  | customer |
    When B1 buys 22 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # Of 12, the customer takes 4, and the other 8 split one to three.
    When 1 second passes
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S4   | 4   | 2.20  |
      | B1  | S2   | 2   | 2.20  |
      | B1  | S3   | 6   | 2.20  |

  @id:drill-step-earns-entitlement @rule:EDGX-21.17(a)(4)(C)(ii) @rule:EDGX-21.8(g)(1)
  @reading:entitlement-nbbo=each-price @advisory
  Scenario: The DPM earns its entitlement at the price that a step reaches
    # The text does not say whether a step counts as a new arrival.
    Given an option series on EDGX with:
      | drill-through buffer | published     |
      | overlays             | customer, DPM |
      | DPM                  | MM1           |
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 10  | 2.00  |                 |
      | Q1 | sell | 10  | 2.20  | quote, firm MM1 |
      | S2 | sell | 40  | 2.20  |                 |
    When B1 buys 20 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # 60% of 10, where pro-rata would give the DPM 2.
    When 1 second passes
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 6   | 2.20  |
      | B1  | S2   | 4   | 2.20  |

  @id:drill-step-earns-no-entitlement @rule:EDGX-21.17(a)(4)(C)(ii) @rule:EDGX-21.8(g)(1)
  @reading:entitlement-nbbo=arrival @advisory
  Scenario: A DPM that was behind the NBO when the order arrived earns nothing at a step
    # The text does not say whether a step counts as a new arrival.
    Given an option series on EDGX with:
      | drill-through buffer | published     |
      | overlays             | customer, DPM |
      | DPM                  | MM1           |
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 10  | 2.00  |                 |
      | Q1 | sell | 10  | 2.20  | quote, firm MM1 |
      | S2 | sell | 40  | 2.20  |                 |
    When B1 buys 20 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # The DPM has 10 of the 50 at 2.20, so it gets a fifth of 10.
    When 1 second passes
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 2.20  |
      | B1  | S2   | 8   | 2.20  |
