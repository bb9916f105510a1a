@foundation @both-products @source:convention
Feature: Replacing the price of an order
  An order given a new price enters again as if it were new: it trades if it can, and otherwise
  joins the back of the queue.

  @id:replace-price-joins-back
  Scenario Outline: An order moved to another price goes behind those already there
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <old>  |
      | R2 | <contra> | 10  | <next> |
    When R1 is changed to <size> at <next>
    And T1 <side>s 12 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 10  | <next> |
      | T1     | R1       | 2   | <next> |

    Examples:
      | case             | side | contra | next | third | old  | size |
      | buy-better       | buy  | sell   | 1.06 | 1.07  | 1.07 | 10   |
      | sell-better      | sell | buy    | 1.04 | 1.03  | 1.03 | 10   |
      | buy-worse        | buy  | sell   | 1.06 | 1.07  | 1.05 | 10   |
      | sell-worse       | sell | buy    | 1.04 | 1.03  | 1.05 | 10   |
      | buy-smaller-too  | buy  | sell   | 1.06 | 1.07  | 1.07 | 5    |
      | sell-smaller-too | sell | buy    | 1.04 | 1.03  | 1.03 | 5    |

  @id:replace-price-leaves-old
  Scenario Outline: An order moved away cannot trade at its old price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When R1 is changed to 10 at <next>
    And T1 <side>s 10 at <best>
    Then nothing trades
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <next> |
      | T1 | <side>   | 10  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:replace-price-and-back
  Scenario Outline: An order moved away and back has lost its place
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When R1 is changed to 10 at <next>
    And R1 is changed to 10 at <best>
    And T1 <side>s 12 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 10  | <best> |
      | T1     | R1       | 2   | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:replace-across-spread
  Scenario Outline: An order moved to the other side trades at the resting price and leaves no lock
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | A1 | <side>   | 10  | <back> |
      | R1 | <contra> | 15  | <best> |
    When A1 is changed to 10 at <limit>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 10  | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |

    Examples:
      | case         | side | contra | back | best | limit |
      | buy-locks    | buy  | sell   | 1.00 | 1.05 | 1.05  |
      | sell-locks   | sell | buy    | 1.10 | 1.05 | 1.05  |
      | buy-crosses  | buy  | sell   | 1.00 | 1.05 | 1.07  |
      | sell-crosses | sell | buy    | 1.10 | 1.05 | 1.03  |

  @id:replace-sweeps
  Scenario Outline: An order moved across the spread sweeps with its new size, to its new limit
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | A1 | <side>   | 5   | <back>  |
      | R1 | <contra> | 4   | <best>  |
      | R2 | <contra> | 4   | <next>  |
      | R3 | <contra> | 4   | <third> |
    When A1 is changed to 10 at <next>
    And R4 <contra>s 3 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 4   | <best> |
      | A1     | R2       | 4   | <next> |
      | A1     | R4       | 2   | <next> |
    And the book is:
      | id | side     | qty | price   |
      | R3 | <contra> | 4   | <third> |
      | R4 | <contra> | 1   | <next>  |

    Examples:
      | case | side | contra | back | best | next | third |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 | 1.03  |

  @id:replace-across-after-fill
  Scenario Outline: A partly filled order moved across the spread trades only its new open size
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | A1 | <side>   | 10  | <back> |
      | R1 | <contra> | 10  | <best> |
    When T1 <contra>s 6 at <back>
    And A1 is changed to 3 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | T1       | 6   | <back> |
      | A1     | R1       | 3   | <best> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 7   | <best> |

    Examples:
      | case | side | contra | back | best |
      | buy  | buy  | sell   | 1.00 | 1.05 |
      | sell | sell | buy    | 1.10 | 1.05 |

  @id:replace-then-cancel
  Scenario Outline: An order can be withdrawn at its new price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <next> |
    When R1 is changed to 12 at <best>
    And R1 is withdrawn
    And T1 <side>s 10 at <next>
    Then nothing trades
    And the book is:
      | id | side   | qty | price  |
      | T1 | <side> | 10  | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:replace-to-market
  Scenario Outline: A limit order changed to a market order takes the best prices
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | A1 | <side>   | 10  | <back> |
      | R1 | <contra> | 4   | <best> |
      | R2 | <contra> | 10  | <next> |
    When A1 is changed to 10 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R1       | 4   | <best> |
      | A1     | R2       | 6   | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 4   | <next> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:replace-empties-best-price
  Scenario Outline: Moving the only order at the best price back uncovers the next price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <next> |
    When R1 is changed to 5 at <third>
    And T1 <side>s 7 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T1     | R2       | 5   | <next>  |
      | T1     | R1       | 2   | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:replace-down-after-move @source:cboe-spec
  Scenario Outline: A decrease is measured at the order's latest price and size
    Given an option series on Cboe
    And R1 <contra>s 4 at <next>
    And R1 is changed to 10 at <best>
    And R2 <contra>s 10 at <best>
    When R1 is changed to 6 at <best>
    And T1 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 6   | <best> |
      | T1     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:replace-filled-by-its-move
  Scenario: An order that a replace has filled is finished
    Given an option series on Cboe
    And B1 buys 5 at 1.00
    And S1 sells 5 at 1.05
    When B1 is changed to 5 at 1.05
    And B1 is changed to 5 at 1.00
    Then the change to B1 is refused
    When S2 sells 5 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.05  |
