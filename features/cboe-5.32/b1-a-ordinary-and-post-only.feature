@source:cboe-spec
Feature: Price Adjust on ordinary ports, and for Post Only on bulk ports
  Such an order rests one tick short of the opposite side of the NBBO. The redline omits the items
  that say so, and the price comes from Cboe's published specification. It does not show whether
  bulk ports were covered before 2021.

  @id:adjust-one-tick-from-away-buy @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: A buy order rests, and trades, short of the away offer
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    When B1 buys 10 at <limit>
    Then B1 rests with 10 at <ranked>
    When S1 sells 4 at 1.10
    Then the trades are:
      | buy | sell | qty | price    |
      | B1  | S1   | 4   | <ranked> |

    Examples:
      | case    | limit | ranked |
      | clear   | 1.18  | 1.18   |
      | locks   | 1.20  | 1.19   |
      | crosses | 1.30  | 1.19   |

  @id:adjust-one-tick-from-away-sell @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: A sell order rests, and trades, short of the away bid
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    When S1 sells 10 at <limit>
    Then S1 rests with 10 at <ranked>
    When B1 buys 4 at 1.30
    Then the trades are:
      | buy | sell | qty | price    |
      | B1  | S1   | 4   | <ranked> |

    Examples:
      | case    | limit | ranked |
      | clear   | 1.22  | 1.22   |
      | locks   | 1.20  | 1.21   |
      | crosses | 1.10  | 1.21   |

  @id:adjust-ranks-at-adjusted-price @rule:Cboe-5.32(b)(1)(A)
  Scenario: An adjusted order has no edge from its limit
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 1.19  |
      | B2 | buy  | 5   | 1.30  |
      | B3 | buy  | 5   | 1.19  |
    When S1 sells 12 at 1.19
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.19  |
      | B2  | S1   | 5   | 1.19  |
      | B3  | S1   | 2   | 1.19  |

  @id:adjust-again-after-replace @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: An adjusted order whose new limit still crosses stays a tick from the away price
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And A1 <side>s 10 at <old>
    When A1 is changed to 10 at <new>
    Then A1 rests with 10 at <ranked>

    Examples:
      | case | side | old  | new  | ranked |
      | buy  | buy  | 1.30 | 1.25 | 1.19   |
      | sell | sell | 0.90 | 0.95 | 1.01   |

  @id:adjust-tick-around-three @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: The step back is the tick that applies where the order lands
    Given an option series on Cboe with:
      | increment | <increment> |
    And the away market is <away>
    And the book holds:
      | id | side   | qty | price   |
      | O1 | <side> | 10  | <limit> |
    Then O1 rests with 10 at <ranked>
    # Under 3.00 and from 3.00, the ticks are 0.05 and 0.10 (standard), or 0.01 and 0.05 (penny).

    Examples:
      | case               | increment | away        | side | limit | ranked |
      | standard-buy-under | standard  | 2.00 x 3.00 | buy  | 3.20  | 2.95   |
      | standard-buy-onto  | standard  | 2.00 x 3.10 | buy  | 3.20  | 3.00   |
      | standard-sell-onto | standard  | 2.95 x 4.00 | sell | 2.80  | 3.00   |
      | standard-sell-over | standard  | 3.00 x 4.00 | sell | 2.80  | 3.10   |
      | penny-buy-under    | penny     | 2.00 x 3.00 | buy  | 3.20  | 2.99   |
      | penny-buy-onto     | penny     | 2.00 x 3.05 | buy  | 3.20  | 3.00   |
      | penny-sell-onto    | penny     | 2.99 x 4.00 | sell | 2.80  | 3.00   |
      | penny-sell-over    | penny     | 3.00 x 4.00 | sell | 2.80  | 3.05   |

  @id:adjust-post-only-buy @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: A Post Only buy rests short of the better of our offer and the away offer
    Given an option series on Cboe
    And the away market is 1.00 x <away>
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |
    When B1 buys 10 at <limit>, post only
    Then nothing trades
    And B1 rests with 10 at <ranked>

    Examples:
      | case           | away | limit | ranked |
      | locks-ours     | 1.25 | 1.20  | 1.19   |
      | crosses-both   | 1.25 | 1.30  | 1.19   |
      | away-is-better | 1.15 | 1.30  | 1.14   |

  @id:adjust-post-only-sell @rule:Cboe-5.32(b)(1)(A)
  Scenario Outline: A Post Only sell rests short of the better of our bid and the away bid
    Given an option series on Cboe
    And the away market is <away> x 1.40
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.20  |
    When S1 sells 10 at <limit>, post only
    Then nothing trades
    And S1 rests with 10 at <ranked>

    Examples:
      | case           | away | limit | ranked |
      | locks-ours     | 1.15 | 1.20  | 1.21   |
      | crosses-both   | 1.15 | 1.10  | 1.21   |
      | away-is-better | 1.25 | 1.10  | 1.26   |

  @id:adjust-post-only-bulk-buy @rule:Cboe-5.32(b)(1)(A) @from:SR-CBOE-2021-042
  Scenario Outline: A Post Only bid on a bulk port is adjusted around any resting offer
    Given an option series on Cboe with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |
    When B1 buys 10 at 1.22, post only, <terms>, firm MM1
    Then nothing trades
    And B1 rests with 10 at 1.19

    Examples:
      | case    | terms                   |
      | order   | bulk port, market maker |
      | message | quote                   |

  @id:adjust-post-only-bulk-sell @rule:Cboe-5.32(b)(1)(A) @from:SR-CBOE-2021-042
  Scenario Outline: A Post Only offer on a bulk port is adjusted around any resting bid
    Given an option series on Cboe with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.20  |
    When S1 sells 10 at 1.18, post only, <terms>, firm MM1
    Then nothing trades
    And S1 rests with 10 at 1.21

    Examples:
      | case    | terms                   |
      | order   | bulk port, market maker |
      | message | quote                   |

  @id:adjust-ordinary-port-takes-quote @rule:Cboe-5.32(b)(1)(A)
  Scenario: On an ordinary port, a market maker's order trades with a quote
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | sell | 10  | 1.20  | quote, firm MM1 |
    When B1 buys 4 at 1.20, market maker, firm MM2
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 1.20  |

  @id:adjust-no-tick-left @rule:Cboe-5.32(b)(1)(A) @advisory
  Scenario: A bid that would lock an offer at the lowest tick is cancelled
    # No lower price exists, and the text on file does not provide for that.
    Given an option series on Cboe
    And the away market is none x 0.01
    When B1 buys 10 at 0.01
    Then B1 is cancelled or rejected

  @id:adjust-ordinary-order-moves-aon-buy @rule:Cboe-5.32(b)(1)(A) @advisory
  Scenario: An ordinary buy too small for a resting AON pushes it one tick away
    # The omitted item is taken to work as (b)(1)(C)(ii) does.
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 50  | 1.10  | AON   |
    When B1 buys 10 at 1.15
    Then the book is:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.15  |
      | S1 | sell | 50  | 1.16  |

  @id:adjust-ordinary-order-moves-aon-sell @rule:Cboe-5.32(b)(1)(A) @advisory
  Scenario: An ordinary sell too small for a resting AON pushes it one tick away
    # The omitted item is taken to work as (b)(1)(C)(ii) does.
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 50  | 1.30  | AON   |
    When S1 sells 10 at 1.25
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.25  |
      | B1 | buy  | 50  | 1.24  |
