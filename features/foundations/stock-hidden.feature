@foundation @source:convention
Feature: Hidden orders in stocks
  A hidden order ranks behind the displayed orders at its price for as long as it lives. In every
  other way it is an order like the rest.

  @id:stock-hidden-after-replace
  Scenario Outline: A hidden order is still hidden after a replace
    Given a stock on EDGX
    And H1 <contra>s 200 at <old>, hidden
    When H1 is changed to <size> at 20.00
    And R1 <contra>s 100 at 20.00
    And T1 <side>s 200 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 100 | 20.00 |
      | T1     | H1       | 100 | 20.00 |

    Examples:
      | case    | side | contra | old   | size |
      | smaller | buy  | sell   | 20.00 | 100  |
      | larger  | sell | buy    | 20.00 | 300  |
      | moved   | buy  | sell   | 20.02 | 200  |

  @id:stock-hidden-place-after-replace @source:cboe-spec
  Scenario Outline: Among hidden orders, only a decrease keeps a place
    Given a stock on EDGX
    And H1 <contra>s 200 at <old>, hidden
    And H2 <contra>s 200 at 20.00, hidden
    When H1 is changed to <size> at 20.00
    And T1 <side>s 100 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | <first>  | 100 | 20.00 |

    Examples:
      | case    | side | contra | old   | size | first |
      | smaller | sell | buy    | 20.00 | 100  | H1    |
      | larger  | buy  | sell   | 20.00 | 300  | H2    |
      | moved   | sell | buy    | 19.98 | 200  | H2    |

  @id:stock-displayed-after-replace
  Scenario Outline: A displayed order that loses its place is still ahead of hidden ones
    Given a stock on EDGX
    And R1 <contra>s 100 at <old>
    And H1 <contra>s 100 at 20.00, hidden
    When R1 is changed to 200 at 20.00
    And T1 <side>s 200 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 200 | 20.00 |

    Examples:
      | case   | side | contra | old   |
      | larger | buy  | sell   | 20.00 |
      | moved  | sell | buy    | 19.98 |

  @id:stock-hidden-yields-to-every-display
  Scenario Outline: A hidden order that has begun to fill yields to any later displayed one
    Given a stock on EDGX
    And H1 <contra>s 500 at 20.00, hidden
    And T1 <side>s 100 at 20.00
    When R1 <contra>s <size> at 20.00, <terms>
    And T2 <side>s <size> at 20.00
    Then the trades are:
      | <side> | <contra> | qty    | price |
      | T1     | H1       | 100    | 20.00 |
      | T2     | R1       | <size> | 20.00 |

    Examples:
      | case    | side | contra | size | terms |
      | odd-lot | buy  | sell   | 30   | Day   |
      | quote   | sell | buy    | 100  | quote |

  @id:stock-hidden-meets-every-taker
  Scenario Outline: Hidden size is there for every kind of incoming order
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  | terms  |
      | R1 | <contra> | 100 | <next> |        |
      | H1 | <contra> | 200 | 20.00  | hidden |
    When T1 <side>s 300 at <limit>, <terms>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | H1       | 200 | 20.00  |
      | T1     | R1       | 100 | <next> |

    Examples:
      | case     | side | contra | next  | limit  | terms  |
      | buy-fok  | buy  | sell   | 20.01 | 20.01  | FOK    |
      | sell-fok | sell | buy    | 19.99 | 19.99  | FOK    |
      | ioc      | buy  | sell   | 20.01 | 20.01  | IOC    |
      | market   | sell | buy    | 19.99 | market | Day    |
      | hidden   | buy  | sell   | 20.01 | 20.01  | hidden |
      | quote    | sell | buy    | 19.99 | 19.99  | quote  |

  @id:stock-hidden-outlasts-display
  Scenario Outline: A price stays open for its hidden order when the displayed one is withdrawn
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price | terms  |
      | H1 | <contra> | 100 | 20.00 | hidden |
      | H2 | <contra> | 100 | 20.00 | hidden |
      | R1 | <contra> | 100 | 20.00 |        |
    When R1 is withdrawn
    And H1 is withdrawn
    And T1 <side>s 200 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | H2       | 100 | 20.00 |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:stock-hidden-overnight
  Scenario: Hidden orders expire as their terms say, and one that lasts is still hidden
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms                  |
      | H1 | buy  | 100 | 20.00 | hidden                 |
      | H2 | buy  | 100 | 20.00 | hidden, GTD 2027-01-04 |
      | H3 | buy  | 100 | 20.00 | hidden, GTC            |
    When the next trading day begins
    And B1 buys 100 at 20.00
    And S1 sells 200 at 20.00
    Then H1 is cancelled or rejected
    And H2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.00 |
      | H3  | S1   | 100 | 20.00 |

  @id:stock-hidden-from-queue
  Scenario: An order sent before the opening is still hidden after it
    Given a stock on EDGX with:
      | session | queuing |
    And H1 sells 100 at 20.00, hidden
    And S1 sells 100 at 20.00
    When the RTH session opens
    And B1 buys 200 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.00 |
      | B1  | H1   | 100 | 20.00 |

  @id:stock-hidden-no-trade-through
  Scenario Outline: Neither a hidden order nor an odd lot trades through the away price
    Given a stock on EDGX
    And R1 <contra>s <size> at <next>, <resting>
    And the away market is <away>
    When T1 <side>s <size> at <next>, IOC, <incoming>
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case         | side | contra | size | next   | away          | resting   | incoming  |
      | rests-hidden | buy  | sell   | 100  | 20.01  | 19.90 x 20.00 | hidden    | displayed |
      | takes-hidden | sell | buy    | 100  | 19.99  | 20.00 x 20.10 | displayed | hidden    |
      | odd-lot      | buy  | sell   | 30   | 20.01  | 19.90 x 20.00 | displayed | displayed |
      | sub-penny    | sell | buy    | 100  | 0.7001 | 0.7002 x 0.71 | displayed | displayed |

  @id:stock-hidden-may-lock-away
  Scenario Outline: A hidden order may rest at the away price, since it shows no lock
    Given a stock on EDGX
    And the away market is <away>
    When H1 <side>s 100 at 20.00, hidden
    And T1 <contra>s 100 at 20.00, IOC
    Then the trades are:
      | <side> | <contra> | qty | price |
      | H1     | T1       | 100 | 20.00 |

    Examples:
      | case | side | contra | away          |
      | buy  | buy  | sell   | 19.90 x 20.00 |
      | sell | sell | buy    | 20.00 x 20.10 |

  @id:stock-hidden-overtaken
  Scenario Outline: A hidden order that the away market has crossed does not trade at its old price
    # It is no protected quotation, so the market is not crossed, and the away price binds.
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And H1 <contra>s 100 at 20.00, hidden
    When the away market is <away>
    And T1 <side>s 100 at <limit>, IOC
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | away          | limit |
      | buy  | buy  | sell   | 20.03 x 20.10 | 20.02 |
      | sell | sell | buy    | 19.90 x 19.97 | 19.98 |

  @id:stock-hidden-overtaken-by-peg
  Scenario Outline: A peg that follows the away market past a hidden order does not take it
    # M1 stops at its limit, which is still through the away price for H1.
    Given a stock on EDGX
    And the away market is <before>
    And M1 <side>s 100 at <limit>, MDO, hidden
    And H1 <contra>s 100 at 20.00, hidden
    When the away market is <after>
    Then nothing trades
    And M1 rests with 100 at <limit>

    Examples:
      | case | side | contra | before        | after         | limit |
      | buy  | buy  | sell   | 19.80 x 20.10 | 20.03 x 20.10 | 20.02 |
      | sell | sell | buy    | 19.90 x 20.20 | 19.90 x 19.97 | 19.98 |

  @id:stock-hidden-gives-way @advisory
  Scenario Outline: An unseen order that the away market has crossed trades at the away price
    # An exchange might cancel it instead, or hold it until the market comes back.
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And H1 <contra>s 100 at 20.00, <terms>
    When the away market is <away>
    And T1 <side>s 100 at <locking>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price     |
      | T1     | H1       | 100 | <locking> |

    Examples:
      | case   | side | contra | terms  | away          | locking |
      | hidden | buy  | sell   | hidden | 20.03 x 20.10 | 20.03   |
      | aon    | sell | buy    | AON    | 19.90 x 19.97 | 19.97   |

  @id:stock-hidden-in-crossed-market @advisory
  Scenario: A hidden order stays where it is while the away market is itself crossed
    Given a stock on EDGX
    And H1 sells 100 at 20.00, hidden
    When the away market is 20.03 x 20.02
    Then H1 rests with 100 at 20.00

  @id:stock-hidden-overtaken-overnight
  Scenario: A hidden order that the away market crossed overnight does not open at its old price
    Given a stock on EDGX
    And H1 sells 100 at 20.00, hidden, GTC
    When the RTH session ends
    And the away market is 20.03 x 20.10
    And B1 buys 100 at 20.02
    And the next trading day begins
    Then nothing trades

  @id:stock-hidden-may-not-cross-away @advisory
  Scenario Outline: A hidden Cancel Back order that would cross the away price is cancelled
    # Cboe's order entry cannot ask for both terms at once.
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    When H1 <side>s 100 at <through>, hidden, cancel back
    Then H1 is cancelled or rejected

    Examples:
      | case | side | through |
      | buy  | buy  | 20.11   |
      | sell | sell | 19.89   |

  @id:stock-hidden-no-tick-left @advisory
  Scenario: A hidden bid that an away offer under the lowest tick has crossed is cancelled
    Given a stock on EDGX with:
      | increment | 0.05 |
    And H1 buys 100 at 0.05, hidden
    When the away market is none x 0.04
    Then H1 is cancelled or rejected
