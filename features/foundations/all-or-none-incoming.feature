@foundation @both-products @source:convention
Feature: Incoming all-or-none orders
  An AON order trades its whole size at once or waits. It may fill from several orders and prices,
  all inside its limit. Where a blocked AON order is ranked is left to Price Adjust, and is not
  checked here.

  @id:aon-several-prices
  Scenario Outline: An AON order fills from several prices inside its limit
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty    | price   |
      | R1 | <contra> | 3      | <best>  |
      | R2 | <contra> | 4      | <next>  |
      | R3 | <contra> | <size> | <third> |
    When T1 <side>s 10 at <third>, AON
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 3   | <best>  |
      | T1     | R2       | 4   | <next>  |
      | T1     | R3       | 3   | <third> |

    Examples:
      | case         | side | contra | best | next | third | size |
      | buy-exact    | buy  | sell   | 1.05 | 1.06 | 1.07  | 3    |
      | sell-exact   | sell | buy    | 1.05 | 1.04 | 1.03  | 3    |
      | buy-surplus  | buy  | sell   | 1.05 | 1.06 | 1.07  | 9    |
      | sell-surplus | sell | buy    | 1.05 | 1.04 | 1.03  | 9    |

  @id:aon-one-short
  Scenario Outline: An AON order that is one contract short does not trade
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 5   | <next> |
    When T1 <side>s 10 at <next>, AON
    Then nothing trades
    And R1 rests with 4 at <best>
    And R2 rests with 5 at <next>

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:aon-size-beyond-limit
  Scenario Outline: An AON order does not go through its limit to find its size
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty    | price  |
      | R1 | <contra> | 4      | <best> |
      | R2 | <contra> | <size> | <next> |
    When T1 <side>s 10 at <best>, AON
    Then nothing trades
    And R2 rests with <size> at <next>

    Examples:
      | case          | side | contra | best | next | size |
      | buy-together  | buy  | sell   | 1.05 | 1.06 | 6    |
      | sell-together | sell | buy    | 1.05 | 1.04 | 6    |
      | buy-alone     | buy  | sell   | 1.05 | 1.06 | 50   |
      | sell-alone    | sell | buy    | 1.05 | 1.04 | 50   |

  @id:aon-meets-aon
  Scenario Outline: Two AON orders of one size fill each other at the resting price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <best> | AON   |
    When T1 <side>s 10 at <next>, AON
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |
    And the book is empty

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:aon-unequal-aons
  Scenario Outline: Two AON orders of different sizes do not trade
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <best> | AON   |
    When T1 <side>s <size> at <best>, AON
    Then nothing trades

    Examples:
      | case         | side | contra | best | size |
      | buy-smaller  | buy  | sell   | 1.05 | 9    |
      | sell-smaller | sell | buy    | 1.05 | 9    |
      | buy-larger   | buy  | sell   | 1.05 | 11   |
      | sell-larger  | sell | buy    | 1.05 | 11   |

  @id:aon-from-mixed-book
  Scenario Outline: An AON order fills from resting AON and plain orders together
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 3   | <best>  |       |
      | R2 | <contra> | 4   | <next>  | AON   |
      | R3 | <contra> | 3   | <third> |       |
    When T1 <side>s 10 at <third>, AON
    Then the trades are, in any order:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 3   | <best>  |
      | T1     | R2       | 4   | <next>  |
      | T1     | R3       | 3   | <third> |
    And the book is empty

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:aon-resting-aon-beyond-limit
  Scenario Outline: An AON order does not go through its limit to reach a resting AON order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 4   | <best> |       |
      | R2 | <contra> | 6   | <next> | AON   |
    When T1 <side>s 10 at <best>, AON
    Then nothing trades

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:aon-cannot-split-resting-aon
  Scenario Outline: An AON order does not split a resting one to make up its size
    # 6 is too few and 12 too many.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 6   | <best> | AON   |
      | R2 | <contra> | 6   | <next> | AON   |
    When T1 <side>s 10 at <next>, AON
    Then nothing trades

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |
