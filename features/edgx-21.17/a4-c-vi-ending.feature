Feature: How a drill-through ends
  An order leaves the process by filling, by being withdrawn, or by reaching its limit. Once the
  last order has left, the next one starts afresh.

  @id:drill-ends-at-limit-buy @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A step that would pass a buy order's limit stops there for good
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 2   | 2.15  |
      | S3 | sell | 10  | 2.16  |
    When B1 buys 15 at 2.15
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 2   | 2.15  |
    When 5 seconds pass
    Then B1 rests with 3 at 2.15

  @id:drill-ends-at-limit-sell @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A step that would pass a sell order's limit stops there for good
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 2   | 1.85  |
      | B3 | buy  | 10  | 1.84  |
    When S1 sells 15 at 1.85
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 2   | 1.85  |
    When 5 seconds pass
    Then S1 rests with 3 at 1.85

  @id:drill-ends-on-equal-limit-buy @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A buy order whose limit equals the new price leaves nothing to join
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.60  |
    When B1 buys 15 at 2.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And B2 buys 5 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.60  |

  @id:drill-ends-on-equal-limit-sell @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A sell order whose limit equals the new price leaves nothing to join
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.40  |
    When S1 sells 15 at 1.80
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And S2 sells 5 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 1.40  |

  @id:drill-never-starts-on-equal-limit-buy @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A buy order priced exactly at the buffer starts no drill-through
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.60  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 2.10  |
      | B2 | buy  | 5   | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 2.60  |

  @id:drill-never-starts-on-equal-limit-sell @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A sell order priced exactly at the buffer starts no drill-through
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.40  |
    When these orders arrive:
      | id | side | qty | price |
      | S1 | sell | 15  | 1.90  |
      | S2 | sell | 5   | 1.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 1.40  |

  @id:drill-finished-order-keeps-place @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: An order at its limit gets no more timestamps
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.20
    And 1 second passes
    And B2 buys 5 at 2.20
    And 2 seconds pass
    And S2 sells 5 at 2.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S2   | 5   | 2.20  |

  @id:drill-ends-on-fill @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: After the held order fills, the next has its own price and period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.60  |
    When B1 buys 15 at 3.00
    And 600 ms pass
    And these orders arrive:
      | id | side | qty | price |
      | S3 | sell | 5   | 2.10  |
      | B2 | buy  | 15  | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S3   | 5   | 2.10  |
      | B2  | S2   | 10  | 2.60  |
    When 999 ms pass
    Then B2 rests with 5 at 2.70
    When 1 ms passes
    Then B2 rests with 5 at 2.80

  @id:drill-ends-on-withdrawal @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: An order withdrawn in mid-iteration never steps, and leaves nothing to join
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 500 ms pass
    And S1 is withdrawn
    And S2 sells 5 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 1.80  |
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | B2 | buy  | 5   | 1.80  |

  @id:drill-outlives-first-order @rule:EDGX-21.17(a)(4)(C)(iv) @rule:EDGX-21.17(a)(4)(C)(vi)
  @from:FR-2023-17108
  Scenario: An order that joined keeps the clock when the first is withdrawn
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.60  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And B2 buys 5 at 3.00
    And B1 is withdrawn
    And 400 ms pass
    Then B2 rests with 5 at 2.20

  @id:drill-smaller-size-carries-on @rule:EDGX-21.17(a)(4)(C)(i) @rule:EDGX-21.17(a)(4)(C)(vi) @source:cboe-spec
  Scenario: Reducing a held order changes neither its price nor its clock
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
    When 600 ms pass
    And B1 is changed to 3 at 3.00
    Then B1 rests with 3 at 2.10
    When 400 ms pass
    Then B1 rests with 3 at 2.20

  @id:drill-changed-limit-ends-it-buy @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A buy order changed to a limit short of the drill-through price stops stepping
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 500 ms pass
    And B1 is changed to 5 at 2.05
    And 2 seconds pass
    Then B1 rests with 5 at 2.05

  @id:drill-changed-limit-ends-it-sell @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario: A sell order changed to a limit short of the drill-through price stops stepping
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 500 ms pass
    And S1 is changed to 5 at 1.95
    And 2 seconds pass
    Then S1 rests with 5 at 1.95

  @id:drill-larger-size-rejoins-last @rule:EDGX-21.17(a)(4)(C)(iv) @rule:EDGX-21.17(a)(4)(C)(v) @source:cboe-spec
  @from:FR-2023-17108
  Scenario: A held order that grows rejoins behind the others
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 8   | 2.20  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 3.00  |
      | B2 | buy  | 5   | 3.00  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 600 ms pass
    And B1 is changed to 9 at 3.00
    Then B1 rests with 9 at 2.10
    When 400 ms pass
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.20  |
      | B1  | S2   | 3   | 2.20  |

  @id:drill-repriced-lone-order-starts-again @rule:EDGX-21.17(a)(4)(A) @advisory
  Scenario: The only held order, given a new limit, measures a new buffer
    # The text on file does not say whether a replaced order can rejoin its own drill-through.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 2   | 2.40  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When B1 is changed to 5 at 3.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 2   | 2.40  |
    And B1 rests with 3 at 2.50
