@rule:EDGX-11.8(g)
Feature: MidPoint Discretionary Orders among others
  Each MDO follows the market on its own terms, however many there are and however long it has rested.

  @id:mdo-every-peg-follows @many:M1 @many:thousand @many:moves @many:symbols
  Scenario: Every peg follows every move
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.50, MDO
    When the away market is 10.02 x 10.10
    Then M1 rests with 100 at 10.02

  @id:mdo-behind-pegs-at-their-limits @many:M1
  Scenario: A peg moves, and uses its discretion, behind older ones that can do neither
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.00, MDO
    And M2 buys 100 at 10.50, MDO
    When the away market is 10.02 x 10.10
    Then M2 rests with 100 at 10.02
    When S1 sells 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | M2  | S1   | 100 | 10.05 |

  @id:mdo-every-peg-has-discretion @many:M1
  Scenario: Discretion fills an order from as many pegs as it takes
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 9.50, MDO
    When B1 buys 100 at 10.06
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 10.06 |

  @id:mdo-each-on-its-own-terms
  Scenario: Pegs on both sides follow one move, each with its own offset and limit
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms             |
      | M1 | buy  | 100 | 10.03 | MDO, offset -0.02 |
      | M2 | buy  | 100 | 10.01 | MDO               |
      | M3 | buy  | 100 | 10.03 | MDO               |
      | M4 | sell | 100 | 10.08 | MDO, offset 0.03  |
      | M5 | sell | 100 | 10.08 | QDP               |
    When the away market is 10.02 x 10.09
    Then the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 10.00 |
      | M2 | buy  | 100 | 10.01 |
      | M3 | buy  | 100 | 10.02 |
      | M4 | sell | 100 | 10.12 |
      | M5 | sell | 100 | 10.10 |

  @id:mdo-long-queue @source:convention
  Scenario: Eighteen pegs that move together keep their turns
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id  | side | qty | price | terms |
      | M1  | buy  | 100 | 10.27 | MDO   |
      | M2  | buy  | 100 | 10.34 | MDO   |
      | M3  | buy  | 100 | 10.23 | MDO   |
      | M4  | buy  | 100 | 10.30 | MDO   |
      | M5  | buy  | 100 | 10.37 | MDO   |
      | M6  | buy  | 100 | 10.26 | MDO   |
      | M7  | buy  | 100 | 10.33 | MDO   |
      | M8  | buy  | 100 | 10.22 | MDO   |
      | M9  | buy  | 100 | 10.29 | MDO   |
      | M10 | buy  | 100 | 10.36 | MDO   |
      | M11 | buy  | 100 | 10.25 | MDO   |
      | M12 | buy  | 100 | 10.32 | MDO   |
      | M13 | buy  | 100 | 10.21 | MDO   |
      | M14 | buy  | 100 | 10.28 | MDO   |
      | M15 | buy  | 100 | 10.35 | MDO   |
      | M16 | buy  | 100 | 10.24 | MDO   |
      | M17 | buy  | 100 | 10.31 | MDO   |
      | M18 | buy  | 100 | 10.20 | MDO   |
    When the away market is 10.02 x 10.10
    And S1 sells 1800 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.02 |
      | M2  | S1   | 100 | 10.02 |
      | M3  | S1   | 100 | 10.02 |
      | M4  | S1   | 100 | 10.02 |
      | M5  | S1   | 100 | 10.02 |
      | M6  | S1   | 100 | 10.02 |
      | M7  | S1   | 100 | 10.02 |
      | M8  | S1   | 100 | 10.02 |
      | M9  | S1   | 100 | 10.02 |
      | M10 | S1   | 100 | 10.02 |
      | M11 | S1   | 100 | 10.02 |
      | M12 | S1   | 100 | 10.02 |
      | M13 | S1   | 100 | 10.02 |
      | M14 | S1   | 100 | 10.02 |
      | M15 | S1   | 100 | 10.02 |
      | M16 | S1   | 100 | 10.02 |
      | M17 | S1   | 100 | 10.02 |
      | M18 | S1   | 100 | 10.02 |

  @id:mdo-hidden-on-every-path @source:convention
  Scenario Outline: A hidden MDO is still hidden, and still follows its peg
    Given a stock on EDGX with:
      | session | <session> |
    And B0 buys 100 at 9.90, GTC
    And S0 sells 100 at 10.20, GTC
    And the away market is 10.00 x 10.10
    And M1 buys <size> at <limit>, MDO, hidden, <terms>
    When <event>
    And the away market is 10.02 x 10.10
    And B1 buys 200 at 10.02
    And S1 sells 300 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 200 | 10.02 |
      | M1  | S1   | 100 | 10.02 |

    Examples:
      | case      | session | size | limit | terms | event                         |
      | moved     | RTH     | 200  | 10.04 | Day   | M1 is changed to 200 at 10.08 |
      | queued    | queuing | 200  | 10.08 | Day   | the RTH session opens         |
      | from-gth  | GTH     | 200  | 10.08 | Day   | the RTH session opens         |
      | overnight | RTH     | 200  | 10.08 | GTC   | the next trading day begins   |

  @id:mdo-follows-an-expiry @source:convention
  Scenario: A lasting MDO leaves the price of a bid that has expired
    Given a stock on EDGX
    And B0 buys 100 at 10.00, GTC
    And S0 sells 100 at 10.10, GTC
    And B1 buys 100 at 10.02
    And M1 buys 100 at 10.08, MDO, GTC
    When the next trading day begins
    Then B1 is cancelled or rejected
    And M1 rests with 100 at 10.00

  @id:mdo-overnight @source:convention
  Scenario Outline: A lasting MDO has its peg, its offset and its discretion two days later
    Given a stock on EDGX
    And B1 buys 100 at 10.00, GTC
    And S1 sells 100 at 10.10, GTC
    And M1 buys 100 at 10.08, <terms>, GTC
    When the next trading day begins
    And the next trading day begins
    And B2 buys 100 at 10.02
    Then M1 rests with 100 at <ranked>
    When S2 sells 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 10.05 |

    Examples:
      | case   | terms             | ranked |
      | offset | MDO, offset -0.02 | 10.00  |
      | qdp    | QDP               | 10.01  |

  @id:mdo-terms-not-inherited
  Scenario: Neither an offset nor a peg passes to a firm's next order
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And E1 buys 100 at 10.50, firm ACME, MDO, offset -0.03
    And E1 is withdrawn
    And M1 buys 100 at 10.02, firm ACME, MDO
    And E2 buys 100 at 10.50, firm ACME, QDP, offset -0.02
    And S1 sells 100 at 10.04
    And M2 buys 100 at 10.02, firm ACME, MDO
    And E3 buys 100 at 10.50, firm ACME, MDO
    And E3 is withdrawn
    And P1 buys 100 at 9.99, firm ACME
    When the away market is 9.95 x 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | E2  | S1   | 100 | 10.04 |
    And the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 9.99  |
      | M2 | buy  | 100 | 9.99  |
      | P1 | buy  | 100 | 9.99  |

  @id:qdp-not-inherited @rule:EDGX-11.8(g)(10)
  Scenario: A plain MDO keeps its discretion though its firm has just withdrawn one with QDP
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 100 at 10.00
    And E1 buys 100 at 10.08, firm ACME, QDP
    And E1 is withdrawn
    And M1 buys 100 at 10.08, firm ACME, MDO, hidden
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-on-every-path @rule:EDGX-11.8(g)(10) @source:convention
  Scenario Outline: An order still has QDP
    Given a stock on EDGX with:
      | session | <session> |
    And B0 buys 100 at 9.90, GTC
    And S0 sells 100 at 10.20, GTC
    And the away market is 10.00 x 10.10
    And M1 buys <size> at <limit>, QDP, <terms>
    When <event>
    And the away market is 10.00 x 10.10
    And B1 buys 100 at 10.00
    And S1 sells 100 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |

    Examples:
      | case      | session | size | limit | terms | event                         |
      | larger    | RTH     | 100  | 10.08 | Day   | M1 is changed to 200 at 10.08 |
      | moved     | RTH     | 200  | 10.04 | Day   | M1 is changed to 200 at 10.08 |
      | queued    | queuing | 200  | 10.08 | Day   | the RTH session opens         |
      | overnight | RTH     | 200  | 10.08 | GTC   | the next trading day begins   |

  @id:qdp-measures-what-is-left @rule:EDGX-11.8(g)(10) @source:convention
  Scenario Outline: The size at the best bid is what its users have left there
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, QDP
    And B1 buys 100 at 10.00
    And B2 buys 500 at 10.00
    When <event>
    And S1 sells 100 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |

    Examples:
      | case      | event                        |
      | smaller   | B2 is changed to 50 at 10.00 |
      | moved     | B2 is changed to 500 at 9.95 |
      | withdrawn | B2 is withdrawn              |

  @id:qdp-restrains-every-order @rule:EDGX-11.8(g)(10) @many:M1
  Scenario: A period restrains all the QDP orders, and not the plain MDO behind them
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 100 at 10.00
    And M1 buys 100 at 10.08, QDP
    And M2 buys 100 at 10.08, MDO, hidden, offset -0.01
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M2  | S2   | 100 | 10.03 |

  @id:qdp-after-a-fill @rule:EDGX-11.8(g)(10)
  Scenario: An order still has QDP after a partial fill and a move of its peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 300 at 10.08, QDP
    And S0 sells 100 at 10.03
    When B1 buys 100 at 10.01
    And S1 sells 100 at 10.01
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | M1  | S0   | 100 | 10.03 |
      | B1  | S1   | 100 | 10.01 |

  @id:qdp-counts-every-odd-lot @rule:EDGX-11.8(g)(10)
  Scenario: Twenty odd lots that leave a round lot at the best bid start no period
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, QDP
    And the book holds:
      | id  | side | qty | price |
      | B0  | buy  | 100 | 10.00 |
      | B1  | buy  | 5   | 10.00 |
      | B2  | buy  | 5   | 10.00 |
      | B3  | buy  | 5   | 10.00 |
      | B4  | buy  | 5   | 10.00 |
      | B5  | buy  | 5   | 10.00 |
      | B6  | buy  | 5   | 10.00 |
      | B7  | buy  | 5   | 10.00 |
      | B8  | buy  | 5   | 10.00 |
      | B9  | buy  | 5   | 10.00 |
      | B10 | buy  | 5   | 10.00 |
      | B11 | buy  | 5   | 10.00 |
      | B12 | buy  | 5   | 10.00 |
      | B13 | buy  | 5   | 10.00 |
      | B14 | buy  | 5   | 10.00 |
      | B15 | buy  | 5   | 10.00 |
      | B16 | buy  | 5   | 10.00 |
      | B17 | buy  | 5   | 10.00 |
      | B18 | buy  | 5   | 10.00 |
      | B19 | buy  | 5   | 10.00 |
      | B20 | buy  | 5   | 10.00 |
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | B0  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-timed-to-the-microsecond @rule:EDGX-11.8(g)(10) @many:symbols @many:times
  Scenario: A period that starts between milliseconds lasts two of them
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, QDP
    And B1 buys 100 at 10.00
    And 900 microseconds pass
    When S1 sells 100 at 10.00
    And 1999 microseconds pass
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    When 2 microseconds pass
    And S3 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S3   | 100 | 10.03 |

  @id:qdp-follows-new-round-lot @rule:EDGX-11.8(g)(10) @from:SR-CboeEDGX-2025-078
  Scenario: Fifty shares left are depletion on one day, and a round lot on the next
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, QDP
    And B1 buys 150 at 10.00
    And S1 sells 100 at 10.00
    And 5 ms pass
    And M1 is withdrawn
    And B1 is withdrawn
    When the RTH session ends
    And the settings change to:
      | round lot | 40 |
    And the next trading day begins
    And the away market is 10.00 x 10.10
    And M2 buys 120 at 10.08, QDP
    And B2 buys 170 at 10.00
    And S2 sells 120 at 10.00
    And S3 sells 120 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B2  | S2   | 120 | 10.00 |
      | M2  | S3   | 120 | 10.03 |
