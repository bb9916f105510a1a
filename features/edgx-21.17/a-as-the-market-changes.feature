@from:FR-2023-17108
Feature: The price protections as the market changes
  What an earlier market order found says nothing of the next, however the NBBO changed between them.

  @id:no-contra-ends-with-an-away-quote
  Scenario Outline: A side that was empty is not so once another exchange quotes it
    # The drill-through price is through the away quote, so the order rests one tick short of that.
    Given an option series on EDGX with:
      | drill-through buffer | 0.10 |
    And the away market is <before>
    And M1 <side>s 1 at market
    When the away market is 0.80 x 1.00
    And M2 <side>s 5 at market
    Then M1 is cancelled or rejected
    And M2 rests with 5 at <ranked>

    @rule:EDGX-21.17(a)(5)(A)(ii) @source:cboe-spec
    Examples:
      | case   | side | before      | ranked |
      | no-bid | sell | none x 1.00 | 0.81   |

    @rule:EDGX-21.17(a)(5)(B) @source:cboe-spec
    Examples:
      | case     | side | before      | ranked |
      | no-offer | buy  | 0.80 x none | 0.99   |

  @id:no-bid-follows-the-offer @rule:EDGX-21.17(a)(5)(A)(i) @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario Outline: A market sell is converted once the offer has come down
    Given an option series on EDGX
    And R1 sells 5 at 0.60
    And M1 sells 1 at market
    When <event>
    And M2 sells 5 at market
    Then M1 is cancelled or rejected
    And M2 rests with 5 at 0.01

    Examples:
      | case    | event                          |
      | away    | the away market is none x 0.50 |
      | order   | R2 sells 5 at 0.50             |
      | replace | R1 is changed to 5 at 0.50     |

  @id:width-narrows-on-every-path @rule:EDGX-21.17(a)(1)
  Scenario Outline: A market that was too wide is not so once the bid has come up
    # 1.00 x 9.00 is 8.00 wide against 5.00 allowed, and 8.00 x 9.00 is 1.00 wide.
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And R1 buys 10 at 1.00
    And R2 sells 10 at 9.00
    And M1 buys 1 at market
    When <event>
    And M2 buys 1 at market
    Then M1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | M2  | R2   | 1   | 9.00  |

    Examples:
      | case    | event                          |
      | away    | the away market is 8.00 x 9.50 |
      | order   | R3 buys 5 at 8.00              |
      | quote   | R3 buys 5 at 8.00, quote       |
      | replace | R1 is changed to 10 at 8.00    |

  @id:width-widens-on-every-path @rule:EDGX-21.17(a)(1)
  Scenario Outline: A market that was narrow is too wide once its best bid has gone
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And R1 buys 10 at 1.00
    And R2 sells 10 at 9.00
    And <bid>
    And M1 buys 1 at market
    When <event>
    And M2 buys 1 at market
    Then M2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | M1  | R2   | 1   | 9.00  |

    Examples:
      | case    | bid                                | event                              |
      | away    | the away market is 8.00 x 9.50     | the away market is none x 9.50     |
      | cancel  | R3 buys 5 at 8.00                  | R3 is withdrawn                    |
      | replace | R3 buys 5 at 8.00                  | R3 is changed to 5 at 0.90         |
      | quote   | R3 buys 5 at 8.00, quote, firm MM1 | R4 buys 5 at 0.90, quote, firm MM1 |
