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
