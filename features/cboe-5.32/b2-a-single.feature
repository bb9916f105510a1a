Feature: Single price adjustment
  The order moves one time, to the price that blocked it on entry. Bulk messages get no other kind.
  The text before 2021 can be read as measuring that move from the new quote, so scenarios for all
  dates move the market by one tick, where the two agree.

  @id:adjust-single-moves-once-buy @rule:Cboe-5.32(b)(2)(A) @source:cboe-spec
  Scenario: By default a buy order moves once and no more
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.40  |
    When the away market is 1.00 x 1.21
    Then B1 rests with 10 at 1.20
    When the away market is 1.00 x 1.50
    Then B1 rests with 10 at 1.20

  @id:adjust-single-moves-once-sell @rule:Cboe-5.32(b)(2)(A) @source:cboe-spec
  Scenario: By default a sell order moves once and no more
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.00  |
    When the away market is 1.19 x 1.40
    Then S1 rests with 10 at 1.20
    When the away market is 0.90 x 1.40
    Then S1 rests with 10 at 1.20

  @id:adjust-single-to-first-price-buy @rule:Cboe-5.32(b)(2)(A) @from:SR-CBOE-2021-042 @source:cboe-spec
  Scenario Outline: A buy order goes to the price that blocked it, however far the offer moves
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.40  |
    When the away market is 1.00 x <price>
    Then B1 rests with 10 at 1.20

    Examples:
      | case         | price |
      | inside-limit | 1.30  |
      | past-limit   | 1.50  |
      | gone         | none  |

  @id:adjust-single-to-first-price-sell @rule:Cboe-5.32(b)(2)(A) @from:SR-CBOE-2021-042 @source:cboe-spec
  Scenario Outline: A sell order goes to the price that blocked it, however far the bid moves
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.00  |
    When the away market is <price> x 1.40
    Then S1 rests with 10 at 1.20

    Examples:
      | case         | price |
      | inside-limit | 1.10  |
      | past-limit   | 0.90  |
      | gone         | none  |

  @id:adjust-single-remembers-entry @rule:Cboe-5.32(b)(2)(A) @from:SR-CBOE-2021-042 @source:cboe-spec
  Scenario: The price that counts is the one at entry, not a later one
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.40  |
    When the away market is 1.00 x 1.15
    And the away market is 1.00 x 1.20
    Then B1 rests with 10 at 1.19
    When the away market is 1.00 x 1.30
    Then B1 rests with 10 at 1.20

  @id:adjust-single-from-off-tick-price @rule:Cboe-5.32(b)(2)(A) @advisory
  Scenario Outline: An away price between our ticks leaves an order at the tick behind it for good
    # The text takes the away price to be one at which an order can rest.
    Given an option series on Cboe with:
      | increment | standard |
    And the away market is 1.02 x 1.23
    When A1 <side>s 10 at <limit>, <terms>
    Then A1 rests with 10 at <ranked>
    When the away market is 0.80 x 1.40
    Then A1 rests with 10 at <ranked>

    Examples:
      | case     | side | terms | limit | ranked |
      | buy      | buy  | Day   | 1.30  | 1.20   |
      | sell     | sell | Day   | 0.90  | 1.05   |
      | sell-aon | sell | AON   | 0.90  | 1.05   |

  @id:adjust-single-to-market-maker-price-buy @rule:Cboe-5.32(b)(2) @rule:Cboe-5.32(b)(2)(A)
  @from:SR-CBOE-2021-042
  Scenario: A quoted bid goes to the price that a market maker has left
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | sell | 10  | 1.20  | quote, firm MM1 |
      | Q2 | buy  | 10  | 1.25  | quote, firm MM2 |
    When Q3 sells 10 at 1.30, quote, firm MM1
    Then the book is:
      | id | side | qty | price |
      | Q2 | buy  | 10  | 1.20  |
      | Q3 | sell | 10  | 1.30  |

  @id:adjust-single-to-market-maker-price-sell @rule:Cboe-5.32(b)(2) @rule:Cboe-5.32(b)(2)(A)
  @from:SR-CBOE-2021-042
  Scenario: A quoted offer goes to the price that a market maker has left
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | buy  | 10  | 1.20  | quote, firm MM1 |
      | Q2 | sell | 10  | 1.15  | quote, firm MM2 |
    When Q3 buys 10 at 1.10, quote, firm MM1
    Then the book is:
      | id | side | qty | price |
      | Q2 | sell | 10  | 1.20  |
      | Q3 | buy  | 10  | 1.10  |

  @id:adjust-bulk-message-always-single-buy @rule:Cboe-5.32(b)(2)(A) @from:SR-CBOE-2021-042
  Scenario: A quoted bid moves once even if it asks for multiple adjustment
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms                  |
      | Q1 | buy  | 10  | 1.40  | quote, multiple adjust |
    When the away market is 1.00 x 1.30
    Then Q1 rests with 10 at 1.20
    When the away market is 1.00 x 1.35
    Then Q1 rests with 10 at 1.20

  @id:adjust-bulk-message-always-single-sell @rule:Cboe-5.32(b)(2)(A) @from:SR-CBOE-2021-042
  Scenario: A quoted offer moves once even if it asks for multiple adjustment
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms                  |
      | Q1 | sell | 10  | 1.00  | quote, multiple adjust |
    When the away market is 1.10 x 1.40
    Then Q1 rests with 10 at 1.20
    When the away market is 1.05 x 1.40
    Then Q1 rests with 10 at 1.20

  @id:adjust-bulk-message-once-multiple @rule:Cboe-5.32(b)(2)(B) @until:SR-CBOE-2021-042 @advisory
  Scenario: Before 2021, a quote could ask for multiple adjustment
    # The deleted paragraph left the choice to the user, but does not show that it covered quotes.
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms                  |
      | Q1 | buy  | 10  | 1.40  | quote, multiple adjust |
    When the away market is 1.00 x 1.30
    Then Q1 rests with 10 at 1.29
