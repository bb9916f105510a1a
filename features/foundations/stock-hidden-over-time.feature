@foundation @source:convention
Feature: Being hidden belongs to one order
  A hidden order stays hidden, and in its place, for as long as it lasts. The next order is displayed.

  @id:stock-hidden-not-inherited
  Scenario: A firm's plain orders are displayed after its hidden ones have gone
    Given a stock on EDGX
    And H1 sells 100 at 10.05, hidden
    And E1 sells 100 at 10.05, firm ACME, hidden
    And E1 is withdrawn
    And P1 sells 100 at 10.05, firm ACME
    And E2 sells 100 at 10.04, firm ACME, hidden
    And E3 buys 100 at 10.04, hidden
    And P2 sells 100 at 10.05, firm ACME
    When B1 buys 200 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | E3  | E2   | 100 | 10.04 |
      | B1  | P1   | 100 | 10.05 |
      | B1  | P2   | 100 | 10.05 |

  @id:stock-hidden-after-trigger
  Scenario: A hidden stop-limit order is still hidden once it is triggered
    Given a stock on EDGX
    And W1 buys 100 at 10.00, hidden, stop 10.10
    When a trade prints away at 10.10
    And B1 buys 100 at 10.00
    And S1 sells 200 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | W1  | S1   | 100 | 10.00 |

  @id:stock-hidden-in-a-long-queue @many:H1
  Scenario: Hidden orders keep their turns through partial fills, behind a later displayed one
    Given a stock on EDGX
    And H1 sells 300 at 10.00, hidden
    And H2 sells 300 at 10.00, hidden
    And S1 sells 100 at 10.00
    When B1 buys 200 at 10.00
    And B2 buys 300 at 10.00, FOK
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | B1  | H1   | 100 | 10.00 |
      | B2  | H1   | 200 | 10.00 |
      | B2  | H2   | 100 | 10.00 |

  @id:stock-hidden-all-overtaken @many:H2
  Scenario Outline: No hidden order that the away market has crossed trades at its old price
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And the book holds:
      | id | side     | qty | price  | terms  |
      | H1 | <contra> | 100 | 20.00  | hidden |
      | H2 | <contra> | 100 | <next> | hidden |
      | H3 | <contra> | 100 | <next> | hidden |
      | H4 | <contra> | 100 | <last> | hidden |
    When the away market is <away>
    And T1 <side>s 400 at <last>, IOC
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | next  | last  | away          |
      | buy  | buy  | sell   | 20.01 | 20.02 | 20.03 x 20.10 |
      | sell | sell | buy    | 19.99 | 19.98 | 19.90 x 19.97 |

  @id:stock-hidden-ladder-overtaken
  Scenario: The away market crosses hidden orders at eighteen prices at once
    Given a stock on EDGX
    And the away market is 19.50 x 20.50
    And the book holds:
      | id  | side | qty | price | terms  |
      | H1  | buy  | 100 | 20.18 | hidden |
      | H2  | buy  | 100 | 20.17 | hidden |
      | H3  | buy  | 100 | 20.16 | hidden |
      | H4  | buy  | 100 | 20.15 | hidden |
      | H5  | buy  | 100 | 20.14 | hidden |
      | H6  | buy  | 100 | 20.13 | hidden |
      | H7  | buy  | 100 | 20.12 | hidden |
      | H8  | buy  | 100 | 20.11 | hidden |
      | H9  | buy  | 100 | 20.10 | hidden |
      | H10 | buy  | 100 | 20.09 | hidden |
      | H11 | buy  | 100 | 20.08 | hidden |
      | H12 | buy  | 100 | 20.07 | hidden |
      | H13 | buy  | 100 | 20.06 | hidden |
      | H14 | buy  | 100 | 20.05 | hidden |
      | H15 | buy  | 100 | 20.04 | hidden |
      | H16 | buy  | 100 | 20.03 | hidden |
      | H17 | buy  | 100 | 20.02 | hidden |
      | H18 | buy  | 100 | 20.01 | hidden |
    When the away market is 19.50 x 20.00
    And T1 sells 1800 at 20.01, IOC
    Then nothing trades
    And T1 is cancelled or rejected

  @id:stock-hidden-overtaken-twice
  Scenario: A hidden order that the away market crosses again does not trade where it first crossed
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And H1 sells 100 at 20.00, hidden
    And the away market is 20.02 x 20.10
    When the away market is 20.05 x 20.10
    And T1 buys 100 at 20.04, IOC
    Then nothing trades
    And T1 is cancelled or rejected
