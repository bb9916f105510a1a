@foundation @both-products @source:convention
Feature: Orders from one session to the next
  A trading day runs from the opening queue through GTH to the end of RTH. An order keeps its terms
  and its place from one session to the next, and ends on its last day however it came to the book.
  The first day is Monday 2027-01-04.

  @id:expiry-of-queued-order
  Scenario Outline: An order sent before the opening lasts as long as any other
    Given an option series on Cboe with:
      | session | queuing |
    And the book holds:
      | id | side   | qty | price | terms          |
      | A1 | <side> | 5   | 1.05  | Day            |
      | A2 | <side> | 6   | 1.05  | GTD 2027-01-05 |
      | A3 | <side> | 7   | 1.05  | GTC            |
    When the RTH session opens
    And the next trading day begins
    Then A1 is cancelled or rejected
    And A2 rests with 6 at 1.05
    When the next trading day begins
    Then A2 is cancelled or rejected
    And A3 rests with 7 at 1.05

    Examples:
      | case | side |
      | buy  | buy  |
      | sell | sell |

  @id:expiry-of-replaced-order
  Scenario: A replace neither shortens nor lengthens an order's life
    Given an option series on Cboe
    And S1 sells 5 at 1.05
    And S2 sells 5 at 1.05, GTD 2027-01-05
    When S1 is changed to 6 at 1.06
    And S2 is changed to 7 at 1.07
    And the next trading day begins
    Then S1 is cancelled or rejected
    And S2 rests with 7 at 1.07
    When the next trading day begins
    Then S2 is cancelled or rejected

  @id:expiry-of-balance
  Scenario: The balance of an order that traded on arrival lasts as its terms say
    Given an option series on Cboe
    And S1 sells 2 at 1.05
    And B1 buys 5 at 1.05, GTD 2027-01-05
    When the next trading day begins
    Then B1 rests with 3 at 1.05
    When the next trading day begins
    Then B1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |

  @id:expiry-of-quote
  Scenario: A quote ends with the day
    Given an option series on Cboe
    And Q1 buys 5 at 1.00, quote, firm MM1
    And Q2 sells 5 at 1.10, quote, firm MM1
    When the next trading day begins
    Then Q1 is cancelled or rejected
    And Q2 is cancelled or rejected

  @id:expiry-of-stops
  Scenario: A stop lasts as its terms say, whether it waits or has triggered
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms                     |
      | X1 | buy  | 5   | 1.01  | stop 1.06                 |
      | X2 | buy  | 6   | 1.02  | stop 1.06, GTC            |
      | X3 | buy  | 7   | 1.03  | stop 1.08, GTC            |
      | X4 | buy  | 8   | 1.04  | stop 1.08, GTD 2027-01-04 |
    When a trade prints away at 1.06
    And the next trading day begins
    And a trade prints away at 1.08
    Then X1 is cancelled or rejected
    And X4 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | X2 | buy  | 6   | 1.02  |
      | X3 | buy  | 7   | 1.03  |

  @id:expiry-of-neighbours
  Scenario Outline: Orders that expire side by side all go, and the rest of the queue closes up
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price | terms |
      | R1 | <contra> | 1   | 1.05  |       |
      | R2 | <contra> | 2   | 1.05  |       |
      | R3 | <contra> | 3   | 1.05  | GTC   |
      | R4 | <contra> | 4   | 1.05  |       |
    When the next trading day begins
    And R5 <contra>s 5 at 1.05
    And T1 <side>s 9 at 1.05
    Then R1 is cancelled or rejected
    And R2 is cancelled or rejected
    And R4 is cancelled or rejected
    And the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R3       | 3   | 1.05  |
      | T1     | R5       | 5   | 1.05  |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:expiry-is-final
  Scenario: A replace does not bring back an order that has expired
    Given an option series on Cboe
    And B1 buys 5 at 1.05
    When the next trading day begins
    Then B1 is cancelled or rejected
    When B1 is changed to 5 at 1.06
    Then the change to B1 is refused
    When S1 sells 5 at 1.05
    Then nothing trades

  @id:expiry-over-new-year
  Scenario: A GTD order lasts into a new year, and a GTC order through several closes
    Given an option series on Cboe with:
      | trading day | 2027-12-30 |
    And B1 buys 5 at 1.00, GTD 2028-01-03
    And B2 buys 6 at 1.00, GTC
    When the next trading day begins
    And the next trading day begins
    Then B1 rests with 5 at 1.00
    When the next trading day begins
    Then B1 is cancelled or rejected
    And B2 rests with 6 at 1.00

  @id:day-order-after-close
  Scenario: A Day order sent after the close is for the next day, and for that day only
    Given an option series on Cboe
    When the RTH session ends
    And B1 buys 5 at 1.05
    And the next trading day begins
    Then B1 rests with 5 at 1.05
    When the RTH session ends
    Then B1 is cancelled or rejected

  @id:gth-close-expires-nothing
  Scenario Outline: An order from GTH is still there in RTH, and ends with that
    Given an option series on Cboe with:
      | session | GTH |
    And S1 sells 9 at 1.05, <terms>
    When B1 buys 2 at 1.05
    And the RTH session opens
    And B2 buys 3 at 1.05
    And the RTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B2  | S1   | 3   | 1.05  |
    And S1 is cancelled or rejected

    Examples:
      | case | terms          |
      | day  | Day            |
      | gtd  | GTD 2027-01-04 |

  @id:gtc-ahead-of-queued
  Scenario Outline: Nothing trades overnight, and yesterday's order is ahead of one queued since
    Given an option series on Cboe
    And R1 <contra>s 5 at 1.05, GTC
    When the RTH session ends
    And R2 <contra>s 5 at 1.05
    And T1 <side>s 7 at 1.05
    Then nothing trades
    When the next trading day begins
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 5   | 1.05  |
      | T1     | R2       | 2   | 1.05  |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:gtc-changed-overnight
  Scenario: A GTC order can be withdrawn or changed overnight, and trades only once the market opens
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 5   | 1.05  | GTC   |
      | S2 | sell | 5   | 1.05  | GTC   |
      | B1 | buy  | 5   | 1.00  | GTC   |
    When the RTH session ends
    And S1 is withdrawn
    And B1 is changed to 4 at 1.05
    Then nothing trades
    When the next trading day begins
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 4   | 1.05  |

  @id:queued-order-changed @source:cboe-spec
  Scenario Outline: A queued order that is made larger, or moved, goes to the back
    Given an option series on Cboe with:
      | session | queuing |
    And S1 sells 5 at <old>
    And S2 sells 5 at 1.05
    When S1 is changed to <size> at 1.05
    And the RTH session opens
    And B1 buys 4 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 4   | 1.05  |
    And S1 rests with <size> at 1.05

    Examples:
      | case   | old  | size |
      | larger | 1.05 | 6    |
      | moved  | 1.06 | 5    |

  @id:queued-order-reduced @source:cboe-spec
  Scenario: A queued order that is made smaller keeps its turn
    Given an option series on Cboe with:
      | session | queuing |
    And B1 buys 5 at 1.05
    And B2 buys 5 at 1.05
    When B1 is changed to 3 at 1.05
    And the RTH session opens
    And S1 sells 4 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.05  |
      | B2  | S1   | 1   | 1.05  |

  @id:queued-order-enters-once
  Scenario: An order from one opening's queue is not in the next one's
    Given an option series on Cboe with:
      | session | queuing |
    And S1 sells 5 at 1.05, GTC
    When the RTH session opens
    And B1 buys 3 at 1.05
    And the next trading day begins
    And B2 buys 9 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.05  |
      | B2  | S1   | 2   | 1.05  |

  @id:queued-order-keeps-to-away-price
  Scenario Outline: An order from the opening queue does not trade through the away price
    Given an option series on Cboe with:
      | session | queuing |
    And R1 <contra>s 5 at <next>
    And T1 <side>s 5 at <next>, cancel back
    And the away market is <away>
    When the RTH session opens
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | next | away        |
      | buy  | buy  | sell   | 1.06 | 1.00 x 1.05 |
      | sell | sell | buy    | 1.04 | 1.05 x 1.10 |

  @id:queued-stop-still-waits
  Scenario: A stop sent before the opening waits for its price after it
    Given an option series on Cboe with:
      | session | queuing |
    And X1 sells 5 at 1.02, stop 1.04
    When the RTH session opens
    Then the book is empty
    When a trade prints away at 1.04
    Then X1 rests with 5 at 1.02

  @id:aon-from-queue-and-overnight
  Scenario: An order is still all-or-none after an opening and a night
    Given an option series on Cboe with:
      | session | queuing |
    And S1 sells 10 at 1.05, AON, GTC
    When the RTH session opens
    And the next trading day begins
    And B1 buys 9 at 1.05, IOC
    And B2 buys 10 at 1.05
    Then B1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 1.05  |

  @id:on-close-not-at-gth-close @advisory
  Scenario: An on-close order waits through the end of GTH and the opening of RTH
    # An exchange might take no on-close order in GTH.
    Given an option series on Cboe with:
      | session | GTH |
    And S1 sells 5 at 1.05
    And B1 buys 5 at 1.05, on close
    When the RTH session opens
    Then nothing trades
    When the RTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.05  |
