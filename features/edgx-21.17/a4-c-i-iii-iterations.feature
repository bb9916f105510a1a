Feature: Drill-through iterations
  A held order waits one period at each price, then goes one buffer further, and takes its place in
  the queue anew.

  @id:drill-steps-by-one-buffer @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: One period on, a held buy order has stepped to the next offer
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    # 2.10 + 0.10 = 2.20.
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.20  |

  @id:drill-steps-from-own-price-buy @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A buy order steps from its own last price, however far off the offer is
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
    When 1 second passes
    Then B1 rests with 5 at 2.20
    When 1 second passes
    Then B1 rests with 5 at 2.30

  @id:drill-steps-from-own-price-sell @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A sell order steps from its own last price, however far off the bid is
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.40  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then S1 rests with 5 at 1.80
    When 1 second passes
    Then S1 rests with 5 at 1.70

  @id:drill-step-trades-at-resting-prices-buy @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A step takes the offers within it at their own prices
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.13  |
      | S3 | sell | 5   | 2.20  |
      | S4 | sell | 5   | 2.21  |
    When B1 buys 20 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 2.13  |
      | B1  | S3   | 5   | 2.20  |
    And B1 rests with 5 at 2.20

  @id:drill-step-trades-at-resting-prices-sell @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A step takes the bids within it at their own prices
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.87  |
      | B3 | buy  | 5   | 1.80  |
      | B4 | buy  | 5   | 1.79  |
    When S1 sells 20 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    When 1 second passes
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 5   | 1.87  |
      | B3  | S1   | 5   | 1.80  |
    And S1 rests with 5 at 1.80

  @id:drill-period-lasts-in-full @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario Outline: An order stays for the whole period, counted from its own entry
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | drill-through period | <period>  |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When 100 ms pass
    And B1 buys 15 at 2.50
    And <almost> pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10
    When 1 ms passes
    Then B1 rests with 5 at 2.20

    Examples:
      | case      | period    | almost  |
      | published | 1 second  | 999 ms  |
      | short     | 250 ms    | 249 ms  |
      | longest   | 3 seconds | 2999 ms |

  @id:drill-period-over-three-seconds @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario: A period longer than three seconds is refused
    Given an option series on EDGX with:
      | drill-through buffer | published |
    Then these settings are refused:
      | drill-through period | 3001 ms |

  @id:drill-long-wait-takes-every-step @rule:EDGX-21.17(a)(4)(C)(i) @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A long wait makes every step, and its odd time counts toward the next
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.75  |
    When S1 sells 15 at 1.00
    # 1.90 at entry, then 1.80, 1.70 and 1.60.
    And 3500 ms pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B2  | S1   | 5   | 1.75  |
    And S1 rests with 5 at 1.60
    When 500 ms pass
    Then S1 rests with 5 at 1.50

  @id:drill-fill-leaves-period-alone @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario: A partial fill does not restart the period
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    And 600 ms pass
    And S2 sells 2 at 2.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S2   | 2   | 2.10  |
    When 400 ms pass
    Then B1 rests with 3 at 2.20

  @id:drill-each-series-has-own-clock @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario: Orders held in two series each step a full period after their own start
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price | terms    |
      | S1 | sell | 10  | 2.00  |          |
      | S2 | sell | 10  | 2.00  | in OTHER |
    When B1 buys 15 at 3.00
    And 400 ms pass
    And B2 buys 15 at 3.00, in OTHER
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 10  | 2.00  |
    When 999 ms pass
    Then B1 rests with 5 at 2.20
    And B2 rests with 5 at 2.10
    When 1 ms passes
    Then B1 rests with 5 at 2.20
    And B2 rests with 5 at 2.20

  @id:drill-tier-fixed @rule:EDGX-21.17(a)(4)(C)(ii) @reading:drill-buffer-tier=fixed
  Scenario: The first buffer serves after the price has left its tier
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 4.95  |
    When B1 buys 15 at 6.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 4.95  |
    # 4.95 + 0.10 = 5.05, and 5.05 + 0.10 = 5.15.
    When 1 second passes
    Then B1 rests with 5 at 5.15

  @id:drill-tier-moving @rule:EDGX-21.17(a)(4)(C)(ii) @reading:drill-buffer-tier=moving
  Scenario: A step takes the buffer of the price that it starts from
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 4.80  |
    When B1 buys 15 at 6.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 4.80  |
    # 4.90, 5.00 and 5.10 by steps of 0.10. Only then is the buffer 0.20.
    When 3 seconds pass
    Then B1 rests with 5 at 5.30

  @id:drill-entry-timestamp @rule:EDGX-21.17(a)(4)(C)(iii)
  Scenario: A held order is ahead of a later order at its price
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 15  | 2.50  |
      | B2 | buy  | 5   | 2.10  |
      | S2 | sell | 5   | 2.10  |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S2   | 5   | 2.10  |

  @id:drill-reprice-timestamp-buy @rule:EDGX-21.17(a)(4)(C)(iii) @from:FR-2023-17108
  Scenario: A repriced buy order goes behind the bid that was there first
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # The quote betters the NBB, so B1 follows it to 2.15.
    When these orders arrive:
      | id | side | qty | price | terms |
      | Q1 | buy  | 5   | 2.15  | quote |
      | S2 | sell | 7   | 2.15  |       |
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S2   | 5   | 2.15  |
      | B1  | S2   | 2   | 2.15  |

  @id:drill-reprice-timestamp-sell @rule:EDGX-21.17(a)(4)(C)(iii) @from:FR-2023-17108
  Scenario: A repriced sell order goes behind the offer that was there first
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    # The quote betters the NBO, so S1 follows it to 1.85.
    When these orders arrive:
      | id | side | qty | price | terms |
      | Q1 | sell | 5   | 1.85  | quote |
      | B2 | buy  | 7   | 1.85  |       |
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | Q1   | 5   | 1.85  |
      | B2  | S1   | 2   | 1.85  |

  @id:drill-stop-timestamp @rule:EDGX-21.17(a)(4)(C)(iii) @from:FR-2023-17108
  Scenario: A held stop order dates from its trigger and not from its receipt
    Given an option series on EDGX with:
      | drill-through buffer | published  |
      | allocation           | price-time |
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 2.00  |           |
      | S2 | sell | 10  | 2.40  |           |
      | B1 | buy  | 5   | 3.00  | stop 2.30 |
    When these orders arrive:
      | id | side | qty | price |
      | B2 | buy  | 15  | 3.00  |
      | B3 | buy  | 5   | 2.10  |
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 2.00  |
    When a trade prints away at 2.30
    And S3 sells 12 at 2.10
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S3   | 5   | 2.10  |
      | B3  | S3   | 5   | 2.10  |
      | B1  | S3   | 2   | 2.10  |

  @id:drill-steps-without-end @rule:EDGX-21.17(a)(4)(C)(ii) @rule:EDGX-21.17(a)(4)(C)(vi)
  Scenario Outline: An order goes on stepping for as long as its limit allows
    # One buffer on entry and 40 more make 2.05.
    Given an option series on EDGX with:
      | drill-through buffer | 0.05 |
    And R1 <contra>s 1 at 5.00
    When T1 <side>s 2 at <limit>
    And 40 seconds pass
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 1   | 5.00  |
    And T1 rests with 1 at <reached>

    Examples:
      | case | side | contra | limit | reached |
      | buy  | buy  | sell   | 8.00  | 7.05    |
      | sell | sell | buy    | 2.00  | 2.95    |

  @id:drill-late-in-the-day @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario: A period that starts six hours into the day is as long as any other
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And 6 hours pass
    And B1 buys 1 at 3.00
    When S1 sells 2 at 2.00
    And 999 ms pass
    Then S1 rests with 1 at 2.90
    When 2 ms pass
    Then S1 rests with 1 at 2.80
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 3.00  |
