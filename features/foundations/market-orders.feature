@foundation @both-products @source:convention
Feature: Market orders
  A market order takes the best prices there are. With drill-through protection out of play it never
  rests, so a later order cannot meet it at some stand-in price.

  @id:market-sweeps
  Scenario Outline: A market order takes each price in turn, in time order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <next> |
      | R2 | <contra> | 3   | <best> |
      | R3 | <contra> | 4   | <best> |
    When T1 <side>s 9 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 3   | <best> |
      | T1     | R3       | 4   | <best> |
      | T1     | R1       | 2   | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 3   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:market-exact-size
  Scenario Outline: A market order for all that rests is filled and leaves nothing
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 6   | <next> |
    When T1 <side>s 10 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 6   | <next> |
    And the book is empty

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:market-thin-book @reading:market-remainder=cancelled @options-only
  Scenario Outline: What a thin book cannot fill is cancelled, and a later order does not meet it
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | A1 | <side>   | 5   | <back> |
    When T1 <side>s 10 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    And T1 is cancelled or rejected
    When R2 <contra>s 6 at <next>
    Then nothing trades
    And the book is:
      | id | side     | qty | price  |
      | A1 | <side>   | 5   | <back> |
      | R2 | <contra> | 6   | <next> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:market-rests-at-end-of-range @reading:market-remainder=rests @from:FR-2023-17108 @options-only
  Scenario Outline: With a buffer too wide to bind, the rest of a market order goes to the last price
    Given an option series on EDGX with:
      | highest price | 500.00 |
    And R1 <contra>s 4 at 1.05
    When T1 <side>s 10 at market
    Then the trades are, in any order:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 4   | 1.05  |
    And T1 rests with 6 at <last>

    Examples:
      | case | side | contra | last   |
      | buy  | buy  | sell   | 500.00 |
      | sell | sell | buy    | 0.01   |

  @id:market-balance-not-ahead @reading:market-remainder=cancelled @options-only
  Scenario Outline: The balance of a market order does not jump ahead of a resting limit order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | A1 | <side>   | 5   | <back> |
    When T1 <side>s 10 at market
    And R2 <contra>s 5 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | A1     | R2       | 5   | <back> |
    And T1 is cancelled or rejected
    And the book is empty

    Examples:
      | case | side | contra | back | best |
      | buy  | buy  | sell   | 1.00 | 1.05 |
      | sell | sell | buy    | 1.10 | 1.05 |

  @id:market-empty-book @options-only
  Scenario: A market buy on an empty book is cancelled, and a later offer rests
    Given an option series on Cboe
    When B1 buys 10 at market
    Then B1 is cancelled or rejected
    When S1 sells 10 at 1.05
    Then nothing trades
    And the book is:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.05  |
