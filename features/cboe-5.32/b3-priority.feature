Feature: Priority among adjusted orders
  Orders that are repriced together stay in their order of arrival, and a reprice is never a
  retreat.

  @id:adjust-keeps-arrival-order-buy @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: Repriced buy orders keep their order, whatever their limits and sizes
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 4   | 1.35  | multiple adjust |
      | B2 | buy  | 6   | 1.40  | multiple adjust |
      | B3 | buy  | 5   | 1.30  | multiple adjust |
    When the away market is 1.00 x 1.25
    And S1 sells 12 at 1.24
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 4   | 1.24  |
      | B2  | S1   | 6   | 1.24  |
      | B3  | S1   | 2   | 1.24  |

  @id:adjust-keeps-arrival-order-sell @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: Repriced sell orders keep their order, whatever their limits and sizes
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 4   | 1.05  | multiple adjust |
      | S2 | sell | 6   | 1.00  | multiple adjust |
      | S3 | sell | 5   | 1.10  | multiple adjust |
    When the away market is 1.15 x 1.40
    And B1 buys 12 at 1.16
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 4   | 1.16  |
      | B1  | S2   | 6   | 1.16  |
      | B1  | S3   | 2   | 1.16  |

  @id:adjust-single-and-multiple-in-one-queue @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: Single and multiple adjustment give no edge over each other
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 5   | 1.30  |                 |
      | B2 | buy  | 5   | 1.30  | multiple adjust |
      | B3 | buy  | 5   | 1.30  |                 |
    When the away market is 1.00 x 1.21
    And S1 sells 12 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.20  |
      | B2  | S1   | 5   | 1.20  |
      | B3  | S1   | 2   | 1.20  |

  @id:adjust-never-retreats-buy @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: An adjusted buy order holds its price when the away offer comes back
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 10  | 1.40  | multiple adjust |
    When the away market is 1.00 x 1.30
    And the away market is 1.00 x 1.25
    Then B1 rests with 10 at 1.29
    When the away market is 1.00 x 1.27
    Then B1 rests with 10 at 1.29

  @id:adjust-never-retreats-sell @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: An adjusted sell order holds its price when the away bid comes back
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 10  | 1.00  | multiple adjust |
    When the away market is 1.10 x 1.40
    And the away market is 1.15 x 1.40
    Then S1 rests with 10 at 1.11
    When the away market is 1.13 x 1.40
    Then S1 rests with 10 at 1.11

  @id:adjust-single-stays-within-limit @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: An order that only locked goes no further than its limit
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |
    When the away market is 1.00 x 1.40
    Then S1 rests with 10 at 1.20

  @id:adjust-order-is-not-by-name @rule:Cboe-5.32(b)(3) @source:cboe-spec
  Scenario: Released orders keep their order, whatever their names and whoever has left
    Given an option series on Cboe
    And the away market is 2.00 x 2.10
    And the book holds:
      | id  | side | qty | price |
      | S8  | sell | 1   | 2.00  |
      | S5  | sell | 1   | 2.00  |
      | S30 | sell | 1   | 2.00  |
      | S2  | sell | 1   | 2.00  |
    When S5 is withdrawn
    And the away market is 1.99 x 2.10
    And B1 buys 4 at 2.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S8   | 1   | 2.00  |
      | B1  | S30  | 1   | 2.00  |
      | B1  | S2   | 1   | 2.00  |
