Feature: A resting AON order gives way to Book Only bulk-port interest
  When the newcomer is too small to fill the AON order that it locks or crosses, the newcomer keeps
  its price and the AON order moves.

  @id:adjust-resting-aon-moves-buy @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario Outline: A quoted bid pushes an AON offer one tick above itself
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 50  | 1.10  | AON   |
      | S2 | sell | 10  | 1.30  |       |
    When Q1 buys 10 at <price>, quote
    Then the book is:
      | id | side | qty | price    |
      | Q1 | buy  | 10  | <price>  |
      | S1 | sell | 50  | <ranked> |
      | S2 | sell | 10  | 1.30     |
    When B1 buys 50 at 1.20
    Then the trades are:
      | buy | sell | qty | price    |
      | B1  | S1   | 50  | <ranked> |

    Examples:
      | case    | price | ranked |
      | clear   | 1.08  | 1.10   |
      | locks   | 1.10  | 1.11   |
      | crosses | 1.15  | 1.16   |

  @id:adjust-resting-aon-moves-sell @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario Outline: A quoted offer pushes an AON bid one tick below itself
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 50  | 1.30  | AON   |
      | B2 | buy  | 10  | 1.10  |       |
    When Q1 sells 10 at <price>, quote
    Then the book is:
      | id | side | qty | price    |
      | Q1 | sell | 10  | <price>  |
      | B1 | buy  | 50  | <ranked> |
      | B2 | buy  | 10  | 1.10     |
    When S1 sells 50 at 1.20
    Then the trades are:
      | buy | sell | qty | price    |
      | B1  | S1   | 50  | <ranked> |

    Examples:
      | case    | price | ranked |
      | clear   | 1.32  | 1.30   |
      | locks   | 1.30  | 1.29   |
      | crosses | 1.25  | 1.24   |

  @id:adjust-resting-aon-at-best-offer @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario: An AON order level with our best offer moves for a bulk-port order
    Given an option series on Cboe with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 4   | 1.10  |       |
      | S2 | sell | 50  | 1.10  | AON   |
    When B1 buys 10 at 1.10, bulk port, market maker, firm MM1
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 4   | 1.10  |
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 6   | 1.10  |
      | S2 | sell | 50  | 1.11  |

  @id:adjust-resting-aon-behind-best @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario: An AON order behind our best offer stays where it is
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.10  | quote |
      | S1 | sell | 50  | 1.12  | AON   |
    When Q2 buys 10 at 1.15, quote
    Then the book is:
      | id | side | qty | price |
      | Q2 | buy  | 10  | 1.09  |
      | Q1 | sell | 10  | 1.10  |
      | S1 | sell | 50  | 1.12  |

  @id:adjust-resting-aon-filled @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario: A quote large enough to fill the AON order trades with it
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 10  | 1.10  | AON   |
    When Q1 buys 10 at 1.12, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S1   | 10  | 1.10  |

  @id:adjust-resting-aon-tick-at-three @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042
  Scenario: An AON order pushed past 3.00 moves by the larger tick
    Given an option series on Cboe with:
      | increment | standard |
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 50  | 2.95  | AON   |
      | S2 | sell | 10  | 3.50  |       |
    When Q1 buys 10 at 3.00, quote
    Then S1 rests with 50 at 3.10

  @id:adjust-resting-aon-no-tick-left @rule:Cboe-5.32(b)(1)(C)(ii) @from:SR-CBOE-2021-042 @advisory
  Scenario: An AON bid that an offer at the lowest tick would push to zero is cancelled
    # The text does not provide for this.
    Given an option series on Cboe
    And B1 buys 50 at 0.01, AON
    When Q1 sells 10 at 0.01, quote
    Then B1 is cancelled or rejected
    And Q1 rests with 10 at 0.01

  @id:adjust-resting-aon-returns @rule:Cboe-5.32(b)(2) @from:SR-CBOE-2021-042 @advisory
  Scenario: A pushed AON order comes back when the quote that locked it leaves
    # The paragraph gives prices for an order adjusted on entry, and none for a resting one.
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 50  | 1.10  | AON   |
      | Q1 | buy  | 10  | 1.10  | quote |
    Then S1 rests with 50 at 1.11
    When Q1 is withdrawn
    Then S1 rests with 50 at 1.10

  @id:adjust-resting-aon-not-through-away @rule:Cboe-5.32(b)(1)(A) @advisory
  Scenario: A displaced AON order is not ranked through the away market
    # One tick above B1 would be 1.03, which is under the away bid.
    Given an option series on Cboe
    And S1 sells 20 at 1.00, AON
    And the away market is 1.05 x 1.20
    When B1 buys 5 at 1.02
    Then S1 rests with 20 at 1.05
