@rule:EDGX-11.6(s)(1)
Feature: Round lots and protected quotations
  A displayed order counts toward the NBBO only if it holds a round lot. An MDO pegs to the NBBO,
  so its price shows whether an order counted.
  The listing market could set a size other than 100 before the 2025 filing too. What came in 2025
  is the scale of 100, 40, 10 and 1 shares from which it now assigns one.

  @id:round-lot-hundred-bid
  Scenario Outline: A bid sets the NBB from 100 shares, the usual round lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys <qty> at 10.02
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case     | qty | peg   |
      | odd-lot  | 99  | 10.00 |
      | one-lot  | 100 | 10.02 |
      | two-lots | 200 | 10.02 |

  @id:round-lot-hundred-offer
  Scenario Outline: An offer sets the NBO from 100 shares, the usual round lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And S1 sells <qty> at 10.08
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case     | qty | peg   |
      | odd-lot  | 99  | 10.10 |
      | one-lot  | 100 | 10.08 |
      | two-lots | 200 | 10.08 |

  @id:round-lot-assigned-bid @from:SR-CboeEDGX-2025-078
  Scenario Outline: A bid sets the NBB from the size that the listing market assigned
    Given a stock on EDGX with:
      | round lot | <lot> |
    And the away market is 10.00 x 10.10
    And B1 buys <qty> at 10.02
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case     | lot | qty | peg   |
      | 39-of-40 | 40  | 39  | 10.00 |
      | 40-of-40 | 40  | 40  | 10.02 |
      | 9-of-10  | 10  | 9   | 10.00 |
      | 10-of-10 | 10  | 10  | 10.02 |
      | 1-of-1   | 1   | 1   | 10.02 |

  @id:round-lot-assigned-offer @from:SR-CboeEDGX-2025-078
  Scenario Outline: An offer sets the NBO from the size that the listing market assigned
    Given a stock on EDGX with:
      | round lot | <lot> |
    And the away market is 10.00 x 10.10
    And S1 sells <qty> at 10.08
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case     | lot | qty | peg   |
      | 39-of-40 | 40  | 39  | 10.10 |
      | 40-of-40 | 40  | 40  | 10.08 |
      | 9-of-10  | 10  | 9   | 10.10 |
      | 10-of-10 | 10  | 10  | 10.08 |
      | 1-of-1   | 1   | 1   | 10.08 |

  @id:round-lot-earlier-alternative @until:SR-CboeEDGX-2025-078
  Scenario Outline: Before 2025, a size set by the listing exchange already took the place of 100
    Given a stock on EDGX with:
      | round lot | 10 |
    And the away market is 10.00 x 10.10
    And B1 buys <qty> at 10.02
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case    | qty | peg   |
      | odd-lot | 9   | 10.00 |
      | one-lot | 10  | 10.02 |

  @id:round-lot-not-from-price
  Scenario: The day's price does not change the round lot
    # A stock that averages 300.00 would be given 40 shares, but this one still has 100.
    Given a stock on EDGX
    And the away market is 300.00 x 300.10
    And B1 buys 40 at 300.02
    When M1 buys 100 at 300.08, MDO
    Then M1 rests with 100 at 300.00

  @id:round-lot-reassigned @from:SR-CboeEDGX-2025-078
  Scenario Outline: A round lot reassigned overnight applies on the next day
    Given a stock on EDGX with:
      | round lot | <old> |
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 40  | 10.02 |       |
      | M1 | buy  | 100 | 10.08 | MDO   |
    Then M1 rests with 100 at <first peg>
    When M1 is withdrawn
    And B1 is withdrawn
    And the RTH session ends
    And the settings change to:
      | round lot | <new> |
    And the next trading day begins
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B2 | buy  | 40  | 10.02 |       |
      | M2 | buy  | 100 | 10.08 | MDO   |
    Then M2 rests with 100 at <second peg>

    Examples:
      | case    | old | new | first peg | second peg |
      | smaller | 100 | 40  | 10.00     | 10.02      |
      | larger  | 40  | 100 | 10.02     | 10.00      |

  @id:round-lot-bid-traded-to-odd-lot
  Scenario: A bid stops setting the NBB when a trade leaves it an odd lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms       |
      | B1 | buy  | 100 | 10.02 |             |
      | M1 | buy  | 100 | 10.08 | MDO, hidden |
    When S1 sells 1 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 10.02 |
    And M1 rests with 100 at 10.00

  @id:round-lot-offer-traded-to-odd-lot
  Scenario: An offer stops setting the NBO when a trade leaves it an odd lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms       |
      | S1 | sell | 100 | 10.08 |             |
      | M1 | sell | 100 | 10.02 | MDO, hidden |
    When B1 buys 1 at 10.08
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 10.08 |
    And M1 rests with 100 at 10.10

  @id:round-lot-reduced-to-odd-lot
  Scenario: An offer stops setting the NBO when its user reduces it to an odd lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 100 | 10.08 |       |
      | M1 | sell | 100 | 10.02 | MDO   |
    When S1 is changed to 99 at 10.08
    Then M1 rests with 100 at 10.10

  @id:round-lot-bid-behind-odd-lot
  Scenario: The NBB is the best round lot, even behind a better odd lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 50  | 10.04 |
      | B2 | buy  | 100 | 10.02 |
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.02

  @id:round-lot-offer-behind-odd-lot
  Scenario: The NBO is the best round lot, even behind a better odd lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 50  | 10.06 |
      | S2 | sell | 100 | 10.08 |
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.08

  @id:round-lot-odd-offer-leaves-midpoint
  Scenario: An odd lot offer does not move the midpoint
    # The midpoint stays at 10.05. If S1 counted, it would be 10.03.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | S1 | sell | 99  | 10.06 |       |
      | M1 | buy  | 100 | 10.05 | MDO   |
    When S2 sells 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S2   | 100 | 10.05 |

  @id:round-lot-odd-bid-leaves-midpoint
  Scenario: An odd lot bid does not move the midpoint
    # The midpoint stays at 10.05. If B1 counted, it would be 10.07.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms |
      | B1 | buy  | 99  | 10.04 |       |
      | M1 | sell | 100 | 10.05 | MDO   |
    When B2 buys 100 at 10.05
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | M1   | 100 | 10.05 |

  @id:round-lot-odd-lots-fall-short
  Scenario Outline: Odd lots that display less than a round lot between them set no NBB
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 60 at 10.02
    And B2 buys <qty> at 10.02, <display>
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.00

    Examples:
      | case        | qty | display   |
      | one-short   | 39  | displayed |
      | hidden-rest | 40  | hidden    |

  @id:round-lot-odd-bids-separate @reading:odd-lots=separate
  Scenario: Two odd lot bids at one price do not set the NBB
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 60  | 10.02 |
      | B2 | buy  | 40  | 10.02 |
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.00

  @id:round-lot-odd-offers-separate @reading:odd-lots=separate
  Scenario: Two odd lot offers at one price do not set the NBO
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 60  | 10.08 |
      | S2 | sell | 40  | 10.08 |
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.10

  @id:round-lot-odd-bids-together @reading:odd-lots=add-up
  Scenario: Two odd lot bids that make 100 shares at one price set the NBB
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 60  | 10.02 |
      | B2 | buy  | 40  | 10.02 |
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.02

  @id:round-lot-odd-offers-together @reading:odd-lots=add-up
  Scenario: Two odd lot offers that make 100 shares at one price set the NBO
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 60  | 10.08 |
      | S2 | sell | 40  | 10.08 |
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.08

  @id:round-lot-mixed-lot @advisory
  Scenario: An order for a round lot and some odd shares sets the NBB
    # The paragraph on mixed lots is not on file.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 150 at 10.02
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.02

  @id:round-lot-odd-lots-at-two-prices
  Scenario Outline: The reading decides whether odd lots at two prices make a protected quotation
    # Together they first make 100 shares at the worse of the two prices.
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And A1 <side>s 70 at 20.05
    And A2 <side>s 30 at <second>
    When M1 <side>s 100 at 20.05, MDO
    Then M1 rests with 100 at <peg>

    @reading:odd-lots=separate
    Examples:
      | case     | side | second | peg   |
      | separate | buy  | 20.03  | 20.00 |

    @reading:odd-lots=add-up
    Examples:
      | case   | side | second | peg   |
      | add-up | sell | 20.07  | 20.10 |

    @reading:odd-lots=across-prices
    Examples:
      | case           | side | second | peg   |
      | across-buy     | buy  | 20.03  | 20.03 |
      | across-sell    | sell | 20.07  | 20.07 |
      | across-at-once | buy  | 20.05  | 20.05 |

  @id:round-lot-by-replace
  Scenario Outline: An odd lot raised to a round lot sets the NBBO, at its new price
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And A1 <side>s 99 at <old>
    And M1 <side>s 100 at 20.05, MDO
    When A1 is changed to 100 at <new>
    Then M1 rests with 100 at <new>

    Examples:
      | case | side | old   | new   |
      | buy  | buy  | 20.02 | 20.02 |
      | sell | sell | 20.08 | 20.07 |

  @id:round-lot-balance-is-odd
  Scenario: An order that trades down to an odd lot as it arrives sets no NBB
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And H1 sells 101 at 20.03, hidden
    When B1 buys 200 at 20.03
    And M1 buys 100 at 20.05, MDO
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | H1   | 101 | 20.03 |
    And M1 rests with 100 at 20.00

  @id:round-lot-stands-overnight @from:SR-CboeEDGX-2025-078
  Scenario: An assigned round lot stands on the next day, when a GTC order of that size sets the NBO
    Given a stock on EDGX with:
      | round lot | 40 |
    And S1 sells 40 at 20.08, GTC
    When the next trading day begins
    And the away market is 20.00 x 20.10
    And M1 sells 100 at 20.05, MDO
    Then M1 rests with 100 at 20.08

  @id:round-lot-reassigned-under-an-order @from:SR-CboeEDGX-2025-078
  Scenario Outline: A GTC order is measured by today's round lot, and not by that of its entry
    Given a stock on EDGX with:
      | round lot | <old> |
    And B1 buys 40 at 10.02, GTC
    When the RTH session ends
    And the settings change to:
      | round lot | <new> |
    And the next trading day begins
    And the away market is 10.00 x 10.10
    And M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at <peg>

    Examples:
      | case    | old | new | peg   |
      | smaller | 100 | 40  | 10.02 |
      | larger  | 40  | 100 | 10.00 |
