@source:cboe-spec
Feature: Stops that trigger together
  Stops set off by one event all measure their buffer from the NBBO that the first of them found, so
  they cannot walk the book one after another. Before 2023 that took a common stop price.

  @id:drill-stops-share-reference-buy @rule:EDGX-21.17(a)(4)(D)
  Scenario: Buy stops at one price share the first one's reference
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 10  | 2.40  |           |
      | B1 | buy  | 10  | 3.00  | stop 1.95 |
      | B2 | buy  | 5   | 3.00  | stop 1.95 |
    # B1 empties 2.00, yet B2 is still bound by 2.00 + 0.10.
    When a trade prints away at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B2 rests with 5 at 2.10

  @id:drill-stops-share-reference-sell @rule:EDGX-21.17(a)(4)(D)
  Scenario: Sell stops at one price share the first one's reference
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | B1 | buy  | 10  | 2.00  |           |
      | B2 | buy  | 10  | 1.60  |           |
      | S1 | sell | 10  | 1.00  | stop 2.05 |
      | S2 | sell | 5   | 1.00  | stop 2.05 |
    # S1 empties 2.00, yet S2 is still bound by 2.00 - 0.10.
    When a trade prints away at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S2 rests with 5 at 1.90

  @id:drill-like-stops-once-shared-reference @rule:EDGX-21.17(a)(4)(D) @until:FR-2023-17108
  Scenario Outline: Before 2023 too, stops at one price share the first one's reference
    # X1 empties 2.00, yet X2 is still bound by a buffer from there.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side     | qty | price   | terms       |
      | R1 | <contra> | 10  | 2.00    |             |
      | R2 | <contra> | 10  | <far>   |             |
      | X1 | <side>   | 10  | <limit> | stop <stop> |
      | X2 | <side>   | 5   | <limit> | stop <stop> |
    When a trade prints away at <stop>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | X1     | R1       | 10  | 2.00  |
    And X2 rests with 5 at <held>

    Examples:
      | case | side | contra | far  | limit | stop | held |
      | buy  | buy  | sell   | 2.40 | 3.00  | 1.95 | 2.10 |
      | sell | sell | buy    | 1.60 | 1.00  | 2.05 | 1.90 |

  @id:drill-stops-share-reference-on-nbbo-buy @rule:EDGX-21.17(a)(4)(D)
  Scenario: Buy stops triggered by one NBB share a reference, and get the buffer on top
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 2   | 2.10  |           |
      | S3 | sell | 10  | 2.15  |           |
      | B1 | buy  | 10  | 3.00  | stop 1.95 |
      | B2 | buy  | 5   | 3.00  | stop 1.95 |
    When the away market is 1.95 x 3.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 2   | 2.10  |
    And B2 rests with 3 at 2.10

  @id:drill-stops-share-reference-on-nbbo-sell @rule:EDGX-21.17(a)(4)(D)
  Scenario: Sell stops triggered by one NBO share a reference, and get the buffer on top
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | B1 | buy  | 10  | 2.00  |           |
      | B2 | buy  | 2   | 1.90  |           |
      | B3 | buy  | 10  | 1.85  |           |
      | S1 | sell | 10  | 1.00  | stop 2.05 |
      | S2 | sell | 5   | 1.00  | stop 2.05 |
    When the away market is 0.50 x 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 2   | 1.90  |
    And S2 rests with 3 at 1.90

  @id:drill-unlike-stops-share-reference-buy @rule:EDGX-21.17(a)(4)(D) @from:FR-2023-17108
  Scenario Outline: Buy stops at different prices share a reference, and enter oldest first
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price   | terms     |
      | S1 | sell | 10  | 2.00    |           |
      | S2 | sell | 10  | 2.40    |           |
      | B1 | buy  | 10  | <price> | stop 1.95 |
      | B2 | buy  | 5   | <price> | stop 1.90 |
    When a trade prints away at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B2 rests with 5 at 2.10

    Examples:
      | case       | price  |
      | stop-limit | 3.00   |
      | stop       | market |

  @id:drill-unlike-stops-share-reference-sell @rule:EDGX-21.17(a)(4)(D) @from:FR-2023-17108
  Scenario Outline: Sell stops at different prices share a reference, and enter oldest first
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price   | terms     |
      | B1 | buy  | 10  | 2.00    |           |
      | B2 | buy  | 10  | 1.60    |           |
      | S1 | sell | 10  | <price> | stop 2.05 |
      | S2 | sell | 5   | <price> | stop 2.10 |
    When a trade prints away at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S2 rests with 5 at 1.90

    Examples:
      | case       | price  |
      | stop-limit | 1.00   |
      | stop       | market |

  @id:drill-unlike-stops-once-went-alone-buy @rule:EDGX-21.17(a)(4)(D) @until:FR-2023-17108
  Scenario: Before 2023, a buy stop at another price has its own reference
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S2 | sell | 10  | 2.40  |           |
      | B1 | buy  | 10  | 3.00  | stop 1.90 |
      | B2 | buy  | 5   | 3.00  | stop 1.95 |
      | S1 | sell | 10  | 2.00  |           |
    # The NBO is 2.40 both when B2 is received and when it enters the book.
    When a trade prints away at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 2.40  |

  @id:drill-unlike-stops-once-went-alone-sell @rule:EDGX-21.17(a)(4)(D) @until:FR-2023-17108
  Scenario: Before 2023, a sell stop at another price has its own reference
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | B2 | buy  | 10  | 1.60  |           |
      | S1 | sell | 10  | 1.00  | stop 2.10 |
      | S2 | sell | 5   | 1.00  | stop 2.05 |
      | B1 | buy  | 10  | 2.00  |           |
    # The NBB is 1.60 both when S2 is received and when it enters the book.
    When a trade prints away at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 1.60  |

  @id:drill-stop-measures-at-trigger @rule:EDGX-21.17(a)(4)(D) @from:FR-2023-17108
  Scenario: Stops measure from the NBO at their trigger and not at their receipt
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S2 | sell | 10  | 2.40  |           |
      | B1 | buy  | 10  | 3.00  | stop 1.95 |
      | B2 | buy  | 5   | 3.00  | stop 1.95 |
      | S1 | sell | 10  | 2.00  |           |
    When a trade prints away at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B2 rests with 5 at 2.10

  @id:drill-stops-step-in-entry-order @rule:EDGX-21.17(a)(4)(D) @from:FR-2023-17108
  Scenario: Stops that step together trade in the order of their entry
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price  | terms     |
      | B1 | buy  | 5   | 2.00   |           |
      | B2 | buy  | 12  | 1.80   |           |
      | S1 | sell | 10  | 1.20   | stop 2.05 |
      | S2 | sell | 5   | market | stop 2.15 |
      | S3 | sell | 20  | 1.00   | stop 2.10 |
    When a trade prints away at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 1.80  |
      | B2  | S2   | 5   | 1.80  |
      | B2  | S3   | 2   | 1.80  |

  @id:drill-cascade-takes-new-reference-buy @rule:EDGX-21.17(a)(4)(D)
  Scenario: A buy stop set off by another stop's trade has a reference of its own
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 10  | 2.40  |           |
      | B1 | buy  | 10  | 3.00  | stop 1.95 |
      | B2 | buy  | 15  | 3.00  | stop 2.00 |
    # B1's trade at 2.00 is a second event. The NBO is then 2.40, which gives 2.50.
    When a trade prints away at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 10  | 2.40  |
    And B2 rests with 5 at 2.50

  @id:drill-cascade-takes-new-reference-sell @rule:EDGX-21.17(a)(4)(D)
  Scenario: A sell stop set off by another stop's trade has a reference of its own
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | B1 | buy  | 10  | 2.00  |           |
      | B2 | buy  | 10  | 1.60  |           |
      | S1 | sell | 10  | 1.00  | stop 2.05 |
      | S2 | sell | 15  | 1.00  | stop 2.00 |
    # S1's trade at 2.00 is a second event. The NBB is then 1.60, which gives 1.50.
    When a trade prints away at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 10  | 1.60  |
    And S2 rests with 5 at 1.50

  @id:drill-cascade-joins-behind @rule:EDGX-21.17(a)(4)(C)(iv) @rule:EDGX-21.17(a)(4)(C)(v)
  @from:FR-2023-17108
  Scenario: A stop set off by a held order's trade joins behind that order
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 8   | 2.20  |           |
      | B1 | buy  | 5   | 3.00  | stop 2.00 |
    When B2 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.20  |
      | B1  | S2   | 3   | 2.20  |

  @id:drill-step-triggers-stop @rule:EDGX-21.17(a)(4)(C)(ii) @rule:EDGX-21.17(a)(4)(C)(iv)
  @from:FR-2023-17108
  Scenario: A step that lifts the NBB triggers a stop in the middle of a long wait
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 8   | 2.30  |           |
      | B1 | buy  | 5   | 3.00  | stop 2.20 |
    When B2 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 2.00  |
    # After one second the NBB is 2.20 and B1 joins. After two, both reach 2.30.
    When 2 seconds pass
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 5   | 2.30  |
      | B1  | S2   | 3   | 2.30  |
    And B1 rests with 2 at 2.30
