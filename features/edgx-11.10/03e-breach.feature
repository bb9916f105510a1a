@rule:EDGX-11.10.03(e) @from:SR-CboeEDGX-2020-017
Feature: Breaching a credit limit
  A breach cancels the MPID's open orders and shuts out its new ones, until the firm in charge raises
  the limit that was breached. In most scenarios, 1,100 shares at 10.00 take the total to 11,000
  against a limit of 10,000.

  @id:credit-breach-by-resting-order
  Scenario: A breach by a resting order cancels all that firm's open orders, and no one else's
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | A2 | buy  | 100  | 9.99  | ACME  |
      | A3 | sell | 100  | 10.10 | ACME  |
      | B1 | buy  | 100  | 9.99  | OTHER |
    When S1 sells 1100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected
    And A2 is cancelled or rejected
    And A3 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 100 | 9.99  |

  @id:credit-breach-by-incoming-order
  Scenario Outline: The remainder of an incoming order that breaches does not rest
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And X1 <contra> 1100 at 10.00
    When A1 <side> 2000 at 10.00, firm ACME
    Then the trades are:
      | buy     | sell     | qty  | price |
      | <buyer> | <seller> | 1100 | 10.00 |
    And A1 is cancelled or rejected
    And the book is empty

    Examples:
      | case | side  | contra | buyer | seller |
      | buy  | buys  | sells  | A1    | X1     |
      | sell | sells | buys   | X1    | A1     |

  @id:credit-breach-cancels-every-kind
  Scenario Outline: A breach cancels open orders of every kind
    Given a stock on EDGX
    And the away market is 9.90 x 10.10
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty | price   | firm | terms   |
      | A1 | buy  | 100 | <price> | ACME | <terms> |
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A2 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A2  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

    Examples:
      | case         | price | terms      |
      | hidden       | 9.95  | hidden     |
      | pegged       | 9.95  | MDO        |
      | waiting-stop | 10.60 | stop 10.50 |
      | other-symbol | 9.95  | in BBB     |

  @id:credit-breach-cancels-triggered-stop
  Scenario: A stop that has triggered but not yet entered is cancelled by a breach
    # One sale triggers both stops, and X1 goes first.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  | terms     |
      | S1 | sell | 2000 | 10.00 | S1    |           |
      | X1 | buy  | 1100 | 10.00 | ACME  | stop 9.99 |
      | X2 | buy  | 100  | 10.00 | ACME  | stop 9.99 |
      | X3 | buy  | 100  | 10.00 | OTHER | stop 9.99 |
    When a trade prints away at 9.99
    Then the trades are:
      | buy | sell | qty  | price |
      | X1  | S1   | 1100 | 10.00 |
      | X3  | S1   | 100  | 10.00 |
    And X2 is cancelled or rejected

  @id:credit-breach-cancels-queued-order @advisory
  Scenario: A breach at the opening cancels an order that is still queued
    # A real opening might trade all three buys at once.
    Given a stock on EDGX with:
      | session | queuing |
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | S1 | sell | 2000 | 10.00 | OTHER |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | A2 | buy  | 100  | 10.00 | ACME  |
      | B1 | buy  | 100  | 10.00 | BETA  |
    When the RTH session opens
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | B1  | S1   | 100  | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-breach-blocks-new-orders
  Scenario Outline: A blocked firm's new order is turned away, even one that would reduce its net total
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
      | B1 | buy  | 100  | 9.99  | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When A2 <order>, firm ACME
    Then A2 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 100 | 9.99  |

    Examples:
      | case            | order                    |
      | passive-buy     | buys 1 at 9.00           |
      | marketable-sell | sells 100 at 9.99        |
      | other-symbol    | buys 100 at 9.00, in BBB |

  @id:credit-breach-both-parties
  Scenario: One trade can breach the limits of both parties
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And BETA sets the gross credit limit of BETA to 10000
    And the book holds:
      | id | side | qty  | price | firm |
      | A1 | buy  | 2000 | 10.00 | ACME |
      | S1 | sell | 100  | 10.10 | BETA |
    When S2 sells 1100 at 10.00, firm BETA
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S2   | 1100 | 10.00 |
    And A1 is cancelled or rejected
    And S1 is cancelled or rejected

  @id:credit-breach-moves-pegs
  Scenario: An MDO leaves a bid that a breach has cancelled
    Given a stock on EDGX
    And the away market is 9.90 x 10.10
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  | terms       |
      | A1 | buy  | 2000 | 10.00 | ACME  |             |
      | M1 | buy  | 100  | 10.05 | OTHER | MDO, hidden |
    When S1 sells 1100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected
    And M1 rests with 100 at 9.90

  @id:credit-raise-lifts-block
  Scenario Outline: A higher limit lets new orders in, and neither revives old ones nor clears the total
    # After the raise to 15,000 the total goes from 11,000 to 16,000.
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then A1 is cancelled or rejected
    When ACME sets the <kind> credit limit of ACME to 15000
    And A2 buys 600 at 10.00, firm ACME
    Then the book is:
      | id | side | qty | price |
      | A2 | buy  | 600 | 10.00 |
    When S2 sells 500 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | A2  | S2   | 500  | 10.00 |
    And A2 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-block-outlasts-other-changes
  Scenario Outline: A change that leaves the total over the breached limit does not lift the block
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When ACME sets the <kind> credit limit of ACME to <amount>
    And A2 buys 100 at 10.00, firm ACME
    Then A2 is cancelled or rejected

    Examples:
      | case        | kind  | amount |
      | same-limit  | gross | 10000  |
      | lower-limit | gross | 9000   |
      | other-limit | net   | 50000  |

    @reading:breach-tested=always
    Examples:
      | case              | kind  | amount |
      | raised-too-little | gross | 10500  |

  @id:credit-small-raise-lifts-block @reading:breach-tested=on-execution
  Scenario: A higher limit that is still under the total lets orders in until the next execution
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 buys 1100 at 10.00, firm ACME
    And S1 sells 1100 at 10.00
    When ACME sets the gross credit limit of ACME to 10500
    And A2 buys 200 at 10.00, firm ACME
    And S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | A2  | S2   | 100  | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-only-a-raise-lifts-block @reading:breach-tested=on-execution
  Scenario Outline: Setting a limit that is no higher leaves the block in place
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 buys 1100 at 10.00, firm ACME
    And S1 sells 1100 at 10.00
    When ACME sets the <kind> credit limit of ACME to <amount>
    And A2 buys 100 at 10.00, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A2 is cancelled or rejected

    Examples:
      | case        | kind  | amount |
      | same-limit  | gross | 10000  |
      | other-limit | net   | 50000  |

  @id:credit-both-limits-must-rise
  Scenario: When both limits are breached, both must be raised
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And ACME sets the net credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When ACME sets the gross credit limit of ACME to 20000
    And A2 buys 100 at 10.00, firm ACME
    Then A2 is cancelled or rejected
    When ACME sets the net credit limit of ACME to 20000
    And A3 buys 100 at 10.00, firm ACME
    Then A3 rests with 100 at 10.00

  @id:credit-at-limit-is-within @reading:credit-breach=above
  Scenario Outline: A total equal to the limit is no breach
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1000 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1000 | 10.00 |
    And A1 rests with 1000 at 10.00

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-at-limit-is-breach @reading:credit-breach=reached
  Scenario Outline: A total equal to the limit is a breach
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1000 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1000 | 10.00 |
    And A1 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-whole-limit-next-day @rule:EDGX-11.10.03(a)(1) @reading:credit-breach=above
  Scenario: A firm may trade right up to its limit on two days running
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 buys 2100 at 10.00, GTC, firm ACME
    When S1 sells 1000 at 10.00
    And the next trading day begins
    And S2 sells 1000 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1000 | 10.00 |
      | A1  | S2   | 1000 | 10.00 |
    And A1 rests with 100 at 10.00

  @id:credit-own-sweep-stops @reading:breach-mid-sweep=stops
  Scenario: The firm's sweep ends with the trade that breaches
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price |
      | S1 | sell | 1100 | 10.00 |
      | S2 | sell | 100  | 10.01 |
    When A1 buys 1300 at 10.01, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-own-sweep-finishes @reading:breach-mid-sweep=finishes
  Scenario: The firm's sweep takes all that it can before the rest is cancelled
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price |
      | S1 | sell | 1100 | 10.00 |
      | S2 | sell | 100  | 10.01 |
    When A1 buys 1300 at 10.01, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | A1  | S2   | 100  | 10.01 |
    And A1 is cancelled or rejected

  @id:credit-swept-orders-pulled @reading:breach-mid-sweep=stops
  Scenario: Another firm's sweep passes over the orders that a breach has just cancelled
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | sell | 1100 | 10.00 | ACME  |
      | A2 | sell | 100  | 10.00 | ACME  |
      | S1 | sell | 100  | 10.01 | OTHER |
    When B1 buys 1200 at 10.01
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 1100 | 10.00 |
      | B1  | S1   | 100  | 10.01 |
    And A2 is cancelled or rejected

  @id:credit-swept-orders-trade @reading:breach-mid-sweep=finishes
  Scenario: Another firm's sweep goes on through the breaching firm's orders
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | sell | 1100 | 10.00 | ACME  |
      | A2 | sell | 200  | 10.00 | ACME  |
      | S1 | sell | 100  | 10.01 | OTHER |
    When B1 buys 1200 at 10.01
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 1100 | 10.00 |
      | B1  | A2   | 100  | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-breach-leaves-sweep-its-limit
  Scenario Outline: An order that causes another firm's breach still keeps to its own limit
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | sell | 1100 | 10.00 | ACME  |
      | S1 | sell | 100  | 10.01 | OTHER |
      | A2 | sell | 100  | 10.02 | ACME  |
    When B1 buys 1200 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 1100 | 10.00 |
    And A2 is cancelled or rejected
    And B1 rests with 100 at 10.00

    @reading:breach-mid-sweep=stops
    Examples:
      | case  |
      | stops |

    @reading:breach-mid-sweep=finishes
    Examples:
      | case     |
      | finishes |

  @id:credit-breach-does-not-split-fok @source:convention
  Scenario: A fill-or-kill order that breaches on its first trade still fills whole
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 100  | 5.00  | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
      | S2 | sell | 100  | 10.01 | OTHER |
    When A2 buys 1200 at 10.01, FOK, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A2  | S1   | 1100 | 10.00 |
      | A2  | S2   | 100  | 10.01 |
    And A1 is cancelled or rejected

  @id:credit-block-ends-overnight @reading:breach-next-day=lifted
  Scenario: A blocked firm trades again on the next day
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When the next trading day begins
    And A2 buys 100 at 10.00, firm ACME
    Then A2 rests with 100 at 10.00

  @id:credit-block-lasts-overnight @reading:breach-next-day=blocked
  Scenario: A firm stays blocked on the next day until its limit is raised
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When the next trading day begins
    And A2 buys 100 at 10.00, firm ACME
    Then A2 is cancelled or rejected
    When ACME sets the gross credit limit of ACME to 10500
    And A3 buys 100 at 10.00, firm ACME
    Then A3 rests with 100 at 10.00
