@foundation @both-products @source:cboe-spec
Feature: Replacing the size of an order
  A replace states the new open quantity. Only a decrease at the same price keeps the order's place.

  @id:replace-down-keeps-place
  Scenario Outline: A smaller size keeps its place
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When R1 is changed to 6 at <best>
    And T1 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 6   | <best> |
      | T1     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:replace-down-gains-nothing
  Scenario Outline: A smaller size in the middle of the queue moves neither up nor back
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 10  | <best> |
      | R3 | <contra> | 5   | <best> |
    When R2 is changed to 1 at <best>
    And T1 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R2       | 1   | <best> |
      | T1     | R3       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:replace-up-loses-place
  Scenario Outline: A larger size goes behind the orders already there, and ahead of later ones
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When R1 is changed to 11 at <best>
    And R3 <contra>s 10 at <best>
    And T1 <side>s 22 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 10  | <best> |
      | T1     | R1       | 11  | <best> |
      | T1     | R3       | 1   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:replace-unchanged-loses-place @advisory
  Scenario: An order replaced with the same size and price goes to the back
    # Only a decrease is known to keep priority. An exchange might ignore such a replace.
    Given an option series on Cboe
    And S1 sells 10 at 1.05
    And S2 sells 10 at 1.05
    When S1 is changed to 10 at 1.05
    And B1 buys 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 10  | 1.05  |

  @id:replace-down-then-up
  Scenario Outline: Going back up to the first size is an increase
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When R1 is changed to 5 at <best>
    And R1 is changed to 10 at <best>
    And T1 <side>s 16 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 10  | <best> |
      | T1     | R1       | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:replace-down-after-fill
  Scenario Outline: A decrease keeps its place after a fill, even to less than has traded
    # R1 has traded 4 and has 6 open.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <best>
    And R1 is changed to <size> at <best>
    And T2 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty    | price  |
      | T1     | R1       | 4      | <best> |
      | T2     | R1       | <size> | <best> |
      | T2     | R2       | <rest> | <best> |

    Examples:
      | case              | side | contra | best | size | rest |
      | buy-over-traded   | buy  | sell   | 1.05 | 5    | 3    |
      | sell-over-traded  | sell | buy    | 1.05 | 5    | 3    |
      | buy-at-traded     | buy  | sell   | 1.05 | 4    | 4    |
      | sell-at-traded    | sell | buy    | 1.05 | 4    | 4    |
      | buy-under-traded  | buy  | sell   | 1.05 | 3    | 5    |
      | sell-under-traded | sell | buy    | 1.05 | 3    | 5    |

  @id:replace-up-after-fill
  Scenario Outline: An increase is measured from the open size, not from the first size
    # R1 has 6 open, so 7 is an increase although it is under 10.
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
      | R2 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <best>
    And R1 is changed to 7 at <best>
    And T2 <side>s 20 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T2     | R2       | 10  | <best> |
      | T2     | R1       | 7   | <best> |
    And the book is:
      | id | side   | qty | price  |
      | T2 | <side> | 3   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:replace-filled-order
  Scenario: A replace does not bring back a filled order
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.05  |
    When B1 buys 10 at 1.05
    And S1 is changed to 5 at 1.05
    Then the change to S1 is refused
    When B2 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 1.05  |

  @id:replace-withdrawn-order
  Scenario: A replace does not bring back a withdrawn order
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.05  |
    When B1 is withdrawn
    And B1 is changed to 10 at 1.06
    Then the change to B1 is refused
    When S1 sells 10 at 1.05
    Then nothing trades

  @id:replace-place-ignores-terms
  Scenario Outline: A decrease keeps an order's place and an increase loses it, whatever its terms
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price | terms   |
      | R1 | <contra> | 5   | 1.05  | <terms> |
      | R2 | <contra> | 5   | 1.05  | <terms> |
      | R3 | <contra> | 5   | 1.05  |         |
    When R1 is changed to 6 at 1.05
    And R2 is changed to 4 at 1.05
    And T1 <side>s 10 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R2       | 4   | 1.05  |
      | T1     | R3       | 5   | 1.05  |
      | T1     | R1       | 1   | 1.05  |

    Examples:
      | case  | side | contra | terms |
      | gtc   | buy  | sell   | GTC   |
      | quote | sell | buy    | quote |
