Feature: A better NBBO resets the drill-through price
  When the held order's own side of the NBBO gets ahead of it, the order catches up and a fresh
  period starts. With the underlining lost, the 2023 redline does not show whether this was already
  so, and these scenarios apply only from that filing.

  @id:drill-reset-by-away-market-buy @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: A better away bid becomes the price, and starts a full period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is 2.11 x 3.00
    Then B1 rests with 5 at 2.11
    When 999 ms pass
    Then B1 rests with 5 at 2.11
    When 1 ms passes
    Then B1 rests with 5 at 2.21

  @id:drill-reset-by-away-market-sell @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: A better away offer becomes the price, and starts a full period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is 1.00 x 1.89
    Then S1 rests with 5 at 1.89
    When 999 ms pass
    Then S1 rests with 5 at 1.89
    When 1 ms passes
    Then S1 rests with 5 at 1.79

  @id:drill-no-reset-at-same-price-buy @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: An away bid that only matches the price leaves the period running
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is 2.10 x 3.00
    And 400 ms pass
    Then B1 rests with 5 at 2.20

  @id:drill-no-reset-at-same-price-sell @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: An away offer that only matches the price leaves the period running
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is 1.00 x 1.90
    And 400 ms pass
    Then S1 rests with 5 at 1.80

  @id:drill-no-reset-by-other-side-buy @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario Outline: A move in the NBO does not reset a buy order
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is 1.50 x <price>
    Then B1 rests with 5 at 2.10
    When the away market is 1.50 x 3.00
    And 400 ms pass
    Then B1 rests with 5 at 2.20

    Examples:
      | case        | price |
      | clear-of-it | 2.30  |
      | through-it  | 2.05  |

  @id:drill-no-reset-by-other-side-sell @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario Outline: A move in the NBB does not reset a sell order
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the away market is <price> x 2.50
    Then S1 rests with 5 at 1.90
    When the away market is 1.00 x 2.50
    And 400 ms pass
    Then S1 rests with 5 at 1.80

    Examples:
      | case        | price |
      | clear-of-it | 1.70  |
      | through-it  | 1.95  |

  @id:drill-reset-stops-at-limit-buy @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: A reset leaves a buy order at its limit if that comes first
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.60  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 2.25  |
      | B2 | buy  | 5   | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the away market is 2.30 x 3.50
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.25  |
      | B2 | buy  | 5   | 2.30  |
      | S2 | sell | 10  | 2.60  |
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.25  |
      | B2 | buy  | 5   | 2.40  |
      | S2 | sell | 10  | 2.60  |

  @id:drill-reset-stops-at-limit-sell @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: A reset leaves a sell order at its limit if that comes first
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.40  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 15  | 1.75  |
      | S2 | sell | 5   | 1.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the away market is 0.50 x 1.70
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.75  |
      | S2 | sell | 5   | 1.70  |
      | B2 | buy  | 10  | 1.40  |
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.75  |
      | S2 | sell | 5   | 1.60  |
      | B2 | buy  | 10  | 1.40  |

  @id:drill-reset-by-queued-quote @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108 @source:convention
  Scenario: A quote from the opening queue resets a held order before the next queued order enters
    # B1 is held at 2.10, until Q1 makes 2.30 the NBB. B1 then rests at its limit, where S1 finds it.
    Given an option series on EDGX with:
      | drill-through buffer | 0.10    |
      | session              | queuing |
    And these orders arrive:
      | id | side | qty | price | terms |
      | B1 | buy  | 3   | 2.20  |       |
      | Q1 | buy  | 2   | 2.30  | quote |
      | S1 | sell | 5   | 2.20  |       |
    When the RTH session opens with a collar of 1.90 x 2.00
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S1   | 2   | 2.30  |
      | B1  | S1   | 3   | 2.20  |

  @id:drill-no-reset-by-other-series @rule:EDGX-21.17(a)(4)(C)(ii) @from:FR-2023-17108
  Scenario: A better bid in another series resets nothing
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00, in AAA
    And B1 buys 2 at 2.90, in AAA
    When the away market is 2.50 x 3.00 in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
    And B1 rests with 1 at 2.10
