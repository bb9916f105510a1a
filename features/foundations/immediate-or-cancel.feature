@foundation @both-products @source:convention
Feature: Immediate or cancel
  An IOC order trades what it can on arrival, and the rest is cancelled.

  @id:ioc-filled
  Scenario Outline: An IOC order fills across prices inside its limit
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 10  | <next> |
    When T1 <side>s 10 at <next>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 6   | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 4   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:ioc-balance-cancelled
  Scenario Outline: An IOC order stops at its limit, and its balance never rests
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 10  | <next> |
    When T1 <side>s 10 at <best>, IOC
    And R3 <contra>s 6 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    And T1 is cancelled or rejected
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 10  | <next> |
      | R3 | <contra> | 6   | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:ioc-not-marketable
  Scenario Outline: An IOC order one tick short of the book is cancelled whole
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 10 at <short>, IOC
    And R2 <contra>s 10 at <short>
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | short | best |
      | buy  | buy  | sell   | 1.04  | 1.05 |
      | sell | sell | buy    | 1.06  | 1.05 |

  @id:ioc-empty-book
  Scenario Outline: An IOC order on an empty book does not wait for a contra order
    Given an option series on Cboe
    When T1 <side>s 10 at <best>, IOC
    And R1 <contra>s 10 at <best>
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:ioc-market
  Scenario Outline: A market IOC order takes all there is and no more
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 3   | <next> |
      | A1 | <side>   | 5   | <back> |
    When T1 <side>s 10 at market, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 3   | <next> |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |
