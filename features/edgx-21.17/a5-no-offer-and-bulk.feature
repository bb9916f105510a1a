Feature: Market buys with no offer, and the bulk exemption
  A market buy needs an offer somewhere. Quotes are what fill an empty side, so neither this rule
  nor the no-bid rule touches them.

  @id:no-offer-rejects @rule:EDGX-21.17(a)(5)(B)
  Scenario Outline: With no offer, a market buy is turned away whatever the bid
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | <bid> |
    When B2 buys 5 at market
    Then B2 is cancelled or rejected

    Examples:
      | case     | bid  |
      | low-bid  | 0.40 |
      | high-bid | 2.00 |

  @id:no-offer-cannot-join @rule:EDGX-21.17(a)(5)(B)
  Scenario: Unlike a sell, a market buy is turned away even during a drill-through
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When B2 buys 5 at market
    Then B2 is cancelled or rejected

  @id:no-offer-not-with-away-offer @rule:EDGX-21.17(a)(5)(B) @from:FR-2023-17108
  Scenario: An away offer is enough for a market buy to join
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the away market is none x 3.50
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When these orders arrive:
      | id | side | qty | price  |
      | B1 | buy  | 15  | 3.00   |
      | B2 | buy  | 5   | market |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B2 rests with 5 at 2.10

  @id:no-offer-despite-aon @rule:EDGX-21.17(a)(5)(B) @advisory
  Scenario: An AON offer is no NBO, so a market buy that could fill it is turned away
    # That AON orders stay out of the NBBO is not in the text on file.
    Given an option series on EDGX
    And S1 sells 10 at 2.00, AON
    When B1 buys 10 at market
    Then nothing trades
    And B1 is cancelled or rejected

  @id:no-offer-rejects-stop @rule:EDGX-21.17(a)(5)(B)
  Scenario: A buy stop that triggers with no offer is turned away
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price  | terms     |
      | B1 | buy  | 5   | market | stop 2.00 |
    When a trade prints away at 2.00
    Then B1 is cancelled or rejected

  @id:no-offer-not-before-opening @rule:EDGX-21.17(a)(5)(B)
  Scenario: Before the opening, a market buy simply queues
    Given an option series on EDGX with:
      | session | queuing |
    When B1 buys 5 at market
    Then B1 is queued at market

  @id:no-bid-spares-quote @rule:EDGX-21.17(a)(5)(C)
  Scenario Outline: With no bid, a quoted offer rests at its own price
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price   |
      | S1 | sell | 10  | <offer> |
    When Q1 sells 5 at 0.30, quote
    Then Q1 rests with 5 at 0.30

    Examples:
      | case       | offer |
      | low-offer  | 0.40  |
      | high-offer | 0.60  |

  @id:no-offer-spares-quote @rule:EDGX-21.17(a)(5)(C)
  Scenario: With no offer, a quoted bid rests at its own price
    Given an option series on EDGX
    When Q1 buys 5 at 2.00, quote
    Then Q1 rests with 5 at 2.00
