@foundation @both-products @source:convention
Feature: Orders and changes that make no sense
  An order that cannot be carried out as written never trades, and a change to such terms is not
  made.

  @id:invalid-zero-quantity
  Scenario Outline: An order for nothing is rejected, and an order for one trades
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 10  | 1.05  |
    When T1 <side>s 0 at 1.05
    And T2 <side>s 1 at 1.05
    Then T1 is cancelled or rejected
    And the trades are:
      | <side> | <contra> | qty | price |
      | T2     | R1       | 1   | 1.05  |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:invalid-market-post-only
  Scenario Outline: A Post Only market order takes nothing
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 10  | 1.05  |
    When P1 <side>s 5 at market, post only, cancel back
    Then nothing trades
    And P1 is cancelled or rejected

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:invalid-unpriced @advisory @options-only
  Scenario Outline: A quote or a Post Only order with no price is rejected, and is not converted
    # With no bid and a low offer, a plain market sell would rest at the lowest tick.
    Given an option series on EDGX
    And the away market is none x 0.40
    When S1 sells 5 at market, <terms>
    Then S1 is cancelled or rejected

    Examples:
      | case      | terms     |
      | quote     | quote     |
      | post-only | post only |

  @id:invalid-gtd-date-past
  Scenario: A GTD order dated before today does not trade
    Given an option series on Cboe with:
      | trading day | 2027-01-05 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.05  |
    When B1 buys 5 at 1.05, GTD 2027-01-04
    Then nothing trades
    And B1 is cancelled or rejected

  @id:invalid-immediate-while-queuing @advisory
  Scenario Outline: An order that cannot wait is not queued for the opening
    Given an option series on Cboe with:
      | session | queuing |
    When B1 buys 5 at 1.05, <terms>
    Then B1 is cancelled or rejected

    Examples:
      | case | terms |
      | ioc  | IOC   |
      | fok  | FOK   |

  @id:invalid-change-off-tick @options-only
  Scenario Outline: A change to a price off the increment is not made
    Given an option series on Cboe with:
      | increment | standard |
    And the book holds:
      | id | side     | qty | price  | terms   |
      | A1 | <side>   | 10  | <back> | <terms> |
      | R1 | <contra> | 10  | 1.05   |         |
    When A1 is changed to 10 at <price>
    Then nothing trades
    And the change to A1 is refused, or A1 is cancelled

    Examples:
      | case  | side | contra | back | price | terms |
      | buy   | buy  | sell   | 1.00 | 1.06  | Day   |
      | sell  | sell | buy    | 1.10 | 1.04  | Day   |
      | quote | buy  | sell   | 1.00 | 1.06  | quote |

  @id:invalid-change-leaves-order @advisory @options-only
  Scenario Outline: A change to an impossible price is refused, and the order keeps its place
    # An exchange might cancel the order instead.
    Given an option series on Cboe with:
      | increment | standard |
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 10  | 1.05  |
      | R2 | <contra> | 10  | 1.05  |
    When R1 is changed to 10 at <price>
    Then the change to R1 is refused
    When T1 <side>s 10 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 10  | 1.05  |

    Examples:
      | case | side | contra | price |
      | buy  | buy  | sell   | 1.04  |
      | sell | sell | buy    | 1.06  |

  @id:invalid-change-cancels-quote @advisory @options-only
  Scenario: A quote that is changed to an impossible price is cancelled
    Given an option series on Cboe with:
      | increment | standard |
    And Q1 buys 10 at 1.05, quote
    When Q1 is changed to 10 at 1.06
    Then Q1 is cancelled or rejected
    And the book is empty

  @id:invalid-mdo-in-options @advisory @options-only
  Scenario: An MDO is rejected in an option series
    Given an option series on EDGX
    And the away market is 1.00 x 1.10
    When M1 buys 10 at 1.05, MDO
    Then M1 is cancelled or rejected

  @id:invalid-stop-on-close @advisory
  Scenario: An order cannot be both a stop and an on-close order
    Given an option series on Cboe
    When B1 buys 5 at 1.07, stop 1.06, on close
    Then B1 is cancelled or rejected

  @id:invalid-gtd-date-has-passed
  Scenario: A GTD date that was good on the first day has passed on the third
    Given an option series on Cboe
    And B0 buys 5 at 1.00, GTD 2027-01-05
    And B0 is withdrawn
    And the next trading day begins
    And the next trading day begins
    And S1 sells 10 at 1.05
    When B1 buys 5 at 1.05, GTD 2027-01-05
    And B2 buys 2 at 1.05, GTD 2027-01-06
    Then B1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 2   | 1.05  |

  @id:invalid-change-leaves-no-size
  Scenario Outline: The size in a change that is not made is not taken up either
    # If the order stays, the closing checks withdraw it and find its size.
    Given an option series on Cboe
    And A1 buys 10 at 1.05
    When A1 is changed to <size> at 1.055
    Then the change to A1 is refused, or A1 is cancelled

    Examples:
      | case    | size |
      | smaller | 4    |
      | larger  | 14   |
