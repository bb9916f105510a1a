Feature: Price Adjust for an incoming AON order
  AON orders are adjusted whichever port they use. The redline omits the items that give the price,
  so a scenario that names it is advisory.

  @id:adjust-aon-kept-inside-away-buy @rule:Cboe-5.32(b)(1)(B)
  Scenario: An AON buy through the away offer is kept, but not at its limit
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 10  | 1.30  | AON   |
    # Left at 1.30, B1 would trade with S1.
    When S1 sells 10 at 1.25
    Then nothing trades
    And S1 rests with 10 at 1.25

  @id:adjust-aon-kept-inside-away-sell @rule:Cboe-5.32(b)(1)(B)
  Scenario: An AON sell through the away bid is kept, but not at its limit
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 10  | 1.10  | AON   |
    # Left at 1.10, S1 would trade with B1.
    When B1 buys 10 at 1.15
    Then nothing trades
    And B1 rests with 10 at 1.15

  @id:adjust-aon-bulk-port-kept @rule:Cboe-5.32(b)(1)(B) @from:SR-CBOE-2021-042
  Scenario: An AON order from a bulk port is adjusted too
    Given an option series on Cboe with:
      | market makers | MM1 |
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms                                  |
      | B1 | buy  | 10  | 1.30  | AON, bulk port, market maker, firm MM1 |
    When S1 sells 10 at 1.25
    Then nothing trades
    And S1 rests with 10 at 1.25

  @id:adjust-aon-cancel-back @rule:Cboe-5.32(b)(1) @rule:Cboe-5.32(b)(1)(B)
  Scenario: A Cancel Back AON order through the away market is cancelled
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    When B1 buys 10 at 1.30, AON, cancel back
    Then B1 is cancelled or rejected

  @id:adjust-aon-to-away-price-buy @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario: An AON buy that would cross the away offer ranks at that offer
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    When B1 buys 10 at 1.30, AON
    Then B1 rests with 10 at 1.20

  @id:adjust-aon-to-away-price-sell @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario: An AON sell that would cross the away bid ranks at that bid
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    When S1 sells 10 at 1.10, AON
    Then S1 rests with 10 at 1.20

  @id:adjust-aon-moves-once @rule:Cboe-5.32(b)(1)(B) @rule:Cboe-5.32(b)(2)(A) @advisory
  Scenario Outline: An AON order ranked at the away price does not follow it
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And A1 <side>s 10 at <limit>, AON
    When the away market is 0.95 x 1.25
    Then A1 rests with 10 at <ranked>

    Examples:
      | case | side | limit | ranked |
      | buy  | buy  | 1.30  | 1.20   |
      | sell | sell | 0.90  | 1.00   |

  @id:adjust-aon-to-resting-aon-buy @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario: An AON buy that would cross a larger AON ranks at its price
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 50  | 1.20  | AON   |
    When B1 buys 10 at 1.30, AON
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.20  |
      | S1 | sell | 50  | 1.20  |

  @id:adjust-aon-to-resting-aon-sell @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario: An AON sell that would cross a larger AON ranks at its price
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 50  | 1.20  | AON   |
    When S1 sells 10 at 1.10, AON
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |
      | B1 | buy  | 50  | 1.20  |

  @id:adjust-aon-short-of-our-quote-buy @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario Outline: An AON buy too large for our best offer ranks one tick short of it
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.20  |
    When B1 buys 10 at <limit>, AON
    Then B1 rests with 10 at 1.19

    Examples:
      | case    | limit |
      | locks   | 1.20  |
      | crosses | 1.30  |

  @id:adjust-aon-short-of-our-quote-sell @rule:Cboe-5.32(b)(1)(B) @advisory
  Scenario Outline: An AON sell too large for our best bid ranks one tick short of it
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 1.20  |
    When S1 sells 10 at <limit>, AON
    Then S1 rests with 10 at 1.21

    Examples:
      | case    | limit |
      | locks   | 1.20  |
      | crosses | 1.10  |
