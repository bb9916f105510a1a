Feature: Price Adjust for Book Only interest on a bulk port
  From 2021, a market maker's bulk-port interest stops one tick short of other market makers and of
  the away market. It still trades with anyone else on the way.

  @id:adjust-bulk-short-of-market-maker-buy @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario Outline: A bulk-port bid rests one tick short of a market maker's offer
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms               |
      | S1 | sell | 10  | 1.20  | <resting>, firm MM1 |
    When B1 buys 10 at <limit>, <incoming>, firm MM2
    Then nothing trades
    And B1 rests with 10 at 1.19

    Examples:
      | case              | incoming                | limit | resting      |
      | quote-locks       | quote                   | 1.20  | quote        |
      | quote-crosses     | quote                   | 1.23  | quote        |
      | order-meets-quote | bulk port, market maker | 1.23  | quote        |
      | quote-meets-order | quote                   | 1.20  | market maker |

  @id:adjust-bulk-short-of-market-maker-sell @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario Outline: A bulk-port offer rests one tick short of a market maker's bid
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms               |
      | B1 | buy  | 10  | 1.20  | <resting>, firm MM1 |
    When S1 sells 10 at <limit>, <incoming>, firm MM2
    Then nothing trades
    And S1 rests with 10 at 1.21

    Examples:
      | case              | incoming                | limit | resting      |
      | quote-locks       | quote                   | 1.20  | quote        |
      | quote-crosses     | quote                   | 1.17  | quote        |
      | order-meets-quote | bulk port, market maker | 1.17  | quote        |
      | quote-meets-order | quote                   | 1.20  | market maker |

  @id:adjust-bulk-better-of-two-buy @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario Outline: A quoted bid stops short of the nearer of the away offer and a market maker
    Given an option series on Cboe
    And the away market is 1.00 x <away>
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
    When Q2 buys 10 at 1.30, quote
    Then Q2 rests with 10 at <ranked>

    Examples:
      | case                | away | ranked |
      | away-nearer         | 1.15 | 1.14   |
      | market-maker-nearer | 1.25 | 1.19   |

  @id:adjust-bulk-better-of-two-sell @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario Outline: A quoted offer stops short of the nearer of the away bid and a market maker
    Given an option series on Cboe
    And the away market is <away> x 1.40
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | buy  | 10  | 1.20  | quote |
    When Q2 sells 10 at 1.10, quote
    Then Q2 rests with 10 at <ranked>

    Examples:
      | case                | away | ranked |
      | away-nearer         | 1.25 | 1.26   |
      | market-maker-nearer | 1.15 | 1.21   |

  @id:adjust-bulk-locks-away @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario: A quote that would only lock the away market is adjusted
    Given an option series on Cboe
    And the away market is 1.00 x 1.20
    When Q1 sells 10 at 1.00, quote
    Then Q1 rests with 10 at 1.01

  @id:adjust-bulk-takes-others-first-buy @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario: A quoted bid takes the offers ahead of a market maker, and none behind
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms        |
      | S1 | sell | 2   | 1.17  | customer     |
      | S2 | sell | 2   | 1.18  | professional |
      | S3 | sell | 2   | 1.19  |              |
      | Q1 | sell | 10  | 1.20  | quote        |
      | S4 | sell | 2   | 1.21  |              |
    When Q2 buys 10 at 1.22, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 2   | 1.17  |
      | Q2  | S2   | 2   | 1.18  |
      | Q2  | S3   | 2   | 1.19  |
    And Q2 rests with 4 at 1.19

  @id:adjust-bulk-takes-others-first-sell @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario: A quoted offer takes the bids ahead of a market maker, and none behind
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms        |
      | B1 | buy  | 2   | 1.23  | customer     |
      | B2 | buy  | 2   | 1.22  | professional |
      | B3 | buy  | 2   | 1.21  |              |
      | Q1 | buy  | 10  | 1.20  | quote        |
      | B4 | buy  | 2   | 1.19  |              |
    When Q2 sells 10 at 1.18, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 2   | 1.23  |
      | B2  | Q2   | 2   | 1.22  |
      | B3  | Q2   | 2   | 1.21  |
    And Q2 rests with 4 at 1.21

  @id:adjust-bulk-tick-around-three @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  Scenario Outline: A quote steps back from a market maker at 3.00 by the tick on its own side
    Given an option series on Cboe with:
      | increment | standard |
    And the book holds:
      | id | side      | qty | price | terms |
      | Q1 | <resting> | 10  | 3.00  | quote |
      | Q2 | <side>    | 10  | 3.00  | quote |
    Then Q2 rests with 10 at <ranked>

    Examples:
      | case | resting | side | ranked |
      | buy  | sell    | buy  | 2.95   |
      | sell | buy     | sell | 3.10   |

  @id:adjust-bulk-mixed-level-skips @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  @reading:bulk-mixed-level=skips
  Scenario: A quote takes every other order at a market maker's price
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 2   | 1.20  |       |
      | Q1 | sell | 10  | 1.20  | quote |
      | S2 | sell | 3   | 1.20  |       |
    When Q2 buys 10 at 1.20, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 2   | 1.20  |
      | Q2  | S2   | 3   | 1.20  |
    And Q2 rests with 5 at 1.19

  @id:adjust-bulk-mixed-level-stops @rule:Cboe-5.32(b)(1)(C)(i) @from:SR-CBOE-2021-042
  @reading:bulk-mixed-level=stops
  Scenario: A quote takes only the orders queued ahead of a market maker
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 2   | 1.20  |       |
      | Q1 | sell | 10  | 1.20  | quote |
      | S2 | sell | 3   | 1.20  |       |
    When Q2 buys 10 at 1.20, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 2   | 1.20  |
    And Q2 rests with 8 at 1.19
