@foundation @both-products @source:convention @source:cboe-spec
Feature: Stops and the national market
  Sales elsewhere trigger stops too. So does the NBB for a buy stop, and the NBO for a sell stop.

  @id:stop-away-sale
  Scenario Outline: A sale elsewhere triggers a stop at its price, and not a tick short
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at market, stop <next>
    And a trade prints away at <best>
    Then nothing trades
    When a trade prints away at <next>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | X1     | R1       | 5   | <fourth> |

    Examples:
      | case | side | contra | best | next | fourth |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.08   |
      | sell | sell | buy    | 1.05 | 1.04 | 1.02   |

  @id:stop-away-quote @options-only
  Scenario Outline: A stop's own side of the NBBO triggers it on reaching its price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at market, stop <next>
    And the away market is <before>
    Then nothing trades
    When the away market is <after>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | X1     | R1       | 5   | <fourth> |

    Examples:
      | case      | side | contra | next | fourth | before      | after       |
      | buy-at    | buy  | sell   | 1.06 | 1.08   | 1.05 x 1.20 | 1.06 x 1.20 |
      | sell-at   | sell | buy    | 1.04 | 1.02   | 0.90 x 1.05 | 0.90 x 1.04 |
      | buy-past  | buy  | sell   | 1.06 | 1.08   | 1.05 x 1.20 | 1.07 x 1.20 |
      | sell-past | sell | buy    | 1.04 | 1.02   | 0.90 x 1.05 | 0.90 x 1.03 |

  @id:stop-other-side-of-nbbo
  Scenario Outline: The other side of the NBBO does not trigger a stop
    Given an option series on Cboe
    And the away market is <before>
    When X1 <side>s 5 at <short>, stop <next>
    And the away market is <after>
    Then the book is empty

    Examples:
      | case | side | short | next | before      | after       |
      | buy  | buy  | 1.04  | 1.06 | 1.00 x 1.05 | 1.00 x 1.20 |
      | sell | sell | 1.06  | 1.04 | 1.05 x 1.10 | 0.90 x 1.10 |

  @id:stop-own-book-quote @options-only
  Scenario Outline: An order here that sets the NBBO at the stop price triggers it
    Given an option series on Cboe
    And the away market is <away>
    And the book holds:
      | id | side     | qty | price    |
      | R1 | <contra> | 10  | <fourth> |
    When X1 <side>s 5 at market, stop <next>
    And A1 <side>s 1 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price    |
      | X1     | R1       | 5   | <fourth> |

    Examples:
      | case | side | contra | next | fourth | away        |
      | buy  | buy  | sell   | 1.06 | 1.08   | 1.00 x 1.20 |
      | sell | sell | buy    | 1.04 | 1.02   | 0.90 x 1.10 |

  @id:stop-one-sale-entry-order
  Scenario Outline: Stops that one sale triggers enter in arrival order, whatever their stop prices
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 20  | <far> |
    When X1 <side>s 1 at market, stop <next>
    And X2 <side>s 2 at market, stop <third>
    And X3 <side>s 3 at market, stop <best>
    And a trade prints away at <third>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | X1     | R1       | 1   | <far> |
      | X2     | R1       | 2   | <far> |
      | X3     | R1       | 3   | <far> |

    Examples:
      | case | side | contra | best | next | third | far  |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  | 1.20 |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  | 0.90 |

  @id:stop-on-entry-quote @reading:stop-on-entry=quote @options-only
  Scenario Outline: On arrival the standing NBBO triggers a stop, and an earlier sale does not
    Given an option series on Cboe
    And the away market is <away>
    When a trade prints away at <next>
    And X1 <side>s 5 at <third>, stop <next>
    And X2 <side>s 5 at <short>, stop <back>
    Then the book is:
      | id | side   | qty | price   |
      | X2 | <side> | 5   | <short> |

    Examples:
      | case | side | back | short | next | third | away        |
      | buy  | buy  | 1.00 | 1.04  | 1.06 | 1.07  | 1.00 x 1.20 |
      | sell | sell | 1.10 | 1.06  | 1.04 | 1.03  | 0.90 x 1.10 |

  @id:stop-on-entry-quote-or-sale @reading:stop-on-entry=quote-or-sale @options-only
  Scenario Outline: On arrival either the standing NBBO or the last sale triggers a stop
    Given an option series on Cboe
    And the away market is <away>
    When X1 <side>s 5 at <short>, stop <back>
    Then the book is:
      | id | side   | qty | price   |
      | X1 | <side> | 5   | <short> |
    When a trade prints away at <next>
    And X2 <side>s 5 at <third>, stop <next>
    Then the book is:
      | id | side   | qty | price   |
      | X1 | <side> | 5   | <short> |
      | X2 | <side> | 5   | <third> |

    Examples:
      | case | side | back | short | next | third | away        |
      | buy  | buy  | 1.00 | 1.04  | 1.06 | 1.07  | 1.00 x 1.20 |
      | sell | sell | 1.10 | 1.06  | 1.04 | 1.03  | 0.90 x 1.10 |

  @id:stop-on-entry-not-yesterdays-sale @reading:stop-on-entry=quote-or-sale
  Scenario: The last sale of an earlier day does not trigger a stop on arrival
    Given an option series on Cboe
    And a trade prints away at 1.06
    When the next trading day begins
    And X1 buys 5 at 1.07, stop 1.06
    Then the book is empty

  @id:stop-on-entry-waits @reading:stop-on-entry=waits @options-only
  Scenario Outline: A stop that arrives already reached waits for the market to move
    Given an option series on Cboe
    And the away market is <away>
    When a trade prints away at <next>
    And X1 <side>s 5 at <third>, stop <next>
    And X2 <side>s 5 at <short>, stop <back>
    Then the book is empty
    When the away market is <after>
    Then the book is:
      | id | side   | qty | price   |
      | X2 | <side> | 5   | <short> |

    Examples:
      | case | side | back | short | next | third | away        | after       |
      | buy  | buy  | 1.00 | 1.04  | 1.06 | 1.07  | 1.00 x 1.20 | 1.01 x 1.20 |
      | sell | sell | 1.10 | 1.06  | 1.04 | 1.03  | 0.90 x 1.10 | 0.90 x 1.09 |

  @id:stop-ignores-sale-while-closed @advisory
  Scenario: A sale elsewhere between sessions does not trigger a stop
    Given an option series on Cboe
    And S1 sells 5 at 1.07, GTC
    And X1 buys 5 at 1.07, stop 1.06, GTC
    When the RTH session ends
    And a trade prints away at 1.06
    And the next trading day begins
    Then nothing trades
