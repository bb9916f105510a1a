@rule:EDGX-11.10.03(a)(1) @rule:EDGX-11.10.03(a)(2) @from:SR-CboeEDGX-2020-017
Feature: Every trade counts toward a credit limit
  Each execution adds its exact value, whatever kind of order made it and whenever in the day. W1 is
  a bid far from the market, which a breach cancels.

  @id:credit-counts-every-resting-order
  Scenario Outline: The trade of any resting order counts
    # 300 x 20.00 = 6,000.
    Given a stock on EDGX
    And the away market is <away>
    And ACME sets the <kind> credit limit of ACME to 5999
    And W1 buys 100 at 15.00, firm ACME
    And A1 <side>s 300 at 20.00, firm ACME, <terms>
    When T1 <contra>s 300 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | A1     | T1       | 300 | 20.00 |
    And W1 is cancelled or rejected

    Examples:
      | case                | kind  | side | contra | away          | terms          |
      | gtc-gross           | gross | sell | buy    | 19.90 x 20.10 | GTC            |
      | gtc-net             | net   | buy  | sell   | 19.90 x 20.10 | GTC            |
      | gtd-gross           | gross | buy  | sell   | 19.90 x 20.10 | GTD 2027-01-08 |
      | gtd-net             | net   | buy  | sell   | 19.90 x 20.10 | GTD 2027-01-08 |
      | hidden-buy-gross    | gross | buy  | sell   | 19.90 x 20.10 | hidden         |
      | hidden-buy-net      | net   | buy  | sell   | 19.90 x 20.10 | hidden         |
      | hidden-sell-gross   | gross | sell | buy    | 19.90 x 20.10 | hidden         |
      | quote-gross         | gross | sell | buy    | 19.90 x 20.10 | quote          |
      | quote-net           | net   | buy  | sell   | 19.90 x 20.10 | quote          |
      | customer-gross      | gross | buy  | sell   | 19.90 x 20.10 | customer       |
      | customer-net        | net   | buy  | sell   | 19.90 x 20.10 | customer       |
      | at-peg-gross        | gross | buy  | sell   | 20.00 x 20.10 | MDO            |
      | at-peg-net          | net   | buy  | sell   | 20.00 x 20.10 | MDO            |
      | by-discretion-gross | gross | sell | buy    | 19.90 x 20.10 | MDO            |
      | by-discretion-net   | net   | buy  | sell   | 19.90 x 20.10 | MDO            |
      | qdp-gross           | gross | buy  | sell   | 19.90 x 20.10 | QDP            |
      | qdp-net             | net   | buy  | sell   | 19.90 x 20.10 | QDP            |

    @reading:net-credit=both
    Examples:
      | case            | kind | side | contra | away          | terms  |
      | hidden-sell-net | net  | sell | buy    | 19.90 x 20.10 | hidden |

  @id:credit-counts-every-incoming-order
  Scenario Outline: The trade of any incoming order counts
    # 300 x 20.00 = 6,000.
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And ACME sets the <kind> credit limit of ACME to 5999
    And W1 buys 100 at 15.00, firm ACME
    And R1 <contra>s 300 at 20.00, <display>
    When A1 <side>s 300 at <limit>, firm ACME, <terms>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | A1     | R1       | 300 | 20.00 |
    And W1 is cancelled or rejected

    Examples:
      | case              | kind  | side | contra | display   | limit  | terms  |
      | market-buy-gross  | gross | buy  | sell   | displayed | market | Day    |
      | market-buy-net    | net   | buy  | sell   | displayed | market | Day    |
      | market-sell-gross | gross | sell | buy    | displayed | market | Day    |
      | ioc-gross         | gross | buy  | sell   | displayed | 20.00  | IOC    |
      | ioc-net           | net   | buy  | sell   | displayed | 20.00  | IOC    |
      | fok-gross         | gross | sell | buy    | displayed | 20.00  | FOK    |
      | fok-net           | net   | buy  | sell   | displayed | 20.00  | FOK    |
      | hidden-gross      | gross | buy  | sell   | displayed | 20.00  | hidden |
      | hidden-net        | net   | buy  | sell   | displayed | 20.00  | hidden |
      | quote-gross       | gross | sell | buy    | displayed | 20.00  | quote  |
      | quote-net         | net   | buy  | sell   | displayed | 20.00  | quote  |
      | pegged-gross      | gross | buy  | sell   | hidden    | 20.00  | MDO    |
      | pegged-net        | net   | buy  | sell   | hidden    | 20.00  | MDO    |

  @id:credit-counts-late-entry
  Scenario Outline: The trade of a triggered or replaced order counts
    # 300 x 20.00 = 6,000.
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 5999
    And W1 buys 100 at 15.00, firm ACME
    And S1 sells 300 at 20.00
    And A1 buys <order>, firm ACME
    When <event>
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 300 | 20.00 |
    And W1 is cancelled or rejected

    Examples:
      | case             | kind  | order                     | event                         |
      | replaced-gross   | gross | 100 at 19.00              | A1 is changed to 300 at 20.00 |
      | replaced-net     | net   | 100 at 19.00              | A1 is changed to 300 at 20.00 |
      | stop-limit-gross | gross | 300 at 20.05, stop 19.99  | a trade prints away at 19.99  |
      | stop-limit-net   | net   | 300 at 20.05, stop 19.99  | a trade prints away at 19.99  |
      | stop-gross       | gross | 300 at market, stop 19.99 | a trade prints away at 19.99  |
      | stop-net         | net   | 300 at market, stop 19.99 | a trade prints away at 19.99  |

  @id:credit-counts-each-fill-of-sweep
  Scenario Outline: Each fill of a sweep counts at its own price, odd lots too
    # 30 x 20.00 + 100 x 20.10 + 7 x 20.30 = 2,752.10.
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to <limit>
    And the book holds:
      | id | side | qty | price | firm  |
      | W1 | buy  | 100 | 15.00 | ACME  |
      | S1 | sell | 30  | 20.00 | OTHER |
      | S2 | sell | 100 | 20.10 | OTHER |
      | S3 | sell | 7   | 20.30 | OTHER |
    When A1 buys 137 at 20.30, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 30  | 20.00 |
      | A1  | S2   | 100 | 20.10 |
      | A1  | S3   | 7   | 20.30 |
    And W1 <outcome>

    Examples:
      | case         | kind  | limit | outcome                  |
      | over-gross   | gross | 2752  | is cancelled or rejected |
      | over-net     | net   | 2752  | is cancelled or rejected |
      | within-gross | gross | 2753  | rests with 100 at 15.00  |
      | within-net   | net   | 2753  | rests with 100 at 15.00  |

  @id:credit-counts-exact-value
  Scenario Outline: A trade counts at its exact value, however fine its price or large its size
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to <limit>
    And W1 buys 100 at <far>, firm ACME
    And S1 sells <qty> at <price>
    When A1 buys <qty> at <price>, firm ACME
    Then the trades are:
      | buy | sell | qty   | price   |
      | A1  | S1   | <qty> | <price> |
    And W1 <outcome>
    # 20,000 x 0.7349 = 14,698, and 90,000 x 500.01 = 45,000,900, which is over 32 bits of cents.

    Examples:
      | case               | kind  | qty   | price  | far    | limit    | outcome                  |
      | sub-penny-over     | gross | 20000 | 0.7349 | 0.70   | 14697    | is cancelled or rejected |
      | sub-penny-within   | gross | 20000 | 0.7349 | 0.70   | 14699    | rests with 100 at 0.70   |
      | sub-penny-net      | net   | 20000 | 0.7349 | 0.70   | 14697    | is cancelled or rejected |
      | large-over         | gross | 90000 | 500.01 | 490.00 | 45000899 | is cancelled or rejected |
      | large-within       | net   | 90000 | 500.01 | 490.00 | 45000901 | rests with 100 at 490.00 |
      | large-net-over     | net   | 90000 | 500.01 | 490.00 | 45000899 | is cancelled or rejected |
      | large-gross-within | gross | 90000 | 500.01 | 490.00 | 45000901 | rests with 100 at 490.00 |

  @id:credit-counts-cents
  Scenario: The cents of small trades add up
    # 20.40 three times is 61.20. In whole dollars it would be 60.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 61
    And A1 sells 100 at 20.40, firm ACME
    When these orders arrive:
      | id | side | qty | price |
      | B1 | buy  | 1   | 20.40 |
      | B2 | buy  | 1   | 20.40 |
      | B3 | buy  | 1   | 20.40 |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | A1   | 1   | 20.40 |
      | B2  | A1   | 1   | 20.40 |
      | B3  | A1   | 1   | 20.40 |
    And A1 is cancelled or rejected

  @id:credit-counts-half-cent-midpoint @reading:mdo-on-entry=to-midpoint
  Scenario Outline: A trade by discretion counts at the midpoint, half cent and all
    # 1,000 x 20.025 = 20,025. At the peg it would be 20,000, and at the limit 20,050.
    Given a stock on EDGX
    And the away market is 20.00 x 20.05
    And ACME sets the gross credit limit of ACME to <limit>
    And W1 buys 100 at 15.00, firm ACME
    And A1 buys 1000 at 20.05, MDO, firm ACME
    When M1 sells 1000 at 20.00, MDO
    Then the trades are:
      | buy | sell | qty  | price  |
      | A1  | M1   | 1000 | 20.025 |
    And W1 <outcome>

    Examples:
      | case   | limit | outcome                  |
      | over   | 20024 | is cancelled or rejected |
      | within | 20026 | rests with 100 at 15.00  |

  @id:credit-counts-discretion-at-trade-price
  Scenario Outline: A trade by discretion counts at its own price, not at the peg or the limit
    # 1,000 x 20.03 = 20,030.
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And ACME sets the gross credit limit of ACME to <limit>
    And W1 buys 100 at 15.00, firm ACME
    And A1 buys 1000 at 20.05, MDO, firm ACME
    When S1 sells 1000 at 20.03
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1000 | 20.03 |
    And W1 <outcome>

    Examples:
      | case   | limit | outcome                  |
      | over   | 20029 | is cancelled or rejected |
      | within | 20031 | rests with 100 at 15.00  |

  @id:credit-counts-whole-day @source:convention
  Scenario Outline: Trades from the opening queue and from GTH count toward the same day as those of RTH
    # 2,000 in each of the three makes 6,000.
    Given a stock on EDGX with:
      | session | queuing |
    And ACME sets the <kind> credit limit of ACME to 5999
    And A1 buys 400 at 20.00, firm ACME
    And S1 sells 100 at 20.00
    When the GTH session opens
    And S2 sells 100 at 20.00
    And the RTH session opens
    And S3 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 20.00 |
      | A1  | S2   | 100 | 20.00 |
      | A1  | S3   | 100 | 20.00 |
    And A1 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-counts-on-day-of-trade @source:convention
  Scenario: An order from an earlier day counts on the day that it trades, in GTH too
    # 4,000 on Monday. On Wednesday 4,000, and then 6,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And A1 sells 900 at 20.00, GTC, firm ACME
    And B1 buys 200 at 20.00
    When the next trading day begins
    And the RTH session ends
    And the GTH session opens
    And B2 buys 200 at 20.00
    Then A1 rests with 500 at 20.00
    When B3 buys 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | A1   | 200 | 20.00 |
      | B2  | A1   | 200 | 20.00 |
      | B3  | A1   | 100 | 20.00 |
    And A1 is cancelled or rejected

  @id:credit-total-outlasts-order
  Scenario Outline: What has traded still counts, whatever happens next
    # 4,000 and then 2,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 300 at 20.00, firm ACME
    And S1 sells 200 at 20.00
    When <event>
    And A2 buys 200 at 20.00, firm ACME, in BBB
    And S2 sells 100 at 20.00, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 200 | 20.00 |
      | A2  | S2   | 100 | 20.00 |
    And A2 is cancelled or rejected
    And <rest>

    Examples:
      | case        | event                                                   | rest                        |
      | withdrawn   | A1 is withdrawn                                         | the book is empty           |
      | replaced    | A1 is changed to 100 at 19.00                           | A1 is cancelled or rejected |
      | hours-pass  | 5 hours pass                                            | A1 is cancelled or rejected |
      | other-limit | ACME sets the net credit limit of ACME to 90000         | A1 is cancelled or rejected |
      | alerts      | ACME enables alerts at 90% of the credit limits of ACME | A1 is cancelled or rejected |
      | new-clearer | ACME clears through CLR                                 | A1 is cancelled or rejected |

  @id:credit-ignores-what-did-not-trade
  Scenario: A killed FOK order, the rest of an IOC order and a sale elsewhere count for nothing
    # Only 100 x 20.00 = 2,000 trades.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 2001
    And W1 buys 100 at 15.00, firm ACME
    And S1 sells 100 at 20.00
    When A1 buys 200 at 20.00, FOK, firm ACME
    And A2 buys 200 at 20.00, IOC, firm ACME
    And a trade prints away at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | S1   | 100 | 20.00 |
    And A1 is cancelled or rejected
    And A2 is cancelled or rejected
    And W1 rests with 100 at 15.00

  @id:credit-net-of-own-trade
  Scenario: A firm on both sides of a trade is no further from flat
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 5999
    And A1 sells 400 at 20.00, firm ACME
    When A2 buys 300 at 20.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A2  | A1   | 300 | 20.00 |
    And A1 rests with 100 at 20.00

  @id:credit-net-swings-short @reading:net-credit=both
  Scenario: A firm that sells through flat breaches on the short side, in any symbol
    # The total goes to 4,000, then to -4,000, then to -6,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 5999
    And the book holds:
      | id | side | qty | price | firm  | terms  |
      | W1 | buy  | 100 | 15.00 | ACME  |        |
      | S1 | sell | 200 | 20.00 | OTHER |        |
      | B1 | buy  | 500 | 20.00 | OTHER | in BBB |
    When A1 buys 200 at 20.00, firm ACME
    And A2 sells 400 at 20.00, firm ACME, in BBB
    Then W1 rests with 100 at 15.00
    When A3 sells 100 at 20.00, firm ACME, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 200 | 20.00 |
      | B1  | A2   | 400 | 20.00 |
      | B1  | A3   | 100 | 20.00 |
    And W1 is cancelled or rejected

  @id:credit-total-outlasts-settings
  Scenario: A change of the exchange's settings leaves limits and totals as they were
    # 4,000 and then 2,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 5999
    And A1 buys 400 at 20.00, firm ACME
    And S1 sells 200 at 20.00
    When the settings change to:
      | market makers | MM1 |
    And S2 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 200 | 20.00 |
      | A1  | S2   | 100 | 20.00 |
    And A1 is cancelled or rejected

  @id:credit-counts-fractions-of-each-fill
  Scenario Outline: The fractions of a cent in two fills add up to a breach
    # Two shares at 0.5099 make 1.0198. Cut to whole cents they would make 1.00.
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 1.01
    And A1 <side>s 2 at 0.5099, firm ACME
    And T1 <contra>s 1 at 0.5099
    And T2 <contra>s 1 at 0.5099
    When A2 <side>s 100 at 0.5099, firm ACME
    Then A2 is cancelled or rejected
    And the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | T1       | 1   | 0.5099 |
      | A1     | T2       | 1   | 0.5099 |

    Examples:
      | case   | side | contra | kind  |
      | bought | buy  | sell   | gross |
      | sold   | sell | buy    | gross |
      | net    | buy  | sell   | net   |
