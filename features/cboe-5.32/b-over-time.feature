@source:cboe-spec
Feature: Price Adjust over an order's life
  An order is adjusted by its own instructions, however it reached the book and whatever went before.

  @id:adjust-multiple-on-every-path @rule:Cboe-5.32(b)(2)(B) @source:convention
  Scenario Outline: An order still adjusts many times
    Given an option series on Cboe with:
      | session | <session> |
    And the away market is 1.00 x 1.20
    And W1 buys <size> at <limit>, multiple adjust, <terms>
    When <event>
    And the away market is 1.00 x 1.30
    And the away market is 1.00 x 1.35
    Then W1 rests with 10 at 1.34

    Examples:
      | case      | session | size | limit | terms     | event                       |
      | triggered | RTH     | 10   | 1.40  | stop 1.10 | a trade prints away at 1.10 |
      | smaller   | RTH     | 20   | 1.40  | Day       | W1 is changed to 10 at 1.40 |
      | larger    | RTH     | 5    | 1.40  | Day       | W1 is changed to 10 at 1.40 |
      | queued    | queuing | 10   | 1.40  | Day       | the RTH session opens       |
      | overnight | RTH     | 10   | 1.40  | GTC       | the next trading day begins |

  @id:adjust-multiple-lies-dormant @rule:Cboe-5.32(b)(2)(B) @source:convention
  Scenario Outline: An order that has not yet needed to adjust many times still does so later
    Given an option series on Cboe with:
      | session | <session> |
    And W1 buys <size> at 1.05, multiple adjust, <terms>
    And <event>
    And the away market is 1.00 x 1.20
    When W1 is changed to 10 at 1.40
    And the away market is 1.00 x 1.30
    Then W1 rests with 10 at 1.29

    Examples:
      | case      | session | size | terms     | event                       |
      | triggered | RTH     | 10   | stop 1.10 | a trade prints away at 1.10 |
      | larger    | RTH     | 5    | Day       | W1 is changed to 10 at 1.05 |
      | queued    | queuing | 10   | Day       | the RTH session opens       |
      | overnight | RTH     | 10   | GTC       | the next trading day begins |

  @id:adjust-cancel-back-on-every-path @rule:Cboe-5.32(b)(1) @source:convention
  Scenario Outline: A Cancel Back order that would lock as it enters is not adjusted
    Given an option series on Cboe with:
      | session | <session> |
    And the away market is 1.00 x 1.20
    And W1 buys <size> at <limit>, cancel back, <terms>
    When <event>
    Then W1 is cancelled or rejected

    Examples:
      | case      | session | size | limit | terms     | event                       |
      | triggered | RTH     | 10   | 1.20  | stop 1.10 | a trade prints away at 1.10 |
      | queued    | queuing | 10   | 1.20  | Day       | the RTH session opens       |

  @id:adjust-cancel-back-outlasts-changes @rule:Cboe-5.32(b)(1) @source:convention
  Scenario: An order is still Cancel Back after a night and two changes of size
    Given an option series on Cboe
    And W1 buys 10 at 1.05, cancel back, GTC
    And the next trading day begins
    And the away market is 1.00 x 1.20
    And W1 is changed to 5 at 1.05
    And W1 is changed to 8 at 1.05
    When W1 is changed to 8 at 1.25
    Then the change to W1 is refused, or W1 is cancelled

  @id:adjust-single-after-decrease @rule:Cboe-5.32(b)(2)(A)
  Scenario: An order that is made smaller still moves once, to the price that it first locked
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And W1 buys 10 at 1.40
    When W1 is changed to 6 at 1.40
    And the away market is 1.00 x 1.30
    Then W1 rests with 6 at 1.20

  @id:adjust-single-anew-at-new-price @rule:Cboe-5.32(b)(2)(A) @source:convention
  Scenario: An order that has used its one move has another once its user gives it a new price
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And W1 buys 10 at 1.40
    And the away market is 1.00 x 1.30
    When W1 is changed to 10 at 1.45
    Then W1 rests with 10 at 1.29
    When the away market is 1.00 x 1.50
    Then W1 rests with 10 at 1.30

  @id:adjust-terms-not-inherited @rule:Cboe-5.32(b)(2)(A)
  Scenario Outline: A plain order adjusts once, from its own entry, after another has been withdrawn
    Given an option series on Cboe
    And the away market is 1.00 x 1.10
    And E1 buys 10 at <limit>, firm ACME, <term>
    And E1 is withdrawn
    And the away market is 1.00 x 1.20
    When P1 buys 10 at 1.40, firm ACME
    Then P1 rests with 10 at 1.19
    When the away market is 1.00 x 1.30
    Then P1 rests with 10 at 1.20

    Examples:
      | case        | limit | term            |
      | single      | 1.40  | Day             |
      | multiple    | 1.40  | multiple adjust |
      | cancel-back | 1.05  | cancel back     |

  @id:adjust-port-not-inherited @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario: A market maker's ordinary order takes a quote after its bulk-port order is withdrawn
    Given an option series on Cboe
    And Q1 sells 10 at 1.05, firm MM2, quote
    And E1 buys 10 at 1.00, firm MM1, market maker, bulk port
    And E1 is withdrawn
    When P1 buys 10 at 1.05, firm MM1, market maker
    Then the trades are:
      | buy | sell | qty | price |
      | P1  | Q1   | 10  | 1.05  |

  @id:adjust-bulk-port-after-changes @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  @source:convention
  Scenario: Replaced orders are still a market maker's, and still on a bulk port
    Given an option series on Cboe
    And R1 sells 10 at 1.10, firm MM2, market maker
    And W1 buys 10 at 1.00, firm MM1, market maker, bulk port
    When R1 is changed to 10 at 1.05
    And W1 is changed to 10 at 1.05
    Then nothing trades
    And W1 rests with 10 at 1.04

  @id:adjust-every-order-follows @rule:Cboe-5.32(b)(2)(B) @many:W1 @many:moves @many:symbols
  @many:thousand
  Scenario: Every adjusted order follows every move
    Given an option series on Cboe
    And the away market is 2.00 x 2.20
    And W1 buys 10 at 2.40, multiple adjust
    When the away market is 2.00 x 2.30
    Then W1 rests with 10 at 2.29

  @id:adjust-behind-spent-orders @rule:Cboe-5.32(b)(2)(A) @many:W1
  Scenario: An order is released though older ones have used their one move
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And W1 buys 10 at 1.40
    And the away market is 1.00 x 1.30
    And W2 buys 10 at 1.40
    When the away market is 1.00 x 1.50
    Then W1 rests with 10 at 1.20
    And W2 rests with 10 at 1.30

  @id:adjust-released-however-freed @rule:Cboe-5.32(b)(2)
  Scenario Outline: An order is released whatever takes away the offer that it would lock
    Given an option series on Cboe
    And R1 sells 10 at 1.05, firm MM1, <terms>
    And W1 buys 10 at 1.05, post only
    When <event>
    Then W1 rests with 10 at 1.05

    Examples:
      | case     | terms | event                                |
      | moved    | Day   | R1 is changed to 10 at 1.10          |
      | requoted | quote | R2 sells 10 at 1.10, firm MM1, quote |

  @id:adjust-released-by-expiry @rule:Cboe-5.32(b)(2) @source:convention
  Scenario: A lasting order is at its limit the day after the offer that it would lock has expired
    Given an option series on Cboe
    And R1 sells 10 at 1.05
    And W1 buys 10 at 1.05, post only, GTC
    When the next trading day begins
    Then R1 is cancelled or rejected
    And W1 rests with 10 at 1.05

  @id:adjust-long-queue @rule:Cboe-5.32(b)(3) @many:W1
  Scenario: Orders that are released together keep their turns, however many they are
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And W1 buys 5 at 1.20
    And W2 buys 5 at 1.20
    When the away market is 1.00 x 1.30
    And T1 sells 7 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 5   | 1.20  |
      | W2  | T1   | 2   | 1.20  |

  @id:adjust-bulk-behind-many-orders @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042 @many:R1
  Scenario: A quote stops short of a market maker that stands behind other orders
    Given an option series on Cboe
    And R1 sells 5 at 1.03
    And Q1 sells 5 at 1.05, firm MM2, quote
    When Q2 buys 8 at 1.05, firm MM1, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | R1   | 5   | 1.03  |
    And Q2 rests with 3 at 1.04

  @id:adjust-bulk-not-past-a-distant-maker @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  @many:R1
  Scenario: A quote does not trade past a market maker that stands behind other orders
    Given an option series on Cboe
    And R1 sells 5 at 1.03
    And Q1 sells 5 at 1.05, firm MM2, quote
    And R2 sells 5 at 1.07
    When Q2 buys 8 at 1.07, firm MM1, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | R1   | 5   | 1.03  |
    And Q2 rests with 3 at 1.04

  @id:adjust-every-aon-moves @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042 @many:R1
  Scenario: Every AON order that a quote would lock is moved
    Given an option series on Cboe
    And R1 sells 100 at 1.05, AON
    When Q1 buys 1 at 1.05, firm MM1, quote
    Then R1 rests with 100 at 1.06

  @id:adjust-row-of-aons-moves @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario Outline: A quote moves all the AON orders at each price that it locks or crosses
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price    | terms |
      | R1 | <contra> | 10  | <best>   | AON   |
      | R2 | <contra> | 10  | <best>   | AON   |
      | R3 | <contra> | 10  | <best>   | AON   |
      | R4 | <contra> | 10  | <next>   | AON   |
      | R5 | <contra> | 10  | <next>   | AON   |
      | R6 | <contra> | 10  | <quoted> | AON   |
      | R7 | <contra> | 10  | <quoted> | AON   |
      | R8 | <contra> | 10  | <far>    |       |
    When Q1 <side>s 1 at <quoted>, quote
    Then nothing trades
    And Q1 rests with 1 at <quoted>
    And R1 rests with 10 at <moved>
    And R2 rests with 10 at <moved>
    And R3 rests with 10 at <moved>
    And R4 rests with 10 at <moved>
    And R5 rests with 10 at <moved>
    And R6 rests with 10 at <moved>
    And R7 rests with 10 at <moved>

    Examples:
      | case | side | contra | best | next | quoted | moved | far  |
      | buy  | buy  | sell   | 1.10 | 1.11 | 1.12   | 1.13  | 1.30 |
      | sell | sell | buy    | 1.10 | 1.09 | 1.08   | 1.07  | 0.90 |

  @id:adjust-turns-at-every-release @rule:Cboe-5.32(b)(3) @many:times
  Scenario: Released orders keep their turns, however many orders have come before
    Given an option series on Cboe
    And the away market is 0.90 x 1.00
    And these orders arrive:
      | id | side | qty | price |
      | W1 | buy  | 1   | 1.00  |
      | W2 | buy  | 1   | 1.00  |
      | W3 | buy  | 1   | 1.00  |
      | W4 | buy  | 1   | 1.00  |
      | W5 | buy  | 1   | 1.00  |
      | W6 | buy  | 1   | 1.00  |
      | W7 | buy  | 1   | 1.00  |
      | W8 | buy  | 1   | 1.00  |
      | W9 | buy  | 1   | 1.00  |
    When the away market is 0.90 x 1.10
    And T1 sells 9 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 1   | 1.00  |
      | W2  | T1   | 1   | 1.00  |
      | W3  | T1   | 1   | 1.00  |
      | W4  | T1   | 1   | 1.00  |
      | W5  | T1   | 1   | 1.00  |
      | W6  | T1   | 1   | 1.00  |
      | W7  | T1   | 1   | 1.00  |
      | W8  | T1   | 1   | 1.00  |
      | W9  | T1   | 1   | 1.00  |
