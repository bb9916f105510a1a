@rule:EDGX-11.10.03(a)(2) @from:SR-CboeEDGX-2020-017
Feature: The net credit limit
  The net total is the dollar value of the day's purchases less that of its sales, in every symbol.

  @id:credit-net-sales-offset-purchases
  Scenario: Sales make room for purchases, until the difference passes the net limit
    # The total goes to -4,000, then to 9,990, then to 10,010.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | sell | 400  | 10.00 | ACME  |
      | B1 | buy  | 400  | 10.00 | OTHER |
      | A2 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1399 | 10.00 | OTHER |
    Then A2 rests with 601 at 10.00
    When S2 sells 2 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 400  | 10.00 |
      | A2  | S1   | 1399 | 10.00 |
      | A2  | S2   | 2    | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-net-incoming-orders
  Scenario: An incoming order's trades take the sign of its own side
    # The total goes to 9,000, then to 1,000, then to 9,000, then to 11,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 100  | 5.00  | ACME  |
      | B1 | buy  | 1000 | 8.00  | OTHER |
      | S1 | sell | 2000 | 10.00 | OTHER |
    When these orders arrive:
      | id | side | qty  | price | firm |
      | A2 | buy  | 900  | 10.00 | ACME |
      | A3 | sell | 1000 | 8.00  | ACME |
      | A4 | buy  | 800  | 10.00 | ACME |
    Then A1 rests with 100 at 5.00
    When A5 buys 200 at 10.00, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A2  | S1   | 900  | 10.00 |
      | B1  | A3   | 1000 | 8.00  |
      | A4  | S1   | 800  | 10.00 |
      | A5  | S1   | 200  | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-net-open-sell-gives-no-room
  Scenario: An open sell order does not offset a purchase
    # Only the purchase of 11,000 counts.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm |
      | A1 | sell | 500  | 11.00 | ACME |
      | A2 | buy  | 1100 | 10.00 | ACME |
    When S1 sells 1100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A2  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-net-across-symbols
  Scenario: A sale in one symbol offsets a purchase in another, in dollars
    # 1,500 x 10.00 - 300 x 20.00 = 9,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm | terms  |
      | A1 | sell | 300  | 20.00 | ACME | in AAA |
      | A2 | buy  | 2000 | 10.00 | ACME | in BBB |
    When B1 buys 300 at 20.00, in AAA
    And S1 sells 1500 at 10.00, in BBB
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 300  | 20.00 |
      | A2  | S1   | 1500 | 10.00 |
    And A2 rests with 500 at 10.00

  @id:credit-net-starts-again-daily
  Scenario: Yesterday's sales make no room today
    # The second day's total is 11,000. With the first day's sale it would be 2,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty | price | firm  |
      | A1 | sell | 900 | 10.00 | ACME  |
      | B1 | buy  | 900 | 10.00 | OTHER |
    When the next trading day begins
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A2 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 900  | 10.00 |
      | A2  | S1   | 1100 | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-net-binds-beside-gross
  Scenario: The net limit binds while a higher gross limit has room
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And ACME sets the gross credit limit of ACME to 50000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-net-sales-breach @reading:net-credit=both
  Scenario: Net sales beyond the limit are a breach
    # The total goes to -9,990, then to -10,010.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And A1 sells 2000 at 10.00, firm ACME
    When B1 buys 999 at 10.00
    Then A1 rests with 1001 at 10.00
    When B2 buys 2 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | A1   | 999 | 10.00 |
      | B2  | A1   | 2   | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-net-sales-unlimited @reading:net-credit=purchases
  Scenario: Net sales never breach the net limit
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And A1 sells 2000 at 10.00, firm ACME
    When B1 buys 1100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A1   | 1100 | 10.00 |
    And A1 rests with 900 at 10.00
