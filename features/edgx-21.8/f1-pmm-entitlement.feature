Feature: The entitlement of a Preferred Market Maker
  A PMM that quotes at the NBBO gets 60% of what customers leave against one rival there and 40%
  against more, unless its pro-rata share is larger.

  @id:pmm-60-percent @rule:EDGX-21.8(f)(1)
  Scenario Outline: Against one other quote or non-customer order, the PMM gets 60%
    # 60% of 50 is 30, against a pro-rata share of 20.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms   |
      | R1 | <contra> | 60  | <best> | MM2  | <other> |
      | Q1 | <contra> | 40  | <best> | PMM1 | quote   |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | R1       | 20  | <best> |

    Examples:
      | case       | side | contra | best | other |
      | buy-quote  | buy  | sell   | 1.05 | quote |
      | sell-quote | sell | buy    | 1.05 | quote |

    @reading:entitled-remainder=never
    Examples:
      | case              | side | contra | best | other         |
      | buy-order         | buy  | sell   | 1.05 | broker-dealer |
      | sell-order        | sell | buy    | 1.05 | broker-dealer |
      | buy-professional  | buy  | sell   | 1.05 | professional  |
      | sell-professional | sell | buy    | 1.05 | professional  |

  @id:pmm-40-percent @rule:EDGX-21.8(f)(1)
  Scenario Outline: Against two others, the PMM gets 40% and they share the rest by size
    # 40% of 50 is 20, against a share of 10. The other 30 split 2 to 1.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 30  | <best> | PMM1 | quote |
      | R1 | <contra> | 80  | <best> | MM2  | <one> |
      | R2 | <contra> | 40  | <best> | MM3  | <two> |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 20  | <best> |
      | T1     | R1       | 20  | <best> |
      | T1     | R2       | 10  | <best> |

    Examples:
      | case        | side | contra | best | one   | two          |
      | buy-quotes  | buy  | sell   | 1.05 | quote | quote        |
      | sell-quotes | sell | buy    | 1.05 | quote | quote        |
      | buy-mixed   | buy  | sell   | 1.05 | quote | professional |
      | sell-mixed  | sell | buy    | 1.05 | quote | professional |

  @id:pmm-three-others @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario: Against three others, the PMM still gets 40%
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 30  | 1.05  | PMM1 | quote |
      | Q2 | sell | 30  | 1.05  | MM2  | quote |
      | S1 | sell | 30  | 1.05  | S1   |       |
      | S2 | sell | 30  | 1.05  | S2   |       |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 10  | 1.05  |
      | B1  | S1   | 10  | 1.05  |
      | B1  | S2   | 10  | 1.05  |

  @id:pmm-others-by-order @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario: Two orders of one rival firm are two others
    # 40% of 50 is 20.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.05  | PMM1 | quote |
      | B1 | buy  | 60  | 1.05  | BD1  |       |
      | B2 | buy  | 60  | 1.05  | BD1  |       |
    When S1 sells 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 1.05  |
      | B1  | S1   | 15  | 1.05  |
      | B2  | S1   | 15  | 1.05  |

  @id:pmm-others-at-nbbo-only @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario Outline: Interest at a worse price or on the other side is not counted among the others
    # Only R1 counts, so the PMM gets 60% of 50.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | PMM1 | quote |
      | R1 | <contra> | 60  | <best> | R1   |       |
      | Q2 | <contra> | 60  | <next> | MM2  | quote |
      | Q3 | <side>   | 60  | <back> | MM2  | quote |
    When T1 <side>s 50 at <next>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | R1       | 20  | <best> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:pmm-share-beats-60 @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario Outline: A pro-rata share above 60% is what the PMM gets
    # 80 of the 100 at the best price makes 40 of 50. R2 is at a worse price and is no part of the
    # total.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 80  | <best> | PMM1 | quote |
      | Q2 | <contra> | 20  | <best> | MM2  | quote |
      | R2 | <contra> | 100 | <next> | R2   |       |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 40  | <best> |
      | T1     | Q2       | 10  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:pmm-share-beats-40 @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario: A pro-rata share above 40% is what the PMM gets against two others
    # 50 of 100 makes 25 of 50.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.05  | PMM1 | quote |
      | Q2 | sell | 30  | 1.05  | MM2  | quote |
      | Q3 | sell | 20  | 1.05  | MM3  | quote |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 25  | 1.05  |
      | B1  | Q2   | 15  | 1.05  |
      | B1  | Q3   | 10  | 1.05  |

  @id:pmm-alone @rule:EDGX-21.8(f)(1)
  Scenario: Alone at the best price, the PMM fills the whole order
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 50  | 1.05  | PMM1 | quote |
      | Q2 | buy  | 50  | 1.04  | MM2  | quote |
    When S1 sells 20 at 1.04, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 1.05  |

  @id:pmm-after-customers @rule:EDGX-21.8(f)(1) @rule:EDGX-21.8(f)
  Scenario Outline: The percentage is of what customers leave, and they are not among the others
    # 60 - 10 leaves 50. Q2 is the only other, so the PMM gets 30.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms    |
      | Q1 | <contra> | 40  | <best> | PMM1 | quote    |
      | Q2 | <contra> | 60  | <best> | MM2  | quote    |
      | C1 | <contra> | 10  | <best> | C1   | customer |
    When T1 <side>s 60 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 10  | <best> |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pmm-share-after-customers @rule:EDGX-21.8(f)(1) @rule:EDGX-21.8(f) @reading:entitled-remainder=never @advisory
  Scenario: Customer size that has been filled does not dilute the share of the PMM
    # 150 - 100 leaves 50, and the PMM has 80 of the 100 still there.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | Q1 | sell | 80  | 1.05  | PMM1 | quote    |
      | Q2 | sell | 20  | 1.05  | MM2  | quote    |
      | C1 | sell | 100 | 1.05  | C1   | customer |
    When B1 buys 150 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | C1   | 100 | 1.05  |
      | B1  | Q1   | 40  | 1.05  |
      | B1  | Q2   | 10  | 1.05  |

  @id:pmm-customers-take-all @rule:EDGX-21.8(f)
  Scenario: The PMM gets nothing from an order that customers use up
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | Q1 | buy  | 50  | 1.05  | PMM1 | quote    |
      | C1 | buy  | 30  | 1.05  | C1   | customer |
    When S1 sells 20 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | C1  | S1   | 20  | 1.05  |

  @id:pmm-needs-a-quote @rule:EDGX-21.8(f)(1)
  Scenario: A plain order from the PMM earns no entitlement
    # Pro-rata: 40 and 60 share 50 as 20 and 30.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | S1 | sell | 40  | 1.05  | PMM1 | market maker |
      | Q2 | sell | 60  | 1.05  | MM2  | quote        |
      | Q1 | sell | 40  | 1.06  | PMM1 | quote        |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:pmm-each-order @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=never
  Scenario: The entitlement is worked out afresh for each incoming order
    # B1 meets two others, so 40% of 50. B2 meets one, so 60% of 20, against a share of 5.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 35  | 1.05  | PMM1 | quote |
      | S1 | sell | 60  | 1.05  | S1   |       |
      | S2 | sell | 60  | 1.05  | S2   |       |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | S1   | 15  | 1.05  |
      | B1  | S2   | 15  | 1.05  |
    When S2 is withdrawn
    And B2 buys 20 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | Q1   | 12  | 1.05  |
      | B2  | S1   | 8   | 1.05  |

  @id:pmm-away-at-same-price @rule:EDGX-21.8(f)(1)
  Scenario Outline: A quote that ties the away market is at the NBBO
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the away market is <away>
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | PMM1 | quote |
      | Q2 | <contra> | 60  | <best> | MM2  | quote |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case | side | contra | best | away        |
      | buy  | buy  | sell   | 1.05 | 1.00 x 1.05 |
      | sell | sell | buy    | 1.05 | 1.05 x 1.10 |

  @id:pmm-rounding @rule:EDGX-21.8(f)(1)
  Scenario Outline: A fractional entitlement is rounded as the reading says
    # 60% of 7 is 4.2, and 60% of 8 is 4.8.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.05  | PMM1 | quote |
      | Q2 | sell | 150 | 1.05  | MM2  | quote |
    When B1 buys 7 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty         | price |
      | B1  | Q1   | <of_7>      | 1.05  |
      | B1  | Q2   | <rest_of_7> | 1.05  |
    When B2 buys 8 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty         | price |
      | B2  | Q1   | <of_8>      | 1.05  |
      | B2  | Q2   | <rest_of_8> | 1.05  |

    @reading:entitlement-fractions=nearest
    Examples:
      | case    | of_7 | rest_of_7 | of_8 | rest_of_8 |
      | nearest | 4    | 3         | 5    | 3         |

    @reading:entitlement-fractions=down
    Examples:
      | case | of_7 | rest_of_7 | of_8 | rest_of_8 |
      | down | 4    | 3         | 4    | 4         |

    @reading:entitlement-fractions=up
    Examples:
      | case | of_7 | rest_of_7 | of_8 | rest_of_8 |
      | up   | 5    | 2         | 5    | 3         |

  @id:pmm-rounding-half @rule:EDGX-21.8(f)(1) @reading:entitlement-fractions=nearest
  Scenario: An entitlement that ends in a half goes up
    # 85 of 100 makes 8.5 of 10.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 85  | 1.05  | PMM1 | quote |
      | Q2 | buy  | 15  | 1.05  | MM2  | quote |
    When S1 sells 10 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 9   | 1.05  |
      | Q2  | S1   | 1   | 1.05  |

  @id:pmm-rounds-to-nothing @rule:EDGX-21.8(f)(1)
  Scenario Outline: Whether the PMM gets the only contract, when 40% of it is its entitlement
    # 0.4 beats a share of 0.1. If it rounds to nothing, Q2 has eight ninths of what competes.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 10  | 1.05  | PMM1 | quote |
      | Q2 | sell | 80  | 1.05  | MM2  | quote |
      | Q3 | sell | 10  | 1.05  | MM3  | quote |
    When B1 buys 1 at 1.05, customer, preferred to PMM1
    Then the trades are:
      | buy | sell     | qty | price |
      | B1  | <seller> | 1   | 1.05  |

    @reading:entitlement-fractions=nearest
    Examples:
      | case    | seller |
      | nearest | Q2     |

    @reading:entitlement-fractions=down
    Examples:
      | case | seller |
      | down | Q2     |

    @reading:entitlement-fractions=up
    Examples:
      | case | seller |
      | up   | Q1     |

  @id:pmm-deeper-price @rule:EDGX-21.8(f)(1)
  Scenario Outline: The reading decides whether a quote that a sweep reaches second is entitled
    # 20 reach the second price: 8 by pro-rata, or 12 at 60%.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | R1 | <contra> | 10  | <best> | R1   |       |
      | Q1 | <contra> | 40  | <next> | PMM1 | quote |
      | Q2 | <contra> | 60  | <next> | MM2  | quote |
    When T1 <side>s 30 at <next>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty        | price  |
      | T1     | R1       | 10         | <best> |
      | T1     | Q1       | <entitled> | <next> |
      | T1     | Q2       | <other>    | <next> |

    @reading:entitlement-nbbo=arrival
    Examples:
      | case         | side | contra | best | next | entitled | other |
      | buy-arrival  | buy  | sell   | 1.05 | 1.06 | 8        | 12    |
      | sell-arrival | sell | buy    | 1.05 | 1.04 | 8        | 12    |

    @reading:entitlement-nbbo=each-price
    Examples:
      | case            | side | contra | best | next | entitled | other |
      | buy-each-price  | buy  | sell   | 1.05 | 1.06 | 12       | 8     |
      | sell-each-price | sell | buy    | 1.05 | 1.04 | 12       | 8     |

  @id:pmm-own-order @rule:EDGX-21.8(f)(1)
  Scenario Outline: The reading decides whether the firm's own order is one of the others
    # 40% or 60% of 10. S1 is too small to win any of the rest, however shares are rounded.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | sell | 50  | 1.05  | PMM1 | quote        |
      | Q2 | sell | 149 | 1.05  | MM2  | quote        |
      | S1 | sell | 1   | 1.05  | PMM1 | market maker |
    When B1 buys 10 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty        | price |
      | B1  | Q1   | <entitled> | 1.05  |
      | B1  | Q2   | <other>    | 1.05  |

    @reading:entitled-firm-orders=counted
    Examples:
      | case    | entitled | other |
      | counted | 4        | 6     |

    @reading:entitled-firm-orders=not-counted
    Examples:
      | case        | entitled | other |
      | not-counted | 6        | 4     |

  @id:pmm-others-by-quote-and-order @rule:EDGX-21.8(f)(1)
  Scenario: The quote and the order of one rival firm are two others
    # 40% of 50 is 20, which beats any pro-rata share. The other 30 split 3 to 2.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | buy  | 30  | 2.00  | PMM1 | quote        |
      | Q2 | buy  | 90  | 2.00  | MM2  | quote        |
      | B1 | buy  | 60  | 2.00  | MM2  | market maker |
    When S1 sells 50 at 2.00, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 2.00  |
      | Q2  | S1   | 18  | 2.00  |
      | B1  | S1   | 12  | 2.00  |

  @id:pmm-others-as-they-stand @rule:EDGX-21.8(f)(1)
  Scenario: The others are counted afresh for each order, at its price and in its series
    # Against three others, 40% of 50 is 20. Against one, 60% of 20 is 12.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms         |
      | Q1 | sell | 40  | 2.00  | PMM1 | quote         |
      | Q2 | sell | 60  | 2.00  | MM2  | quote         |
      | Q3 | sell | 60  | 2.00  | MM3  | quote         |
      | Q4 | sell | 60  | 2.00  | MM4  | quote         |
      | Q5 | sell | 60  | 2.00  | MM5  | quote, in BBB |
    When B1 buys 50 at 2.00, customer, preferred to PMM1
    And Q3 is withdrawn
    And Q4 is changed to 50 at 2.01
    And B2 buys 20 at 2.00, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 2.00  |
      | B1  | Q2   | 10  | 2.00  |
      | B1  | Q3   | 10  | 2.00  |
      | B1  | Q4   | 10  | 2.00  |
      | B2  | Q1   | 12  | 2.00  |
      | B2  | Q2   | 8   | 2.00  |

  @id:pmm-share-then-the-rest @rule:EDGX-21.8(f)(1) @reading:entitled-remainder=unless-barred
  Scenario: A share above the percentage comes first, and what is left of the quote shares the rest
    # 240 of 300 makes 120 of 150. The other 30 split 120 to 60.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 240 | 2.00  | PMM1 | quote |
      | Q2 | sell | 60  | 2.00  | MM2  | quote |
    When B1 buys 150 at 2.00, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 140 | 2.00  |
      | B1  | Q2   | 10  | 2.00  |
