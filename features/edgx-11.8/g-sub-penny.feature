@rule:EDGX-11.8(g)
Feature: MidPoint Discretionary Orders and fractions of a cent
  From 1.00 up, the midpoint is the only price between cents at which an MDO trades. Under 1.00 it
  may trade at any tick in its range.

  @id:mdo-pair-meets-at-midpoint @reading:mdo-on-entry=to-midpoint
  Scenario Outline: Two MDOs meet at the midpoint, the one price in both ranges
    Given a stock on EDGX
    And the away market is <bid> x <offer>
    And M1 buys 100 at <offer>, MDO
    When M2 sells 100 at <bid>, MDO
    Then the trades are:
      | buy | sell | qty | price      |
      | M1  | M2   | 100 | <midpoint> |

    Examples:
      | case           | bid    | offer  | midpoint |
      | whole-cent     | 10.00  | 10.10  | 10.05    |
      | half-cent      | 10.00  | 10.05  | 10.025   |
      | at-a-dollar    | 1.00   | 1.01   | 1.005    |
      | under-a-dollar | 0.5000 | 0.5006 | 0.5003   |

  @id:mdo-incoming-buy-meets-at-half-cent @reading:mdo-on-entry=to-midpoint
  Scenario: An incoming buy MDO meets a resting sell MDO at a half-cent midpoint
    Given a stock on EDGX
    And the away market is 10.00 x 10.01
    And M1 sells 100 at 10.00, MDO
    When M2 buys 100 at 10.01, MDO
    Then the trades are:
      | buy | sell | qty | price  |
      | M2  | M1   | 100 | 10.005 |

  @id:mdo-buy-half-cent-not-rounded
  Scenario: A buy MDO does not round a half-cent midpoint up, and meets a limit order in whole cents
    # The midpoint of 10.00 x 10.05 is 10.025.
    Given a stock on EDGX
    And the away market is 10.00 x 10.05
    And M1 buys 100 at 10.04, MDO
    When S1 sells 100 at 10.03, IOC
    Then S1 is cancelled or rejected
    When S2 sells 100 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 10.02 |

  @id:mdo-sell-half-cent-not-rounded
  Scenario: A sell MDO does not round a half-cent midpoint down, and meets a limit order in whole cents
    # The midpoint of 10.05 x 10.10 is 10.075.
    Given a stock on EDGX
    And the away market is 10.05 x 10.10
    And M1 sells 100 at 10.06, MDO
    When B1 buys 100 at 10.07, IOC
    Then B1 is cancelled or rejected
    When B2 buys 100 at 10.08
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | M1   | 100 | 10.08 |

  @id:mdo-buy-limit-short-of-half-cent
  Scenario: Two MDOs do not meet when the buy's limit is half a cent short of the midpoint
    Given a stock on EDGX
    And the away market is 10.00 x 10.05
    And M2 sells 100 at 10.00, MDO
    When M1 buys 100 at 10.02, MDO
    Then nothing trades
    And the book is:
      | id | side | qty | price |
      | M1 | buy  | 100 | 10.00 |
      | M2 | sell | 100 | 10.05 |

  @id:mdo-sell-limit-short-of-half-cent
  Scenario: Two MDOs do not meet when the sell's limit is half a cent short of the midpoint
    Given a stock on EDGX
    And the away market is 10.05 x 10.10
    And M2 buys 100 at 10.10, MDO
    When M1 sells 100 at 10.08, MDO
    Then nothing trades
    And the book is:
      | id | side | qty | price |
      | M1 | sell | 100 | 10.10 |
      | M2 | buy  | 100 | 10.05 |

  @id:mdo-sub-penny-limit
  Scenario: An MDO with a limit between cents is rejected
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.025, MDO
    Then M1 is cancelled or rejected

  @id:mdo-buy-under-a-dollar
  Scenario: Under 1.00, a buy MDO trades at a fraction of a cent that is not the midpoint
    # The midpoint is 0.5006.
    Given a stock on EDGX
    And the away market is 0.5001 x 0.5011
    And M1 buys 200 at 0.5010, MDO
    When S1 sells 100 at 0.5007, IOC
    Then S1 is cancelled or rejected
    When S2 sells 100 at 0.5003
    Then the trades are:
      | buy | sell | qty | price  |
      | M1  | S2   | 100 | 0.5003 |
    And M1 rests with 100 at 0.5001

  @id:mdo-sell-under-a-dollar
  Scenario: Under 1.00, a sell MDO trades at a fraction of a cent that is not the midpoint
    # The midpoint is 0.5006.
    Given a stock on EDGX
    And the away market is 0.5001 x 0.5011
    And M1 sells 200 at 0.5002, MDO
    When B1 buys 100 at 0.5005, IOC
    Then B1 is cancelled or rejected
    When B2 buys 100 at 0.5009
    Then the trades are:
      | buy | sell | qty | price  |
      | B2  | M1   | 100 | 0.5009 |
    And M1 rests with 100 at 0.5011

  @id:mdo-half-tick-under-a-dollar
  Scenario Outline: Under 1.00, a midpoint between two ticks is not rounded past itself
    # The midpoint of 0.5000 x 0.5003 is 0.50015.
    Given a stock on EDGX
    And the away market is 0.5000 x 0.5003
    And M1 <side>s 100 at <limit>, MDO
    When T1 <contra>s 100 at <beyond>, IOC
    Then T1 is cancelled or rejected
    When T2 <contra>s 100 at <within>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | M1     | T2       | 100 | <within> |

    Examples:
      | case | side | contra | limit  | beyond | within |
      | buy  | buy  | sell   | 0.5003 | 0.5002 | 0.5001 |
      | sell | sell | buy    | 0.5000 | 0.5001 | 0.5002 |
