@foundation @both-products @source:convention
Feature: The away market
  Nothing trades here at a price worse than another exchange shows, and nothing is routed there.

  @id:away-no-trade-through
  Scenario Outline: A sweep takes prices up to the away price and none beyond it
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 3   | <best>  |
      | R2 | <contra> | 3   | <next>  |
      | R3 | <contra> | 10  | <third> |
    And the away market is <away>
    When T1 <side>s 10 at <limit>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 3   | <best> |
      | T1     | R2       | 3   | <next> |
    And T1 is cancelled or rejected

    Examples:
      | case        | side | contra | best | next | third | away        | limit  |
      | buy-limit   | buy  | sell   | 1.05 | 1.06 | 1.07  | 1.00 x 1.06 | 1.07   |
      | sell-limit  | sell | buy    | 1.05 | 1.04 | 1.03  | 1.04 x 1.10 | 1.03   |
      | buy-market  | buy  | sell   | 1.05 | 1.06 | 1.07  | 1.00 x 1.06 | market |
      | sell-market | sell | buy    | 1.05 | 1.04 | 1.03  | 1.04 x 1.10 | market |

  @id:away-fok
  Scenario Outline: Size beyond the away price does not count toward an FOK order
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 9   | <best>  |
      | R2 | <contra> | 10  | <third> |
    And the away market is <away>
    When T1 <side>s 10 at <third>, FOK
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best | third | away        |
      | buy  | buy  | sell   | 1.05 | 1.07  | 1.00 x 1.06 |
      | sell | sell | buy    | 1.05 | 1.03  | 1.04 x 1.10 |

  @id:away-clears
  Scenario Outline: An order trades once the better away price has moved or gone
    Given an option series on Cboe
    And the away market is <before>
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <next> |
    When T1 <side>s 10 at <next>, IOC
    Then T1 is cancelled or rejected
    When the away market is <after>
    And T2 <side>s 10 at <next>, IOC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T2     | R1       | 10  | <next> |

    Examples:
      | case       | side | contra | next | before      | after       |
      | buy-moved  | buy  | sell   | 1.06 | 1.00 x 1.05 | 1.00 x 1.06 |
      | sell-moved | sell | buy    | 1.04 | 1.05 x 1.10 | 1.04 x 1.10 |
      | buy-gone   | buy  | sell   | 1.06 | 1.00 x 1.05 | 1.00 x none |
      | sell-gone  | sell | buy    | 1.04 | 1.05 x 1.10 | none x 1.10 |

  @id:away-cancel-back
  Scenario Outline: A Cancel Back order rests only if it stays short of the away price
    Given an option series on Cboe
    And the away market is <away>
    When T1 <side>s 10 at <short>, cancel back
    And T2 <side>s 10 at <best>, cancel back
    And T3 <side>s 10 at <next>, cancel back
    Then T2 is cancelled or rejected
    And T3 is cancelled or rejected
    And the book is:
      | id | side   | qty | price   |
      | T1 | <side> | 10  | <short> |

    Examples:
      | case | side | short | best | next | away        |
      | buy  | buy  | 1.04  | 1.05 | 1.06 | 1.00 x 1.05 |
      | sell | sell | 1.06  | 1.05 | 1.04 | 1.05 x 1.10 |

  @id:away-replace
  Scenario Outline: A replace cannot take an order through the away price
    Given an option series on Cboe
    And the away market is <away>
    And the book holds:
      | id | side     | qty | price   | terms       |
      | A1 | <side>   | 10  | <short> | cancel back |
      | R1 | <contra> | 10  | <next>  |             |
    When A1 is changed to 10 at <next>
    Then nothing trades
    And the change to A1 is refused, or A1 is cancelled

    Examples:
      | case | side | contra | short | next | away        |
      | buy  | buy  | sell   | 1.04  | 1.06 | 1.00 x 1.05 |
      | sell | sell | buy    | 1.06  | 1.04 | 1.05 x 1.10 |

  @id:away-binds-every-order
  Scenario Outline: No term lets an order trade through the away price
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 3   | 1.05    |
      | R2 | <contra> | 7   | <third> |
    And the away market is <away>
    When T1 <side>s 10 at <third>, cancel back, <terms>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 3   | 1.05  |
    And T1 is cancelled or rejected

    Examples:
      | case           | side | contra | third | away        | terms          |
      | buy-day        | buy  | sell   | 1.07  | 1.00 x 1.06 | Day            |
      | sell-day       | sell | buy    | 1.03  | 1.04 x 1.10 | Day            |
      | buy-gtc        | buy  | sell   | 1.07  | 1.00 x 1.06 | GTC            |
      | sell-quote     | sell | buy    | 1.03  | 1.04 x 1.10 | quote          |
      | buy-lone-side  | buy  | sell   | 1.07  | none x 1.06 | Day            |
      | sell-lone-side | sell | buy    | 1.03  | 1.04 x none | Day            |
      | sell-gtd       | sell | buy    | 1.03  | 1.04 x 1.10 | GTD 2027-01-08 |

  @id:away-binds-triggered-stop
  Scenario Outline: A triggered stop keeps to the away price of that moment
    Given an option series on Cboe
    And the away market is 0.90 x 1.20
    And the book holds:
      | id | side     | qty | price | terms                  |
      | R1 | <contra> | 5   | <far> |                        |
      | X1 | <side>   | 5   | <far> | stop 1.05, cancel back |
    When the away market is <away>
    And a trade prints away at 1.05
    Then nothing trades
    And X1 is cancelled or rejected

    Examples:
      | case | side | contra | far  | away        |
      | buy  | buy  | sell   | 1.08 | 0.90 x 1.07 |
      | sell | sell | buy    | 1.02 | 1.03 x 1.20 |

  @id:away-tightens
  Scenario Outline: An away price that improves binds the next order
    Given an option series on Cboe
    And the away market is 0.90 x 1.20
    And R1 <contra>s 10 at 1.05
    When T1 <side>s 4 at 1.05, IOC
    And the away market is <away>
    And T2 <side>s 4 at 1.05, IOC
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 4   | 1.05  |
    And T2 is cancelled or rejected

    Examples:
      | case | side | contra | away        |
      | buy  | buy  | sell   | 0.90 x 1.04 |
      | sell | sell | buy    | 1.06 x 1.20 |

  @id:away-sale-is-no-quote
  Scenario Outline: A sale elsewhere at the away price does not lift that price
    Given an option series on Cboe
    And the away market is <away>
    And R1 <contra>s 10 at <next>
    When a trade prints away at 1.05
    And T1 <side>s 10 at <next>, IOC
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | next | away        |
      | buy  | buy  | sell   | 1.06 | 1.00 x 1.05 |
      | sell | sell | buy    | 1.04 | 1.05 x 1.10 |

  @id:away-locked-still-binds
  Scenario Outline: An away market that is locked is still not traded through
    Given an option series on Cboe
    And R1 <contra>s 10 at <next>
    And the away market is 1.05 x 1.05
    When T1 <side>s 10 at <next>, IOC
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | next |
      | buy  | buy  | sell   | 1.06 |
      | sell | sell | buy    | 1.04 |

  @id:away-locks-resting-order
  Scenario Outline: An order that the away market comes to lock keeps its price
    Given an option series on Cboe
    And the away market is 1.00 x 1.10
    And R1 <contra>s 10 at 1.05
    When the away market is <away>
    And T1 <side>s 4 at 1.05, IOC
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 4   | 1.05  |

    Examples:
      | case | side | contra | away        |
      | buy  | buy  | sell   | 1.05 x 1.10 |
      | sell | sell | buy    | 1.00 x 1.05 |

  @id:away-outlasts-settings
  Scenario: A change of the exchange's settings leaves the book and the away market as they were
    Given an option series on Cboe
    And the away market is 1.00 x 1.05
    And S1 sells 5 at 1.06
    When the settings change to:
      | market makers | MM1 |
    And B1 buys 5 at 1.06, IOC
    Then B1 is cancelled or rejected
    And S1 rests with 5 at 1.06
