@foundation @both-products @source:convention
Feature: Price-time priority
  The best price trades first, and within a price the earliest order. A partial fill does not cost
  an order its place.

  @id:priority-best-price-first
  Scenario Outline: Better prices trade first, in whatever order they arrived
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 5   | <next>  |
      | R2 | <contra> | 5   | <third> |
      | R3 | <contra> | 5   | <best>  |
    When T1 <side>s 12 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R3       | 5   | <best>  |
      | T1     | R1       | 5   | <next>  |
      | T1     | R2       | 2   | <third> |
    And the book is:
      | id | side     | qty | price   |
      | R2 | <contra> | 3   | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:priority-prices-are-numbers
  Scenario: Prices on each side of 10.00 rank as numbers, not as text
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 10.00 |
      | S2 | sell | 5   | 9.90  |
    When B1 buys 7 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 9.90  |
      | B1  | S1   | 2   | 10.00 |

  @id:priority-earliest-first
  Scenario Outline: At one price, arrival decides and neither size nor name does
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R2 | <contra> | 5   | <best> |
      | R3 | <contra> | 20  | <best> |
      | R1 | <contra> | 3   | <best> |
    When T1 <side>s 26 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 5   | <best> |
      | T1     | R3       | 20  | <best> |
      | T1     | R1       | 1   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:priority-after-partial-fill
  Scenario Outline: A partly filled order is still first for the next taker
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <best>
    And T2 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T2     | R1       | 6   | <best> |
      | T2     | R2       | 2   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 8   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:priority-after-partial-fill-in-sweep
  Scenario Outline: The order on which a sweep ends stays first at its price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 10  | <next> |
      | R3 | <contra> | 5   | <next> |
    When T1 <side>s 8 at <next>
    And R4 <contra>s 5 at <next>
    And T2 <side>s 13 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R2       | 3   | <next> |
      | T2     | R2       | 7   | <next> |
      | T2     | R3       | 5   | <next> |
      | T2     | R4       | 1   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:priority-of-a-balance
  Scenario Outline: The balance of a taker queues ahead of later orders at its price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
    When T1 <side>s 10 at <best>
    And T2 <side>s 10 at <best>
    And R2 <contra>s 7 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T1     | R2       | 6   | <best> |
      | T2     | R2       | 1   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:priority-emptied-price
  Scenario Outline: A price that was traded out ranks properly when it fills again
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <next> |
    When T1 <side>s 5 at <best>
    And R3 <contra>s 5 at <best>
    And T2 <side>s 7 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T2     | R3       | 5   | <best> |
      | T2     | R2       | 2   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:priority-ignores-capacity
  Scenario Outline: Without an overlay a Priority Customer waits its turn
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms        |
      | R1 | <contra> | 10  | <best> | market maker |
      | R2 | <contra> | 10  | <best> | customer     |
    When T1 <side>s 12 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |
      | T1     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:priority-ignores-terms
  Scenario Outline: An order waits its turn and keeps it through a partial fill, whatever its terms
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price | terms   |
      | R1 | <contra> | 2   | 1.05  |         |
      | R2 | <contra> | 5   | 1.05  | <terms> |
      | R3 | <contra> | 5   | 1.05  |         |
    When T1 <side>s 3 at 1.05
    And T2 <side>s 5 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 2   | 1.05  |
      | T1     | R2       | 1   | 1.05  |
      | T2     | R2       | 4   | 1.05  |
      | T2     | R3       | 1   | 1.05  |

    Examples:
      | case  | side | contra | terms          |
      | gtd   | buy  | sell   | GTD 2027-01-08 |
      | quote | sell | buy    | quote          |
