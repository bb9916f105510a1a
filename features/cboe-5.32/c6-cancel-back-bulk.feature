Feature: Book Only bulk-port interest that meets a market maker
  Market makers do not trade with one another through bulk ports. Until 2021 the newcomer was always
  cancelled; since then, only if it is marked Cancel Back.

  @id:bulk-cancel-back-at-market-maker-buy @rule:Cboe-5.32(c)(6)
  Scenario Outline: A Cancel Back bulk-port bid is cancelled at a market maker's offer
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms               |
      | S1 | sell | 10  | 1.20  | <resting>, firm MM1 |
    When B1 buys 10 at <limit>, <incoming>, cancel back, firm MM2
    Then B1 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | S1 | sell | 10  | 1.20  |

    Examples:
      | case              | incoming                | limit | resting      |
      | quote-locks       | quote                   | 1.20  | quote        |
      | quote-crosses     | quote                   | 1.23  | quote        |
      | order-meets-quote | bulk port, market maker | 1.20  | quote        |
      | quote-meets-order | quote                   | 1.20  | market maker |

  @id:bulk-cancel-back-at-market-maker-sell @rule:Cboe-5.32(c)(6)
  Scenario Outline: A Cancel Back bulk-port offer is cancelled at a market maker's bid
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms               |
      | B1 | buy  | 10  | 1.20  | <resting>, firm MM1 |
    When S1 sells 10 at <limit>, <incoming>, cancel back, firm MM2
    Then S1 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.20  |

    Examples:
      | case              | incoming                | limit | resting      |
      | quote-locks       | quote                   | 1.20  | quote        |
      | quote-crosses     | quote                   | 1.17  | quote        |
      | order-meets-quote | bulk port, market maker | 1.20  | quote        |
      | quote-meets-order | quote                   | 1.20  | market maker |

  @id:bulk-cancel-back-remainder-buy @rule:Cboe-5.32(c)(6)
  Scenario: A Cancel Back quoted bid trades with others, and loses only the rest
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 4   | 1.19  |       |
      | Q1 | sell | 10  | 1.20  | quote |
    When Q2 buys 10 at 1.20, quote, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 4   | 1.19  |
    And Q2 is cancelled or rejected

  @id:bulk-cancel-back-remainder-sell @rule:Cboe-5.32(c)(6)
  Scenario: A Cancel Back quoted offer trades with others, and loses only the rest
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 4   | 1.21  |       |
      | Q1 | buy  | 10  | 1.20  | quote |
    When Q2 sells 10 at 1.20, quote, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 4   | 1.21  |
    And Q2 is cancelled or rejected

  @id:bulk-cancel-back-clear-rests @rule:Cboe-5.32(c)(6)
  Scenario: A Cancel Back quote one tick short of a market maker rests
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
    When Q2 buys 10 at 1.19, quote, cancel back
    Then Q2 rests with 10 at 1.19

  @id:bulk-cancel-back-ordinary-port-trades @rule:Cboe-5.32(c)(6)
  Scenario: A market maker's Cancel Back order on an ordinary port trades with a quote
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | sell | 10  | 1.20  | quote, firm MM1 |
    When B1 buys 4 at 1.20, market maker, cancel back, firm MM2
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 1.20  |

  @id:bulk-once-always-cancelled-buy @rule:Cboe-5.32(c)(6) @until:SR-CBOE-2021-042
  Scenario Outline: Before 2021, a bulk-port bid that meets a market maker is always cancelled
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | sell | 10  | 1.20  | quote, firm MM1 |
    When B1 buys 10 at 1.22, <incoming>, firm MM2
    Then B1 is cancelled or rejected
    And nothing trades

    Examples:
      | case  | incoming                |
      | quote | quote                   |
      | order | bulk port, market maker |

  @id:bulk-once-always-cancelled-sell @rule:Cboe-5.32(c)(6) @until:SR-CBOE-2021-042
  Scenario Outline: Before 2021, a bulk-port offer that meets a market maker is always cancelled
    Given an option series on Cboe with:
      | market makers | MM1, MM2 |
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | buy  | 10  | 1.20  | quote, firm MM1 |
    When S1 sells 10 at 1.18, <incoming>, firm MM2
    Then S1 is cancelled or rejected
    And nothing trades

    Examples:
      | case  | incoming                |
      | quote | quote                   |
      | order | bulk port, market maker |

  @id:bulk-once-spared-post-only @rule:Cboe-5.32(c)(6) @until:SR-CBOE-2021-042 @source:cboe-spec
  Scenario Outline: Before 2021, an ordinary Post Only order that met a market maker was adjusted
    Given an option series on Cboe
    And Q1 <contra>s 10 at 1.20, quote, firm MM1
    When P1 <side>s 10 at 1.20, post only
    Then P1 rests with 10 at <ranked>

    Examples:
      | case | side | contra | ranked |
      | buy  | buy  | sell   | 1.19   |
      | sell | sell | buy    | 1.21   |

  @id:bulk-once-spared-ordinary-order @rule:Cboe-5.32(c)(6) @until:SR-CBOE-2021-042 @source:cboe-spec
  Scenario: Before 2021, an ordinary order held behind the away market was not cancelled
    # Its limit reaches a market maker's offer, but it did not come through a bulk port.
    Given an option series on Cboe
    And the away market is 1.00 x 1.15
    And Q1 sells 10 at 1.20, quote, firm MM1
    When B1 buys 10 at 1.22
    Then B1 rests with 10 at 1.14

  @id:bulk-cancelled-only-on-request @rule:Cboe-5.32(c)(6) @from:SR-CBOE-2021-042
  Scenario: Of two like quotes, only the one marked Cancel Back is cancelled
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | Q1 | sell | 10  | 1.20  | quote |
    When these orders arrive:
      | id | side | qty | price | terms              |
      | Q2 | buy  | 10  | 1.20  | quote, cancel back |
      | Q3 | buy  | 10  | 1.20  | quote              |
    Then Q2 is cancelled or rejected
    And Q3 rests with 10 at 1.19

  @id:bulk-cancel-back-mixed-level-skips @rule:Cboe-5.32(c)(6) @reading:bulk-mixed-level=skips
  Scenario: A Cancel Back quote first takes every other order at the price
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 2   | 1.20  |       |
      | Q1 | buy  | 10  | 1.20  | quote |
      | B2 | buy  | 3   | 1.20  |       |
    When Q2 sells 10 at 1.20, quote, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 2   | 1.20  |
      | B2  | Q2   | 3   | 1.20  |
    And Q2 is cancelled or rejected

  @id:bulk-cancel-back-mixed-level-stops @rule:Cboe-5.32(c)(6) @reading:bulk-mixed-level=stops
  Scenario: A Cancel Back quote first takes only the orders ahead of the market maker
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 2   | 1.20  |       |
      | Q1 | buy  | 10  | 1.20  | quote |
      | B2 | buy  | 3   | 1.20  |       |
    When Q2 sells 10 at 1.20, quote, cancel back
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 2   | 1.20  |
    And Q2 is cancelled or rejected
