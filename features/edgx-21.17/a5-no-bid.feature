Feature: Market sells in a series with no bid
  If the series is nearly worthless, with an offer of 0.50 or less, a market sell becomes an offer
  at the lowest tick. With a higher offer the missing bid looks like an accident, and the order is
  turned away unless it can join sell orders that are drilling through.

  @id:no-bid-converts @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario Outline: With an offer of 0.50 or less, a market sell rests at the lowest tick
    Given an option series on EDGX with:
      | increment | <increment> |
    And the book holds:
      | id | side | qty | price   |
      | S1 | sell | 10  | <offer> |
    When S2 sells 5 at market
    Then S2 rests with 5 at <lowest>

    Examples:
      | case           | offer | increment | lowest |
      | at-the-line    | 0.50  | 0.01      | 0.01   |
      | under-the-line | 0.49  | 0.01      | 0.01   |
      | nickel-class   | 0.50  | standard  | 0.05   |

  @id:no-bid-rejects @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario: With an offer of 0.51, a market sell is turned away
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.51  |
    When S2 sells 5 at market
    Then S2 is cancelled or rejected

  @id:no-bid-uses-national-offer @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario Outline: The lower of the away offer and our own decides
    Given an option series on EDGX
    And the away market is none x <away>
    And the book holds:
      | id | side | qty | price  |
      | S1 | sell | 10  | <ours> |
    When S2 sells 5 at market
    Then S2 rests with 5 at 0.01

    Examples:
      | case          | away | ours |
      | away-is-lower | 0.50 | 0.60 |
      | ours-is-lower | 0.60 | 0.50 |

  @id:no-bid-rejects-on-away-offer @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario: An away offer over 0.50 turns the order away, drill-through or not
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is none x 0.51
    When S1 sells 5 at market
    Then S1 is cancelled or rejected

  @id:no-bid-not-with-a-bid @rule:EDGX-21.17(a)(5)(A)(i) @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario Outline: A bid of one cent is still a bid
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | 0.01    |
      | S1 | sell | 10  | <offer> |
    When S2 sells 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 5   | 0.01  |

    Examples:
      | case       | offer |
      | low-offer  | 0.40  |
      | high-offer | 0.60  |

  @id:no-bid-not-with-away-bid @rule:EDGX-21.17(a)(5)(A)(i) @reading:market-remainder=cancelled
  Scenario: An away bid keeps a market sell from being converted
    Given an option series on EDGX
    And the away market is 0.20 x 0.40
    # Nothing is routed, so the order has no one to trade with.
    When S1 sells 5 at market
    Then S1 is cancelled or rejected

  @id:no-bid-despite-aon @rule:EDGX-21.17(a)(5)(A)(ii) @advisory
  Scenario: An AON bid is no NBB, so a market sell that could fill it is turned away
    # That AON orders stay out of the NBBO is not in the text on file.
    Given an option series on EDGX
    And the away market is none x 0.60
    And B1 buys 10 at 0.30, AON
    When S1 sells 10 at market
    Then nothing trades
    And S1 is cancelled or rejected

  @id:no-bid-converted-timestamp @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: A converted order queues by its time of entry
    Given an option series on EDGX with:
      | allocation | price-time |
    And the book holds:
      | id | side | qty | price  |
      | S1 | sell | 5   | 0.01   |
      | S2 | sell | 5   | market |
      | S3 | sell | 5   | 0.01   |
    When B1 buys 12 at 0.01
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 0.01  |
      | B1  | S2   | 5   | 0.01  |
      | B1  | S3   | 2   | 0.01  |

  @id:no-bid-converted-is-not-held @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: A converted order goes straight to the lowest tick, with no drill-through
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is none x 0.50
    When S1 sells 5 at market
    Then S1 rests with 5 at 0.01
    When B1 buys 5 at 0.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 0.01  |

  @id:no-bid-converted-ioc @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: Conversion does not let an IOC order rest
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.40  |
    When S2 sells 5 at market, IOC
    Then S2 is cancelled or rejected

  @id:no-bid-converted-lives-on @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario Outline: A converted GTC or GTD order is still a limit order the next day
    Given an option series on EDGX
    And the away market is none x 0.40
    When S1 sells 5 at market, <time in force>
    # As a market order it would now be turned away.
    And the away market is none x 0.80
    And the next trading day begins
    Then S1 rests with 5 at 0.01
    When B1 buys 2 at 0.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 0.01  |
    When S1 is withdrawn
    Then the book is empty

    Examples:
      | case | time in force  |
      | gtc  | GTC            |
      | gtd  | GTD 2027-01-05 |

  @id:no-bid-converted-expires @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: A converted order expires when its time in force says
    Given an option series on EDGX
    And the away market is none x 0.40
    And the book holds:
      | id | side | qty | price  | terms          |
      | S1 | sell | 5   | market | Day            |
      | S2 | sell | 5   | market | GTD 2027-01-05 |
    When the next trading day begins
    Then S1 is cancelled or rejected
    And S2 rests with 5 at 0.01
    When the RTH session ends
    Then S2 is cancelled or rejected

  @id:no-bid-not-before-opening @rule:EDGX-21.17(a)(5)(A)(i) @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario Outline: Before the opening, a market sell simply queues
    Given an option series on EDGX with:
      | session | queuing |
    And the away market is none x <offer>
    When S1 sells 5 at market
    Then S1 is queued at market

    Examples:
      | case       | offer |
      | low-offer  | 0.40  |
      | high-offer | 0.60  |

  @id:no-bid-converts-stop @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: A triggered sell stop is converted like any market sell
    Given an option series on EDGX
    And the away market is none x 0.40
    And the book holds:
      | id | side | qty | price  | terms     |
      | S1 | sell | 5   | market | stop 0.30 |
    When a trade prints away at 0.30
    Then S1 rests with 5 at 0.01

  @id:no-bid-rejects-stop @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario: A triggered sell stop is turned away when the offer is high
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the away market is none x 0.80
    And the book holds:
      | id | side | qty | price  | terms     |
      | S1 | sell | 5   | market | stop 0.60 |
    When a trade prints away at 0.60
    Then S1 is cancelled or rejected

  @id:no-bid-joins-drill-through @rule:EDGX-21.17(a)(5)(A)(ii) @from:FR-2023-17108
  Scenario: A market sell joins the sell orders that are drilling through
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1400 ms pass
    And S2 sells 5 at market
    Then S2 rests with 5 at 1.80
    When 600 ms pass
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 1.70  |
      | S2 | sell | 5   | 1.70  |

  @id:no-bid-once-could-not-join @rule:EDGX-21.17(a)(5)(A)(ii) @until:FR-2023-17108 @advisory
  Scenario: Before 2023, a market sell is turned away even during a drill-through
    # Joining was new in 2023, but no bracket shows this paragraph's earlier words.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When S2 sells 5 at market
    Then S2 is cancelled or rejected

  @id:no-bid-after-drill-through @rule:EDGX-21.17(a)(5)(A)(ii)
  Scenario: Once the drill-through is over, a market sell is turned away again
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When S1 sells 15 at 1.80
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When 1 second passes
    And S2 sells 5 at market
    Then S2 is cancelled or rejected

  @id:no-bid-low-offer-rests @rule:EDGX-21.17(a)(5)(A)(i) @from:FR-2023-17108
  @reading:no-bid-low-offer=rests
  Scenario: A converted sell goes to the lowest tick although sells are drilling through
    # S1 is held at 0.50 - 0.10, which makes the NBO 0.40.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And B1 buys 10 at 0.50
    When S1 sells 15 at 0.05
    And S2 sells 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 0.50  |
    And S2 rests with 5 at 0.01

  @id:no-bid-low-offer-joins @rule:EDGX-21.17(a)(5)(A)(i) @from:FR-2023-17108 @reading:drill-join=beyond-current
  @reading:no-bid-low-offer=joins
  Scenario: A converted sell joins the sells that are drilling through
    # S1 is held at 0.50 - 0.10, which makes the NBO 0.40.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And B1 buys 10 at 0.50
    When S1 sells 15 at 0.05
    And S2 sells 5 at market
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 0.50  |
    And S2 rests with 5 at 0.40
    When 1 second passes
    Then S2 rests with 5 at 0.30

  @id:no-bid-no-offer-cancelled @rule:EDGX-21.17(a)(5)(A)(ii) @reading:no-bid-no-offer=cancelled
  Scenario: In an empty market, a market sell is turned away
    Given an option series on EDGX
    When S1 sells 5 at market
    Then S1 is cancelled or rejected

  @id:no-bid-no-offer-converted @rule:EDGX-21.17(a)(5)(A)(i) @reading:no-bid-no-offer=converted
  Scenario: In an empty market, a market sell rests at the lowest tick
    Given an option series on EDGX
    When S1 sells 5 at market
    Then S1 rests with 5 at 0.01

  @id:no-bid-before-width-converts @rule:EDGX-21.17(a)(1) @rule:EDGX-21.17(a)(5)(A)(i)
  @reading:width-or-no-bid=no-bid-first
  Scenario: A market sell is converted although the market is too wide
    Given an option series on EDGX with:
      | market width | 100%, min 0.10, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.40  |
    # From zero to 0.40 is twice the midpoint.
    When S2 sells 5 at market
    Then S2 rests with 5 at 0.01

  @id:no-bid-after-width-rejects @rule:EDGX-21.17(a)(1) @reading:width-or-no-bid=width-first
  Scenario: The width check stops a market sell that would have been converted
    Given an option series on EDGX with:
      | market width | 100%, min 0.10, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.40  |
    # From zero to 0.40 is twice the midpoint.
    When S2 sells 5 at market
    Then S2 is cancelled or rejected

  @id:no-bid-before-width-joins @rule:EDGX-21.17(a)(1) @rule:EDGX-21.17(a)(5)(A)(ii)
  @from:FR-2023-17108 @reading:width-or-no-bid=no-bid-first
  Scenario: A market sell joins a drill-through although the market is too wide
    Given an option series on EDGX with:
      | drill-through buffer | published                 |
      | market width         | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 8.00  |
    # S1 rests at 8.00 - 0.20, and from zero to 7.80 is more than 5.00.
    When these orders arrive:
      | id | side | qty | price  |
      | S1 | sell | 15  | 6.00   |
      | S2 | sell | 5   | market |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 8.00  |
    And S2 rests with 5 at 7.80

  @id:no-bid-after-width-cannot-join @rule:EDGX-21.17(a)(1) @from:FR-2023-17108
  @reading:width-or-no-bid=width-first
  Scenario: The width check stops a market sell that would have joined
    Given an option series on EDGX with:
      | drill-through buffer | published                 |
      | market width         | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 8.00  |
    # S1 rests at 8.00 - 0.20, and from zero to 7.80 is more than 5.00.
    When these orders arrive:
      | id | side | qty | price  |
      | S1 | sell | 15  | 6.00   |
      | S2 | sell | 5   | market |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 8.00  |
    And S2 is cancelled or rejected

  @id:no-bid-passes-published-width @rule:EDGX-21.17(a)(1) @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: The published width check leaves a conversion alone
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.50  |
    When S2 sells 5 at market
    Then S2 rests with 5 at 0.01

  @id:no-bid-once-bid-has-gone @rule:EDGX-21.17(a)(5)(A)(i)
  Scenario: A series whose last bid has gone is no-bid, whatever other series show
    Given an option series on EDGX
    And the away market is none x 0.40
    And B0 buys 5 at 0.30, in BBB
    And B1 buys 5 at 0.20
    When B1 is withdrawn
    And S1 sells 5 at market
    Then S1 rests with 5 at 0.01
