@foundation @both-products @source:convention
Feature: Stop-limit orders triggered by sales
  A stop-limit order triggers as a stop does, and then enters as a limit order. T0 and R0 give the
  day a first sale, well short of every stop price, where no sale elsewhere is in play.

  @id:stop-limit-triggered
  Scenario Outline: A sale at or past the stop price releases the order, which keeps to its limit
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 3   | <sale> |
      | R2 | <contra> | 10  | <far>  |
    When X1 <side>s 5 at <fourth>, stop <next>
    And T1 <side>s 1 at <sale>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <sale> |
      | X1     | R1       | 2   | <sale> |
    When R3 <contra>s 3 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | X1     | R3       | 3   | <fourth> |

    Examples:
      | case      | side | contra | back | next | third | fourth | far  | sale |
      | buy-at    | buy  | sell   | 1.00 | 1.06 | 1.07  | 1.08   | 1.20 | 1.06 |
      | sell-at   | sell | buy    | 1.10 | 1.04 | 1.03  | 1.02   | 0.90 | 1.04 |
      | buy-past  | buy  | sell   | 1.00 | 1.06 | 1.07  | 1.08   | 1.20 | 1.07 |
      | sell-past | sell | buy    | 1.10 | 1.04 | 1.03  | 1.02   | 0.90 | 1.03 |

  @id:stop-limit-not-triggered
  Scenario Outline: A sale short of the stop price does not release a marketable order
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <sale> |
    When X1 <side>s 5 at <third>, stop <next>
    And T1 <side>s 1 at <sale>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <sale> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 9   | <sale> |

    Examples:
      | case                | side | contra | back | next | third | sale |
      | buy-one-tick-short  | buy  | sell   | 1.00 | 1.06 | 1.07  | 1.05 |
      | sell-one-tick-short | sell | buy    | 1.10 | 1.04 | 1.03  | 1.05 |
      | buy-moving-away     | buy  | sell   | 1.00 | 1.06 | 1.07  | 0.90 |
      | sell-moving-away    | sell | buy    | 1.10 | 1.04 | 1.03  | 1.20 |

  @id:stop-limit-off-book
  Scenario Outline: A waiting stop-limit order cannot be traded with
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    When X1 <side>s 5 at <third>, stop <next>
    And R1 <contra>s 5 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |

    Examples:
      | case | side | contra | back | best | next | third |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 | 1.03  |

  @id:stop-limit-gapped
  Scenario Outline: A sale past the limit too leaves the order resting at its limit
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at <third>, stop <next>
    And T1 <side>s 1 at <fourth>
    And R2 <contra>s 5 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T0     | R0       | 1   | <back>   |
      | T1     | R1       | 1   | <fourth> |
      | X1     | R2       | 5   | <third>  |

    Examples:
      | case | side | contra | back | best | next | third | fourth |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 | 1.07  | 1.08   |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 | 1.03  | 1.02   |

  @id:stop-limit-queues-from-trigger
  Scenario Outline: A stop-limit order takes its place in the queue when it triggers
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    When X1 <side>s 5 at <best>, stop <next>
    And the book holds:
      | id | side     | qty | price  |
      | A1 | <side>   | 5   | <best> |
      | R1 | <contra> | 1   | <next> |
    And T1 <side>s 1 at <next>
    And R2 <contra>s 7 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | A1     | R2       | 5   | <best> |
      | X1     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:stop-limit-withdrawn
  Scenario Outline: A stop-limit order withdrawn while it waits never triggers
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <next> |
    When X1 <side>s 5 at <third>, stop <next>
    And X1 is withdrawn
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 9   | <next> |

    Examples:
      | case | side | contra | back | next | third |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.10 | 1.04 | 1.03  |

  @id:stop-limit-changed-while-waiting @advisory
  Scenario Outline: A stop-limit order whose limit is changed goes on waiting for its trigger
    # An exchange might refuse to change a stop.
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
      | R1 | <contra> | 1   | <next> |
      | R2 | <contra> | 10  | <far>  |
    When X1 <side>s 5 at <next>, stop <next>
    And X1 is changed to 6 at <far>
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R2       | 6   | <far>  |

    Examples:
      | case | side | contra | back | next | far  |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.08 |
      | sell | sell | buy    | 1.10 | 1.04 | 1.02 |

  @id:stop-limit-withdrawn-after-trigger
  Scenario Outline: A stop-limit order can be withdrawn once it rests
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 3   | <next> |
    When X1 <side>s 5 at <next>, stop <next>
    And T1 <side>s 1 at <next>
    And X1 is withdrawn
    And R2 <contra>s 3 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R1       | 2   | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 3   | <next> |

    Examples:
      | case | side | contra | back | next |
      | buy  | buy  | sell   | 1.00 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.04 |

  @id:stop-limit-cascade
  Scenario Outline: The trade of one stop-limit order triggers the next
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 1   | <next>   |
      | R2 | <contra> | 3   | <third>  |
      | R3 | <contra> | 10  | <fourth> |
    When X2 <side>s 5 at <fourth>, stop <third>
    And X1 <side>s 3 at <third>, stop <next>
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T0     | R0       | 1   | <back>   |
      | T1     | R1       | 1   | <next>   |
      | X1     | R2       | 3   | <third>  |
      | X2     | R3       | 5   | <fourth> |

    Examples:
      | case | side | contra | back | next | third | fourth |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.07  | 1.08   |
      | sell | sell | buy    | 1.10 | 1.04 | 1.03  | 1.02   |

  @id:stop-limit-ioc @advisory
  Scenario Outline: What a triggered IOC stop-limit order cannot trade is cancelled
    # Nothing on file says that an exchange must take a stop with this time in force.
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
      | R1 | <contra> | 2   | <next> |
    When X1 <side>s 5 at <next>, stop <next>, IOC
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R1       | 1   | <next> |
    And X1 is cancelled or rejected

    Examples:
      | case | side | contra | back | next |
      | buy  | buy  | sell   | 1.00 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.04 |

  @id:stop-limit-reduced-keeps-turn @advisory
  Scenario: A waiting stop-limit order that is made smaller still goes first
    # X1 was entered before X2, and a smaller size loses nothing.
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 4   | 1.07  |           |
      | X1 | buy  | 9   | 1.07  | stop 1.06 |
      | X2 | buy  | 4   | 1.07  | stop 1.06 |
    When X1 is changed to 4 at 1.07
    And a trade prints away at 1.06
    Then the trades are:
      | buy | sell | qty | price |
      | X1  | S1   | 4   | 1.07  |

  @id:stop-limit-away-sale
  Scenario Outline: A sale elsewhere releases a stop-limit order at its stop price, and not a tick short
    Given an option series on Cboe
    And X1 <side>s 5 at <far>, stop <next>
    When a trade prints away at 1.05
    Then the book is empty
    When a trade prints away at <next>
    Then X1 rests with 5 at <far>

    Examples:
      | case | side | next | far  |
      | buy  | buy  | 1.06 | 1.08 |
      | sell | sell | 1.04 | 1.02 |

  @id:stop-limits-in-arrival-order @source:cboe-spec
  Scenario Outline: One sale releases the stop-limit orders that it reaches in arrival order, and no others
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price | terms         |
      | R1 | <contra> | 20  | <far> |               |
      | X3 | <side>   | 1   | <far> | stop <next>   |
      | X4 | <side>   | 4   | <far> | stop <beyond> |
      | X1 | <side>   | 2   | <far> | stop <third>  |
      | X2 | <side>   | 3   | <far> | stop 1.05     |
    When a trade prints away at <third>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | X3     | R1       | 1   | <far> |
      | X1     | R1       | 2   | <far> |
      | X2     | R1       | 3   | <far> |

    Examples:
      | case | side | contra | next | third | far  | beyond |
      | buy  | buy  | sell   | 1.06 | 1.07  | 1.08 | 1.09   |
      | sell | sell | buy    | 1.04 | 1.03  | 1.02 | 1.01   |

  @id:stop-limit-after-taker
  Scenario Outline: A released stop-limit order waits for the order that set it off to finish
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price   | terms       |
      | R1 | <contra> | 2   | <next>  |             |
      | R2 | <contra> | 4   | <third> |             |
      | X1 | <side>   | 5   | <third> | stop <next> |
    When T1 <side>s 5 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T0     | R0       | 1   | <back>  |
      | T1     | R1       | 2   | <next>  |
      | T1     | R2       | 3   | <third> |
      | X1     | R2       | 1   | <third> |

    Examples:
      | case | side | contra | next | third | back |
      | buy  | buy  | sell   | 1.06 | 1.07  | 1.00 |
      | sell | sell | buy    | 1.04 | 1.03  | 1.10 |

  @id:stop-limit-released-by-replace
  Scenario Outline: The trade of a replaced order releases a stop-limit order
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  | terms       |
      | A1 | <side>   | 1   | <back> |             |
      | R1 | <contra> | 9   | <next> |             |
      | X1 | <side>   | 5   | <next> | stop <next> |
    When A1 is changed to 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | A1     | R1       | 1   | <next> |
      | X1     | R1       | 5   | <next> |

    Examples:
      | case | side | contra | back | next |
      | buy  | buy  | sell   | 1.00 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.04 |

  @id:stop-limit-released-for-good
  Scenario Outline: A released stop-limit order that is replaced does not wait for its stop price again
    Given an option series on Cboe
    And X1 <side>s 5 at <short>, stop <next>
    And a trade prints away at <next>
    And a trade prints away at <short>
    When X1 is changed to 6 at 1.05
    And R1 <contra>s 6 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | X1     | R1       | 6   | 1.05  |

    Examples:
      | case | side | contra | short | next |
      | buy  | buy  | sell   | 1.04  | 1.06 |
      | sell | sell | buy    | 1.06  | 1.04 |

  @id:stop-limit-not-size-for-fok
  Scenario: A waiting stop-limit order does not count toward an FOK order
    Given an option series on Cboe
    And S1 sells 7 at 1.05
    And T0 buys 1 at 1.05
    And X1 sells 6 at 1.05, stop 1.01
    When B1 buys 10 at 1.05, FOK
    Then the trades are:
      | buy | sell | qty | price |
      | T0  | S1   | 1   | 1.05  |
    And B1 is cancelled or rejected
