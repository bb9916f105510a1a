Feature: Priority within a drill-through
  When a step brings the held orders to resting interest, they trade one by one, oldest first. When
  an incoming order comes to them, the class's usual allocation applies.

  @id:drill-step-in-time-order-buy @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: At a step the older buy order fills first, even under pro-rata
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 12  | 2.20  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 20  | 2.50  |
      | B2 | buy  | 30  | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # Pro-rata would give 3 and 9. Ranking by size or by limit would give B2 all 12.
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 10  | 2.20  |
      | B2  | S2   | 2   | 2.20  |

  @id:drill-step-in-time-order-sell @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: At a step the older sell order fills first, even under pro-rata
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 12  | 1.80  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 20  | 1.50  |
      | S2 | sell | 30  | 1.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # Pro-rata would give 3 and 9. Ranking by size or by limit would give S2 all 12.
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 1.80  |
      | B2  | S2   | 2   | 1.80  |

  @id:drill-step-ignores-capacity @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: At a step neither a customer nor a market order jumps the queue
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | overlays             | customer  |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 8   | 2.30  |
    When these orders arrive:
      | id | side | qty | price  | terms    |
      | B1 | buy  | 15  | 3.00   |          |
      | B2 | buy  | 5   | market | customer |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # The order of arrival lasts through the empty step to 2.20.
    When 2 seconds pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.30  |
      | B2  | S2   | 3   | 2.30  |

  @id:drill-step-at-limit-keeps-turn @rule:EDGX-21.17(a)(4)(C)(v) @rule:EDGX-21.17(a)(4)(C)(vi)
  @from:FR-2023-17108
  Scenario: An older order whose limit is the new price still trades first
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 8   | 2.20  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 2.20  |
      | B2 | buy  | 5   | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.20  |
      | B2  | S2   | 3   | 2.20  |

  @id:drill-hit-pro-rata-buy @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: Held buy orders share an incoming order by size in a pro-rata class
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 20  | 3.00  |
      | B2 | buy  | 30  | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # B1 has 10 of the 40 that rest, so it gets a quarter of 20.
    When S3 sells 20 at 2.10
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S3   | 5   | 2.10  |
      | B2  | S3   | 15  | 2.10  |

  @id:drill-hit-pro-rata-sell @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: Held sell orders share an incoming order by size in a pro-rata class
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 20  | 1.00  |
      | S2 | sell | 30  | 1.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # S1 has 10 of the 40 that rest, so it gets a quarter of 20.
    When B3 buys 20 at 1.90
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B3  | S1   | 5   | 1.90  |
      | B3  | S2   | 15  | 1.90  |

  @id:drill-hit-price-time @rule:EDGX-21.17(a)(4)(C)(v) @from:FR-2023-17108
  Scenario: Held orders fill oldest first in a price-time class, after a step too
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 20  | 1.20  |
      | S2 | sell | 30  | 1.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And B3 buys 20 at 1.80
    Then the trades are:
      | buy | sell | qty | price |
      | B3  | S1   | 10  | 1.80  |
      | B3  | S2   | 10  | 1.80  |
