@foundation @both-products @source:convention
Feature: Cancelling an order
  A cancel removes all that is open of one order, and disturbs no other.

  @id:cancel-removes-order
  Scenario Outline: A withdrawn order cannot trade
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When R1 is withdrawn
    And T1 <side>s 10 at <best>
    Then nothing trades
    And the book is:
      | id | side   | qty | price  |
      | T1 | <side> | 10  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:cancel-keeps-queue
  Scenario Outline: The rest of the queue keeps its order when one leaves
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <best> |
      | R3 | <contra> | 5   | <best> |
      | R4 | <contra> | 5   | <best> |
    When <leaver> is withdrawn
    And T1 <side>s 12 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | <one>    | 5   | <best> |
      | T1     | <two>    | 5   | <best> |
      | T1     | <three>  | 2   | <best> |

    Examples:
      | case        | side | contra | best | leaver | one | two | three |
      | buy-first   | buy  | sell   | 1.05 | R1     | R2  | R3  | R4    |
      | sell-first  | sell | buy    | 1.05 | R1     | R2  | R3  | R4    |
      | buy-middle  | buy  | sell   | 1.05 | R2     | R1  | R3  | R4    |
      | sell-middle | sell | buy    | 1.05 | R2     | R1  | R3  | R4    |

  @id:cancel-last-in-queue
  Scenario Outline: A new order queues properly after the last in line has left
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <best> |
    When R2 is withdrawn
    And R3 <contra>s 5 at <best>
    And T1 <side>s 7 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R3       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:cancel-best-price
  Scenario Outline: Withdrawing the only order at the best price uncovers the next price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <next> |
    When R1 is withdrawn
    And T1 <side>s 5 at <best>
    And T2 <side>s 5 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R2       | 5   | <next> |
    And the book is:
      | id | side   | qty | price  |
      | T1 | <side> | 5   | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:cancel-after-partial-fill
  Scenario Outline: Withdrawing a partly filled order removes its balance
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <best>
    And R1 is withdrawn
    And T2 <side>s 12 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T2     | R2       | 10  | <best> |
    And the book is:
      | id | side   | qty | price  |
      | T2 | <side> | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:cancel-filled-order
  Scenario: A filled order cannot be withdrawn
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.05  |
      | S2 | sell | 10  | 1.05  |
    When B1 buys 10 at 1.05
    And S1 is withdrawn
    Then the change to S1 is refused
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 1.05  |
    And the book is:
      | id | side | qty | price |
      | S2 | sell | 10  | 1.05  |

  @id:cancel-twice
  Scenario: A second cancel is refused and removes nothing else
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.05  |
      | B2 | buy  | 10  | 1.05  |
    When B1 is withdrawn
    And B1 is withdrawn
    Then the change to B1 is refused
    When S1 sells 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 1.05  |

  @id:cancel-new-front
  Scenario Outline: An order that fills have brought to the front can be withdrawn
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 3   | 1.05  |
      | R2 | <contra> | 4   | 1.05  |
      | R3 | <contra> | 5   | 1.05  |
    When T1 <side>s 3 at 1.05
    And R2 is withdrawn
    And T2 <side>s 6 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 3   | 1.05  |
      | T2     | R3       | 5   | 1.05  |
    And T2 rests with 1 at 1.05

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:cancel-empties-inner-price
  Scenario Outline: A price behind the best that was emptied neither ends a sweep nor stays closed
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 2   | <best>  |
      | R2 | <contra> | 3   | <next>  |
      | R3 | <contra> | 9   | <third> |
    When R2 is withdrawn
    And T1 <side>s 6 at <third>
    And R4 <contra>s 1 at <next>
    And T2 <side>s 2 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R1       | 2   | <best>  |
      | T1     | R3       | 4   | <third> |
      | T2     | R4       | 1   | <next>  |
      | T2     | R3       | 1   | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:cancel-balance-of-taker
  Scenario Outline: An order that traded as it arrived can be withdrawn from where it rests
    Given an option series on Cboe
    And R1 <contra>s 4 at <best>
    When T1 <side>s 10 at <third>
    And T1 is withdrawn
    And R2 <contra>s 6 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    And R2 rests with 6 at <best>

    Examples:
      | case | side | contra | best | third |
      | buy  | buy  | sell   | 1.05 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.03  |

  @id:cancel-order-that-never-rested
  Scenario Outline: Withdrawing an order that never rested leaves the next one at its price alone
    Given an option series on Cboe
    And S1 sells 4 at 1.05
    And B1 buys 4 at 1.05, <terms>
    And B2 buys 4 at 1.05
    When B1 is withdrawn
    Then the change to B1 is refused
    When S2 sells 4 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 4   | 1.05  |
      | B2  | S2   | 4   | 1.05  |

    Examples:
      | case | terms |
      | day  | Day   |
      | ioc  | IOC   |
