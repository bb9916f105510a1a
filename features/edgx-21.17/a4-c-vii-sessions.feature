Feature: Drill-through across trading sessions
  The protection works overnight as it does by day. A close ends the process: its orders expire, or
  wait for the next opening on their original terms. The 2023 redline does not show what a close did
  before.

  @id:drill-applies-in-gth-buy @rule:EDGX-21.17(a)(4)(C)(vii) @from:FR-2023-17108
  Scenario: A buy order is held, and steps, in GTH
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.20  |

  @id:drill-applies-in-gth-sell @rule:EDGX-21.17(a)(4)(C)(vii) @from:FR-2023-17108
  Scenario: A sell order is held, and steps, in GTH
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 rests with 5 at 1.90
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 1.80  |

  @id:drill-gth-close-queues-buy @rule:EDGX-21.17(a)(4)(C)(vii)(a) @from:FR-2023-17108
  Scenario Outline: At the GTH close a held buy order queues on its original terms
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at <price>, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the GTH session ends
    And 5 seconds pass
    Then B1 is queued at <price>
    And the book is empty

    Examples:
      | case       | price  | time in force |
      | day-limit  | 2.90   | Day           |
      | gtc-limit  | 2.90   | GTC           |
      | day-market | market | Day           |

  @id:drill-gth-close-queues-sell @rule:EDGX-21.17(a)(4)(C)(vii)(a) @from:FR-2023-17108
  Scenario Outline: At the GTH close a held sell order queues on its original terms
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at <price>, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the GTH session ends
    And 5 seconds pass
    Then S1 is queued at <price>
    And the book is empty

    Examples:
      | case       | price  | time in force |
      | day-limit  | 1.10   | Day           |
      | gtc-limit  | 1.10   | GTC           |
      | day-market | market | Day           |

  @id:drill-gth-order-restarts-in-rth @rule:EDGX-21.17(a)(4)(C)(vii)(a) @from:FR-2023-17108
  Scenario: An order queued from GTH starts again from the RTH collar, with a full period
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.90
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And the GTH session ends
    And the RTH session opens with a collar of 2.20 x 2.50
    And 999 ms pass
    Then B1 rests with 5 at 2.60
    When 1 ms passes
    Then B1 rests with 5 at 2.70

  @id:drill-rth-close-cancels-day @rule:EDGX-21.17(a)(4)(C)(vii)(b) @from:FR-2023-17108
  Scenario Outline: At the RTH close a held order on its last day is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at <price>, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 rests with 5 at 1.90
    When the RTH session ends
    Then S1 is cancelled or rejected
    # The trading day is 2027-01-04.

    Examples:
      | case       | price  | time in force  |
      | day-limit  | 1.00   | Day            |
      | day-market | market | Day            |
      | gtd-today  | 1.00   | GTD 2027-01-04 |

  @id:drill-rth-close-queues-lasting-buy @rule:EDGX-21.17(a)(4)(C)(vii)(b) @from:FR-2023-17108
  Scenario Outline: At the RTH close a held GTC or GTD buy queues at its limit for the next session
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.90, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the RTH session ends
    Then B1 is queued at 2.90
    When the <next> session opens with a collar of 2.20 x 2.50
    Then B1 rests with 5 at 2.60

    Examples:
      | case | time in force  | next |
      | gtc  | GTC            | GTH  |
      | gtd  | GTD 2027-01-15 | RTH  |

  @id:drill-rth-close-queues-lasting-sell @rule:EDGX-21.17(a)(4)(C)(vii)(b) @from:FR-2023-17108
  Scenario Outline: At the RTH close a held GTC or GTD sell queues at its limit for the next session
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.10, <time in force>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When the RTH session ends
    Then S1 is queued at 1.10
    When the <next> session opens with a collar of 1.50 x 1.80
    Then S1 rests with 5 at 1.40

    Examples:
      | case | time in force  | next |
      | gtc  | GTC            | GTH  |
      | gtd  | GTD 2027-01-15 | RTH  |

  @id:drill-close-spares-finished-order @rule:EDGX-21.17(a)(4)(C)(vii)(a) @from:FR-2023-17108
  @advisory
  Scenario: An order that has reached its limit is not queued at the GTH close
    # The text on file does not say what the close does with ordinary orders.
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | GTH       |
    And S1 sells 10 at 2.00
    When B1 buys 15 at 2.15
    And 1 second passes
    And the GTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.15

  @id:drill-market-order-in-gth @rule:EDGX-21.17(a)(4)(C)(vii) @from:FR-2023-17108
  Scenario: A Day market order is held, and steps, in GTH
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
      | session              | GTH  |
    And S1 sells 10 at 2.00
    When B1 buys 15 at market
    And 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.20

  @id:drill-again-next-day @rule:EDGX-21.17(a)(4)(C)(vii)(b) @from:FR-2023-17108
  Scenario: A drill-through that the close ended leaves nothing for the next day's orders to join
    # The first ended at 2.10. The second measures from 3.00, and has a full period.
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And B1 buys 2 at 2.90
    And 600 ms pass
    When the next trading day begins
    And S2 sells 1 at 3.00
    And B2 buys 2 at 3.90
    And 600 ms pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
      | B2  | S2   | 1   | 3.00  |
    And B1 is cancelled or rejected
    And B2 rests with 1 at 3.10
