Feature: Limits on an entitlement
  An entitlement is filled from the firm's best-ranked interest, never exceeds what the firm quotes
  at the price when the order arrives, and does not come on top of a pro-rata share.

  @id:cap-dpm-size @rule:EDGX-21.8(h)(4) @rule:EDGX-21.8(h)(6)
  Scenario Outline: The DPM gets no more than it quotes
    # 60% of 50 would be 30.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <best> | DPM1 | quote |
      | Q2 | <contra> | 90  | <best> | MM2  | quote |
    When T1 <side>s 50 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 10  | <best> |
      | T1     | Q2       | 40  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:cap-pmm-size @rule:EDGX-21.8(h)(4) @rule:EDGX-21.8(h)(6)
  Scenario Outline: The PMM gets no more than it quotes, and the others share the excess
    # 40% of 50 would be 20. The 40 left split 1 to 3.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <best> | PMM1 | quote |
      | Q2 | <contra> | 30  | <best> | MM2  | quote |
      | R1 | <contra> | 90  | <best> | R1   |       |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 10  | <best> |
      | T1     | Q2       | 10  | <best> |
      | T1     | R1       | 30  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:cap-small-order @rule:EDGX-21.8(h)(4) @rule:EDGX-21.8(g)(2)
  Scenario: What the DPM is too small to take of a small order goes to the others
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 3   | 1.05  | DPM1 | quote |
      | Q2 | sell | 50  | 1.05  | MM2  | quote |
      | S1 | sell | 50  | 1.05  | S1   |       |
    When B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 3   | 1.05  |
      | B1  | Q2   | 1   | 1.05  |
      | B1  | S1   | 1   | 1.05  |

  @id:cap-open-size @rule:EDGX-21.8(h)(4)
  Scenario: The cap is what is left of the quote
    # The small order leaves the DPM 7, which is under 60% of 20.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 12  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 90  | 1.05  | MM2  | quote |
    When S1 sells 5 at 1.05
    And S2 sells 20 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 5   | 1.05  |
      | Q1  | S2   | 7   | 1.05  |
      | Q2  | S2   | 13  | 1.05  |

  @id:cap-no-second-helping @rule:EDGX-21.8(h)(4)
  Scenario Outline: An entitlement above the pro-rata share shuts the firm out of the rest
    # 60% of 100 beats a share of 50. Sharing the other 40 as well would give the firm 11 more.
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm   | terms |
      | Q1 | <contra> | 100 | <best> | <firm> | quote |
      | Q2 | <contra> | 100 | <best> | MM2    | quote |
    When T1 <side>s 100 at <best>, <terms>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 60  | <best> |
      | T1     | Q2       | 40  | <best> |

    Examples:
      | case     | side | contra | best | firm | terms                       |
      | buy-dpm  | buy  | sell   | 1.05 | DPM1 | customer                    |
      | sell-dpm | sell | buy    | 1.05 | DPM1 | customer                    |
      | buy-pmm  | buy  | sell   | 1.05 | PMM1 | customer, preferred to PMM1 |
      | sell-pmm | sell | buy    | 1.05 | PMM1 | customer, preferred to PMM1 |

  @id:cap-shuts-out-own-orders @rule:EDGX-21.8(h)(4)
  Scenario Outline: A firm that got more than its share gets nothing for its plain orders either
    # 40% of 50 is 20, above the quote's share of 10 (12.5 among the quotes alone). The other 30
    # go to Q2 and Q3, 1 to 2.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price | firm | terms        |
      | Q1 | <contra> | 30  | 1.05  | DPM1 | quote        |
      | R1 | <contra> | 30  | 1.05  | DPM1 | market maker |
      | Q2 | <contra> | 30  | 1.05  | MM2  | quote        |
      | Q3 | <contra> | 60  | 1.05  | MM3  | quote        |
    When T1 <side>s 50 at 1.05
    Then the trades are, in any order:
      | <side> | <contra> | qty | price |
      | T1     | Q1       | 20  | 1.05  |
      | T1     | Q2       | 10  | 1.05  |
      | T1     | Q3       | 20  | 1.05  |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:cap-at-share-leaves-own-orders @rule:EDGX-21.8(h)(4) @reading:entitled-remainder=never
  Scenario: A firm that got no more than its share still trades its plain orders
    # Its share of 70 in 100 beats the percentage, and gives it 14. The other 6 split 1 to 2.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | sell | 70  | 1.05  | DPM1 | quote        |
      | S1 | sell | 10  | 1.05  | DPM1 | market maker |
      | Q2 | sell | 20  | 1.05  | MM2  | quote        |
    When B1 buys 20 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 14  | 1.05  |
      | B1  | S1   | 2   | 1.05  |
      | B1  | Q2   | 4   | 1.05  |

  @id:cap-share-of-the-rest @rule:EDGX-21.8(h)(4)
  Scenario Outline: Whether a quote that got no more than its share among quotes shares the rest
    # 60% of 50 is 30, and the only quote's share among quotes is all 50. If it shares the other
    # 20, it does so with 10 left against the 90 of S1.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | S1 | sell | 90  | 1.05  | S1   |       |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty        | price |
      | B1  | Q1   | <entitled> | 1.05  |
      | B1  | S1   | <other>    | 1.05  |
    And Q1 rests with <left> at 1.05

    @reading:entitled-remainder=never
    Examples:
      | case  | entitled | other | left |
      | never | 30       | 20    | 10   |

    @reading:entitled-remainder=unless-barred
    Examples:
      | case          | entitled | other | left |
      | unless-barred | 32       | 18    | 8    |

  @id:cap-barred-among-quotes @rule:EDGX-21.8(h)(4) @reading:entitled-remainder=unless-barred
  Scenario: A quote that got more than its share among quotes does not share the rest
    # 40% of 50 is 20, and its share among the quotes is a third of 50. The other 30 split 2 to 1.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 80  | 1.05  | MM2  | quote |
      | S1 | sell | 40  | 1.05  | S1   |       |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 20  | 1.05  |
      | B1  | S1   | 10  | 1.05  |

  @id:cap-at-share-among-quotes @rule:EDGX-21.8(h)(4) @reading:entitled-remainder=unless-barred
  Scenario: A quote that got exactly its share among quotes shares the rest
    # 40% of 50 is 20, as is its share among the quotes. The other 30 go by 20, 60 and 70 left.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
      | S1 | sell | 70  | 1.05  | S1   |       |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 24  | 1.05  |
      | B1  | Q2   | 12  | 1.05  |
      | B1  | S1   | 14  | 1.05  |

  @id:cap-nothing-left-to-share @rule:EDGX-21.8(h)(4) @reading:entitled-remainder=unless-barred
  Scenario: A quote that its entitlement uses up takes none of the rest
    # 60% of 50 is more than the 10 quoted.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And Q1 sells 10 at 1.05, quote, firm DPM1
    And S1 sells 90 at 1.05
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 10  | 1.05  |
      | B1  | S1   | 40  | 1.05  |

  @id:cap-lone-quote-used-up @rule:EDGX-21.8(h)(4) @reading:entitled-remainder=unless-barred
  Scenario: An order larger than the only quote takes all of it, and rests
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And Q1 sells 10 at 1.05, quote, firm DPM1
    When B1 buys 50 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 10  | 1.05  |
    And B1 rests with 40 at 1.05

  @id:existing-quotes-only @rule:EDGX-21.8(h)(6)
  Scenario: The DPM's plain order competes pro-rata, with no entitlement
    # 50 split 2 to 3. An entitlement would make it 30 and 20.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | S1 | sell | 40  | 1.05  | DPM1 | market maker |
      | Q2 | sell | 60  | 1.05  | MM2  | quote        |
    When B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:cap-whole-price-taken @rule:EDGX-21.8(h)(4) @rule:EDGX-21.8(h)(6)
  Scenario: An order big enough for everyone fills the entitled quote before it moves on
    # 60% of 110 is only 66, but the DPM's share of the first price is all of its 80.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 80  | 1.05  | DPM1 | quote |
      | Q2 | sell | 20  | 1.05  | MM2  | quote |
      | S1 | sell | 50  | 1.06  | S1   |       |
    When B1 buys 110 at 1.06
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 80  | 1.05  |
      | B1  | Q2   | 20  | 1.05  |
      | B1  | S1   | 10  | 1.06  |

  @id:counted-against-best-price @rule:EDGX-21.8(h)(5)
  Scenario Outline: The entitlement fills the firm's best-priced quote, not its older order
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm   | terms        |
      | R1 | <contra> | 40  | <next> | <firm> | market maker |
      | Q1 | <contra> | 40  | <best> | <firm> | quote        |
      | Q2 | <contra> | 60  | <best> | MM2    | quote        |
    When T1 <side>s 50 at <next>, <terms>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case     | side | contra | best | next | firm | terms                       |
      | buy-dpm  | buy  | sell   | 1.05 | 1.06 | DPM1 | customer                    |
      | sell-dpm | sell | buy    | 1.05 | 1.04 | DPM1 | customer                    |
      | buy-pmm  | buy  | sell   | 1.05 | 1.06 | PMM1 | customer, preferred to PMM1 |
      | sell-pmm | sell | buy    | 1.05 | 1.04 | PMM1 | customer, preferred to PMM1 |

  @id:counted-against-quote @rule:EDGX-21.8(h)(5)
  Scenario Outline: The entitlement fills the DPM's quote, not its later order at that price
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms        |
      | Q1 | <contra> | 20  | <best> | DPM1 | quote        |
      | R1 | <contra> | 20  | <best> | DPM1 | market maker |
      | Q2 | <contra> | 60  | <best> | MM2  | quote        |
    When T1 <side>s 4 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 4   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:counted-against-later-quote @rule:EDGX-21.8(h)(5) @advisory
  Scenario: The DPM's quote outranks its earlier order at the same price
    # How a priority quote ranks against an order is laid down in text that is not on file.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | S1 | sell | 20  | 1.05  | DPM1 | market maker |
      | Q1 | sell | 20  | 1.05  | DPM1 | quote        |
      | Q2 | sell | 60  | 1.05  | MM2  | quote        |
    When B1 buys 4 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 1.05  |

  @id:existing-quote-withdrawn @rule:EDGX-21.8(h)(6)
  Scenario Outline: A quote withdrawn before the order arrives earns nothing
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 50  | <best> | DPM1 | quote |
      | Q2 | <contra> | 40  | <best> | MM2  | quote |
      | Q3 | <contra> | 60  | <best> | MM3  | quote |
    When Q1 is withdrawn
    And T1 <side>s 50 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 20  | <best> |
      | T1     | Q3       | 30  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:existing-quote-latest @rule:EDGX-21.8(h)(6)
  Scenario: Only the quote that stands when the order arrives counts
    # The DPM now quotes 10, so it cannot have 60% of 50.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When Q3 sells 10 at 1.05, quote, firm DPM1
    And B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q3   | 10  | 1.05  |
      | B1  | Q2   | 40  | 1.05  |

  @id:existing-quote-too-late @rule:EDGX-21.8(h)(6)
  Scenario: A quote that comes after the order has no claim on what it traded
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05
    And Q1 sells 40 at 1.05, quote, firm DPM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 50  | 1.05  |
    And the book is:
      | id | side | qty | price |
      | Q1 | sell | 40  | 1.05  |
      | Q2 | sell | 10  | 1.05  |

  @id:existing-quote-other-side @rule:EDGX-21.8(h)(6)
  Scenario: A DPM that only bids gets no part of a buy order
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 50  | 1.04  | DPM1 | quote |
      | Q2 | sell | 40  | 1.05  | MM2  | quote |
      | Q3 | sell | 60  | 1.05  | MM3  | quote |
    When B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 2   | 1.05  |
      | B1  | Q3   | 3   | 1.05  |

  @id:existing-interest-only @rule:EDGX-21.8(h)(6)
  Scenario: Nobody trades more than its size, and the balance rests
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 10  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 20  | 1.05  | MM2  | quote |
    When S1 sells 100 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 10  | 1.05  |
      | Q2  | S1   | 20  | 1.05  |
    And the book is:
      | id | side | qty | price |
      | S1 | sell | 70  | 1.05  |

  @id:existing-quote-changed @rule:EDGX-21.8(h)(6)
  Scenario Outline: A quote that was changed or sent again is still entitled
    # 60% of 20 is 12.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And Q1 sells 30 at <old>, quote, firm DPM1
    And Q2 sells 80 at 2.00, quote, firm MM2
    When <event>
    And B1 buys 20 at 2.00
    Then the trades are, in any order:
      | buy | sell    | qty | price |
      | B1  | <quote> | 12  | 2.00  |
      | B1  | Q2      | 8   | 2.00  |

    Examples:
      | case         | old  | event                                         | quote |
      | moved        | 2.05 | Q1 is changed to 20 at 2.00                   | Q1    |
      | smaller      | 2.00 | Q3 sells 20 at 2.00, quote, firm DPM1         | Q3    |
      | other-series | 2.00 | Q3 sells 20 at 2.10, quote, firm DPM1, in BBB | Q1    |
