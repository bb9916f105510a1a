Feature: Which orders are price adjusted
  Unless its user chose Cancel Back, an order whose unfilled part would lock or cross is kept at a
  price that does not.

  @id:adjust-remainder-buy @rule:Cboe-5.32(b)(1) @source:cboe-spec
  Scenario: A buy order trades what it can, and the rest is adjusted
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 3   | 1.15  |
      | S2 | sell | 3   | 1.20  |
      | S3 | sell | 3   | 1.21  |
    When B1 buys 10 at 1.30
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.15  |
      | B1  | S2   | 3   | 1.20  |
    And B1 rests with 4 at 1.19

  @id:adjust-remainder-sell @rule:Cboe-5.32(b)(1) @source:cboe-spec
  Scenario: A sell order trades what it can, and the rest is adjusted
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 3   | 1.25  |
      | B2 | buy  | 3   | 1.20  |
      | B3 | buy  | 3   | 1.19  |
    When S1 sells 10 at 1.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.25  |
      | B2  | S1   | 3   | 1.20  |
    And S1 rests with 4 at 1.21

  @id:adjust-not-for-cancel-back-buy @rule:Cboe-5.32(b)(1)
  Scenario Outline: The rest of a Cancel Back buy is cancelled in place of being adjusted
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 3   | 1.15  |
    When B1 buys 10 at <limit>, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.15  |
    And B1 is cancelled or rejected

    Examples:
      | case    | limit |
      | locks   | 1.20  |
      | crosses | 1.30  |

  @id:adjust-not-for-cancel-back-sell @rule:Cboe-5.32(b)(1)
  Scenario Outline: The rest of a Cancel Back sell is cancelled in place of being adjusted
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 3   | 1.25  |
    When S1 sells 10 at <limit>, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 1.25  |
    And S1 is cancelled or rejected

    Examples:
      | case    | limit |
      | locks   | 1.20  |
      | crosses | 1.10  |

  @id:adjust-cancel-back-clear-of-market @rule:Cboe-5.32(b)(1)
  Scenario: A Cancel Back order that locks nothing rests
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms       |
      | B1 | buy  | 10  | 1.19  | cancel back |
    Then B1 rests with 10 at 1.19

  @id:adjust-not-for-ioc @rule:Cboe-5.32(b)(1)
  Scenario: An IOC order is not kept by adjusting it
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    When B1 buys 10 at 1.20, IOC
    Then B1 is cancelled or rejected

  @id:adjust-not-for-post-only-cancel-back @rule:Cboe-5.32(b)(1)
  Scenario: A Post Only order marked Cancel Back is cancelled at a resting offer
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |
    When B1 buys 10 at 1.20, post only, cancel back
    Then B1 is cancelled or rejected
