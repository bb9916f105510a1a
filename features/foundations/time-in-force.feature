@foundation @both-products @source:convention
Feature: Orders and the end of the day
  A Day order lasts until the close, a GTD order until the close on its date, and a GTC order until
  it is withdrawn. An on-close order enters only at the close. The first day is Monday 2027-01-04.

  @id:day-expires
  Scenario Outline: What is left of a Day order expires at the close
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 4 at <best>
    And the next trading day begins
    Then R1 is cancelled or rejected
    When T2 <side>s 6 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:day-stop-expires
  Scenario: A Day stop that never triggered expires at the close
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms     |
      | B1 | buy  | 5   | 1.07  | stop 1.06 |
    When the next trading day begins
    Then B1 is cancelled or rejected
    When a trade prints away at 1.06
    Then the book is empty

  @id:gtc-trades-today
  Scenario Outline: GTC and Day orders share one queue
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 5   | <best> |       |
      | R2 | <contra> | 5   | <best> | GTC   |
      | R3 | <contra> | 5   | <best> |       |
    When T1 <side>s 12 at <best>, GTC
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R2       | 5   | <best> |
      | T1     | R3       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:gtc-survives
  Scenario Outline: GTC orders keep their open size and their order overnight
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 10  | <best> | GTC   |
      | R2 | <contra> | 10  | <best> | GTC   |
    When T1 <side>s 4 at <best>
    And the next trading day begins
    And T2 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
      | T2     | R1       | 6   | <best> |
      | T2     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:gtc-after-replace
  Scenario: An order is still GTC after a replace
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 10  | 1.00  | GTC   |
    When B1 is changed to 12 at 1.01
    And the next trading day begins
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 12  | 1.01  |

  @id:gtd-expires-on-its-date
  Scenario Outline: A GTD order trades on its date and expires at that day's close
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms          |
      | R1 | <contra> | 10  | <best> | GTD 2027-01-05 |
    When the next trading day begins
    And T1 <side>s 4 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    When the RTH session ends
    Then R1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:gtd-today
  Scenario: A GTD order dated today expires tonight, and one dated tomorrow does not
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms          |
      | B1 | buy  | 10  | 1.00  | GTD 2027-01-04 |
      | B2 | buy  | 10  | 1.00  | GTD 2027-01-05 |
    When the next trading day begins
    Then B1 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | B2 | buy  | 10  | 1.00  |

  @id:gtd-over-weekend
  Scenario: A GTD order dated Saturday is gone by Monday, and one dated Monday is not
    Given an option series on Cboe with:
      | trading day | 2027-01-08 |
    And the book holds:
      | id | side | qty | price | terms          |
      | B1 | buy  | 10  | 1.01  | GTD 2027-01-09 |
      | B2 | buy  | 10  | 1.00  | GTD 2027-01-11 |
    When the next trading day begins
    And S1 sells 10 at 1.00
    Then B1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 1.00  |

  @id:on-close-waits
  Scenario Outline: An on-close order waits, and then meets Day orders before they expire
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When T1 <side>s 10 at <limit>, on close
    Then nothing trades
    When the RTH session ends
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |

    Examples:
      | case        | side | contra | best | limit  |
      | buy-limit   | buy  | sell   | 1.05 | 1.06   |
      | sell-limit  | sell | buy    | 1.05 | 1.04   |
      | buy-market  | buy  | sell   | 1.05 | market |
      | sell-market | sell | buy    | 1.05 | market |

  @id:on-close-balance
  Scenario Outline: An on-close order keeps to its limit, and its balance is cancelled
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 4   | <best> | GTC   |
      | R2 | <contra> | 10  | <next> | GTC   |
    When T1 <side>s 10 at <best>, on close
    And the RTH session ends
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 4   | <best> |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:on-close-withdrawn
  Scenario: An on-close order withdrawn during the day never enters
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 10  | 1.05  | GTC   |
    When B1 buys 10 at 1.05, on close
    And B1 is withdrawn
    And the RTH session ends
    Then nothing trades

  @id:queued-until-open
  Scenario Outline: Orders sent before the opening wait, and then enter in time order
    Given an option series on Cboe with:
      | session | queuing |
    When these orders arrive:
      | id | side     | qty | price  |
      | R1 | <contra> | 5   | <best> |
      | R2 | <contra> | 5   | <best> |
      | T1 | <side>   | 7   | <best> |
    Then nothing trades
    And T1 is queued at <best>
    When the RTH session opens with a collar of 1.00 x 1.10
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 5   | <best> |
      | T1     | R2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:queued-order-withdrawn
  Scenario: An order withdrawn before the opening never enters, and the others do
    Given an option series on Cboe with:
      | session | queuing |
    When S1 sells 5 at 1.05
    And S2 sells 5 at 1.05
    And S1 is withdrawn
    And the RTH session opens
    And B1 buys 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 1.05  |
