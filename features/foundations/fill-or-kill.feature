@foundation @both-products @source:convention
Feature: Fill or kill
  An FOK order trades its whole size on arrival, from any number of orders and prices inside its
  limit, or it does not trade at all.

  @id:fok-exact-size
  Scenario Outline: An FOK order fills when exactly its size rests at its limit
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 6   | <best> |
    When T1 <side>s 10 at <best>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 6   | <best> |
    And the book is empty

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:fok-several-prices
  Scenario Outline: An FOK order fills across prices, the best first, and takes only its size
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 3   | <best>  |
      | R2 | <contra> | 4   | <next>  |
      | R3 | <contra> | 9   | <third> |
    When T1 <side>s 10 at <third>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 3   | <best>  |
      | T1     | R2       | 4   | <next>  |
      | T1     | R3       | 3   | <third> |
    And the book is:
      | id | side     | qty | price   |
      | R3 | <contra> | 6   | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:fok-one-short
  Scenario Outline: An FOK order that is one contract short is killed, and the queue is as it was
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 3   | <best> |
      | R2 | <contra> | 2   | <best> |
      | R3 | <contra> | 4   | <next> |
    When T1 <side>s 10 at <next>, FOK
    Then nothing trades
    And T1 is cancelled or rejected
    When T2 <side>s 9 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R1       | 3   | <best> |
      | T2     | R2       | 2   | <best> |
      | T2     | R3       | 4   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:fok-size-beyond-limit
  Scenario Outline: Size beyond its limit does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 4   | <best>  |
      | R2 | <contra> | 5   | <next>  |
      | R3 | <contra> | 50  | <third> |
    When T1 <side>s 10 at <next>, FOK
    Then nothing trades
    And T1 is cancelled or rejected
    And the book is:
      | id | side     | qty | price   |
      | R1 | <contra> | 4   | <best>  |
      | R2 | <contra> | 5   | <next>  |
      | R3 | <contra> | 50  | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:fok-never-rests
  Scenario Outline: An FOK order with nothing to meet does not wait for a contra order
    Given an option series on Cboe
    When T1 <side>s 10 at <best>, FOK
    And R1 <contra>s 10 at <best>
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:fok-after-partial-fill
  Scenario Outline: Size that has traded does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 12  | <best> |
    When T1 <side>s 3 at <best>
    And T2 <side>s 10 at <best>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 3   | <best> |
    And T2 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:fok-after-cancel
  Scenario Outline: Size that was withdrawn does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 6   | <best> |
      | R2 | <contra> | 6   | <best> |
    When R1 is withdrawn
    And T1 <side>s 10 at <best>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:fok-after-reduction
  Scenario Outline: Size taken off by a replace does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 12  | <best> |
    When R1 is changed to 9 at <best>
    And T1 <side>s 10 at <best>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:fok-after-growth-or-move
  Scenario Outline: Size that a replace has added or brought within the limit counts toward an FOK order
    Given an option series on Cboe
    And R1 <contra>s <size> at <old>
    When R1 is changed to 10 at 1.05
    And T1 <side>s 10 at 1.05, FOK
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 10  | 1.05  |

    Examples:
      | case       | side | contra | size | old  |
      | buy-grown  | buy  | sell   | 6    | 1.05 |
      | sell-moved | sell | buy    | 10   | 1.03 |
