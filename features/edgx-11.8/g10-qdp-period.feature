@rule:EDGX-11.8(g)(10)
Feature: The active period of Quote Depletion Protection
  For 2,000 microseconds from the latest depleting trade, an MDO with QDP trades at its ranked price
  and nowhere else.

  @id:qdp-buy-period-length
  Scenario: A buy has no discretion at 1,999 microseconds, and has it again at 2,001
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And 5 ms pass
    When S1 sells 100 at 10.00
    And 1999 microseconds pass
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    When 2 microseconds pass
    And S3 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S3   | 100 | 10.03 |

  @id:qdp-sell-period-length
  Scenario: A sell has no discretion at 1,999 microseconds, and has it again at 2,001
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 100 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    And 5 ms pass
    When B1 buys 100 at 10.10
    And 1999 microseconds pass
    And B2 buys 100 at 10.07, IOC
    Then B2 is cancelled or rejected
    When 2 microseconds pass
    And B3 buys 100 at 10.07, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B3  | M1   | 100 | 10.07 |

  @id:qdp-over-at-two-ms @reading:qdp-boundary=over
  Scenario: Discretion is back at exactly two milliseconds
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    And 2 ms pass
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-active-at-two-ms @reading:qdp-boundary=active
  Scenario: Discretion is still off at exactly two milliseconds, and back a microsecond later
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When 2 ms pass
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    When 1 microsecond passes
    And S3 sells 100 at 10.03
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S3   | 100 | 10.03 |

  @id:qdp-buy-period-refreshed
  Scenario: A second depleted bid starts the two milliseconds again
    # The refresh at 1,500 microseconds moves the end to 3,500. S3 arrives at 3,499, S4 at 3,501.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And S1 sells 100 at 10.00
    And 1500 microseconds pass
    When B2 buys 100 at 10.00
    And S2 sells 100 at 10.00
    And 1999 microseconds pass
    And S3 sells 100 at 10.03, IOC
    Then S3 is cancelled or rejected
    When 2 microseconds pass
    And S4 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B2  | S2   | 100 | 10.00 |
      | M1  | S4   | 100 | 10.03 |

  @id:qdp-sell-period-refreshed
  Scenario: A second depleted offer starts the two milliseconds again
    # The refresh at 1,500 microseconds moves the end to 3,500. B3 arrives at 3,499, B4 at 3,501.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 100 | 10.10 |       |
      | M1 | sell | 100 | 10.02 | QDP   |
    And B1 buys 100 at 10.10
    And 1500 microseconds pass
    When S2 sells 100 at 10.10
    And B2 buys 100 at 10.10
    And 1999 microseconds pass
    And B3 buys 100 at 10.07, IOC
    Then B3 is cancelled or rejected
    When 2 microseconds pass
    And B4 buys 100 at 10.07, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B2  | S2   | 100 | 10.10 |
      | B4  | M1   | 100 | 10.07 |

  @id:qdp-refreshed-by-odd-remainder
  Scenario: Another trade with the odd lot left at the best bid refreshes the period
    # S3 arrives 2,500 microseconds after the start and 1,000 after the refresh.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And S1 sells 10 at 10.00
    And 1500 microseconds pass
    When S2 sells 10 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 10.00 |
      | B1  | S2   | 10  | 10.00 |
    When 1 ms passes
    And S3 sells 100 at 10.03, IOC
    Then S3 is cancelled or rejected

  @id:qdp-refresh-needs-depletion @reading:qdp-refresh=below-round-lot
  Scenario: A trade that leaves a round lot does not refresh the period
    # S3 arrives 2,500 microseconds after the start.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And S1 sells 100 at 10.00
    And 1500 microseconds pass
    When B2 buys 200 at 10.00
    And S2 sells 100 at 10.00
    And 1 ms passes
    And S3 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B2  | S2   | 100 | 10.00 |
      | M1  | S3   | 100 | 10.03 |

  @id:qdp-refresh-by-any-trade @reading:qdp-refresh=any-execution
  Scenario: A trade that leaves a round lot still refreshes the period
    # S3 arrives 2,500 microseconds after the start and 1,000 after the refresh.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And S1 sells 100 at 10.00
    And 1500 microseconds pass
    When B2 buys 200 at 10.00
    And S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B2  | S2   | 100 | 10.00 |
    When 1 ms passes
    And S3 sells 100 at 10.03, IOC
    Then S3 is cancelled or rejected

  @id:qdp-not-refreshed-by-cancellation
  Scenario: Withdrawing the rest of the best bid does not refresh the period
    # S2 arrives 2,500 microseconds after the start.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    And S1 sells 10 at 10.00
    And 1500 microseconds pass
    When B1 is withdrawn
    And 1 ms passes
    And S2 sells 100 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 10.00 |
      | M1  | S2   | 100 | 10.03 |

  @id:qdp-sides-timed-apart
  Scenario: Each side has its own period
    # At 2,500 microseconds the buy side's period is over, and the sell side's has 1,000 to run.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | S1 | sell | 100 | 10.10 |       |
      | M1 | buy  | 100 | 10.03 | QDP   |
      | M2 | sell | 100 | 10.07 | QDP   |
    When S2 sells 100 at 10.00
    And 1500 microseconds pass
    And B2 buys 100 at 10.10
    And 1 ms passes
    And these orders arrive:
      | id | side | qty | price | terms |
      | S3 | sell | 100 | 10.03 | IOC   |
      | B3 | buy  | 100 | 10.07 | IOC   |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 10.00 |
      | B2  | S1   | 100 | 10.10 |
      | M1  | S3   | 100 | 10.03 |
    And B3 is cancelled or rejected

  @id:qdp-outlasts-new-bid
  Scenario: A new round lot at the best bid does not end the period
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When B2 buys 500 at 10.00
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected

  @id:qdp-buy-trades-at-ranked-price
  Scenario: A protected buy still trades at its ranked price
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | B1 | buy  | 100 | 10.00 |                  |
      | M1 | buy  | 100 | 10.08 | QDP, offset 0.00 |
    When S1 sells 100 at 10.00
    And S2 sells 100 at 10.01, IOC
    Then S2 is cancelled or rejected
    When S3 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M1  | S3   | 100 | 10.00 |

  @id:qdp-sell-trades-at-ranked-price
  Scenario: A protected sell still trades at its ranked price
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | S1 | sell | 100 | 10.10 |                  |
      | M1 | sell | 100 | 10.02 | QDP, offset 0.00 |
    When B1 buys 100 at 10.10
    And B2 buys 100 at 10.09, IOC
    Then B2 is cancelled or rejected
    When B3 buys 100 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B3  | M1   | 100 | 10.10 |

  @id:qdp-still-follows-peg
  Scenario: A protected order follows the NBB, and stays without discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.02 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.02 |
    And M1 rests with 100 at 9.99
    When S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected

  @id:qdp-spares-plain-mdo
  Scenario: An MDO without QDP keeps its discretion during a period
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | B1 | buy  | 100 | 10.00 |                  |
      | M1 | buy  | 100 | 10.08 | QDP, offset 0.00 |
      | M2 | buy  | 100 | 10.08 | MDO, hidden      |
    When S1 sells 100 at 10.00
    And S2 sells 200 at 10.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | M2  | S2   | 100 | 10.03 |
    And S2 is cancelled or rejected

  @id:qdp-covers-later-order
  Scenario: An order that arrives during a period uses no discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 100 | 10.00 |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When M1 buys 100 at 10.08, QDP
    And S2 sells 100 at 10.03, IOC
    Then S2 is cancelled or rejected
    And M1 rests with 100 at 9.99

  @id:qdp-covers-arrival @reading:mdo-on-entry=to-midpoint
  Scenario: An order that arrives during a period takes nothing by discretion
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | B1 | buy  | 100 | 10.00 |        |
      | H1 | sell | 100 | 10.04 | hidden |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When M1 buys 100 at 10.08, QDP
    Then M1 rests with 100 at 9.99

  @id:qdp-end-reaches-resting-order @advisory
  Scenario: When the period ends, the order takes hidden interest that came to rest within its range
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 100 | 10.00 |       |
      | M1 | buy  | 100 | 10.08 | QDP   |
    When S1 sells 100 at 10.00
    And H1 sells 100 at 10.03, hidden
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
    When 3 ms pass
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | H1   | 100 | 10.03 |

  @id:qdp-covers-arrival-to-limit @reading:mdo-on-entry=to-limit
  Scenario: An order that arrives during a period goes no further than its ranked price, whatever its limit
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And S1 sells 100 at 20.10
    And H1 buys 100 at 20.07, hidden
    When B1 buys 100 at 20.10
    And M1 sells 100 at 20.03, QDP
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.10 |
    And M1 rests with 100 at 20.11

  @id:qdp-outlasts-replace
  Scenario: An order that is replaced during a period is still protected
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And B1 buys 100 at 20.00
    And M1 buys 100 at 20.04, QDP
    When S1 sells 100 at 20.00
    And M1 is changed to 200 at 20.05
    And S2 sells 100 at 20.03, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.00 |
    And S2 is cancelled or rejected

  @id:qdp-second-period
  Scenario: Hours after one period, another lasts its two milliseconds too
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And S1 sells 200 at 20.10
    And M1 sells 100 at 20.05, QDP
    And B1 buys 150 at 20.10
    When 3 hours pass
    And B2 buys 50 at 20.10
    And 1999 microseconds pass
    And B3 buys 100 at 20.07, IOC
    And 2 microseconds pass
    And B4 buys 100 at 20.07, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 150 | 20.10 |
      | B2  | S1   | 50  | 20.10 |
      | B4  | M1   | 100 | 20.07 |
    And B3 is cancelled or rejected

  @id:qdp-symbols-timed-apart
  Scenario: Each symbol has its own period
    # At 2,500 microseconds the period in AAA is over, and that in BBB has 1,000 to run.
    Given a stock on EDGX
    And the away market is 20.00 x 20.10 in AAA
    And the away market is 20.00 x 20.10 in BBB
    And the book holds:
      | id | side | qty | price | terms       |
      | B1 | buy  | 100 | 20.00 | in AAA      |
      | B2 | buy  | 100 | 20.00 | in BBB      |
      | M1 | buy  | 100 | 20.05 | QDP, in AAA |
      | M2 | buy  | 100 | 20.05 | QDP, in BBB |
    When S1 sells 100 at 20.00, in AAA
    And 1500 microseconds pass
    And S2 sells 100 at 20.00, in BBB
    And 1 ms passes
    And S3 sells 100 at 20.03, IOC, in AAA
    And S4 sells 100 at 20.03, IOC, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.00 |
      | B2  | S2   | 100 | 20.00 |
      | M1  | S3   | 100 | 20.03 |
    And S4 is cancelled or rejected

  @id:qdp-both-sides-at-once
  Scenario Outline: A period that starts on the other side leaves the first one running
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <side>   | 100 | <own>   |       |
      | R2 | <contra> | 100 | <other> |       |
      | M1 | <side>   | 100 | <limit> | QDP   |
    When T1 <contra>s 100 at <own>
    And 500 microseconds pass
    And T2 <side>s 100 at <other>
    And 500 microseconds pass
    And T3 <contra>s 100 at <inside>, IOC
    Then T3 is cancelled or rejected
    And the trades are:
      | <side> | <contra> | qty | price   |
      | R1     | T1       | 100 | <own>   |
      | T2     | R2       | 100 | <other> |

    Examples:
      | case | side | contra | own   | other | limit | inside |
      | buy  | buy  | sell   | 10.00 | 10.10 | 10.08 | 10.03  |
      | sell | sell | buy    | 10.10 | 10.00 | 10.02 | 10.07  |
