Feature: Bulk message fat finger check
  A quote priced too far through the opposite side of the NBBO is turned away. From 2021 the buffer
  has a floor and a cap. The brackets show only that the earlier amount was one the exchange
  specified, so the scenarios without those bounds are advisory.

  @id:fat-finger-percentage-buy @rule:Cboe-5.34(a)(5)
  Scenario: A quoted bid may go through the offer by the buffer, and not a cent more
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.50  |
      | S1 | sell | 10  | 1.60  |
    # 5% of 1.60 is 0.08. So, to the cent, is 5% of either bid.
    When Q1 buys 4 at 1.69, quote
    Then Q1 is cancelled or rejected
    And nothing trades
    When Q2 buys 4 at 1.68, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 4   | 1.60  |

  @id:fat-finger-percentage-sell @rule:Cboe-5.34(a)(5) @reading:fat-finger-base=nbbo
  Scenario: A quoted offer may go through the bid by the buffer, and not a cent more
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.50  |
      | B1 | buy  | 10  | 2.00  |
    # 5% of 2.00 is 0.10.
    When Q1 sells 4 at 1.89, quote
    Then Q1 is cancelled or rejected
    And nothing trades
    When Q2 sells 4 at 1.90, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 4   | 2.00  |

  @id:fat-finger-bounds-bid @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
  Scenario Outline: A bid's buffer is exact, and stays between the floor and the cap
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | 0.10    |
      | S1 | sell | 10  | <offer> |
    When Q1 buys 4 at <too far>, quote
    Then Q1 is cancelled or rejected
    When Q2 buys 4 at <furthest>, quote
    Then the trades are:
      | buy | sell | qty | price   |
      | Q2  | S1   | 4   | <offer> |
    # 5% is 0.02, 0.115 and 2.00, so the buffers are 0.05, 0.115 and 1.00.

    Examples:
      | case  | offer | furthest | too far |
      | floor | 0.40  | 0.45     | 0.46    |
      | cap   | 40.00 | 41.00    | 41.01   |

    @reading:fat-finger-base=nbbo @reading:fat-finger-rounding=exact
    Examples:
      | case     | offer | furthest | too far |
      | fraction | 2.30  | 2.41     | 2.42    |

  @id:fat-finger-bounds-offer @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
  Scenario Outline: An offer's buffer is exact, and stays between the floor and the cap
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | <bid> |
      | S1 | sell | 10  | 45.00 |
    When Q1 sells 4 at <too far>, quote
    Then Q1 is cancelled or rejected
    When Q2 sells 4 at <furthest>, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q2   | 4   | <bid> |
    # 5% is 0.02, 0.115 and 2.00, so the buffers are 0.05, 0.115 and 1.00.

    Examples:
      | case  | bid   | furthest | too far |
      | floor | 0.40  | 0.35     | 0.34    |
      | cap   | 40.00 | 39.00    | 38.99   |

    @reading:fat-finger-base=nbbo @reading:fat-finger-rounding=exact
    Examples:
      | case     | bid  | furthest | too far |
      | fraction | 2.30 | 2.19     | 2.18    |

  @id:fat-finger-of-own-price @rule:Cboe-5.34(a)(5) @reading:fat-finger-base=own-price
  Scenario: Measured on the quote's own price, a bid may go further through the offer
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 9.00  |
      | S1 | sell | 10  | 9.50  |
    # 5% of 10.02 is 0.501, and of 10.00 is 0.50. On the offer it would be 0.475.
    When Q1 buys 4 at 10.02, quote
    Then Q1 is cancelled or rejected
    When Q2 buys 4 at 10.00, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 4   | 9.50  |

  @id:fat-finger-rounded @rule:Cboe-5.34(a)(5) @reading:fat-finger-rounding=nearest-cent
  Scenario: A buffer rounded to the cent lets a bid go a little further
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 1.32  |
    # 5% of 1.32 is 0.066, which rounds to 0.07. So does 5% of either bid.
    When Q1 buys 4 at 1.40, quote
    Then Q1 is cancelled or rejected
    When Q2 buys 4 at 1.39, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | S1   | 4   | 1.32  |

  @id:fat-finger-once-no-floor @rule:Cboe-5.34(a)(5) @until:SR-CBOE-2021-042 @advisory
  Scenario: Before 2021, a cheap series has no floor under its buffer
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 0.10  |
      | S1 | sell | 10  | 0.40  |
    # 5% of 0.40 is 0.02.
    When Q1 buys 4 at 0.43, quote
    Then Q1 is cancelled or rejected

  @id:fat-finger-once-no-cap @rule:Cboe-5.34(a)(5) @until:SR-CBOE-2021-042 @advisory @reading:fat-finger-base=nbbo
  Scenario: Before 2021, a dear series has no cap on its buffer
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 40.00 |
      | S1 | sell | 10  | 45.00 |
    # 5% of 40.00 is 2.00.
    When Q1 sells 4 at 38.00, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 40.00 |

  @id:fat-finger-class-values @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
  Scenario Outline: A class's own percentage, floor and cap decide
    Given an option series on Cboe with:
      | bulk fat finger | 10%, min 0.15, max 0.50 |
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | 0.10    |
      | S1 | sell | 10  | <offer> |
    When Q1 buys 4 at <too far>, quote
    Then Q1 is cancelled or rejected
    When Q2 buys 4 at <furthest>, quote
    Then the trades are:
      | buy | sell | qty | price   |
      | Q2  | S1   | 4   | <offer> |

    Examples:
      | case  | offer | furthest | too far |
      | floor | 1.00  | 1.15     | 1.16    |
      | cap   | 8.00  | 8.50     | 8.51    |

    @reading:fat-finger-base=nbbo
    Examples:
      | case       | offer | furthest | too far |
      | percentage | 2.00  | 2.20     | 2.21    |

  @id:fat-finger-uses-away-price-buy @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
  Scenario: A quoted bid is measured from the away offer when that is the NBO
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the away market is 1.50 x 2.00
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.30  |
    When Q1 buys 4 at 2.12, quote
    Then Q1 is cancelled or rejected
    # A quote that passes the check is price adjusted.
    When Q2 buys 4 at 2.10, quote
    Then Q2 rests with 4 at 1.99

  @id:fat-finger-uses-away-price-sell @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042 @reading:fat-finger-base=nbbo
  Scenario: A quoted offer is measured from the away bid when that is the NBB
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the away market is 2.00 x 2.50
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.70  |
    When Q1 sells 4 at 1.89, quote
    Then Q1 is cancelled or rejected
    # A quote that passes the check is price adjusted.
    When Q2 sells 4 at 1.90, quote
    Then Q2 rests with 4 at 2.01

  @id:fat-finger-ignores-passive-quotes @rule:Cboe-5.34(a)(5)
  Scenario: A quote far from the market on its own side is accepted
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the away market is 1.90 x 2.00
    When these orders arrive:
      | id | side | qty | price | terms |
      | Q1 | buy  | 4   | 0.50  | quote |
      | Q2 | sell | 4   | 4.00  | quote |
    Then the book is:
      | id | side | qty | price |
      | Q1 | buy  | 4   | 0.50  |
      | Q2 | sell | 4   | 4.00  |

  @id:fat-finger-only-for-messages @rule:Cboe-5.34(a)(5)
  Scenario Outline: An order is not checked, even on a bulk port
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
      | market makers   | MM1                    |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.50  |
      | S1 | sell | 10  | 2.00  |
    When B2 buys 4 at 2.20, <terms>, firm MM1
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 4   | 2.00  |

    Examples:
      | case          | terms                   |
      | ordinary-port | market maker            |
      | bulk-port     | market maker, bulk port |

  @id:fat-finger-covers-post-only @rule:Cboe-5.34(a)(5)
  Scenario: A Post Only quote is turned away and not adjusted
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.50  |
      | S1 | sell | 10  | 2.00  |
    When Q1 buys 4 at 2.12, quote, post only
    Then Q1 is cancelled or rejected

  @id:fat-finger-cancels-old-quote @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042 @source:cboe-spec
  Scenario: A failed update takes the firm's quote on that side with it, and no other
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the away market is 1.50 x 2.00
    And the book holds:
      | id | side | qty | price | terms           |
      | Q1 | buy  | 4   | 1.80  | quote, firm MM1 |
      | Q2 | sell | 4   | 2.40  | quote, firm MM1 |
      | Q3 | buy  | 4   | 1.70  | quote, firm MM2 |
    When Q4 buys 4 at 2.12, quote, firm MM1
    Then Q4 is cancelled or rejected
    And the book is:
      | id | side | qty | price |
      | Q2 | sell | 4   | 2.40  |
      | Q3 | buy  | 4   | 1.70  |

  @id:fat-finger-covers-changed-quote @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
  Scenario Outline: A quote cannot get past the check by being changed
    # 5% of 2.00 is 0.10, and the new price is 0.20 through.
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side     | qty | price  | terms |
      | R1 | <contra> | 4   | 2.00   |       |
      | A1 | <side>   | 4   | <back> |       |
      | Q1 | <side>   | 4   | <back> | quote |
    When Q1 is changed to 4 at <price>
    Then nothing trades
    And the change to Q1 is refused, or Q1 is cancelled

    Examples:
      | case | side | contra | back | price |
      | buy  | buy  | sell   | 1.80 | 2.20  |
      | sell | sell | buy    | 2.20 | 1.80  |

  @id:fat-finger-not-before-opening-buy @rule:Cboe-5.34(a)(5)
  Scenario: A bid sent before the opening is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
      | session         | queuing                |
    And the away market is 1.90 x 2.00
    When Q1 buys 4 at 3.00, quote
    Then Q1 is queued at 3.00

  @id:fat-finger-not-before-opening-sell @rule:Cboe-5.34(a)(5)
  Scenario: An offer sent before the opening is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
      | session         | queuing                |
    And the away market is 2.00 x 2.10
    When Q1 sells 4 at 1.00, quote
    Then Q1 is queued at 1.00

  @id:fat-finger-starts-after-opening @rule:Cboe-5.34(a)(5)
  Scenario: The check applies once the series has opened
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
      | session         | queuing                |
    And the away market is 1.90 x 2.00
    When the RTH session opens
    And Q1 buys 4 at 3.00, quote
    Then Q1 is cancelled or rejected

  @id:fat-finger-not-without-nbbo-buy @rule:Cboe-5.34(a)(5)
  Scenario: With no offer to measure from, a bid is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    # The first quote finds no market at all, and the second only its own side.
    When these orders arrive:
      | id | side | qty | price | terms |
      | Q1 | buy  | 4   | 1.00  | quote |
      | Q2 | buy  | 4   | 3.00  | quote |
    Then the book is:
      | id | side | qty | price |
      | Q1 | buy  | 4   | 1.00  |
      | Q2 | buy  | 4   | 3.00  |

  @id:fat-finger-not-without-nbbo-sell @rule:Cboe-5.34(a)(5)
  Scenario: With no bid to measure from, an offer is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    # The first quote finds no market at all, and the second only its own side.
    When these orders arrive:
      | id | side | qty | price | terms |
      | Q1 | sell | 4   | 3.00  | quote |
      | Q2 | sell | 4   | 1.00  | quote |
    Then the book is:
      | id | side | qty | price |
      | Q1 | sell | 4   | 3.00  |
      | Q2 | sell | 4   | 1.00  |

  @id:fat-finger-one-sided-checked-buy @rule:Cboe-5.34(a)(5) @reading:fat-finger-one-sided=checked
  Scenario: An offer alone is enough to check a bid
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When Q1 buys 4 at 2.12, quote
    Then Q1 is cancelled or rejected

  @id:fat-finger-one-sided-checked-sell @rule:Cboe-5.34(a)(5) @reading:fat-finger-one-sided=checked
  Scenario: A bid alone is enough to check an offer
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When Q1 sells 4 at 1.89, quote
    Then Q1 is cancelled or rejected

  @id:fat-finger-one-sided-skipped-buy @rule:Cboe-5.34(a)(5) @reading:fat-finger-one-sided=skipped
  Scenario: An offer alone is no NBBO, so a bid is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
    When Q1 buys 4 at 2.11, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S1   | 4   | 2.00  |

  @id:fat-finger-one-sided-skipped-sell @rule:Cboe-5.34(a)(5) @reading:fat-finger-one-sided=skipped
  Scenario: A bid alone is no NBBO, so an offer is not checked
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
    When Q1 sells 4 at 1.89, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 2.00  |

  @id:fat-finger-senseless-settings @rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042 @advisory
  Scenario: A floor above the cap is refused
    # The rule does not say how an engine treats bad settings.
    Given an option series on Cboe
    Then these settings are refused:
      | bulk fat finger | 5%, min 1.00, max 0.05 |

  @id:fat-finger-not-rounded @rule:Cboe-5.34(a)(5) @reading:fat-finger-rounding=exact
  Scenario: A buffer just under a whole cent does not let a bid go that far
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And B1 buys 10 at 1.00
    And S1 sells 10 at 1.32
    # 5% of 1.32 is 0.066, and of 1.39 is 0.0695.
    When Q1 buys 4 at 1.39, quote
    Then Q1 is cancelled or rejected

  @id:fat-finger-follows-the-book @rule:Cboe-5.34(a)(5)
  Scenario: A quote is measured from the NBO as it stands, in its own series
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And the away market is 1.00 x 1.50 in BBB
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 1.50  |
      | S2 | sell | 10  | 2.00  |
    When S1 is withdrawn
    And Q1 buys 4 at 2.00, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S2   | 4   | 2.00  |
