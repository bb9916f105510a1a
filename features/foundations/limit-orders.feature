@foundation @both-products @source:convention
Feature: Limit orders
  A limit order trades at its price or better, and what it cannot trade rests. Each trade is at the
  price of the order that was resting.

  @id:limit-one-tick-short
  Scenario Outline: Orders one tick apart rest without trading
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 10 at <short>
    Then nothing trades
    And the book is:
      | id | side     | qty | price   |
      | R1 | <contra> | 10  | <best>  |
      | T1 | <side>   | 10  | <short> |

    Examples:
      | case | side | contra | short | best |
      | buy  | buy  | sell   | 1.04  | 1.05 |
      | sell | sell | buy    | 1.06  | 1.05 |

  @id:limit-equal-prices
  Scenario Outline: Equal orders at one price fill each other and leave nothing
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 10 at <best>
    And T2 <side>s 1 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |
    And the book is:
      | id | side   | qty | price  |
      | T2 | <side> | 1   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:limit-resting-price
  Scenario Outline: An order priced through the book trades at the resting price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <far>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 6   | <best> |

    Examples:
      | case | side | contra | best | far  |
      | buy  | buy  | sell   | 1.05 | 1.20 |
      | sell | sell | buy    | 1.05 | 0.90 |

  @id:limit-balance-rests
  Scenario Outline: The balance rests at its own limit, and can trade only what is left of it
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
    When T1 <side>s 10 at <third>
    And R2 <contra>s 10 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 4   | <best>  |
      | T1     | R2       | 6   | <third> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 4   | <best> |

    Examples:
      | case | side | contra | best | third |
      | buy  | buy  | sell   | 1.05 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.03  |

  @id:limit-ends-sweep
  Scenario Outline: A sweep takes the price equal to its limit and goes no further
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 3   | <best>  |
      | R2 | <contra> | 4   | <next>  |
      | R3 | <contra> | 5   | <third> |
    When T1 <side>s 10 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 3   | <best> |
      | T1     | R2       | 4   | <next> |
    And the book is:
      | id | side     | qty | price   |
      | T1 | <side>   | 3   | <next>  |
      | R3 | <contra> | 5   | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:limit-same-side
  Scenario Outline: Orders on the same side never trade with each other
    Given an option series on Cboe
    And the book holds:
      | id | side   | qty | price  |
      | A1 | <side> | 10  | <back> |
    When A2 <side>s 10 at <best>
    And A3 <side>s 10 at <back>
    Then nothing trades
    And the book is:
      | id | side   | qty | price  |
      | A1 | <side> | 10  | <back> |
      | A2 | <side> | 10  | <best> |
      | A3 | <side> | 10  | <back> |

    Examples:
      | case | side | back | best |
      | buy  | buy  | 1.00 | 1.05 |
      | sell | sell | 1.10 | 1.05 |

  @id:limit-large-size @options-only
  Scenario Outline: Sizes too big for sixteen bits are kept exactly
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty   | price  |
      | R1 | <contra> | 70001 | <best> |
    When T1 <side>s 70000 at <best>
    Then the trades are:
      | <side> | <contra> | qty   | price  |
      | T1     | R1       | 70000 | <best> |
    And R1 rests with 1 at <best>

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:limit-exact-prices
  Scenario Outline: Prices that binary fractions cannot hold stay a tick apart
    # In floating point, 100 times each upper price falls just under a whole number of cents.
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price   |
      | S1 | sell | 10  | <upper> |
    When B1 buys 10 at <lower>
    And B2 buys 4 at <upper>
    Then the trades are:
      | buy | sell | qty | price   |
      | B2  | S1   | 4   | <upper> |
    And the book is:
      | id | side | qty | price   |
      | S1 | sell | 6   | <upper> |
      | B1 | buy  | 10  | <lower> |

    Examples:
      | case      | upper | lower |
      | 29-cents  | 0.29  | 0.28  |
      | 113-cents | 1.13  | 1.12  |
