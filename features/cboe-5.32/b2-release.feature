Feature: An adjusted order moves when its obstacle does
  It stays until the price that it would have locked is clear. It then joins the back of the queue
  at its new price.

  @id:adjust-new-timestamp-buy @rule:Cboe-5.32(b)(2)
  Scenario: A released buy order goes behind one that reached the price first
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms     |
      | S1 | sell | 10  | 1.20  |           |
      | B1 | buy  | 5   | 1.20  | post only |
    # B2 clears the offer and rests, and only then can B1 leave 1.19.
    When B2 buys 15 at 1.20
    And S2 sells 7 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 10  | 1.20  |
      | B2  | S2   | 5   | 1.20  |
      | B1  | S2   | 2   | 1.20  |

  @id:adjust-new-timestamp-sell @rule:Cboe-5.32(b)(2)
  Scenario: A released sell order goes behind one that reached the price first
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms     |
      | B1 | buy  | 10  | 1.20  |           |
      | S1 | sell | 5   | 1.20  | post only |
    # S2 clears the bid and rests, and only then can S1 leave 1.21.
    When S2 sells 15 at 1.20
    And B2 buys 7 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 10  | 1.20  |
      | B2  | S2   | 5   | 1.20  |
      | B2  | S1   | 2   | 1.20  |

  @id:adjust-quote-new-timestamp @rule:Cboe-5.32(b)(2) @from:SR-CBOE-2021-042
  Scenario: A quote released by a market maker's fill gets a new timestamp
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
      | Q2 | buy  | 5   | 1.20  | quote |
    When B1 buys 15 at 1.20
    And S1 sells 7 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 10  | 1.20  |
      | B1  | S1   | 5   | 1.20  |
      | Q2  | S1   | 2   | 1.20  |

  @id:adjust-keeps-place-while-blocked @rule:Cboe-5.32(b)(2) @source:cboe-spec
  Scenario Outline: An order that is still blocked keeps its price and its place
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms   |
      | B1 | buy  | 5   | 1.30  | <terms> |
      | B2 | buy  | 5   | 1.19  |         |
    When the away market is 1.05 x 1.20
    And S1 sells 5 at 1.19
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.19  |

    Examples:
      | case     | terms           |
      | single   | Day             |
      | multiple | multiple adjust |

  @id:adjust-waits-for-both-obstacles-buy @rule:Cboe-5.32(b)(2) @from:SR-CBOE-2021-042
  Scenario: A quoted bid waits until both the away offer and the market maker have gone
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
      | Q2 | buy  | 5   | 1.20  | quote |
    When the away market is 1.00 x 1.30
    Then Q2 rests with 5 at 1.19
    When Q1 is withdrawn
    Then Q2 rests with 5 at 1.20

  @id:adjust-waits-for-both-obstacles-sell @rule:Cboe-5.32(b)(2) @from:SR-CBOE-2021-042
  Scenario: A quoted offer waits until both the away bid and the market maker have gone
    Given an option series on Cboe
    And the away market is 1.20 x 1.40
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | buy  | 10  | 1.20  | quote |
      | Q2 | sell | 5   | 1.20  | quote |
    When the away market is 1.10 x 1.40
    Then Q2 rests with 5 at 1.21
    When Q1 is withdrawn
    Then Q2 rests with 5 at 1.20

  @id:adjust-waits-for-away-market @rule:Cboe-5.32(b)(2) @from:SR-CBOE-2021-042
  Scenario: A market maker's departure does not free a quote that the away market blocks
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
      | Q2 | buy  | 5   | 1.20  | quote |
    When Q1 is withdrawn
    Then Q2 rests with 5 at 1.19

  @id:adjust-released-order-trades @rule:Cboe-5.32(b)(2) @advisory
  Scenario: A released order trades with an offer that it now reaches
    # The text gives the new price, and is silent on an order that has become marketable.
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 10  | 1.30  | multiple adjust |
      | S1 | sell | 4   | 1.25  |                 |
    When the away market is 1.00 x 1.40
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 4   | 1.25  |
    And B1 rests with 6 at 1.30

  @id:adjust-released-order-fills @rule:Cboe-5.32(b)(2) @advisory
  Scenario: The first of two released orders takes all of an offer that both now reach
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And the book holds:
      | id | side | qty | price | terms           |
      | B1 | buy  | 10  | 1.30  | multiple adjust |
      | B2 | buy  | 10  | 1.30  | multiple adjust |
      | S1 | sell | 10  | 1.25  |                 |
    When the away market is 1.00 x 1.40
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 1.25  |
    And the book is:
      | id | side | qty | price |
      | B2 | buy  | 10  | 1.30  |

  @id:adjust-released-order-takes-quote @rule:Cboe-5.32(b)(2) @advisory
  Scenario: A released order from an ordinary port trades with a market maker's quote
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    And B1 buys 10 at 1.30, multiple adjust
    And Q1 sells 4 at 1.25, quote
    When the away market is 1.00 x 1.40
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 1.25  |

  @id:adjust-releases-what-is-left @rule:Cboe-5.32(b)(2) @source:cboe-spec
  Scenario: Only what is still open of adjusted orders is released
    Given an option series on Cboe
    And the away market is 2.00 x 2.10
    And B1 buys 3 at 2.10
    And B2 buys 9 at 2.10
    When S1 sells 5 at 2.09
    And B2 is changed to 6 at 2.10
    And the away market is 2.00 x 2.11
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 3   | 2.09  |
      | B2  | S1   | 2   | 2.09  |
    And the book is:
      | id | side | qty | price |
      | B2 | buy  | 6   | 2.10  |

  @id:adjust-released-by-own-series @rule:Cboe-5.32(b)(2) @source:cboe-spec
  Scenario: A move of the away market releases the orders of its own series only
    Given an option series on Cboe
    And the away market is 2.00 x 2.10 in AAA
    And the away market is 2.00 x 2.10 in BBB
    And S1 sells 5 at 2.00, in AAA
    And S2 sells 5 at 2.00, in BBB
    When the away market is 1.99 x 2.10 in BBB
    Then the book is:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.01  |
      | S2 | sell | 5   | 2.00  |
