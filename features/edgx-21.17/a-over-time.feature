@from:FR-2023-17108
Feature: The price protections over a long day
  Each order is measured against the settings and the market of its own moment.

  @id:drill-follows-new-settings @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.17(a)(4)(C)(i)
  Scenario: A later drill-through takes the buffer and the period that the class has by then
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And B1 buys 5 at 3.00, firm ACME
    And 1400 ms pass
    And B1 is withdrawn
    When the settings change to:
      | drill-through buffer | 0.25      |
      | drill-through period | 2 seconds |
    And S2 sells 1 at 2.00
    And B2 buys 5 at 3.00, firm ACME
    And 1999 ms pass
    Then B2 rests with 4 at 2.25
    When 1 ms passes
    Then B2 rests with 4 at 2.50
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
      | B2  | S2   | 1   | 2.00  |

  @id:drill-not-inherited @rule:EDGX-21.17(a)(4)(C)(vi) @many:times
  Scenario: A drill-through that has ended neither moves nor bounds the orders that follow
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And B1 buys 5 at 3.00, firm ACME
    And 400 ms pass
    And S2 sells 4 at 2.10
    When P1 buys 5 at 1.90, firm ACME
    And S3 sells 1 at 2.50
    And B2 buys 5 at 3.00, firm ACME
    And 999 ms pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
      | B1  | S2   | 4   | 2.10  |
      | B2  | S3   | 1   | 2.50  |
    And the book is:
      | id | side | qty | price |
      | P1 | buy  | 5   | 1.90  |
      | B2 | buy  | 4   | 2.60  |

  @id:drill-moves-every-order @rule:EDGX-21.17(a)(4)(C)(iv) @many:B2 @many:symbols @many:moves
  Scenario: Every order that has joined takes every step
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 9.00
    And S2 sells 1 at 9.50
    And B1 buys 5 at 9.90
    And B2 buys 5 at 9.90
    When 2 seconds pass
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 9.00  |
    And B1 rests with 4 at 9.30
    And B2 rests with 5 at 9.30

  @id:drill-close-queues-every-order @rule:EDGX-21.17(a)(4)(C)(vii)(b) @many:B2
  Scenario: Every lasting order in a drill-through is queued at the close
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And S2 sells 1 at 2.50, GTC
    And B1 buys 5 at 3.00, GTC
    And B2 buys 5 at 2.90, GTC
    When the RTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
    And B1 is queued at 3.00
    And B2 is queued at 2.90

  @id:drill-every-stop-shares @rule:EDGX-21.17(a)(4)(D) @source:cboe-spec @many:W2
  Scenario: Every stop that one sale triggers is held at the same price
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And S2 sells 1 at 2.50
    And W1 buys 1 at 3.00, stop 1.90
    And W2 buys 5 at 3.00, stop 1.90
    When a trade prints away at 1.90
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | S1   | 1   | 2.00  |
    And W2 rests with 5 at 2.10

  @id:drill-collar-of-each-opening @rule:EDGX-21.17(a)(4)(A)
  Scenario: Each opening measures from its own collar
    Given an option series on EDGX with:
      | drill-through buffer | 0.10    |
      | session              | queuing |
    And the RTH session opens with a collar of 0.90 x 1.00
    And the RTH session ends
    And S1 sells 1 at 2.00
    And B1 buys 5 at 3.00
    When the RTH session opens with a collar of 1.90 x 2.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
    And B1 rests with 4 at 2.30

  @id:drill-on-every-path @rule:EDGX-21.17(a)(4)(A) @source:convention
  Scenario: An order that enters at a new price is measured from the offer of that moment
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S0 sells 1 at 1.50
    And W1 buys 5 at 1.00
    And S0 is withdrawn
    And S1 sells 1 at 2.00
    And S2 sells 1 at 2.50
    When W1 is changed to 5 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | S1   | 1   | 2.00  |
    And W1 rests with 4 at 2.10

  @id:width-follows-new-settings @rule:EDGX-21.17(a)(1)
  Scenario: The same spread is too wide once the class's allowance has narrowed
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And R1 buys 10 at 1.00
    And R2 sells 10 at 4.00
    And B1 buys 1 at market
    When the settings change to:
      | market width | 10%, min 0.50, max 1.00 |
    And B2 buys 1 at market
    Then B2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | R2   | 1   | 4.00  |

  @id:width-on-replace @rule:EDGX-21.17(a)(1) @source:convention
  Scenario: A limit order cannot pass the width check by becoming a market order
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And R1 buys 10 at 1.00
    And R2 sells 10 at 9.00
    And W1 buys 5 at 0.90
    When W1 is changed to 5 at market
    Then the change to W1 is refused, or W1 is cancelled
    And nothing trades

  @id:drill-on-replace-to-market @rule:EDGX-21.17(a)(4)(A) @source:convention
  Scenario: A limit order that becomes a market order is held by the buffer
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And B1 buys 1 at 2.00
    And B2 buys 1 at 1.50
    And W1 sells 5 at 3.00
    When W1 is changed to 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | W1   | 1   | 2.00  |
    And W1 rests with 4 at 1.90

  @id:no-bid-on-replace @rule:EDGX-21.17(a)(5)(A)(i) @source:convention
  Scenario: A limit order that becomes a market sell with no bid is converted
    Given an option series on EDGX
    And R1 sells 5 at 0.30
    And W1 sells 5 at 0.40
    When W1 is changed to 5 at market
    Then W1 rests with 5 at 0.01

  @id:width-of-own-series-and-day @rule:EDGX-21.17(a)(1) @source:convention
  Scenario: Neither an expired bid nor another series narrows the market
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And R1 buys 10 at 1.00, GTC
    And R2 sells 10 at 9.00, GTC
    And R3 buys 10 at 8.90
    And B1 buys 1 at market
    When the next trading day begins
    And the away market is 8.90 x 9.00 in XYZ
    And B2 buys 1 at market
    Then R3 is cancelled or rejected
    And B2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | R2   | 1   | 9.00  |

  @id:drill-stops-measure-afresh @rule:EDGX-21.17(a)(4)(D) @source:cboe-spec
  Scenario Outline: Later stops at the same stop price share the NBBO of their own trigger
    # The second away sale leaves the later stops out of reach when they arrive.
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And R1 <contra>s 2 at <first>
    And W1 <side>s 1 at <limit>, stop <stop>
    And W2 <side>s 1 at <limit>, stop <stop>
    And a trade prints away at <stop>
    And a trade prints away at <back>
    When R2 <contra>s 1 at <second>
    And W3 <side>s 1 at <limit>, stop <stop>
    And W4 <side>s 5 at <limit>, stop <stop>
    And a trade prints away at <stop>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | W1     | R1       | 1   | <first>  |
      | W2     | R1       | 1   | <first>  |
      | W3     | R2       | 1   | <second> |
    And W4 rests with 5 at <held>

    Examples:
      | case        | side | contra | limit  | stop | back | first | second | held |
      | buy-higher  | buy  | sell   | 2.90   | 1.90 | 1.80 | 2.00  | 2.50   | 2.60 |
      | buy-lower   | buy  | sell   | market | 1.90 | 1.80 | 2.50  | 2.00   | 2.10 |
      | sell-lower  | sell | buy    | market | 2.60 | 2.70 | 2.50  | 2.00   | 1.90 |
      | sell-higher | sell | buy    | 1.10   | 2.60 | 2.70 | 2.00  | 2.50   | 2.40 |

  @id:drill-large-buffer @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: A buffer of many dollars is kept whole at each step
    Given an option series on EDGX with:
      | drill-through buffer | 7.10 |
    And S1 sells 1 at 400.00
    When B1 buys 5 at 420.00
    Then the trades are:
      | buy | sell | qty | price  |
      | B1  | S1   | 1   | 400.00 |
    And B1 rests with 4 at 407.10
    When 1 second passes
    Then B1 rests with 4 at 414.20

  @id:drill-a-thousand-iterations @rule:EDGX-21.17(a)(4)(C)(ii)
  Scenario: Every iteration of a long wait is made
    # It enters at 2.10, and 1,030 iterations of 0.10 add 103.00.
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And S1 sells 1 at 2.00
    And B1 buys 5 at 200.00
    When 1030 seconds pass
    Then B1 rests with 4 at 105.10
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 2.00  |
