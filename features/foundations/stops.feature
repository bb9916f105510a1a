@foundation @both-products @source:convention
Feature: Stop orders triggered by sales
  A buy stop waits off the book for a sale at or above its stop price, and a sell stop for one at or
  below. It then enters as a market order. T0 and R0 give the day a first sale, well short of every
  stop price, so that nothing here turns on how an engine starts the day.

  @id:stop-triggered
  Scenario Outline: A sale at or past the stop price triggers the order
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 1   | <sale>   |
      | R2 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 1 at <sale>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T0     | R0       | 1   | <back>   |
      | T1     | R1       | 1   | <sale>   |
      | X1     | R2       | 5   | <fourth> |

    Examples:
      | case      | side | contra | back | next | fourth | sale |
      | buy-at    | buy  | sell   | 1.00 | 1.06 | 1.08   | 1.06 |
      | sell-at   | sell | buy    | 1.10 | 1.04 | 1.02   | 1.04 |
      | buy-past  | buy  | sell   | 1.00 | 1.06 | 1.08   | 1.07 |
      | sell-past | sell | buy    | 1.10 | 1.04 | 1.02   | 1.03 |

  @id:stop-not-triggered
  Scenario Outline: A sale short of the stop price leaves the order waiting for one that reaches it
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 1   | <sale> |
      | R2 | <contra> | 10  | <next> |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 1 at <sale>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <sale> |
    When T2 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R2       | 1   | <next> |
      | X1     | R2       | 5   | <next> |

    Examples:
      | case                | side | contra | back | next | sale |
      | buy-one-tick-short  | buy  | sell   | 1.00 | 1.06 | 1.05 |
      | sell-one-tick-short | sell | buy    | 1.10 | 1.04 | 1.05 |
      | buy-moving-away     | buy  | sell   | 1.00 | 1.06 | 0.90 |
      | sell-moving-away    | sell | buy    | 1.10 | 1.04 | 1.20 |

  @id:stop-before-any-sale
  Scenario Outline: A stop entered before the day's first sale waits
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When X1 <side>s 5 at market, stop <next>
    Then nothing trades
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:stop-withdrawn
  Scenario Outline: A stop withdrawn while it waits never triggers
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <next> |
    When X1 <side>s 5 at market, stop <next>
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
      | case | side | contra | back | next |
      | buy  | buy  | sell   | 1.00 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.04 |

  @id:stop-after-taker
  Scenario Outline: A triggered stop waits for the order that set it off to finish
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 2   | <next>   |
      | R2 | <contra> | 3   | <third>  |
      | R3 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 5 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | T0     | R0       | 1   | <back>   |
      | T1     | R1       | 2   | <next>   |
      | T1     | R2       | 3   | <third>  |
      | X1     | R3       | 5   | <fourth> |

    Examples:
      | case | side | contra | back | next | third | fourth |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.07  | 1.08   |
      | sell | sell | buy    | 1.10 | 1.04 | 1.03  | 1.02   |

  @id:stop-triggers-once
  Scenario Outline: A stop that has triggered does not trigger again
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 20  | <next> |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 1 at <next>
    And T2 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R1       | 5   | <next> |
      | T2     | R1       | 1   | <next> |

    Examples:
      | case | side | contra | back | next |
      | buy  | buy  | sell   | 1.00 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.04 |

  @id:stop-only-those-reached
  Scenario Outline: A sale triggers the stops that it reaches and no others
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 20  | <next> |
    When X1 <side>s 5 at market, stop <third>
    And X2 <side>s 3 at market, stop <next>
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X2     | R1       | 3   | <next> |

    Examples:
      | case | side | contra | back | next | third |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.10 | 1.04 | 1.03  |

  @id:stop-entry-order @source:cboe-spec
  Scenario Outline: Stops with one stop price enter in the order they arrived
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 4   | <next>  |
      | R2 | <contra> | 10  | <third> |
    When X1 <side>s 3 at market, stop <next>
    And X2 <side>s 5 at market, stop <next>
    And T1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | T0     | R0       | 1   | <back>  |
      | T1     | R1       | 1   | <next>  |
      | X1     | R1       | 3   | <next>  |
      | X2     | R2       | 5   | <third> |

    Examples:
      | case | side | contra | back | next | third |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.10 | 1.04 | 1.03  |

  @id:stop-cascade
  Scenario Outline: The trade of one stop triggers the next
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
    When X2 <side>s 5 at market, stop <third>
    And X1 <side>s 3 at market, stop <next>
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

  @id:stop-thin-book @reading:market-remainder=cancelled @options-only
  Scenario Outline: What a triggered stop cannot trade is cancelled
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 3   | <next> |
      | A1 | <side>   | 1   | <low>  |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 1 at <next>
    And R2 <contra>s 3 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R1       | 2   | <next> |
    And X1 is cancelled or rejected

    Examples:
      | case | side | contra | low  | back | next | third |
      | buy  | buy  | sell   | 0.90 | 1.00 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.20 | 1.10 | 1.04 | 1.03  |

  @id:stop-set-off-by-ioc
  Scenario Outline: An IOC order that sets off a stop still does not rest
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
      | R1 | <contra> | 1   | <next> |
      | R2 | <contra> | 10  | <far>  |
    When X1 <side>s 5 at market, stop <next>
    And T1 <side>s 4 at <next>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | T1     | R1       | 1   | <next> |
      | X1     | R2       | 5   | <far>  |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | back | next | far  |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.08 |
      | sell | sell | buy    | 1.10 | 1.04 | 1.02 |

  @id:stop-sale-by-either-side
  Scenario Outline: A stop has triggered once a sale reaches its price, whichever side took
    Given an option series on Cboe
    And these orders arrive:
      | id | side     | qty | price  |
      | R0 | <contra> | 1   | <back> |
      | T0 | <side>   | 1   | <back> |
      | R1 | <contra> | 10  | <far>  |
    When X1 <side>s 5 at market, stop <next>
    And A1 <side>s 1 at <next>
    And R2 <contra>s 1 at <next>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T0     | R0       | 1   | <back> |
      | A1     | R2       | 1   | <next> |
      | X1     | R1       | 5   | <far>  |

    Examples:
      | case | side | contra | back | next | far  |
      | buy  | buy  | sell   | 1.00 | 1.06 | 1.08 |
      | sell | sell | buy    | 1.10 | 1.04 | 1.02 |

  @id:stop-on-first-sale-of-a-sweep @options-only
  Scenario Outline: Every sale of a sweep counts, though the last is out of the stop's reach
    # If the AON order makes the NBBO, that may trigger the stop sooner, with the same outcome.
    Given an option series on Cboe
    And X1 <contra>s 1 at <rests>, stop 2.00
    And A1 <contra>s 1 at 2.00, AON
    And R1 <contra>s 1 at <next>
    When T1 <side>s 2 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | A1       | 1   | 2.00   |
      | T1     | R1       | 1   | <next> |
    And X1 rests with 1 at <rests>

    Examples:
      | case | side | contra | next | rests |
      | buy  | buy  | sell   | 2.01 | 2.10  |
      | sell | sell | buy    | 1.99 | 1.90  |
