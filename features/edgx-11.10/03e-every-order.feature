@rule:EDGX-11.10.03(e) @from:SR-CboeEDGX-2020-017
Feature: A breach reaches every order
  No kind of order is spared by a breach, or gets past a block. In each scenario A1 trades 300
  shares at 20.00, which takes the total to 6,000 against a limit of 5,999.

  @id:credit-breach-spares-no-terms
  Scenario Outline: A breach cancels an open order whatever its terms
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And ACME sets the gross credit limit of ACME to 5999
    And the book holds:
      | id | side   | qty   | price   | firm | terms   |
      | W1 | <side> | <qty> | <price> | ACME | <terms> |
      | A1 | buy    | 300   | 20.00   | ACME |         |
    When S1 sells 300 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And W1 is cancelled or rejected

    Examples:
      | case      | side | qty | price | terms           |
      | gtc       | sell | 100 | 20.20 | GTC             |
      | gtd       | buy  | 100 | 19.80 | GTD 2027-01-08  |
      | quote     | sell | 100 | 20.20 | quote           |
      | odd-lot   | buy  | 7   | 19.80 | Day             |
      | qdp       | sell | 100 | 20.08 | QDP             |
      | customer  | buy  | 100 | 19.80 | customer        |
      | sell-stop | sell | 100 | 19.40 | stop 19.50, GTC |
      | on-close  | buy  | 100 | 19.80 | on close        |

  @id:credit-breach-spares-no-history
  Scenario Outline: A breach cancels an open order however it came to rest
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And W1 buys 100 at 19.00, firm ACME, <terms>
    And <event>
    When A1 buys 300 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And W1 is cancelled or rejected

    Examples:
      | case       | terms      | event                                           |
      | replaced   | Day        | W1 is changed to 200 at 19.10                   |
      | yesterday  | GTC        | the next trading day begins                     |
      | triggered  | stop 19.50 | a trade prints away at 19.50                    |
      | identified | Day        | ACME identifies W1 for its two-sided obligation |

  @id:credit-breach-cancels-neighbours
  Scenario: A breach cancels orders that stand side by side, and the rest of the queue closes up
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And the book holds:
      | id | side | qty | price | firm  |
      | W1 | buy  | 100 | 19.00 | ACME  |
      | W2 | buy  | 100 | 19.00 | ACME  |
      | B1 | buy  | 100 | 19.00 | OTHER |
      | W3 | buy  | 100 | 19.00 | ACME  |
      | B2 | buy  | 100 | 19.00 | OTHER |
      | A1 | buy  | 300 | 20.00 | ACME  |
    When S1 sells 300 at 20.00
    And S2 sells 200 at 19.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
      | B1  | S2   | 100 | 19.00 |
      | B2  | S2   | 100 | 19.00 |
    And W1 is cancelled or rejected
    And W2 is cancelled or rejected
    And W3 is cancelled or rejected

  @id:credit-breach-cancels-stop-it-triggers
  Scenario: A stop that the breaching trade would trigger is cancelled, and never trades
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And S1 sells 400 at 20.00
    And W1 buys 100 at 20.00, stop 20.00, firm ACME
    When A1 buys 300 at 20.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And W1 is cancelled or rejected

  @id:credit-block-spares-no-terms
  Scenario Outline: A blocked firm's new order is turned away whatever its terms
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And ACME sets the gross credit limit of ACME to 5999
    And S1 sells 400 at 20.00
    And A1 buys 300 at 20.00, firm ACME
    When A2 <order>, firm ACME
    Then A2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |

    Examples:
      | case   | order                             |
      | market | buys 100 at market                |
      | ioc    | buys 100 at 20.00, IOC            |
      | fok    | buys 100 at 20.00, FOK            |
      | gtc    | sells 100 at 20.20, GTC           |
      | hidden | sells 100 at 20.20, hidden        |
      | quote  | buys 100 at 19.80, quote          |
      | pegged | buys 100 at 19.95, MDO            |
      | stop   | buys 100 at 20.60, stop 20.50     |
      | gtd    | buys 100 at 19.80, GTD 2027-01-08 |

  @id:credit-block-lasts-all-day @source:convention
  Scenario: A block from GTH holds there, in the queue, in RTH, and hours later
    Given a stock on EDGX with:
      | session | GTH |
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 300 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    When A0 buys 100 at 19.00, firm ACME
    And the GTH session ends
    And A2 buys 100 at 19.00, firm ACME
    And the RTH session opens
    And 5 hours pass
    And A3 buys 100 at 19.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And A0 is cancelled or rejected
    And A2 is cancelled or rejected
    And A3 is cancelled or rejected

  @id:credit-block-not-dodged-by-replace
  Scenario: A replace does not bring back an order that a breach cancelled, even once the limit is raised
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 400 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    When ACME sets the gross credit limit of ACME to 90000
    And A1 is changed to 100 at 20.01
    Then the change to A1 is refused
    When S2 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And A1 is cancelled or rejected

  @id:credit-breach-again-next-day
  Scenario: A raised limit stands overnight, and can be breached again
    # On the second day the total goes to 8,000, and then to 10,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 300 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    And ACME sets the gross credit limit of ACME to 9000
    When the next trading day begins
    And A2 buys 600 at 20.00, firm ACME
    And S2 sells 400 at 20.00
    And S3 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
      | A2  | S2   | 400 | 20.00 |
      | A2  | S3   | 100 | 20.00 |
    And A2 is cancelled or rejected

  @id:credit-raise-is-per-mpid
  Scenario: Raising the limit of one blocked MPID leaves the member's other one blocked
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME sets the gross credit limit of ACM1 to 5999
    And ACME sets the gross credit limit of ACM2 to 5999
    And A1 buys 300 at 20.00, firm ACM1
    And S1 sells 300 at 20.00, firm ACM2
    When ACME sets the gross credit limit of ACM1 to 9000
    And A2 buys 100 at 19.00, firm ACM1
    And A3 buys 100 at 19.00, firm ACM2
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And A2 rests with 100 at 19.00
    And A3 is cancelled or rejected

  @id:credit-breach-between-sessions @reading:breach-tested=always @source:convention
  Scenario: A limit lowered under the total after GTH cancels the orders that wait for RTH
    Given a stock on EDGX with:
      | session | GTH |
    And A1 buys 300 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    When the GTH session ends
    And W1 buys 100 at 19.00, firm ACME
    And ACME sets the gross credit limit of ACME to 5999
    And the RTH session opens
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And W1 is cancelled or rejected

  @id:credit-block-outlasts-requests
  Scenario Outline: Nothing but a higher limit lifts a block
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 300 at 20.00, firm ACME
    And S1 sells 300 at 20.00
    When <request>
    And A2 buys 100 at 19.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And A2 is cancelled or rejected

    Examples:
      | case       | request                                                    |
      | allocation | ACME allocates responsibility for its credit limits to CLR |
      | alerts     | ACME enables alerts at 50% of the credit limits of ACME    |
