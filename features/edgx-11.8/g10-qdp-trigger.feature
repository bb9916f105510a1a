@rule:EDGX-11.8(g)(10)
Feature: What starts Quote Depletion Protection
  A period starts for one side when a trade leaves less than a round lot at the best price that EDGX
  displays on that side. Each scenario then sends an order at a price that only discretion can
  reach: it trades unless a period is active.

  @id:qdp-bid-depleted
  Scenario Outline: A trade that leaves the best bid under a round lot stops a buy's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 200 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells <qty> at 10.00
    Then the trades are:
      | buy | sell | qty   | price |
      | B1  | S1   | <qty> | 10.00 |
    When S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected

    Examples:
      | case        | qty |
      | leaves-99   | 101 |
      | leaves-none | 200 |

  @id:qdp-offer-depleted
  Scenario Outline: A trade that leaves the best offer under a round lot stops a sell's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 200 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    When B1 buys <qty> at 10.10
    Then the trades are:
      | buy | sell | qty   | price |
      | B1  | S1   | <qty> | 10.10 |
    When B2 buys 100 at 10.07, IOC
    Then B2 is cancelled or rejected

    Examples:
      | case        | qty |
      | leaves-99   | 101 |
      | leaves-none | 200 |

  @id:qdp-bid-keeps-round-lot
  Scenario: A trade that leaves exactly a round lot at the best bid starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 200 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-offer-keeps-round-lot
  Scenario: A trade that leaves exactly a round lot at the best offer starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 200 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    When B1 buys 100 at 10.10
    And B2 buys 100 at 10.07, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B2  | M1   | 100 | 10.07 |

  @id:qdp-measures-whole-price
  Scenario: Filling one order starts nothing while another shows a round lot at its price
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | B2 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-other-size-no-help
  Scenario Outline: Hidden size, and size at a worse price or in another symbol, do not keep the best bid whole
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price   | terms     |
      | B1 | buy  | 100 | 10.00   |           |
      | B2 | buy  | 500 | <price> | <display> |
      | M1 | buy  | 100 | 10.08   | QDP       |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected

    Examples:
      | case         | price | display   |
      | hidden       | 10.00 | hidden    |
      | next-price   | 9.99  | displayed |
      | other-symbol | 10.00 | in BBB    |

  @id:qdp-buy-protected-within-sweep
  Scenario: The sell that depletes the bid gets no discretion for the rest of its size
    # M1 is ranked at 10.00 - 0.01 = 9.99.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 200 at 10.00, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    And S1 is cancelled or rejected

  @id:qdp-sell-protected-within-sweep
  Scenario: The buy that depletes the offer gets no discretion for the rest of its size
    # M1 is ranked at 10.10 + 0.01 = 10.11.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 100 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    When B1 buys 200 at 10.10, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
    And B1 is cancelled or rejected

  @id:qdp-protected-within-fok @advisory
  Scenario: An FOK order cannot count on discretion that its own first trade would switch off
    # Taking B1 would deplete the best displayed bid. An exchange might fill all three at once.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | B1 | buy  | 50  | 10.03 |        |
      | H1 | buy  | 50  | 10.03 | hidden |
      | M1 | buy  | 100 | 10.08 | QDP    |
    When S1 sells 200 at 10.03, FOK
    Then nothing trades
    And S1 is cancelled or rejected

  @id:qdp-not-started-within-hidden-sweep
  Scenario Outline: An order that has taken only hidden interest goes on to meet discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And H1 <side>s 100 at <price>, hidden
    And M1 <side>s 100 at 10.05, QDP
    When T1 <contra>s 200 at <price>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | H1     | T1       | 100 | <price> |
      | M1     | T1       | 100 | <price> |

    Examples:
      | case | side | contra | price |
      | buy  | buy  | sell   | 10.03 |
      | sell | sell | buy    | 10.07 |

  @id:qdp-not-started-by-user
  Scenario Outline: A bid that its user takes away starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When B1 <action>
    And S1 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.03 |

    Examples:
      | case      | action                    |
      | withdrawn | is withdrawn              |
      | reduced   | is changed to 50 at 10.00 |

  @id:qdp-buy-ignores-depleted-offer
  Scenario: A depleted offer does not stop a buy's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 100 | 10.10 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When B1 buys 100 at 10.10
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-sell-ignores-depleted-bid
  Scenario: A depleted bid does not stop a sell's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    When S1 sells 100 at 10.00
    And B2 buys 100 at 10.07, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B2  | M1   | 100 | 10.07 |

  @id:qdp-not-started-by-hidden-trade
  Scenario: Filling a hidden bid starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 10.00 | hidden |
      | M1 | buy  | 100 | 10.08 | QDP    |
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-not-started-by-away-market
  Scenario: A bid that trades out on another exchange starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, QDP
    When a trade prints away at 10.00
    And the away market is 9.98 x 10.10
    And S1 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.03 |

  @id:qdp-not-started-by-other-symbol
  Scenario: A depleted bid in another symbol starts nothing
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | B1 | buy  | 100 | 10.00 | in BBB |
      | M1 | buy  | 100 | 10.08 | QDP    |
    When S1 sells 100 at 10.00, in BBB
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-started-by-displayed-mdo @source:cboe-spec
  Scenario: A displayed MDO is a displayed bid, so filling it starts a period
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.08 | MDO   |
      | M2 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |
    When S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected

  @id:qdp-not-started-behind-best @advisory
  Scenario Outline: The execution of a displayed order behind the best one starts no period
    # A1 is the best displayed order, and under a round lot, but it is M1 that trades.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And A1 <side>s 50 at <best>
    And M1 <side>s 100 at 10.05, MDO, offset <offset>
    When T1 <contra>s 100 at 10.05
    And M2 <side>s 100 at 10.05, QDP
    And T2 <contra>s 100 at 10.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | M1     | T1       | 100 | 10.05 |
      | M2     | T2       | 100 | 10.05 |

    Examples:
      | case | side | contra | best  | offset |
      | buy  | buy  | sell   | 10.00 | -0.02  |
      | sell | sell | buy    | 10.10 | 0.02   |

  @id:qdp-assigned-lot-kept @rule:EDGX-11.6(s)(1) @from:SR-CboeEDGX-2025-078
  Scenario Outline: A trade that leaves one assigned round lot starts nothing
    Given a stock on EDGX with:
      | round lot | <lot> |
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 120 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells <qty> at 10.00
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty   | price |
      | B1  | S1   | <qty> | 10.00 |
      | M1  | S2   | 100   | 10.03 |

    Examples:
      | case      | lot | qty |
      | leaves-40 | 40  | 80  |
      | leaves-10 | 10  | 110 |
      | leaves-1  | 1   | 119 |

  @id:qdp-assigned-lot-depleted @from:SR-CboeEDGX-2025-078
  Scenario Outline: A trade that leaves one share less than the assigned round lot starts a period
    Given a stock on EDGX with:
      | round lot | <lot> |
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 120 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    When B1 buys <qty> at 10.10
    Then the trades are:
      | buy | sell | qty   | price |
      | B1  | S1   | <qty> | 10.10 |
    When B2 buys 100 at 10.07, IOC
    Then B2 is cancelled or rejected

    Examples:
      | case        | lot | qty |
      | leaves-39   | 40  | 81  |
      | leaves-9    | 10  | 111 |
      | leaves-none | 1   | 120 |

  @id:qdp-earlier-alternative-lot @until:SR-CboeEDGX-2025-078 @advisory
  Scenario: Before 2025, the threshold was already the listing exchange's round lot
    # The filing only capitalises the term here, which suggests that its meaning stayed the same.
    Given a stock on EDGX with:
      | round lot | 10 |
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 90 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 90  | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-started-by-any-taker
  Scenario Outline: A depleted bid starts a period, whatever kinds of order met
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And the book holds:
      | id | side | qty | price | terms   |
      | B1 | buy  | 100 | 20.00 | <terms> |
      | S0 | sell | 100 | 20.20 |         |
      | M1 | buy  | 100 | 20.05 | QDP     |
    When <event>
    And S2 sells 100 at 20.03, IOC
    Then the trades are:
      | buy | sell     | qty | price |
      | B1  | <seller> | 100 | 20.00 |
    And S2 is cancelled or rejected

    Examples:
      | case     | terms | event                         | seller |
      | market   | Day   | S1 sells 100 at market        | S1     |
      | fok      | GTC   | S1 sells 100 at 20.00, FOK    | S1     |
      | hidden   | Day   | S1 sells 100 at 20.00, hidden | S1     |
      | replaced | Day   | S0 is changed to 100 at 20.00 | S0     |
      | quote    | quote | S1 sells 100 at 20.00         | S1     |

  @id:qdp-best-displayed-behind-hidden
  Scenario: The best displayed bid is depleted though a hidden one stood above it
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 20.02 | hidden |
      | B1 | buy  | 100 | 20.01 |        |
      | M1 | buy  | 100 | 20.05 | QDP    |
    When S1 sells 150 at 20.01
    And S2 sells 100 at 20.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S1   | 100 | 20.02 |
      | B1  | S1   | 50  | 20.01 |
    And S2 is cancelled or rejected

  @id:qdp-not-started-by-killed-fok
  Scenario: An FOK order that would have depleted the bid, but is killed, starts nothing
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And B1 buys 100 at 20.00
    And M1 buys 100 at 20.05, QDP
    When S1 sells 500 at 20.00, FOK
    And S2 sells 100 at 20.03, IOC
    Then S1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 20.03 |
