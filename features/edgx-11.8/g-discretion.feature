@rule:EDGX-11.8(g)
Feature: The discretion of a MidPoint Discretionary Order
  An MDO may trade anywhere from its peg to the midpoint of the NBBO, within its limit, and goes no
  further than the other order needs. At 10.00 x 10.10 the midpoint is 10.05.

  @id:mdo-buy-least-discretion
  Scenario Outline: A buy MDO goes only as far as the other order needs, and the rest stays at the peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 300 at 10.08, MDO
    When S1 sells 100 at <price>
    Then the trades are:
      | buy | sell | qty | price   |
      | M1  | S1   | 100 | <price> |
    And M1 rests with 200 at 10.00

    Examples:
      | case        | price |
      | peg         | 10.00 |
      | one-tick-in | 10.01 |
      | midpoint    | 10.05 |

  @id:mdo-sell-least-discretion
  Scenario Outline: A sell MDO goes only as far as the other order needs, and the rest stays at the peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 300 at 10.02, MDO
    When B1 buys 100 at <price>
    Then the trades are:
      | buy | sell | qty | price   |
      | B1  | M1   | 100 | <price> |
    And M1 rests with 200 at 10.10

    Examples:
      | case        | price |
      | peg         | 10.10 |
      | one-tick-in | 10.09 |
      | midpoint    | 10.05 |

  @id:mdo-buy-stops-at-midpoint
  Scenario: A buy MDO does not reach one tick above the midpoint
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO
    When S1 sells 100 at 10.06
    Then nothing trades
    And S1 rests with 100 at 10.06

  @id:mdo-sell-stops-at-midpoint
  Scenario: A sell MDO does not reach one tick below the midpoint
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO
    When B1 buys 100 at 10.04
    Then nothing trades
    And B1 rests with 100 at 10.04

  @id:mdo-buy-discretion-stops-at-limit
  Scenario: A buy MDO reaches its limit and not one tick more
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 200 at 10.02, MDO
    When S1 sells 100 at 10.03, IOC
    Then S1 is cancelled or rejected
    When S2 sells 100 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 10.02 |

  @id:mdo-sell-discretion-stops-at-limit
  Scenario: A sell MDO reaches its limit and not one tick more
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 200 at 10.08, MDO
    When B1 buys 100 at 10.07, IOC
    Then B1 is cancelled or rejected
    When B2 buys 100 at 10.08
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | M1   | 100 | 10.08 |

  @id:mdo-at-limit-has-no-discretion
  Scenario: An MDO held at its limit behind the NBB has no discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 9.99, MDO
    When S1 sells 100 at 10.00, IOC
    Then S1 is cancelled or rejected
    And M1 rests with 100 at 9.99

  @id:mdo-buy-crossed-trades-at-peg @source:cboe-spec
  Scenario: A sell priced through a buy MDO trades at the peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO
    When S1 sells 100 at 9.95
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |

  @id:mdo-sell-crossed-trades-at-peg @source:cboe-spec
  Scenario: A buy priced through a sell MDO trades at the peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO
    When B1 buys 100 at 10.15
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 10.10 |

  @id:mdo-market-order-trades-at-peg @source:cboe-spec
  Scenario: A market order trades with an MDO at the peg
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO
    When B1 buys 100 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 10.10 |

  @id:mdo-buy-offset-leaves-range
  Scenario Outline: An offset does not move the far end of a buy MDO's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, hidden, offset <offset>
    When S1 sells 100 at 10.06, IOC
    Then S1 is cancelled or rejected
    When S2 sells 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 10.05 |

    Examples:
      | case       | offset |
      | passive    | -0.02  |
      | aggressive | 0.02   |

  @id:mdo-sell-offset-leaves-range
  Scenario Outline: An offset does not move the far end of a sell MDO's discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO, hidden, offset <offset>
    When B1 buys 100 at 10.04, IOC
    Then B1 is cancelled or rejected
    When B2 buys 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | M1   | 100 | 10.05 |

    Examples:
      | case       | offset |
      | passive    | 0.02   |
      | aggressive | -0.02  |

  @id:mdo-buy-range-widens
  Scenario: A buy MDO reaches further when the NBO rises
    # The midpoint of 10.00 x 10.16 is 10.08.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.09, MDO
    When the away market is 10.00 x 10.16
    And S1 sells 100 at 10.08
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.08 |

  @id:mdo-sell-range-widens
  Scenario: A sell MDO reaches further when the NBB falls
    # The midpoint of 9.94 x 10.10 is 10.02.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.01, MDO
    When the away market is 9.94 x 10.10
    And B1 buys 100 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 10.02 |

  @id:mdo-buy-range-narrows
  Scenario: An EDGX offer that sets the NBO shortens a buy MDO's reach
    # The midpoint of 10.00 x 10.06 is 10.03.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.08 | MDO   |
      | S1 | sell | 100 | 10.06 |       |
    When S2 sells 100 at 10.04, IOC
    Then S2 is cancelled or rejected
    When S3 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S3   | 100 | 10.03 |

  @id:mdo-sell-range-narrows
  Scenario: An EDGX bid that sets the NBB shortens a sell MDO's reach
    # The midpoint of 10.04 x 10.10 is 10.07.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | sell | 100 | 10.02 | MDO   |
      | B1 | buy  | 100 | 10.04 |       |
    When B2 buys 100 at 10.06, IOC
    Then B2 is cancelled or rejected
    When B3 buys 100 at 10.07
    Then the trades are:
      | buy | sell | qty | price |
      | B3  | M1   | 100 | 10.07 |

  @id:mdo-discretion-in-time-order @source:convention
  Scenario: MDOs use discretion in time order, passing over one whose limit falls short
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.02 | MDO   |
      | M2 | buy  | 100 | 10.04 | MDO   |
      | M3 | buy  | 200 | 10.08 | MDO   |
    When S1 sells 200 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | M2  | S1   | 100 | 10.03 |
      | M3  | S1   | 100 | 10.03 |

  @id:mdo-no-discretion-to-jump-queue @source:convention
  Scenario: An MDO does not use discretion to get ahead of a better ranked order
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | M1 | buy  | 100 | 10.08 | MDO    |
      | H1 | buy  | 100 | 10.02 | hidden |
    When S1 sells 200 at 10.01
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S1   | 100 | 10.02 |
      | M1  | S1   | 100 | 10.01 |

  @id:mdo-discretion-fills-fok @source:convention
  Scenario: A fill-or-kill order can be filled by discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | M1 | buy  | 100 | 10.08 | MDO    |
      | H1 | buy  | 100 | 10.03 | hidden |
    When S1 sells 201 at 10.03, FOK
    Then S1 is cancelled or rejected
    When S2 sells 200 at 10.03, FOK
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S2   | 100 | 10.03 |
      | M1  | S2   | 100 | 10.03 |

  @id:mdo-counts-once-toward-fok @source:convention
  Scenario Outline: An MDO's size counts once toward a fill-or-kill order, at its peg or by discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 <side>s 100 at 10.05, MDO
    When T1 <contra>s 200 at <peg>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | peg   |
      | buy  | buy  | sell   | 10.00 |
      | sell | sell | buy    | 10.10 |

  @id:mdo-discretion-takes-only-balance @source:convention
  Scenario: A second MDO gets only what the first has left
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 300 at 10.08, MDO
    And M2 buys 300 at 10.08, MDO
    When S1 sells 400 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 300 | 10.03 |
      | M2  | S1   | 100 | 10.03 |

  @id:mdo-incoming-buy-takes-to-midpoint @reading:mdo-on-entry=to-midpoint
  Scenario: An incoming buy MDO takes hidden offers as far as the midpoint, then pegs
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | sell | 100 | 10.03 | hidden |
      | H2 | sell | 100 | 10.05 | hidden |
      | H3 | sell | 100 | 10.06 | hidden |
    When M1 buys 300 at 10.08, MDO
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | H1   | 100 | 10.03 |
      | M1  | H2   | 100 | 10.05 |
    And M1 rests with 100 at 10.00

  @id:mdo-incoming-sell-takes-to-midpoint @reading:mdo-on-entry=to-midpoint
  Scenario: An incoming sell MDO takes hidden bids as far as the midpoint, then pegs
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 10.07 | hidden |
      | H2 | buy  | 100 | 10.05 | hidden |
      | H3 | buy  | 100 | 10.04 | hidden |
    When M1 sells 300 at 10.02, MDO
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | M1   | 100 | 10.07 |
      | H2  | M1   | 100 | 10.05 |
    And M1 rests with 100 at 10.10

  @id:mdo-incoming-takes-to-limit @reading:mdo-on-entry=to-limit
  Scenario Outline: An incoming MDO takes hidden orders past the midpoint as far as its limit, then pegs
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side     | qty | price    | terms  |
      | H1 | <contra> | 100 | <limit>  | hidden |
      | H2 | <contra> | 100 | <beyond> | hidden |
    When M1 <side>s 300 at <limit>, MDO
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | M1     | H1       | 100 | <limit> |
    And M1 rests with 200 at <peg>

    Examples:
      | case | side | contra | limit | beyond | peg   |
      | buy  | buy  | sell   | 10.08 | 10.09  | 10.00 |
      | sell | sell | buy    | 10.02 | 10.01  | 10.10 |

  @id:mdo-incoming-limited-to-midpoint
  Scenario Outline: An incoming MDO whose limit is the midpoint takes hidden orders and other MDOs there
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And R1 <contra>s 100 at 10.05, <terms>
    When M1 <side>s 300 at 10.05, MDO
    Then the trades are:
      | <side> | <contra> | qty | price |
      | M1     | R1       | 100 | 10.05 |
    And M1 rests with 200 at <peg>

    Examples:
      | case        | side | contra | terms  | peg   |
      | buy-hidden  | buy  | sell   | hidden | 10.00 |
      | sell-hidden | sell | buy    | hidden | 10.10 |
      | buy-mdo     | buy  | sell   | MDO    | 10.00 |
      | sell-mdo    | sell | buy    | MDO    | 10.10 |

  @id:mdo-incoming-stops-at-limit
  Scenario: An incoming MDO leaves hidden interest that is beyond its limit
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And H1 sells 100 at 10.03, hidden
    When M1 buys 100 at 10.02, MDO
    Then nothing trades
    And M1 rests with 100 at 10.00

  @id:mdo-does-not-cross-spread @reading:mdo-on-entry=to-midpoint
  Scenario: An MDO does not take the far side of the NBBO, whatever its limit
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And S1 sells 100 at 10.10
    When M1 buys 100 at 10.20, MDO
    Then nothing trades
    And M1 rests with 100 at 10.00

  @id:mdo-buy-covers-away-bid @advisory
  Scenario: A buy MDO ranked below the away bid uses just enough discretion to match it
    # A trade at the ranked price of 9.98 would go through the away bid.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, offset -0.02
    When S1 sells 100 at 9.95, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |

  @id:mdo-sell-covers-away-offer @advisory
  Scenario: A sell MDO ranked above the away offer uses just enough discretion to match it
    # A trade at the ranked price of 10.12 would go through the away offer.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO, offset 0.02
    When B1 buys 100 at 10.15, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 10.10 |

  @id:mdo-range-reaches-resting-order @advisory
  Scenario: An MDO takes a hidden order that a new midpoint brings within reach
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | M1 | buy  | 100 | 10.08 | MDO    |
      | H1 | sell | 100 | 10.07 | hidden |
    When the away market is 10.00 x 10.14
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | H1   | 100 | 10.07 |

  @id:mdo-no-discretion-when-locked @advisory
  Scenario: An MDO has no discretion while the NBBO is locked
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, hidden, offset -0.01
    When the away market is 10.05 x 10.05
    And S1 sells 100 at 10.05, IOC
    Then S1 is cancelled or rejected

  @id:mdo-takes-nothing-when-crossed @advisory
  Scenario: An MDO whose peg passes a hidden order does not take it while the NBBO is crossed
    # A sale at 10.07 would go through the away bid.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, hidden
    And H1 sells 100 at 10.07, hidden
    When the away market is 10.08 x 10.07
    Then nothing trades

  @id:mdo-takes-at-peg-when-locked @advisory
  Scenario: An MDO whose peg reaches a hidden order takes it while the NBBO is locked
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, hidden
    And H1 sells 100 at 10.07, hidden
    When the away market is 10.07 x 10.07
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | H1   | 100 | 10.07 |

  @id:mdo-ranges-reach-in-time-order @advisory
  Scenario: Two MDOs that a new midpoint brings within reach of a hidden order take it in turn
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | M1 | buy  | 100 | 10.08 | MDO    |
      | M2 | buy  | 100 | 10.09 | MDO    |
      | H1 | sell | 150 | 10.07 | hidden |
    When the away market is 10.00 x 10.14
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | H1   | 100 | 10.07 |
      | M2  | H1   | 50  | 10.07 |
