@rule:EDGX-11.10.03(a)(1) @from:SR-CboeEDGX-2020-017
Feature: The gross credit limit
  The gross total adds the dollar value of the day's purchases and sales, in every symbol. An open
  order shows the outcome: it stays while the firm is within its limit, and is cancelled on a breach.

  @id:credit-gross-adds-both-sides
  Scenario: Purchases and sales together breach the gross limit
    # 600 x 10.00 + 400 x 10.01 = 10,004.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10003
    And the book holds:
      | id | side | qty | price | firm  |
      | A1 | buy  | 100 | 5.00  | ACME  |
      | S1 | sell | 600 | 10.00 | OTHER |
    When these orders arrive:
      | id | side | qty | price | firm  |
      | A2 | buy  | 600 | 10.00 | ACME  |
      | B1 | buy  | 400 | 10.01 | OTHER |
      | A3 | sell | 400 | 10.01 | ACME  |
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | S1   | 600 | 10.00 |
      | B1  | A3   | 400 | 10.01 |
    And A1 is cancelled or rejected

  @id:credit-gross-just-within
  Scenario: A gross total one dollar under the limit is no breach
    # 600 x 10.00 + 400 x 10.01 = 10,004.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10005
    And the book holds:
      | id | side | qty | price | firm  |
      | A1 | buy  | 100 | 5.00  | ACME  |
      | S1 | sell | 600 | 10.00 | OTHER |
    When these orders arrive:
      | id | side | qty | price | firm  |
      | A2 | buy  | 600 | 10.00 | ACME  |
      | B1 | buy  | 400 | 10.01 | OTHER |
      | A3 | sell | 400 | 10.01 | ACME  |
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | S1   | 600 | 10.00 |
      | B1  | A3   | 400 | 10.01 |
    And A1 rests with 100 at 5.00

  @id:credit-gross-ignores-open-orders
  Scenario Outline: Only the traded part of an order counts toward the gross limit
    # The order is worth 50,000, of which 9,000 trades.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 <side> 5000 at 10.00, firm ACME
    When X1 <contra> 900 at 10.00
    Then the trades are:
      | buy     | sell     | qty | price |
      | <buyer> | <seller> | 900 | 10.00 |
    And A1 rests with 4100 at 10.00

    Examples:
      | case | side  | contra | buyer | seller |
      | buy  | buys  | sells  | A1    | X1     |
      | sell | sells | buys   | X1    | A1     |

  @id:credit-gross-purchase-at-trade-price
  Scenario: A purchase counts at its trade price, not at its higher limit
    # 990 x 10.00 = 9,900. At the limit of 10.20 it would be 10,098.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty | price | firm  |
      | A1 | buy  | 100 | 5.00  | ACME  |
      | S1 | sell | 990 | 10.00 | OTHER |
    When A2 buys 990 at 10.20, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | S1   | 990 | 10.00 |
    And A1 rests with 100 at 5.00

  @id:credit-gross-sale-at-trade-price
  Scenario: A sale counts at its trade price, not at its lower limit
    # 1,001 x 10.00 = 10,010. At the limit of 9.90 it would be 9,909.90.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 100  | 5.00  | ACME  |
      | B1 | buy  | 1001 | 10.00 | OTHER |
    When A2 sells 1001 at 9.90, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | B1  | A2   | 1001 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-gross-across-symbols
  Scenario: Trades in different symbols add to one gross total
    # 600 x 10.00 + 300 x 20.00 = 12,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty | price | firm | terms  |
      | A1 | buy  | 100 | 5.00  | ACME | in BBB |
      | A2 | buy  | 600 | 10.00 | ACME | in AAA |
      | A3 | sell | 300 | 20.00 | ACME | in BBB |
    When S1 sells 600 at 10.00, in AAA
    And B1 buys 300 at 20.00, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | S1   | 600 | 10.00 |
      | B1  | A3   | 300 | 20.00 |
    And A1 is cancelled or rejected

  @id:credit-gross-both-sides-of-one-trade
  Scenario: A firm on both sides of a trade counts the purchase and the sale
    # 2 x 600 x 10.00 = 12,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the book holds:
      | id | side | qty | price | firm |
      | A1 | buy  | 100 | 5.00  | ACME |
      | A2 | sell | 600 | 10.00 | ACME |
    When A3 buys 600 at 10.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A3  | A2   | 600 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-gross-starts-again-daily
  Scenario: Each day starts a new gross total under the same limit
    # 9,000 on the first day; 9,000 and then 11,000 on the second.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty | price | firm  |
      | A1 | buy  | 900 | 10.00 | ACME  |
      | S1 | sell | 900 | 10.00 | OTHER |
    When the next trading day begins
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A2 | buy  | 2000 | 10.00 | ACME  |
      | S2 | sell | 900  | 10.00 | OTHER |
    Then A2 rests with 1100 at 10.00
    When S3 sells 200 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
      | A2  | S2   | 900 | 10.00 |
      | A2  | S3   | 200 | 10.00 |
    And A2 is cancelled or rejected
