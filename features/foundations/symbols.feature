@foundation @both-products @source:convention
Feature: Each symbol is a market of its own
  Orders, quotes, sales and away prices in one symbol do nothing in another. The close is the same
  for all.

  @id:symbol-own-away-market
  Scenario: An away price binds its own symbol only
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms  |
      | S1 | sell | 5   | 1.08  | in AAA |
      | S2 | sell | 5   | 1.08  | in BBB |
    When the away market is 1.00 x 1.10 in AAA
    And the away market is 1.00 x 1.06 in BBB
    And B1 buys 5 at 1.08, IOC, in AAA
    And B2 buys 5 at 1.08, IOC, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.08  |
    And B2 is cancelled or rejected

  @id:symbol-own-away-sales
  Scenario: A sale elsewhere triggers the stops of its own symbol only
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms             |
      | X1 | sell | 5   | 1.02  | stop 1.04, in AAA |
      | X2 | sell | 5   | 1.02  | stop 1.04, in BBB |
    When a trade prints away at 1.04 in BBB
    Then the book is:
      | id | side | qty | price |
      | X2 | sell | 5   | 1.02  |

  @id:symbol-own-sales
  Scenario: A sale here triggers the stops of its own symbol only
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms             |
      | X1 | buy  | 5   | 1.08  | stop 1.06, in AAA |
      | X2 | buy  | 5   | 1.08  | stop 1.06, in BBB |
      | S1 | sell | 1   | 1.06  | in BBB            |
    When B1 buys 1 at 1.06, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 1.06  |
    And the book is:
      | id | side | qty | price |
      | X2 | buy  | 5   | 1.08  |

  @id:symbol-own-quotes
  Scenario: A firm has a quote in each symbol
    Given an option series on Cboe
    And Q1 buys 5 at 1.00, quote, firm MM1, in AAA
    And Q2 buys 5 at 2.00, quote, firm MM1, in BBB
    When Q3 buys 6 at 1.01, quote, firm MM1, in AAA
    Then the book is:
      | id | side | qty | price |
      | Q2 | buy  | 5   | 2.00  |
      | Q3 | buy  | 6   | 1.01  |

  @id:symbol-kept-by-replace
  Scenario: A replaced order stays in its symbol
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms  |
      | S1 | sell | 5   | 1.04  |        |
      | S2 | sell | 5   | 1.05  | in BBB |
      | B1 | buy  | 5   | 1.00  | in BBB |
    When B1 is changed to 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 1.05  |

  @id:symbol-own-size-for-fok
  Scenario: Size in another symbol does not count toward an FOK order
    Given an option series on Cboe
    And S1 sells 6 at 1.05, in AAA
    And S2 sells 6 at 1.05, in BBB
    When B1 buys 10 at 1.05, FOK, in BBB
    Then nothing trades
    And B1 is cancelled or rejected

  @id:symbols-open-and-close-together
  Scenario: The opening and the close reach every symbol
    Given an option series on Cboe with:
      | session | queuing |
    And B1 buys 5 at 1.00, in AAA
    And B2 buys 5 at 2.00, in BBB
    When the RTH session opens
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 5   | 1.00  |
      | B2 | buy  | 5   | 2.00  |
    When the RTH session ends
    Then B1 is cancelled or rejected
    And B2 is cancelled or rejected
