@foundation @source:convention
Feature: Pro-rata allocation
  At each price, orders share a trade in proportion to their open sizes. Every share here is a whole
  number.

  @id:pro-rata-by-size
  Scenario Outline: Shares follow size, not arrival
    # 20 of 100 is a fifth of each order.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 60  | <best> |
      | R3 | <contra> | 30  | <best> |
    When T1 <side>s 20 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 2   | <best> |
      | T1     | R2       | 12  | <best> |
      | T1     | R3       | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pro-rata-price-first
  Scenario Outline: The best price fills completely before the next is shared
    # 30 - 10 leaves 20 for the 40 at the next price. R5 is at a third price and does not count.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 30  | <next>  |
      | R2 | <contra> | 10  | <next>  |
      | R3 | <contra> | 4   | <best>  |
      | R4 | <contra> | 6   | <best>  |
      | R5 | <contra> | 60  | <third> |
    When T1 <side>s 30 at <third>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R3       | 4   | <best> |
      | T1     | R4       | 6   | <best> |
      | T1     | R1       | 15  | <next> |
      | T1     | R2       | 5   | <next> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:pro-rata-more-than-rests
  Scenario Outline: Nobody gets more than its size from a larger order
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 30  | <best> |
    When T1 <side>s 80 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |
      | T1     | R2       | 30  | <best> |
    And the book is:
      | id | side   | qty | price  |
      | T1 | <side> | 40  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pro-rata-open-size
  Scenario Outline: Shares follow what is open after a fill, not the first size
    # R1 has 10 left against the 30 of R2, so 8 splits 2 and 6.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 30  | <best> |
    When T1 <side>s 20 at <best>
    And R2 <contra>s 30 at <best>
    And T2 <side>s 8 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 20  | <best> |
      | T2     | R1       | 2   | <best> |
      | T2     | R2       | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pro-rata-after-changes
  Scenario Outline: Shares follow the book as cancels and replaces have left it
    # 10 and 30 remain, so 20 splits 5 and 15.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 30  | <best> |
      | R2 | <contra> | 30  | <best> |
      | R3 | <contra> | 30  | <best> |
    When R1 is changed to 10 at <best>
    And R2 is withdrawn
    And T1 <side>s 20 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R3       | 15  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pro-rata-fok
  Scenario Outline: An FOK order is shared like any other, or killed
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 30  | <best> |
    When T1 <side>s 41 at <best>, FOK
    And T2 <side>s 20 at <best>, FOK
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T2     | R1       | 5   | <best> |
      | T2     | R2       | 15  | <best> |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:pro-rata-on-cboe
  Scenario: A Cboe class can be set to pro-rata
    Given an option series on Cboe with:
      | allocation | pro-rata |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.05  |
      | S2 | sell | 30  | 1.05  |
    When B1 buys 8 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B1  | S2   | 6   | 1.05  |
