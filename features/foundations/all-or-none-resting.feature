@foundation @both-products @source:convention
Feature: Resting all-or-none orders
  A resting AON order trades only when all of it can, and is passed over until then.

  @id:aon-rests-until-filled
  Scenario Outline: A resting AON order lets a smaller order go by and fills against one big enough
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <best> | AON   |
    When T1 <side>s 9 at <best>, IOC
    And T2 <side>s <size> at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R1       | 10  | <best> |
    And T1 is cancelled or rejected

    Examples:
      | case        | side | contra | best | size |
      | buy-equal   | buy  | sell   | 1.05 | 10   |
      | sell-equal  | sell | buy    | 1.05 | 10   |
      | buy-larger  | buy  | sell   | 1.05 | 15   |
      | sell-larger | sell | buy    | 1.05 | 15   |

  @id:aon-passed-over
  Scenario Outline: An AON order too big to fill does not block the orders behind it
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price    | terms |
      | R1 | <contra> | 10  | <best>   | AON   |
      | R2 | <contra> | 5   | <behind> |       |
    When T1 <side>s 5 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T1     | R2       | 5   | <behind> |
    And R1 rests with 10 at <best>

    Examples:
      | case            | side | contra | best | next | behind |
      | buy-same-price  | buy  | sell   | 1.05 | 1.06 | 1.05   |
      | sell-same-price | sell | buy    | 1.05 | 1.04 | 1.05   |
      | buy-next-price  | buy  | sell   | 1.05 | 1.06 | 1.06   |
      | sell-next-price | sell | buy    | 1.05 | 1.04 | 1.04   |

  @id:aon-against-balance
  Scenario Outline: A resting AON order is measured against what is left of the taker
    # T1 has 12 - 5 = 7 left when it reaches R2.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 5   | <best> |       |
      | R2 | <contra> | 10  | <next> | AON   |
    When T1 <side>s 12 at <next>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
    And T1 is cancelled or rejected
    And R2 rests with 10 at <next>

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:aon-resting-keeps-limit
  Scenario Outline: A resting AON order does not make up its size from beyond its limit
    # T1 and A1 would make 10, but A1 is a tick outside the limit of R1.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 10  | <best>  | AON   |
      | A1 | <side>   | 6   | <short> |       |
    When T1 <side>s 4 at <best>
    Then nothing trades

    Examples:
      | case | side | contra | short | best |
      | buy  | buy  | sell   | 1.04  | 1.05 |
      | sell | sell | buy    | 1.06  | 1.05 |

  @id:aon-after-replace
  Scenario Outline: An AON order is still all-or-none after a replace
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <next> | AON   |
    When R1 is changed to 8 at <best>
    And T1 <side>s 7 at <best>, IOC
    And T2 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R1       | 8   | <best> |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:aon-met-by-replace
  Scenario Outline: An order replaced up to the size and price of a resting AON order fills it there
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <best> | AON   |
      | A1 | <side>   | 4   | <back> |       |
    When A1 is changed to 10 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 10  | <best> |
    And the book is empty

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:aon-not-filled-piecemeal @advisory
  Scenario Outline: A replaced order does not join with a resting one to fill an AON order
    # Whether two orders may combine is not in the text on file. An engine that lets them must still
    # keep to the new limit of A2, and not trade it at the old one.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 6   | <best>  | AON   |
      | A1 | <side>   | 1   | <next>  |       |
      | A2 | <side>   | 4   | <third> |       |
    When A2 is changed to 5 at <best>
    Then nothing trades

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:fok-fills-from-aons
  Scenario Outline: An FOK order fills from resting AON orders that fit it
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 4   | <best> | AON   |
      | R2 | <contra> | 6   | <next> | AON   |
    When T1 <side>s 10 at <next>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 6   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:fok-aon-too-big
  Scenario Outline: A resting AON order too big to take does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 4   | <plain> |       |
      | R2 | <contra> | 11  | <whole> | AON   |
    When T1 <side>s 10 at <next>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case            | side | contra | next | plain | whole |
      | buy-aon-behind  | buy  | sell   | 1.06 | 1.05  | 1.06  |
      | sell-aon-behind | sell | buy    | 1.04 | 1.05  | 1.04  |
      | buy-aon-ahead   | buy  | sell   | 1.06 | 1.06  | 1.05  |
      | sell-aon-ahead  | sell | buy    | 1.04 | 1.04  | 1.05  |

  @id:fok-cannot-split-aon
  Scenario Outline: An FOK order is killed if its size could come only from splitting an AON order
    # Either AON order with R3 makes 9, and the two together make 12.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 6   | <best>  | AON   |
      | R2 | <contra> | 6   | <next>  | AON   |
      | R3 | <contra> | 3   | <third> |       |
    When T1 <side>s 10 at <third>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:fok-passes-over-aon
  Scenario Outline: An FOK order fills from the orders around an AON order that is too big
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   | terms |
      | R1 | <contra> | 4   | <best>  |       |
      | R2 | <contra> | 11  | <next>  | AON   |
      | R3 | <contra> | 6   | <third> |       |
    When T1 <side>s 10 at <third>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 4   | <best>  |
      | T1     | R3       | 6   | <third> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 11  | <next> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:fok-skips-no-price-for-an-aon
  Scenario Outline: An FOK order passes over no better price so as to fill an AON order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price    | terms |
      | R1 | <contra> | 2   | <best>   |       |
      | R2 | <contra> | 5   | <next>   |       |
      | R3 | <contra> | 11  | <third>  | AON   |
      | R4 | <contra> | 6   | <fourth> |       |
    When T1 <side>s 13 at <fourth>, FOK
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T1     | R1       | 2   | <best>   |
      | T1     | R2       | 5   | <next>   |
      | T1     | R4       | 6   | <fourth> |

    Examples:
      | case | side | contra | best | next | third | fourth |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  | 1.08   |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  | 1.02   |
