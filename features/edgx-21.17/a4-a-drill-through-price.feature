Feature: The drill-through price
  On entry an order can trade only as far as one buffer past the opposite side of the NBBO. An order
  that comes out of the opening measures from the collar instead.

  @id:drill-trades-to-the-buffer-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: A buy order trades at its drill-through price and not a cent further
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.10  |
      | S3 | sell | 5   | 2.11  |
    # 2.00 + 0.10 = 2.10, measured once and not again at each price.
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B1  | S2   | 5   | 2.10  |
    And B1 rests with 5 at 2.10

  @id:drill-trades-to-the-buffer-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: A sell order trades at its drill-through price and not a cent further
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.90  |
      | B3 | buy  | 5   | 1.89  |
    # 2.00 - 0.10 = 1.90, measured once and not again at each price.
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B2  | S1   | 5   | 1.90  |
    And S1 rests with 5 at 1.90

  @id:drill-bounds-market-order-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: A market buy is bound by the buffer too
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.10  |
      | S3 | sell | 5   | 2.11  |
    When B1 buys 15 at market, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B1  | S2   | 5   | 2.10  |
    And B1 is cancelled or rejected

  @id:drill-bounds-market-order-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: A market sell is bound by the buffer too
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.90  |
      | B3 | buy  | 5   | 1.89  |
    When S1 sells 15 at market, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B2  | S1   | 5   | 1.90  |
    And S1 is cancelled or rejected

  @id:drill-limit-inside-buffer-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: The buffer never takes a buy order past its own limit
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.08  |
    When B1 buys 10 at 2.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    And B1 rests with 5 at 2.05

  @id:drill-limit-inside-buffer-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: The buffer never takes a sell order past its own limit
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.92  |
    When S1 sells 10 at 1.95
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    And S1 rests with 5 at 1.95

  @id:drill-tier-by-offer @rule:EDGX-21.17(a)(4)(A)
  Scenario Outline: The best offer picks a buy order's buffer from the published table
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price   |
      | S1 | sell | 5   | <offer> |
    When B1 buys 10 at <limit>
    Then the trades are:
      | buy | sell | qty | price   |
      | B1  | S1   | 5   | <offer> |
    And B1 rests with 5 at <held>
    # The buffer is 0.10 to 5.00, 0.20 to 20.00, 0.30 to 50.00, 0.40 to 100.00, and then 0.50.

    Examples:
      | case     | offer  | limit  | held   |
      | at-5     | 5.00   | 6.00   | 5.10   |
      | over-5   | 5.01   | 6.00   | 5.21   |
      | at-20    | 20.00  | 21.00  | 20.20  |
      | over-20  | 20.01  | 21.00  | 20.31  |
      | at-50    | 50.00  | 51.00  | 50.30  |
      | over-50  | 50.01  | 51.00  | 50.41  |
      | at-100   | 100.00 | 101.00 | 100.40 |
      | over-100 | 100.01 | 101.00 | 100.51 |

  @id:drill-tier-by-bid @rule:EDGX-21.17(a)(4)(A)
  Scenario Outline: The best bid, not the offer or the limit, picks a sell order's buffer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is none x 25.00
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | <bid> |
    When S1 sells 10 at 4.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | <bid> |
    And S1 rests with 5 at <held>
    # 5.00 - 0.10, and 5.01 - 0.20.

    Examples:
      | case   | bid  | held |
      | at-5   | 5.00 | 4.90 |
      | over-5 | 5.01 | 4.81 |

  @id:drill-class-buffer @rule:EDGX-21.17(a)(4)(A)
  Scenario Outline: A class's own table of buffers is used
    Given an option series on EDGX with:
      | drill-through buffer | 0.05 to 3.00, 0.25 |
    And the book holds:
      | id | side | qty | price   |
      | S1 | sell | 5   | <offer> |
    When B1 buys 10 at 4.00
    Then the trades are:
      | buy | sell | qty | price   |
      | B1  | S1   | 5   | <offer> |
    And B1 rests with 5 at <held>

    Examples:
      | case         | offer | held |
      | low-premium  | 3.00  | 3.05 |
      | high-premium | 3.01  | 3.26 |

  @id:drill-off-tick-widens-buy @rule:EDGX-21.17(a)(4)(A) @source:cboe-spec
  Scenario: A buy order's drill-through price between ticks moves up to the next
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | increment            | standard  |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.95  |
      | S2 | sell | 5   | 3.10  |
    # 2.95 + 0.10 = 3.05, and the tick there is 0.10.
    When B1 buys 15 at 3.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.95  |
      | B1  | S2   | 5   | 3.10  |
    And B1 rests with 5 at 3.10

  @id:drill-off-tick-widens-sell @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.17(a)(4)(C)(ii) @source:cboe-spec
  Scenario: A sell order's price moves down to a tick, and steps on from there
    Given an option series on EDGX with:
      | drill-through buffer | 0.12     |
      | increment            | standard |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
    # 2.00 - 0.12 = 1.88, shown at 1.85.
    When S1 sells 10 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    And S1 rests with 5 at 1.85
    # 1.85 - 0.12 = 1.73, shown at 1.70.
    When 1 second passes
    Then S1 rests with 5 at 1.70

  @id:drill-needs-a-reference-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: With no offer anywhere, a limit buy rests at its limit
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 1.00  |
    When B2 buys 5 at 2.50
    Then B2 rests with 5 at 2.50

  @id:drill-needs-a-reference-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: With no bid anywhere, a limit sell rests at its limit
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 3.00  |
    When S2 sells 5 at 1.50
    Then S2 rests with 5 at 1.50

  @id:drill-from-opening-collar-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: A queued buy order is held one buffer past the collar's offer
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | queuing   |
    And the away market is 1.50 x 2.80
    When B1 buys 10 at 2.70
    # 2.20 + 0.10 = 2.30. The away offer plays no part.
    And the RTH session opens with a collar of 1.80 x 2.20
    Then B1 rests with 10 at 2.30
    When 1 second passes
    Then B1 rests with 10 at 2.40

  @id:drill-from-opening-collar-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: A queued sell order is held one buffer past the collar's bid
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | queuing   |
    And the away market is 1.20 x 2.50
    When S1 sells 10 at 1.30
    # 1.80 - 0.10 = 1.70. The away bid plays no part.
    And the RTH session opens with a collar of 1.80 x 2.20
    Then S1 rests with 10 at 1.70
    When 1 second passes
    Then S1 rests with 10 at 1.60

  @id:drill-collar-bounds-trades-buy @rule:EDGX-21.17(a)(4)(A)
  Scenario: A buy order from the opening trades as far as the collar allows
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | queuing   |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.30  |
      | S3 | sell | 5   | 2.31  |
      | B1 | buy  | 15  | 2.70  |
    # 2.20 + 0.10 = 2.30, where the best offer would have given 2.10.
    When the RTH session opens with a collar of 1.80 x 2.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B1  | S2   | 5   | 2.30  |
    And B1 rests with 5 at 2.30

  @id:drill-collar-bounds-trades-sell @rule:EDGX-21.17(a)(4)(A)
  Scenario: A sell order from the opening trades as far as the collar allows
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | queuing   |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.70  |
      | B3 | buy  | 5   | 1.69  |
      | S1 | sell | 15  | 1.30  |
    # 1.80 - 0.10 = 1.70, where the best bid would have given 1.90.
    When the RTH session opens with a collar of 1.80 x 2.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
      | B2  | S1   | 5   | 1.70  |
    And S1 rests with 5 at 1.70

  @id:drill-collar-only-at-opening @rule:EDGX-21.17(a)(4)(A)
  Scenario: An order sent after the opening measures from the NBBO
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | session              | queuing   |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.20  |
    When the RTH session opens with a collar of 1.80 x 2.20
    And B1 buys 10 at 2.70
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    And B1 rests with 5 at 2.10

  @id:drill-negative-buffer-refused @rule:EDGX-21.17(a)(4)(A) @advisory
  Scenario: A negative buffer is refused
    # The rule does not say how an engine treats bad settings.
    Given an option series on EDGX
    Then these settings are refused:
      | drill-through buffer | -0.10 |
