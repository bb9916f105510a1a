Feature: The entitlement of the Designated Primary Market Maker
  A DPM that quotes at the NBBO gets 60% of what customers leave against one rival there and 40%
  against more, unless its pro-rata share is larger.

  @id:dpm-60-percent @rule:EDGX-21.8(g)(1)
  Scenario Outline: Against one other quote or non-customer order, the DPM gets 60%
    # 60% of 50 is 30, against a pro-rata share of 20.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms   |
      | R1 | <contra> | 60  | <best> | MM2  | <other> |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote   |
    When T1 <side>s 50 at <best>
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

  @id:dpm-40-percent @rule:EDGX-21.8(g)(1)
  Scenario Outline: Against two others, the DPM gets 40% and they share the rest by size
    # 40% of 50 is 20, against a share of 10. The other 30 split 2 to 1.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 30  | <best> | DPM1 | quote |
      | R1 | <contra> | 80  | <best> | MM2  | <one> |
      | R2 | <contra> | 40  | <best> | MM3  | <two> |
    When T1 <side>s 50 at <best>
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

  @id:dpm-40-percent-of-large-order @rule:EDGX-21.8(g)(1)
  Scenario: The DPM's 40% is exact on a large order
    # 40% of 500 is 200, against a share of 100. The other 300 split 2 to 1.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 300 | 1.05  | DPM1 | quote |
      | Q2 | sell | 800 | 1.05  | MM2  | quote |
      | Q3 | sell | 400 | 1.05  | MM3  | quote |
    When B1 buys 500 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 200 | 1.05  |
      | B1  | Q2   | 200 | 1.05  |
      | B1  | Q3   | 100 | 1.05  |

  @id:dpm-three-others @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario: Against three others, the DPM still gets 40%
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 30  | 1.05  | DPM1 | quote |
      | Q2 | sell | 30  | 1.05  | MM2  | quote |
      | S1 | sell | 30  | 1.05  | S1   |       |
      | S2 | sell | 30  | 1.05  | S2   |       |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 10  | 1.05  |
      | B1  | S1   | 10  | 1.05  |
      | B1  | S2   | 10  | 1.05  |

  @id:dpm-others-by-order @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario: Two orders of one rival firm are two others
    # 40% of 50 is 20.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.05  | DPM1 | quote |
      | B1 | buy  | 60  | 1.05  | BD1  |       |
      | B2 | buy  | 60  | 1.05  | BD1  |       |
    When S1 sells 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 1.05  |
      | B1  | S1   | 15  | 1.05  |
      | B2  | S1   | 15  | 1.05  |

  @id:dpm-others-at-nbbo-only @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario Outline: Interest at a worse price or on the other side is not counted among the others
    # Only R1 counts, so the DPM gets 60% of 50.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | R1 | <contra> | 60  | <best> | R1   |       |
      | Q2 | <contra> | 60  | <next> | MM2  | quote |
      | Q3 | <side>   | 60  | <back> | MM2  | quote |
    When T1 <side>s 50 at <next>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | R1       | 20  | <best> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:dpm-share-beats-60 @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario Outline: A pro-rata share above 60% is what the DPM gets
    # 80 of the 100 at the best price makes 40 of 50. R2 is at a worse price and is no part of the
    # total.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 80  | <best> | DPM1 | quote |
      | Q2 | <contra> | 20  | <best> | MM2  | quote |
      | R2 | <contra> | 100 | <next> | R2   |       |
    When T1 <side>s 50 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 40  | <best> |
      | T1     | Q2       | 10  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:dpm-share-beats-40 @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario: A pro-rata share above 40% is what the DPM gets against two others
    # 50 of 100 makes 25 of 50.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.05  | DPM1 | quote |
      | Q2 | sell | 30  | 1.05  | MM2  | quote |
      | Q3 | sell | 20  | 1.05  | MM3  | quote |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 25  | 1.05  |
      | B1  | Q2   | 15  | 1.05  |
      | B1  | Q3   | 10  | 1.05  |

  @id:dpm-alone @rule:EDGX-21.8(g)(1)
  Scenario: Alone at the best price, the DPM fills the whole order
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 50  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 50  | 1.04  | MM2  | quote |
    When S1 sells 20 at 1.04
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 1.05  |

  @id:dpm-after-customers @rule:EDGX-21.8(g)(1) @rule:EDGX-21.8(g)
  Scenario Outline: The percentage is of what customers leave, and they are not among the others
    # 60 - 10 leaves 50. Q2 is the only other, so the DPM gets 30.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms    |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote    |
      | Q2 | <contra> | 60  | <best> | MM2  | quote    |
      | C1 | <contra> | 10  | <best> | C1   | customer |
    When T1 <side>s 60 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 10  | <best> |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:dpm-share-after-customers @rule:EDGX-21.8(g)(1) @rule:EDGX-21.8(g) @reading:entitled-remainder=never @advisory
  Scenario: Customer size that has been filled does not dilute the share of the DPM
    # 150 - 100 leaves 50, and the DPM has 80 of the 100 still there.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | Q1 | sell | 80  | 1.05  | DPM1 | quote    |
      | Q2 | sell | 20  | 1.05  | MM2  | quote    |
      | C1 | sell | 100 | 1.05  | C1   | customer |
    When B1 buys 150 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | C1   | 100 | 1.05  |
      | B1  | Q1   | 40  | 1.05  |
      | B1  | Q2   | 10  | 1.05  |

  @id:dpm-customers-take-all @rule:EDGX-21.8(g)
  Scenario: The DPM gets nothing from an order that customers use up
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | Q1 | buy  | 50  | 1.05  | DPM1 | quote    |
      | C1 | buy  | 30  | 1.05  | C1   | customer |
    When S1 sells 20 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | C1  | S1   | 20  | 1.05  |

  @id:dpm-needs-a-quote @rule:EDGX-21.8(g)(1)
  Scenario: A plain order from the DPM earns no entitlement
    # Pro-rata: 40 and 60 share 50 as 20 and 30.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | S1 | sell | 40  | 1.05  | DPM1 | market maker |
      | Q2 | sell | 60  | 1.05  | MM2  | quote        |
      | Q1 | sell | 40  | 1.06  | DPM1 | quote        |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:dpm-each-order @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=never
  Scenario: The entitlement is worked out afresh for each incoming order
    # B1 meets two others, so 40% of 50. B2 meets one, so 60% of 20, against a share of 5.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 35  | 1.05  | DPM1 | quote |
      | S1 | sell | 60  | 1.05  | S1   |       |
      | S2 | sell | 60  | 1.05  | S2   |       |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | S1   | 15  | 1.05  |
      | B1  | S2   | 15  | 1.05  |
    When S2 is withdrawn
    And B2 buys 20 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | Q1   | 12  | 1.05  |
      | B2  | S1   | 8   | 1.05  |

  @id:dpm-away-at-same-price @rule:EDGX-21.8(g)(1)
  Scenario Outline: A quote that ties the away market is at the NBBO
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the away market is <away>
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 60  | <best> | MM2  | quote |
    When T1 <side>s 50 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case | side | contra | best | away        |
      | buy  | buy  | sell   | 1.05 | 1.00 x 1.05 |
      | sell | sell | buy    | 1.05 | 1.05 x 1.10 |

  @id:dpm-rounding @rule:EDGX-21.8(g)(1)
  Scenario Outline: A fractional entitlement is rounded as the reading says
    # 60% of 7 is 4.2, and 60% of 8 is 4.8.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.05  | DPM1 | quote |
      | Q2 | sell | 150 | 1.05  | MM2  | quote |
    When B1 buys 7 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty         | price |
      | B1  | Q1   | <of_7>      | 1.05  |
      | B1  | Q2   | <rest_of_7> | 1.05  |
    When B2 buys 8 at 1.05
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

  @id:dpm-rounding-half @rule:EDGX-21.8(g)(1) @reading:entitlement-fractions=nearest
  Scenario: An entitlement that ends in a half goes up
    # 85 of 100 makes 8.5 of 10.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 85  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 15  | 1.05  | MM2  | quote |
    When S1 sells 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 9   | 1.05  |
      | Q2  | S1   | 1   | 1.05  |

  @id:dpm-deeper-price @rule:EDGX-21.8(g)(1)
  Scenario Outline: The reading decides whether a quote that a sweep reaches second is entitled
    # 20 reach the second price: 8 by pro-rata, or 12 at 60%.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | R1 | <contra> | 10  | <best> | R1   |       |
      | Q1 | <contra> | 40  | <next> | DPM1 | quote |
      | Q2 | <contra> | 60  | <next> | MM2  | quote |
    When T1 <side>s 30 at <next>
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

  @id:dpm-own-order @rule:EDGX-21.8(g)(1)
  Scenario Outline: The reading decides whether the firm's own order is one of the others
    # 40% or 60% of 10. S1 is too small to win any of the rest, however shares are rounded.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | sell | 50  | 1.05  | DPM1 | quote        |
      | Q2 | sell | 149 | 1.05  | MM2  | quote        |
      | S1 | sell | 1   | 1.05  | DPM1 | market maker |
    When B1 buys 10 at 1.05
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

  @id:dpm-any-incoming-order @rule:EDGX-21.8(g)(1)
  Scenario Outline: The entitlement applies whatever the type or capacity of the incoming order
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at <price>, <terms>
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 30  | 1.05  |
      | B1  | Q2   | 20  | 1.05  |

    Examples:
      | case   | price  | terms             |
      | market | market | customer          |
      | ioc    | 1.05   | IOC, market maker |
      | fok    | 1.05   | FOK, professional |

  @id:dpm-from-replaced-or-triggered-order @rule:EDGX-21.8(g)(1) @advisory
  Scenario Outline: An order that a replace or a trigger brings to the DPM's price is incoming
    # 60% of 20, against a share of 4. The quote is younger than the order, and (h)(6) does not say
    # whether a replace or a trigger is a new receipt.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And B1 buys <order>
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 20  | 1.05  | DPM1 | quote |
      | Q2 | sell | 80  | 1.05  | MM2  | quote |
    When <event>
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 12  | 1.05  |
      | B1  | Q2   | 8   | 1.05  |

    Examples:
      | case      | order                 | event                       |
      | replaced  | 5 at 1.00             | B1 is changed to 20 at 1.05 |
      | triggered | 20 at 1.05, stop 1.04 | a trade prints away at 1.04 |

  @id:dpm-others-by-quote-and-order @rule:EDGX-21.8(g)(1)
  Scenario: The quote and the order of one rival firm are two others
    # 40% of 50 is 20, which beats any pro-rata share. The other 30 split 3 to 2.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | buy  | 30  | 2.00  | DPM1 | quote        |
      | Q2 | buy  | 90  | 2.00  | MM2  | quote        |
      | B1 | buy  | 60  | 2.00  | MM2  | market maker |
    When S1 sells 50 at 2.00
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 20  | 2.00  |
      | Q2  | S1   | 18  | 2.00  |
      | B1  | S1   | 12  | 2.00  |

  @id:dpm-others-as-they-stand @rule:EDGX-21.8(g)(1)
  Scenario: The others are counted afresh for each order, at its price and in its series
    # Against three others, 40% of 50 is 20. Against one, 60% of 20 is 12.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms         |
      | Q1 | sell | 40  | 2.00  | DPM1 | quote         |
      | Q2 | sell | 60  | 2.00  | MM2  | quote         |
      | Q3 | sell | 60  | 2.00  | MM3  | quote         |
      | Q4 | sell | 60  | 2.00  | MM4  | quote         |
      | Q5 | sell | 60  | 2.00  | MM5  | quote, in BBB |
    When B1 buys 50 at 2.00
    And Q3 is withdrawn
    And Q4 is changed to 50 at 2.01
    And B2 buys 20 at 2.00
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 2.00  |
      | B1  | Q2   | 10  | 2.00  |
      | B1  | Q3   | 10  | 2.00  |
      | B1  | Q4   | 10  | 2.00  |
      | B2  | Q1   | 12  | 2.00  |
      | B2  | Q2   | 8   | 2.00  |

  @id:dpm-share-then-the-rest @rule:EDGX-21.8(g)(1) @reading:entitled-remainder=unless-barred
  Scenario: A share above the percentage comes first, and what is left of the quote shares the rest
    # 240 of 300 makes 120 of 150. The other 30 split 120 to 60.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 240 | 2.00  | DPM1 | quote |
      | Q2 | sell | 60  | 2.00  | MM2  | quote |
    When B1 buys 150 at 2.00
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 140 | 2.00  |
      | B1  | Q2   | 10  | 2.00  |
