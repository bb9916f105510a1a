@foundation @both-products @source:convention
Feature: An order has only its own terms
  An engine that reuses an order's record, or remembers a firm's last order, must pass nothing on.

  @id:own-terms-after-withdrawal
  Scenario Outline: A plain order takes and rests, whatever the firm has just withdrawn
    Given an option series on Cboe
    And R1 sells 2 at 1.05
    And E1 buys 5 at 1.00, firm ACME, <term>
    When E1 is withdrawn
    And P1 buys 5 at 1.05, firm ACME
    And T1 sells 1 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | P1  | R1   | 2   | 1.05  |
      | P1  | T1   | 1   | 1.05  |
    And P1 rests with 2 at 1.05

    Examples:
      | case      | term      |
      | aon       | AON       |
      | post-only | post only |
      | on-close  | on close  |

  @id:own-terms-after-fill
  Scenario: Plain orders trade in part after their firms' AON orders have filled
    Given an option series on Cboe
    And E1 buys 5 at 1.05, firm ACME, AON
    And E2 sells 5 at 1.05, firm BOLT, AON
    When P1 buys 5 at 1.05, firm ACME
    And P2 sells 7 at 1.05, firm BOLT
    Then the trades are:
      | buy | sell | qty | price |
      | E1  | E2   | 5   | 1.05  |
      | P1  | P2   | 5   | 1.05  |
    When P3 buys 1 at 1.05, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | P3  | P2   | 1   | 1.05  |

  @id:own-time-in-force
  Scenario Outline: Day orders expire though lasting orders went before them
    Given an option series on Cboe
    And E1 buys 5 at 1.00, firm ACME, <term>
    And E1 is withdrawn
    And P1 buys 5 at 1.00, firm ACME
    And E2 buys 5 at 1.05, firm ACME, <term>
    And T1 sells 5 at 1.05, <term>
    And P2 buys 5 at 1.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | E2  | T1   | 5   | 1.05  |
    When the RTH session ends
    Then P1 is cancelled or rejected
    And P2 is cancelled or rejected

    Examples:
      | case | term           |
      | gtc  | GTC            |
      | gtd  | GTD 2027-01-08 |

  @id:own-stop-price
  Scenario: A withdrawn stop's price triggers neither the next stop nor the next order
    Given an option series on Cboe
    And E1 buys 5 at 1.00, firm ACME, stop 1.10
    And E1 is withdrawn
    And W1 buys 3 at 1.01, firm ACME, stop 1.20
    And E2 buys 5 at 1.00, firm ACME, stop 1.10
    And E2 is withdrawn
    And P1 buys 4 at 1.02, firm ACME
    When a trade prints away at 1.10
    Then the book is:
      | id | side | qty | price |
      | P1 | buy  | 4   | 1.02  |
    When a trade prints away at 1.20
    Then W1 rests with 3 at 1.01

  @id:own-order-is-no-quote @source:cboe-spec
  Scenario: A new quote leaves alone the orders that came after the last ones had gone
    Given an option series on Cboe
    And Q1 buys 5 at 1.00, firm MM1, quote
    And Q1 is withdrawn
    And P1 buys 5 at 1.00, firm MM1
    And Q2 buys 5 at 1.05, firm MM1, quote
    And T1 sells 5 at 1.05
    And P2 buys 5 at 1.01, firm MM1
    When Q3 buys 5 at 1.02, firm MM1, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | T1   | 5   | 1.05  |
    And the book is:
      | id | side | qty | price |
      | P1 | buy  | 5   | 1.00  |
      | P2 | buy  | 5   | 1.01  |
      | Q3 | buy  | 5   | 1.02  |
