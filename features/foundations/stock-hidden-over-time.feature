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
