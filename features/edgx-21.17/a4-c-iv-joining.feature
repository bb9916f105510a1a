Feature: Joining a drill-through
  From 2023, a later order shares the price and the clock of a drill-through on its side. The
  renumbering in the redline shows that this is new: until then each order had a buffer of its own.

  @id:drill-later-order-joins-buy @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  Scenario Outline: A later buy order takes the current price and the rest of the period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1400 ms pass
    # On its own, B2 could have traded as far as 2.50.
    And B2 buys 5 at <price>
    Then B2 rests with 5 at 2.20
    When 600 ms pass
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.30  |
      | B2 | buy  | 5   | 2.30  |
      | S2 | sell | 10  | 2.40  |

    Examples:
      | case   | price  |
      | limit  | 3.00   |
      | market | market |

  @id:drill-later-order-joins-sell @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  Scenario Outline: A later sell order takes the current price and the rest of the period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1400 ms pass
    # On its own, S2 could have traded as far as 1.50.
    And S2 sells 5 at <price>
    Then S2 rests with 5 at 1.80
    When 600 ms pass
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.70  |
      | S2 | sell | 5   | 1.70  |
      | B2 | buy  | 10  | 1.60  |

    Examples:
      | case   | price  |
      | limit  | 1.00   |
      | market | market |

  @id:drill-later-order-once-went-alone-buy @rule:EDGX-21.17(a)(4)(A) @until:FR-2023-17108
  Scenario: Before 2023, a later buy order measures its own buffer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When B2 buys 5 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.40  |
    And B1 rests with 5 at 2.10

  @id:drill-later-order-once-went-alone-sell @rule:EDGX-21.17(a)(4)(A) @until:FR-2023-17108
  Scenario: Before 2023, a later sell order measures its own buffer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When S2 sells 5 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 1.60  |
    And S1 rests with 5 at 1.90

  @id:drill-passive-order-stays-out-buy @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  Scenario: Buy orders priced no further than the drill-through stay at their limits
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 3.00  |
      | B2 | buy  | 5   | 2.10  |
      | B3 | buy  | 5   | 2.05  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.20  |
      | B2 | buy  | 5   | 2.10  |
      | B3 | buy  | 5   | 2.05  |

  @id:drill-passive-order-stays-out-sell @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  Scenario: Sell orders priced no further than the drill-through stay at their limits
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 15  | 1.00  |
      | S2 | sell | 5   | 1.90  |
      | S3 | sell | 5   | 1.95  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.80  |
      | S2 | sell | 5   | 1.90  |
      | S3 | sell | 5   | 1.95  |

  @id:drill-other-series-stays-out @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  Scenario: A drill-through in one series does not hold orders in another
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms    |
      | S1 | sell | 10  | 2.00  |          |
      | S2 | sell | 10  | 2.40  | in OTHER |
    When these orders arrive:
      | id | side | qty | price | terms    |
      | B1 | buy  | 15  | 3.00  |          |
      | B2 | buy  | 15  | 3.00  | in OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 10  | 2.40  |
    And B2 rests with 5 at 2.50
    And B1 rests with 5 at 2.10

  @id:drill-join-beyond-current-buy @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  @reading:drill-join=beyond-current
  Scenario Outline: A buy order past the current price joins, though its own buffer would not bind
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When these orders arrive:
      | id | side | qty | price   |
      | B1 | buy  | 15  | 3.00    |
      | B2 | buy  | 5   | <limit> |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.10  |
      | B2 | buy  | 5   | 2.10  |
      | S2 | sell | 10  | 2.40  |

    Examples:
      | case          | limit |
      | one-tick-past | 2.11  |
      | marketable    | 2.45  |

  @id:drill-join-beyond-current-sell @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  @reading:drill-join=beyond-current
  Scenario Outline: A sell order past the current price joins, though its own buffer would not bind
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    When these orders arrive:
      | id | side | qty | price   |
      | S1 | sell | 15  | 1.00    |
      | S2 | sell | 5   | <limit> |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.90  |
      | S2 | sell | 5   | 1.90  |
      | B2 | buy  | 10  | 1.60  |

    Examples:
      | case          | limit |
      | one-tick-past | 1.89  |
      | marketable    | 1.55  |

  @id:drill-join-own-buffer-buy @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  @reading:drill-join=own-buffer
  Scenario: A buy order within its own buffer trades at once
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    # B2's own bound is 2.40 + 0.10 = 2.50, and B3 alone is priced past that.
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 3.00  |
      | B2 | buy  | 5   | 2.45  |
      | B3 | buy  | 5   | 2.51  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 2.40  |
    And B3 rests with 5 at 2.10

  @id:drill-join-own-buffer-sell @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  @reading:drill-join=own-buffer
  Scenario: A sell order within its own buffer trades at once
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.60  |
    # S2's own bound is 1.60 - 0.10 = 1.50, and S3 alone is priced past that.
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 15  | 1.00  |
      | S2 | sell | 5   | 1.55  |
      | S3 | sell | 5   | 1.49  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 1.60  |
    And S3 rests with 5 at 1.90

  @id:drill-outsider-resets-price @rule:EDGX-21.17(a)(4)(C)(ii) @rule:EDGX-21.17(a)(4)(C)(iv)
  @from:FR-2023-17108 @reading:drill-join=own-buffer
  Scenario: A better bid that does not join pulls the drill-through up to it
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 3.00  |
      | B2 | buy  | 5   | 2.15  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.15  |
      | B2 | buy  | 5   | 2.15  |
      | S2 | sell | 10  | 2.40  |
