Feature: Multiple price adjustment
  The order trails the opposite side of the NBBO by one tick each time that recedes, until it
  reaches its limit.

  @id:adjust-multiple-follows-buy @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: A buy order follows the away offer as far as its limit
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 10  | 1.40  | multiple adjust |
    When the away market is 1.00 x 1.30
    Then B1 rests with 10 at 1.29
    When the away market is 1.00 x 1.40
    Then B1 rests with 10 at 1.39
    When the away market is 1.00 x 1.50
    Then B1 rests with 10 at 1.40

  @id:adjust-multiple-follows-sell @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: A sell order follows the away bid as far as its limit
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 10  | 1.00  | multiple adjust |
    When the away market is 1.10 x 1.40
    Then S1 rests with 10 at 1.11
    When the away market is 1.00 x 1.40
    Then S1 rests with 10 at 1.01
    When the away market is 0.90 x 1.40
    Then S1 rests with 10 at 1.00

  @id:adjust-multiple-to-limit-when-clear @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: With no bid left anywhere, a sell order goes to its limit
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms           |
      | S1 | sell | 10  | 1.00  | multiple adjust |
    When the away market is none x 1.40
    Then S1 rests with 10 at 1.00

  @id:adjust-multiple-across-three @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: The gap widens with the tick as the order crosses 3.00
    Given an option series on Cboe with:
      | increment | standard |
    And the away market is 2.00 x 2.90
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 10  | 3.50  | multiple adjust |
    When the away market is 2.00 x 3.00
    Then B1 rests with 10 at 2.95
    When the away market is 2.00 x 3.30
    Then B1 rests with 10 at 3.20

  @id:adjust-multiple-post-only-buy @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: A Post Only buy follows our own offers without trading
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms                      |
      | S1 | sell | 10  | 1.20  |                            |
      | S2 | sell | 10  | 1.25  |                            |
      | B1 | buy  | 10  | 1.40  | post only, multiple adjust |
    When S1 is withdrawn
    Then nothing trades
    And B1 rests with 10 at 1.24

  @id:adjust-multiple-post-only-sell @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: A Post Only sell follows our own bids without trading
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms                      |
      | B1 | buy  | 10  | 1.20  |                            |
      | B2 | buy  | 10  | 1.15  |                            |
      | S1 | sell | 10  | 1.00  | post only, multiple adjust |
    When B1 is withdrawn
    Then nothing trades
    And S1 rests with 10 at 1.16

  @id:adjust-multiple-bulk-port-order @rule:Cboe-5.32(b)(2)(B) @from:SR-CBOE-2021-042
  Scenario: An order on a bulk port, unlike a quote, may adjust many times
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms                                              |
      | Q1 | sell | 10  | 1.35  | quote, firm MM1                                    |
      | B1 | buy  | 10  | 1.40  | bulk port, market maker, multiple adjust, firm MM2 |
    When the away market is 1.00 x 1.30
    Then B1 rests with 10 at 1.29
    When the away market is 1.00 x 1.50
    Then B1 rests with 10 at 1.34

  @id:adjust-multiple-after-replace @rule:Cboe-5.32(b)(2)(B) @source:cboe-spec
  Scenario: A replaced order still adjusts many times, up to its new limit
    Given an option series on Cboe
    And the away market is 2.00 x 2.10
    And B1 buys 5 at 2.12, multiple adjust
    When B1 is changed to 6 at 2.15
    And the away market is 2.00 x 2.12
    And the away market is 2.00 x 2.15
    Then B1 rests with 6 at 2.14
    When the away market is 2.00 x 2.20
    Then B1 rests with 6 at 2.15
