@foundation @source:convention
Feature: Fractions of a contract under pro-rata
  The text on file does not say how shares are rounded, so each scenario belongs to a reading. Under
  any of them the shares add up, and none is more than the order has open.

  @id:pro-rata-round
  Scenario Outline: Uneven shares are rounded as the reading says
    # 8 of 100 gives 1.6, 4.4 and 2. Rounding them down leaves one over, for the largest order.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 20  | <best> |
      | R2 | <contra> | 55  | <best> |
      | R3 | <contra> | 25  | <best> |
    When T1 <side>s 8 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty     | price  |
      | T1     | R1       | <small> | <best> |
      | T1     | R2       | <large> | <best> |
      | T1     | R3       | 2       | <best> |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case         | side | contra | best | small | large |
      | buy-nearest  | buy  | sell   | 1.05 | 2     | 4     |
      | sell-nearest | sell | buy    | 1.05 | 2     | 4     |

    @reading:pro-rata-fractions=down
    Examples:
      | case      | side | contra | best | small | large |
      | buy-down  | buy  | sell   | 1.05 | 1     | 5     |
      | sell-down | sell | buy    | 1.05 | 1     | 5     |

  @id:pro-rata-half
  Scenario Outline: A share that ends in a half goes up only when rounding to the nearest
    # 10 of 100 gives 2.1, 2.5 and 5.4.
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 21  | 1.05  |
      | S2 | sell | 25  | 1.05  |
      | S3 | sell | 54  | 1.05  |
    When B1 buys 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty     | price |
      | B1  | S1   | 2       | 1.05  |
      | B1  | S2   | <half>  | 1.05  |
      | B1  | S3   | <large> | 1.05  |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case    | half | large |
      | nearest | 3    | 5     |

    @reading:pro-rata-fractions=down
    Examples:
      | case | half | large |
      | down | 2    | 6     |

  @id:pro-rata-leftover-largest
  Scenario Outline: A contract left over goes to the largest order, whatever its fraction
    # 10 of 100 gives 2.4, 3.3 and 4.3, which round to 9 in all.
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 24  | 1.05  |
      | S2 | sell | 33  | 1.05  |
      | S3 | sell | 43  | 1.05  |
    When B1 buys 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B1  | S2   | 3   | 1.05  |
      | B1  | S3   | 5   | 1.05  |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case    |
      | nearest |

    @reading:pro-rata-fractions=down
    Examples:
      | case |
      | down |

  @id:pro-rata-leftover-exact-share
  Scenario Outline: Whether an order whose share is a whole number can get a contract left over
    # 2 of 60 gives exactly 1 to S1, and a third to each of the others.
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 30  | 1.05  |
      | S2 | sell | 10  | 1.05  |
      | S3 | sell | 10  | 1.05  |
      | S4 | sell | 10  | 1.05  |
    When B1 buys 2 at 1.05
    Then the trades are, in any order:
      | buy | sell     | qty | price |
      | B1  | S1       | 1   | 1.05  |
      | B1  | <gainer> | 1   | 1.05  |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case    | gainer |
      | nearest | S2     |

    @reading:pro-rata-fractions=down
    Examples:
      | case | gainer |
      | down | S1     |

  @id:pro-rata-leftover-once
  Scenario Outline: An order that was rounded up does not get a leftover contract as well
    # 10 of 100 gives 4.6, three of 1.4 and 1.2. S1 goes up to 5, and the tenth contract goes to S2.
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 46  | 1.05  |
      | S2 | sell | 14  | 1.05  |
      | S3 | sell | 14  | 1.05  |
      | S4 | sell | 14  | 1.05  |
      | S5 | sell | 12  | 1.05  |
    When B1 buys 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.05  |
      | B1  | S2   | 2   | 1.05  |
      | B1  | S3   | 1   | 1.05  |
      | B1  | S4   | 1   | 1.05  |
      | B1  | S5   | 1   | 1.05  |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case    |
      | nearest |

    @reading:pro-rata-fractions=down
    Examples:
      | case |
      | down |

  @id:pro-rata-leftover-room
  Scenario Outline: Leftover contracts are not piled on an order that has no room for them
    # Each share is 5/3. Giving both odd contracts to one order would fill 3 of its 2.
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 2   | <best> |
      | R2 | <contra> | 2   | <best> |
      | R3 | <contra> | 2   | <best> |
    When T1 <side>s 5 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 2   | <best> |
      | T1     | R2       | 2   | <best> |
      | T1     | R3       | 1   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R3 | <contra> | 1   | <best> |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case         | side | contra | best |
      | buy-nearest  | buy  | sell   | 1.05 |
      | sell-nearest | sell | buy    | 1.05 |

    @reading:pro-rata-fractions=down
    Examples:
      | case      | side | contra | best |
      | buy-down  | buy  | sell   | 1.05 |
      | sell-down | sell | buy    | 1.05 |

  @id:pro-rata-too-few
  Scenario Outline: With fewer contracts than equal orders, the earliest get one each
    Given an option series on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 1   | <best> |
      | R2 | <contra> | 1   | <best> |
      | R3 | <contra> | 1   | <best> |
    When T1 <side>s 2 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 1   | <best> |
      | T1     | R2       | 1   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R3 | <contra> | 1   | <best> |

    @reading:pro-rata-fractions=nearest
    Examples:
      | case         | side | contra | best |
      | buy-nearest  | buy  | sell   | 1.05 |
      | sell-nearest | sell | buy    | 1.05 |

    @reading:pro-rata-fractions=down
    Examples:
      | case      | side | contra | best |
      | buy-down  | buy  | sell   | 1.05 |
      | sell-down | sell | buy    | 1.05 |
