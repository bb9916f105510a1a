@rule:EDGX-11.10.03(e) @until:SR-CboeEDGX-2020-017
Feature: Before credit limits
  Until the 2020 filing the exchange had no credit limits. A request for one may be refused or
  ignored, and trading goes on.

  @id:credit-none-before-filing
  Scenario Outline: Trading past a requested limit cancels and blocks nothing
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
      | A2 | buy  | 100  | 9.99  | ACME  |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And the book is:
      | id | side | qty | price |
      | A1 | buy  | 900 | 10.00 |
      | A2 | buy  | 100 | 9.99  |

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-no-alerts-before-filing @rule:EDGX-11.10.03(d)
  Scenario: Nobody is alerted, and a clearing member's limit binds no more than the member's
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    And CLR enables alerts at 80% of the credit limits of ACME
    When A1 buys 2000 at 10.00, firm ACME
    And S1 sells 1100 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And CLR is told nothing
    And A1 rests with 900 at 10.00
