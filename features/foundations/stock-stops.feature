@foundation @source:convention
Feature: What triggers a stop in a stock
  A sale does, whatever kind of order made it. Whether the NBBO does too is a reading.

  @id:stock-stop-on-hidden-sale
  Scenario Outline: A sale against a hidden order triggers a stop, which takes hidden size too
    Given a stock on EDGX
    And H1 <contra>s 200 at 20.00, hidden
    And X1 <side>s 100 at <limit>, stop 20.00
    When T1 <side>s 100 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | H1       | 100 | 20.00 |
      | X1     | H1       | 100 | 20.00 |

    Examples:
      | case | side | contra | limit |
      | buy  | buy  | sell   | 20.02 |
      | sell | sell | buy    | 19.98 |

  @id:stock-stop-sub-penny
  Scenario: Under 1.00, a sale 0.0001 short of the stop price triggers nothing
    Given a stock on EDGX
    And X1 sells 100 at 0.6990, stop 0.7001
    When a trade prints away at 0.7002
    Then the book is empty
    When a trade prints away at 0.7001
    Then X1 rests with 100 at 0.6990

  @id:stock-stop-ignores-quotes @reading:stock-stop-trigger=sale
  Scenario Outline: The NBBO triggers a stop neither on arrival nor later
    Given a stock on EDGX
    And the away market is 19.95 x 20.05
    When X1 <side>s 100 at 20.00, stop <reached>
    And X2 <side>s 100 at 20.00, stop <near>
    And the away market is 19.97 x 20.03
    Then the book is empty

    Examples:
      | case | side | reached | near  |
      | buy  | buy  | 19.95   | 19.97 |
      | sell | sell | 20.05   | 20.03 |

  @id:stock-stop-on-quote @reading:stock-stop-trigger=sale-or-quote @source:cboe-spec
  Scenario Outline: A stop's own side of the NBBO triggers it on reaching its price
    Given a stock on EDGX
    And the away market is 19.95 x 20.05
    And X1 <side>s 100 at 20.00, stop <near>
    When the away market is 19.96 x 20.04
    Then the book is empty
    When the away market is 19.97 x 20.03
    Then X1 rests with 100 at 20.00

    Examples:
      | case | side | near  |
      | buy  | buy  | 19.97 |
      | sell | sell | 20.03 |

  @id:stock-stop-after-sale
  Scenario Outline: The reading decides whether an earlier sale triggers a stop on arrival
    Given a stock on EDGX
    And S1 sells 100 at 20.02
    And a trade prints away at 20.00
    When X1 buys 100 at 20.02, stop 20.00
    And B1 buys 100 at 20.02, IOC
    Then the trades are:
      | buy     | sell | qty | price |
      | <buyer> | S1   | 100 | 20.02 |
    And <other>

    @reading:stop-on-entry=quote
    Examples:
      | case  | buyer | other                      |
      | quote | B1    | X1 rests with 100 at 20.02 |

    @reading:stop-on-entry=waits
    Examples:
      | case  | buyer | other                      |
      | waits | B1    | X1 rests with 100 at 20.02 |

    @reading:stop-on-entry=quote-or-sale
    Examples:
      | case          | buyer | other                       |
      | quote-or-sale | X1    | B1 is cancelled or rejected |

  @id:stock-stop-on-standing-quote @reading:stock-stop-trigger=sale-or-quote @source:cboe-spec
  Scenario Outline: The reading decides whether the standing NBB triggers a stop on arrival
    Given a stock on EDGX
    And the away market is 19.95 x 20.05
    When X1 buys 100 at 20.00, stop 19.95
    Then <outcome>

    @reading:stop-on-entry=quote
    Examples:
      | case  | outcome                    |
      | quote | X1 rests with 100 at 20.00 |

    @reading:stop-on-entry=quote-or-sale
    Examples:
      | case          | outcome                    |
      | quote-or-sale | X1 rests with 100 at 20.00 |

    @reading:stop-on-entry=waits
    Examples:
      | case  | outcome           |
      | waits | the book is empty |

  @id:stock-stop-on-first-sale-of-a-sweep
  Scenario Outline: Every sale of a sweep counts, though the last is out of the stop's reach
    # Hidden orders make no NBBO, so only a sale can trigger it.
    Given a stock on EDGX
    And X1 <contra>s 100 at <rests>, stop 20.00
    And H1 <contra>s 100 at 20.00, hidden
    And H2 <contra>s 100 at <next>, hidden
    When T1 <side>s 200 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | H1       | 100 | 20.00  |
      | T1     | H2       | 100 | <next> |
    And X1 rests with 100 at <rests>

    Examples:
      | case | side | contra | next  | rests |
      | buy  | buy  | sell   | 20.01 | 19.90 |
      | sell | sell | buy    | 19.99 | 20.10 |
