Feature: Resting at the drill-through price
  What the buffer holds back is shown on the book at the drill-through price. The 2023 brackets show
  that the paragraph once spoke of orders in general, but not what then became of a market order.

  @id:drill-limit-remainder-rests @rule:EDGX-21.17(a)(4)(C)
  Scenario Outline: A held limit order rests, and can be hit, at its drill-through price
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50, <time in force>
    And S2 sells 3 at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S2   | 3   | 2.10  |
    And B1 rests with 2 at 2.10

    Examples:
      | case | time in force  |
      | day  | Day            |
      | gtc  | GTC            |
      | gtd  | GTD 2027-01-15 |

  @id:drill-price-is-displayed @rule:EDGX-21.17(a)(4)(C)
  Scenario: A held order sets the NBB from which a seller's buffer is measured
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.95  |
      | S1 | sell | 10  | 2.00  |
    When B2 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 2.00  |
    # 2.10 - 0.10 = 2.00, which keeps S2 from the bid at 1.95.
    When S2 sells 10 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.10  |
    And S2 rests with 5 at 2.00

  @id:drill-day-market-iterates-buy @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108
  Scenario: A Day market buy rests and steps
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.20  |

  @id:drill-day-market-iterates-sell @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108
  Scenario: A Day market sell rests and steps
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 rests with 5 at 1.90
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 1.80  |

  @id:drill-day-market-once-cancelled-buy @rule:EDGX-21.17(a)(4)(C) @until:FR-2023-17108 @advisory
  Scenario: Before 2023, the rest of a Day market buy is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 is cancelled or rejected

  @id:drill-day-market-once-cancelled-sell @rule:EDGX-21.17(a)(4)(C) @until:FR-2023-17108 @advisory
  Scenario: Before 2023, the rest of a Day market sell is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 is cancelled or rejected

  @id:drill-market-sell-ends-at-lowest-tick @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108 @source:cboe-spec
  Scenario Outline: A market sell comes to rest at the lowest tick
    Given an option series on EDGX with:
      | drill-through buffer | published   |
      | increment            | <increment> |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 0.30  |
    When S1 sells 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 0.30  |
    # 0.20, then 0.10, and the next step would reach zero.
    When 2 seconds pass
    Then S1 rests with 5 at <lowest>
    When 1 hour passes
    Then S1 rests with 5 at <lowest>

    Examples:
      | case     | increment | lowest |
      | penny    | penny     | 0.01   |
      | standard | standard  | 0.05   |

  @id:drill-market-sell-starts-at-lowest-tick @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108 @source:cboe-spec
  Scenario: A buffer larger than the bid leaves a market sell at the lowest tick
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 0.05  |
    When S1 sells 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 0.05  |
    And S1 rests with 5 at 0.01

  @id:drill-market-buy-ends-at-highest-price @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108 @source:cboe-spec
  Scenario: A market buy comes to rest at the class's highest price
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | highest price        | 2.35      |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # 2.10, 2.20, 2.30, and then 2.35 in place of 2.40.
    When 3 seconds pass
    Then B1 rests with 5 at 2.35
    When 1 hour passes
    Then B1 rests with 5 at 2.35

  @id:drill-cancel-back-rests @rule:EDGX-21.17(a)(4)(C) @reading:drill-cancel-back=rests
  Scenario: A Cancel Back order rests and steps until it would lock the away market
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.20
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When 1 second passes
    Then B1 is cancelled or rejected

  @id:drill-cancel-back-cancelled @rule:EDGX-21.17(a)(4)(C) @reading:drill-cancel-back=cancelled
  Scenario: A Cancel Back order loses what the buffer holds back
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 is cancelled or rejected

  @id:drill-cancel-back-inside-buffer @rule:EDGX-21.17(a)(4)(C)
  Scenario: A Cancel Back order that the buffer does not hold rests at its limit
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.05, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.05

  @id:drill-lasting-market-iterates @rule:EDGX-21.17(a)(4)(C) @rule:EDGX-21.17(a)(4)(C)(vii)(b)
  @from:FR-2023-17108 @reading:drill-gtc-market=iterates
  Scenario Outline: A GTC or GTD market order rests, and queues at market after the close
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at market, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When the RTH session ends
    Then B1 is queued at market

    Examples:
      | case | time in force  |
      | gtc  | GTC            |
      | gtd  | GTD 2027-01-15 |

  @id:drill-lasting-market-cancelled @rule:EDGX-21.17(a)(4)(C) @from:FR-2023-17108
  @reading:drill-gtc-market=cancelled
  Scenario Outline: The rest of a GTC or GTD market order is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at market, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 is cancelled or rejected

    Examples:
      | case | time in force  |
      | gtc  | GTC            |
      | gtd  | GTD 2027-01-15 |
