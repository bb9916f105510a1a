@rule:EDGX-11.8(g)
Feature: The peg of a MidPoint Discretionary Order
  An MDO rests at its own side of the NBBO plus any offset, and never beyond its limit. It follows
  the NBBO and plays no part in setting it.

  @id:mdo-buy-follows-away-market
  Scenario: A buy MDO rests at the NBB and follows it both ways
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.00
    When the away market is 10.03 x 10.10
    Then M1 rests with 100 at 10.03
    When the away market is 9.98 x 10.10
    Then M1 rests with 100 at 9.98

  @id:mdo-sell-follows-away-market
  Scenario: A sell MDO rests at the NBO and follows it both ways
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.10
    When the away market is 10.00 x 10.07
    Then M1 rests with 100 at 10.07
    When the away market is 10.00 x 10.12
    Then M1 rests with 100 at 10.12

  @id:mdo-buy-follows-own-book
  Scenario: A buy MDO follows a better EDGX bid, and returns when that is withdrawn
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO
    When B1 buys 100 at 10.02
    Then M1 rests with 100 at 10.02
    When B1 is withdrawn
    Then M1 rests with 100 at 10.00

  @id:mdo-sell-follows-own-book
  Scenario: A sell MDO follows a better EDGX offer, and returns when that is withdrawn
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO
    When S1 sells 100 at 10.08
    Then M1 rests with 100 at 10.08
    When S1 is withdrawn
    Then M1 rests with 100 at 10.10

  @id:mdo-ignores-worse-own-bid
  Scenario: A buy MDO pegs to the away bid when the EDGX bid is worse
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 100 at 9.98
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.00

  @id:mdo-pegs-without-away-market
  Scenario: With no away market, an MDO pegs to the EDGX book and moves when the best bid trades
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms       |
      | S1 | sell | 100 | 10.10 |             |
      | B1 | buy  | 100 | 10.00 |             |
      | B2 | buy  | 100 | 9.97  |             |
      | M1 | buy  | 100 | 10.08 | MDO, hidden |
    When S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 10.00 |
    And M1 rests with 100 at 9.97

  @id:mdo-buy-offset
  Scenario Outline: A buy MDO keeps its offset as the NBB moves
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.08, MDO, <display>, offset <offset>
    Then M1 rests with 100 at <first>
    When the away market is 10.01 x 10.10
    Then M1 rests with 100 at <second>

    Examples:
      | case       | display   | offset | first | second |
      | passive    | displayed | -0.02  | 9.98  | 9.99   |
      | aggressive | hidden    | 0.02   | 10.02 | 10.03  |

  @id:mdo-sell-offset
  Scenario Outline: A sell MDO keeps its offset as the NBO moves
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.02, MDO, <display>, offset <offset>
    Then M1 rests with 100 at <first>
    When the away market is 10.00 x 10.09
    Then M1 rests with 100 at <second>

    Examples:
      | case       | display   | offset | first | second |
      | passive    | displayed | 0.02   | 10.12 | 10.11  |
      | aggressive | hidden    | -0.02  | 10.08 | 10.07  |

  @id:mdo-buy-peg-stops-at-limit
  Scenario: A buy MDO waits at its limit while the NBB is above it
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 9.99, MDO
    Then M1 rests with 100 at 9.99
    When the away market is 9.97 x 10.10
    Then M1 rests with 100 at 9.97
    When the away market is 10.02 x 10.10
    Then M1 rests with 100 at 9.99

  @id:mdo-sell-peg-stops-at-limit
  Scenario: A sell MDO waits at its limit while the NBO is below it
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.11, MDO
    Then M1 rests with 100 at 10.11
    When the away market is 10.00 x 10.13
    Then M1 rests with 100 at 10.13
    When the away market is 10.00 x 10.08
    Then M1 rests with 100 at 10.11

  @id:mdo-buy-limit-after-offset
  Scenario Outline: The limit of a buy MDO is compared with the NBB after the offset is added
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at <limit>, MDO, hidden, offset <offset>
    Then M1 rests with 100 at <ranked>

    Examples:
      | case                | limit | offset | ranked |
      | offset-passes-limit | 10.01 | 0.02   | 10.01  |
      | offset-clears-limit | 9.99  | -0.02  | 9.98   |
      | limit-still-binds   | 9.97  | -0.02  | 9.97   |

  @id:mdo-sell-limit-after-offset
  Scenario Outline: The limit of a sell MDO is compared with the NBO after the offset is added
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at <limit>, MDO, hidden, offset <offset>
    Then M1 rests with 100 at <ranked>

    Examples:
      | case                | limit | offset | ranked |
      | offset-passes-limit | 10.09 | -0.02  | 10.09  |
      | offset-clears-limit | 10.11 | 0.02   | 10.12  |
      | limit-still-binds   | 10.13 | 0.02   | 10.13  |

  @id:mdo-new-limit-keeps-peg
  Scenario: An MDO given a new limit is still pegged
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 9.98, MDO
    When M1 is changed to 100 at 10.04
    Then M1 rests with 100 at 10.00
    When the away market is 10.06 x 10.10
    Then M1 rests with 100 at 10.04

  @id:mdo-buy-pegs-cannot-hold-nbbo
  Scenario: Two displayed buy MDOs do not hold each other at a bid that has gone
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.08 | MDO   |
      | M2 | buy  | 100 | 10.08 | MDO   |
    When the away market is 9.95 x 10.10
    Then the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 9.95  |
      | M2 | buy  | 100 | 9.95  |

  @id:mdo-sell-pegs-cannot-hold-nbbo
  Scenario: Two displayed sell MDOs do not hold each other at an offer that has gone
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | sell | 100 | 10.02 | MDO   |
      | M2 | sell | 100 | 10.02 | MDO   |
    When the away market is 10.00 x 10.15
    Then the book is:
      | id | side | qty | price |
      | M1 | sell | 100 | 10.15 |
      | M2 | sell | 100 | 10.15 |

  @id:mdo-buy-not-priced-off-another
  Scenario: A buy MDO is not priced off another with a more aggressive offset
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO, hidden, offset 0.02
    When M2 buys 100 at 10.08, MDO, hidden, offset 0.01
    Then the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 10.02 |
      | M2 | buy  | 100 | 10.01 |

  @id:mdo-sell-not-priced-off-another
  Scenario: A sell MDO is not priced off another with a more aggressive offset
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 sells 100 at 10.02, MDO, hidden, offset -0.02
    When M2 sells 100 at 10.02, MDO, hidden, offset -0.01
    Then the book is:
      | id | side | qty | price |
      | M1 | sell | 100 | 10.08 |
      | M2 | sell | 100 | 10.09 |

  @id:mdo-at-limit-cannot-hold-nbbo
  Scenario: An MDO displayed at its limit does not become the NBB
    # M1 is at its limit of 10.00 when the only real bid drops to 9.95.
    Given a stock on EDGX
    And the away market is 10.02 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.00 | MDO   |
      | M2 | buy  | 100 | 10.08 | MDO   |
    When the away market is 9.95 x 10.10
    Then the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 9.95  |
      | M2 | buy  | 100 | 9.95  |

  @id:mdo-buy-reprice-keeps-order @source:convention
  Scenario Outline: When the NBB moves, buy MDOs keep their order among themselves
    # Neither the ids, the sizes nor the limits sort into the order of arrival.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M2 | buy  | 200 | 10.07 | MDO   |
      | M3 | buy  | 100 | 10.08 | MDO   |
      | M1 | buy  | 300 | 10.06 | MDO   |
    When the away market is <peg> x 10.10
    And S1 sells 600 at <peg>
    Then the trades are:
      | buy | sell | qty | price |
      | M2  | S1   | 200 | <peg> |
      | M3  | S1   | 100 | <peg> |
      | M1  | S1   | 300 | <peg> |

    Examples:
      | case    | peg   |
      | inward  | 10.02 |
      | outward | 9.98  |

  @id:mdo-sell-reprice-keeps-order @source:convention
  Scenario Outline: When the NBO moves, sell MDOs keep their order among themselves
    # Neither the ids, the sizes nor the limits sort into the order of arrival.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M2 | sell | 200 | 10.03 | MDO   |
      | M3 | sell | 100 | 10.02 | MDO   |
      | M1 | sell | 300 | 10.04 | MDO   |
    When the away market is 10.00 x <peg>
    And B1 buys 600 at <peg>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M2   | 200 | <peg> |
      | B1  | M3   | 100 | <peg> |
      | B1  | M1   | 300 | <peg> |

    Examples:
      | case    | peg   |
      | inward  | 10.08 |
      | outward | 10.12 |

  @id:mdo-still-peg-keeps-place @source:convention @source:cboe-spec
  Scenario: An MDO keeps its place when only the far side of the NBBO moves
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.08 | MDO   |
      | B1 | buy  | 100 | 10.00 |       |
    When the away market is 10.00 x 10.12
    And S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |

  @id:mdo-moved-peg-loses-place @advisory
  Scenario: An MDO that follows a new bid goes behind it
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | M1 | buy  | 100 | 10.08 | MDO   |
      | B1 | buy  | 100 | 10.02 |       |
    When S1 sells 100 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.02 |

  @id:mdo-offset-stops-at-midpoint @advisory
  Scenario: An aggressive offset takes an MDO no further than the midpoint
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.09, MDO, hidden, offset 0.07
    Then M1 rests with 100 at 10.05

  @id:mdo-offset-between-ticks @advisory
  Scenario Outline: An offset that lands between ticks is rounded away from the market
    # 0.9990 + 0.0050 is 1.0040, and 1.02 - 0.005 is 1.015.
    Given a stock on EDGX
    And the away market is <away>
    When M1 <side>s 100 at <limit>, MDO, offset <offset>
    Then M1 rests with 100 at 1.01

    Examples:
      | case | side | away            | limit | offset |
      | buy  | buy  | 1.02 x 1.10     | 1.05  | -0.005 |
      | sell | sell | 0.9900 x 0.9990 | 0.95  | 0.005  |

  @id:mdo-offset-leaves-no-price @advisory
  Scenario Outline: A buy MDO whose offset leaves no price above zero is cancelled
    Given a stock on EDGX
    And the away market is 0.05 x 0.10
    When M1 buys 100 at 0.08, MDO, offset <offset>
    Then M1 is cancelled or rejected

    Examples:
      | case       | offset |
      | zero       | -0.05  |
      | below-zero | -0.06  |

  @id:mdo-buy-without-peg @advisory
  Scenario: A buy MDO with no NBB to peg to is not kept
    Given a stock on EDGX
    And the away market is none x 10.10
    When M1 buys 100 at 10.08, MDO
    Then M1 is cancelled or rejected

  @id:mdo-sell-without-peg @advisory
  Scenario: A sell MDO with no NBO to peg to is not kept
    Given a stock on EDGX
    And the away market is 10.00 x none
    When M1 sells 100 at 10.02, MDO
    Then M1 is cancelled or rejected

  @id:mdo-loses-its-peg @advisory
  Scenario: A resting MDO is cancelled when the last real bid goes
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO
    And M1 rests with 100 at 10.00
    When the away market is none x 10.10
    Then M1 is cancelled or rejected

  @id:mdo-stays-behind-our-book @advisory
  Scenario Outline: An MDO that cannot take does not follow its peg into our own bid
    # The NBO falls to B1's price or below it, so M1 stops one tick above B1.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 100 at 10.05
    And M1 sells 100 at 10.01, <terms>
    When the away market is 10.00 x <offer>
    Then nothing trades
    And M1 rests with 100 at 10.06

    Examples:
      | case      | terms          | offer |
      | post-only | MDO, post only | 10.05 |

    @reading:mdo-on-entry=to-midpoint
    Examples:
      | case    | terms | offer |
      | crossed | MDO   | 10.03 |

  @id:mdo-stays-behind-away-market @advisory
  Scenario: An MDO does not follow our own bid through the away offer
    Given a stock on EDGX
    And B1 buys 100 at 10.05
    And the away market is 10.00 x 10.03
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.02
