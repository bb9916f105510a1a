@source:convention
Feature: Drill-through, the away market and Price Adjust
  The buffer is measured from the national best price. It gives no licence to lock or trade through
  another exchange.

  @id:drill-yields-to-away-market-buy @rule:EDGX-21.17(a)(4)(C) @source:cboe-spec
  Scenario: A held buy order stays one tick short of an away offer inside its buffer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.05
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.08  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.04
    When 2 seconds pass
    Then B1 rests with 5 at 2.04

  @id:drill-yields-to-away-market-sell @rule:EDGX-21.17(a)(4)(C) @source:cboe-spec
  Scenario: A held sell order stays one tick short of an away bid inside its buffer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.95 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.92  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 rests with 5 at 1.96
    When 2 seconds pass
    Then S1 rests with 5 at 1.96

  @id:drill-step-yields-to-away-market-buy @rule:EDGX-21.17(a)(4)(C)(ii) @source:cboe-spec
  Scenario: A step stops one tick short of the away offer
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.15
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.18  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then B1 rests with 5 at 2.14

  @id:drill-step-yields-to-away-market-sell @rule:EDGX-21.17(a)(4)(C)(ii) @source:cboe-spec
  Scenario: A step stops one tick short of the away bid
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.85 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.82  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    Then S1 rests with 5 at 1.86

  @id:drill-cancel-back-at-away-market @rule:EDGX-21.17(a)(4)(C)
  Scenario: A Cancel Back order whose drill-through price would lock the away market is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.10
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 is cancelled or rejected

  @id:drill-measures-from-away-price-buy @rule:EDGX-21.17(a)(4)(A) @source:cboe-spec
  Scenario: An away offer sets the buffer, which Price Adjust cannot then overrun
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.00
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.15  |
    When B1 buys 5 at 2.50, multiple adjust
    Then B1 rests with 5 at 1.99
    # The bound is 2.00 + 0.10. Measured from S1 it would have been 2.25.
    When the away market is 1.50 x 3.00
    Then B1 rests with 5 at 2.10

  @id:drill-measures-from-away-price-sell @rule:EDGX-21.17(a)(4)(A) @source:cboe-spec
  Scenario: An away bid sets the buffer, which Price Adjust cannot then overrun
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 2.00 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.85  |
    When S1 sells 5 at 1.50, multiple adjust
    Then S1 rests with 5 at 2.01
    # The bound is 2.00 - 0.10. Measured from B1 it would have been 1.75.
    When the away market is 1.00 x 2.50
    Then S1 rests with 5 at 1.90

  @id:drill-behind-away-continues-buy @rule:EDGX-21.17(a)(4)(C)(ii)
  @reading:drill-behind-away=continues
  Scenario: A buy order keeps stepping while the away market holds it back
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.05
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And the away market is 1.50 x 3.00
    # Out of sight the price went from 2.10 to 2.20. The second step makes it 2.30.
    And 1 second passes
    Then B1 rests with 5 at 2.30

  @id:drill-behind-away-continues-sell @rule:EDGX-21.17(a)(4)(C)(ii)
  @reading:drill-behind-away=continues
  Scenario: A sell order keeps stepping while the away market holds it back
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.95 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And the away market is 1.00 x 2.50
    # Out of sight the price went from 1.90 to 1.80. The second step makes it 1.70.
    And 1 second passes
    Then S1 rests with 5 at 1.70

  @id:drill-behind-away-ends-buy @rule:EDGX-21.17(a)(4)(C)(ii) @reading:drill-behind-away=ends @source:cboe-spec
  Scenario Outline: A buy order that Price Adjust has taken over steps no more
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.05
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 2.50, <terms>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And the away market is 1.50 x 3.00
    And 1 second passes
    Then B1 rests with 5 at <price>

    Examples:
      | case     | terms           | price |
      | single   | Day             | 2.05  |
      | multiple | multiple adjust | 2.10  |

  @id:drill-behind-away-ends-sell @rule:EDGX-21.17(a)(4)(C)(ii) @reading:drill-behind-away=ends @source:cboe-spec
  Scenario Outline: A sell order that Price Adjust has taken over steps no more
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.95 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.50, <terms>
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And the away market is 1.00 x 2.50
    And 1 second passes
    Then S1 rests with 5 at <price>

    Examples:
      | case     | terms           | price |
      | single   | Day             | 1.95  |
      | multiple | multiple adjust | 1.90  |

  @id:drill-behind-away-ends-joining @rule:EDGX-21.17(a)(4)(C)(iv) @from:FR-2023-17108
  @reading:drill-behind-away=ends
  Scenario: A later order does not join one that Price Adjust has taken over
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is 1.50 x 2.05
    And S1 sells 10 at 2.00
    And S2 sells 10 at 2.40
    When B1 buys 15 at 2.50
    And the away market is 1.50 x 3.00
    And B2 buys 5 at 2.60
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B2  | S2   | 5   | 2.40  |

  @id:drill-step-never-retreats @rule:EDGX-21.17(a)(4)(C)(ii) @advisory
  Scenario Outline: A held order that the away market has crossed stays put at the next step
    # The text does not say what a step does when its new price and its old one both cross.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And R1 <contra>s 10 at 2.00
    When A1 <side>s 15 at <limit>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | A1     | R1       | 10  | 2.00  |
    When the away market is <away>
    And 1 second passes
    Then A1 rests with 5 at <held>

    Examples:
      | case | side | contra | limit | held | away        |
      | buy  | buy  | sell   | 3.00  | 2.10 | 1.50 x 2.05 |
      | sell | sell | buy    | 1.00  | 1.90 | 1.95 x 2.50 |
