Feature: Market order width check
  A market order is turned away if the spread exceeds a share of the midpoint, with a floor and a
  cap on that allowance. The 2023 redline prints this paragraph in full with no brackets, so
  something was probably added to it. The exemptions for stops and on-close orders therefore bind
  only from that filing.

  @id:width-within-allowance @rule:EDGX-21.17(a)(1)
  Scenario Outline: Market orders trade while the spread is no more than the allowance
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | <bid>   |
      | S1 | sell | 10  | <offer> |
    When these orders arrive:
      | id | side | qty | price  |
      | B2 | buy  | 5   | market |
      | S2 | sell | 5   | market |
    Then the trades are:
      | buy | sell | qty | price   |
      | B2  | S1   | 5   | <offer> |
      | B1  | S2   | 5   | <bid>   |
    # The allowance is the midpoint, kept between 5.00 and 10.00: here 5.00, 5.00, 8.00 and 10.00.

    Examples:
      | case          | bid   | offer |
      | under-floor   | 1.00  | 4.00  |
      | at-floor      | 1.00  | 6.00  |
      | at-percentage | 4.00  | 12.00 |
      | at-cap        | 20.00 | 30.00 |

  @id:width-over-allowance @rule:EDGX-21.17(a)(1)
  Scenario Outline: Market orders are turned away once the spread is a cent too wide
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | <bid>   |
      | S1 | sell | 10  | <offer> |
    When these orders arrive:
      | id | side | qty | price  |
      | B2 | buy  | 5   | market |
      | S2 | sell | 5   | market |
    Then B2 is cancelled or rejected
    And S2 is cancelled or rejected
    And nothing trades
    # The spreads are 5.01, 8.01 and 10.01, against allowances of 5.00, 8.005 and 10.00.

    Examples:
      | case            | bid   | offer |
      | over-floor      | 1.00  | 6.01  |
      | over-percentage | 4.00  | 12.01 |
      | over-cap        | 20.00 | 30.01 |

  @id:width-class-values @rule:EDGX-21.17(a)(1)
  Scenario Outline: A class's own percentage, floor and cap decide
    Given an option series on EDGX with:
      | market width | 10%, min 0.10, max 0.50 |
    And the book holds:
      | id | side | qty | price    |
      | B1 | buy  | 10  | <bid>    |
      | S1 | sell | 5   | <widest> |
      | S2 | sell | 5   | <wider>  |
    When B2 buys 5 at market
    Then the trades are:
      | buy | sell | qty | price    |
      | B2  | S1   | 5   | <widest> |
    When B3 buys 5 at market
    Then B3 is cancelled or rejected
    # A tenth of the midpoint is 0.055, 0.20 and 1.025, which gives allowances of 0.10, 0.20 and
    # 0.50.

    Examples:
      | case       | bid   | widest | wider |
      | floor      | 0.50  | 0.60   | 0.61  |
      | percentage | 1.90  | 2.10   | 2.11  |
      | cap        | 10.00 | 10.50  | 10.51 |

  @id:width-away-bid-narrows @rule:EDGX-21.17(a)(1)
  Scenario: An away bid narrows the spread that is measured
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the away market is 7.00 x 20.00
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 8.00  |
    # Each market alone is too wide, but the NBBO is 7.00 x 8.00.
    When B2 buys 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 8.00  |

  @id:width-away-offer-narrows @rule:EDGX-21.17(a)(1)
  Scenario: An away offer narrows the spread that is measured
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the away market is 0.50 x 2.00
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 8.00  |
    When S2 sells 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 1.00  |

  @id:width-covers-ioc @rule:EDGX-21.17(a)(1)
  Scenario: An IOC market order from a customer is checked like any other
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the away market is 1.00 x 9.00
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 8.00  |
    When B1 buys 5 at market, IOC, customer
    Then B1 is cancelled or rejected
    And nothing trades

  @id:width-missing-bid-is-zero @rule:EDGX-21.17(a)(1)
  Scenario: For a market buy, a missing bid counts as zero
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 5.00  |
      | S2 | sell | 5   | 5.01  |
    When B1 buys 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 5.00  |
    When B2 buys 5 at market
    Then B2 is cancelled or rejected

  @id:width-measured-on-arrival @rule:EDGX-21.17(a)(1)
  Scenario: A spread that the order itself widens does not stop it
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 8.00  |
    When B2 buys 10 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 2.00  |
      | B2  | S2   | 5   | 8.00  |

  @id:width-spares-priced-interest @rule:EDGX-21.17(a)(1)
  Scenario Outline: Limit orders and bulk messages trade in a wide market
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 8.00  |
    When these orders arrive:
      | id | side | qty | price | terms   |
      | B2 | buy  | 5   | 8.00  | <terms> |
      | S2 | sell | 5   | 1.00  | <terms> |
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 8.00  |
      | B1  | S2   | 5   | 1.00  |

    Examples:
      | case         | terms |
      | limit-order  | Day   |
      | bulk-message | quote |

  @id:width-spares-buy-stop @rule:EDGX-21.17(a)(1) @from:FR-2023-17108
  Scenario: A triggered buy stop trades in a wide market
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price  | terms     |
      | B1 | buy  | 10  | 1.00   |           |
      | S1 | sell | 10  | 8.00   |           |
      | B2 | buy  | 5   | market | stop 4.00 |
    When a trade prints away at 4.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 8.00  |

  @id:width-spares-sell-stop @rule:EDGX-21.17(a)(1) @from:FR-2023-17108
  Scenario: A triggered sell stop trades in a wide market
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price  | terms     |
      | B1 | buy  | 10  | 1.00   |           |
      | S1 | sell | 10  | 8.00   |           |
      | S2 | sell | 5   | market | stop 4.00 |
    When a trade prints away at 4.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 1.00  |

  @id:width-spares-on-close @rule:EDGX-21.17(a)(1) @from:FR-2023-17108
  Scenario Outline: A Market-on-Close order trades in a wide market
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id  | side   | qty | price  | terms    |
      | B1  | buy    | 10  | 1.00   | GTC      |
      | S1  | sell   | 10  | 8.00   | GTC      |
      | MOC | <side> | 5   | market | on close |
    When the RTH session ends
    Then the trades are:
      | buy     | sell     | qty | price   |
      | <buyer> | <seller> | 5   | <price> |

    Examples:
      | case | side | buyer | seller | price |
      | buy  | buy  | MOC   | S1     | 8.00  |
      | sell | sell | B1    | MOC    | 1.00  |

  @id:width-spares-queued-order @rule:EDGX-21.17(a)(1) @advisory
  Scenario: A market order sent before the opening is not measured against the opening market
    # The rule speaks of the width when the order is submitted, and not of the opening.
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
      | session      | queuing                   |
    And S1 sells 10 at 7.00
    And B1 buys 5 at market
    When the away market is 1.00 x 7.00
    And the RTH session opens with a collar of 6.80 x 7.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 7.00  |

  @id:width-no-offer-accepted @rule:EDGX-21.17(a)(1) @reading:width-without-offer=accepted
  Scenario: With no offer to measure from, a market sell trades
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
    When S1 sells 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.00  |

  @id:width-no-offer-rejected @rule:EDGX-21.17(a)(1) @reading:width-without-offer=rejected
  Scenario: With no offer, the market is too wide for a market sell
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
    When S1 sells 5 at market
    Then S1 is cancelled or rejected

  @id:width-senseless-settings @rule:EDGX-21.17(a)(1) @advisory
  Scenario Outline: Width settings that make no sense are refused
    # The rule does not say how an engine treats bad settings.
    Given an option series on EDGX
    Then these settings are refused:
      | market width | <value> |

    Examples:
      | case           | value                      |
      | floor-over-cap | 100%, min 10.00, max 5.00  |
      | negative       | -100%, min 5.00, max 10.00 |

  @id:width-follows-the-book @rule:EDGX-21.17(a)(1)
  Scenario: The spread is measured as it stands, in the order's own series
    # Without B1 the market is 1.00 x 9.00, and 8.00 is more than the allowance of 5.00.
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the away market is 8.90 x 9.00 in BBB
    And the book holds:
      | id | side | qty | price |
      | B0 | buy  | 5   | 1.00  |
      | B1 | buy  | 5   | 8.90  |
      | S1 | sell | 5   | 9.00  |
    When T1 buys 1 at market
    And B1 is withdrawn
    And T2 buys 1 at market
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | S1   | 1   | 9.00  |
    And T2 is cancelled or rejected
