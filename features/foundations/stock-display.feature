@foundation @source:convention
Feature: Display, ticks and symbols in stocks
  At one price, displayed orders trade first, hidden orders next and discretion last. Hidden orders
  are no part of the NBBO. The tick is 0.01 from 1.00 up and 0.0001 under it. Each symbol has its
  own book.

  @id:stock-displayed-bid-before-hidden
  Scenario: A displayed bid trades before an earlier hidden one at its price
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 10.00 | hidden |
      | B1 | buy  | 100 | 10.00 |        |
    When S1 sells 150 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | H1  | S1   | 50  | 10.00 |
    And H1 rests with 50 at 10.00

  @id:stock-displayed-offer-before-hidden
  Scenario: A displayed offer trades before an earlier hidden one at its price
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | sell | 100 | 10.10 | hidden |
      | S1 | sell | 100 | 10.10 |        |
    When B1 buys 150 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B1  | H1   | 50  | 10.10 |
    And H1 rests with 50 at 10.10

  @id:stock-better-hidden-bid-first
  Scenario: A hidden bid at a better price trades before a displayed one
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | B1 | buy  | 100 | 10.00 |        |
      | H1 | buy  | 100 | 10.01 | hidden |
    When S1 sells 200 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S1   | 100 | 10.01 |
      | B1  | S1   | 100 | 10.00 |

  @id:stock-better-hidden-offer-first
  Scenario: A hidden offer at a better price trades before a displayed one
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | S1 | sell | 100 | 10.10 |        |
      | H1 | sell | 100 | 10.09 | hidden |
    When B1 buys 200 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | H1   | 100 | 10.09 |
      | B1  | S1   | 100 | 10.10 |

  @id:stock-hidden-time-order
  Scenario: Hidden orders keep their time order through a partial fill
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | sell | 200 | 10.10 | hidden |
      | H2 | sell | 300 | 10.10 | hidden |
    When B1 buys 100 at 10.10
    And B2 buys 200 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | H1   | 100 | 10.10 |
      | B2  | H1   | 100 | 10.10 |
      | B2  | H2   | 100 | 10.10 |

  @id:stock-hidden-stays-hidden
  Scenario: What is left of a hidden order that traded on arrival is still hidden
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 100 | 10.00 |
    When H1 buys 200 at 10.00, hidden
    And B1 buys 100 at 10.00
    And S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | H1  | S1   | 100 | 10.00 |
      | B1  | S2   | 100 | 10.00 |

  @id:stock-odd-lot-keeps-priority
  Scenario: An odd lot trades in price and time order like any other order
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 30  | 10.00 |
      | B2 | buy  | 100 | 10.00 |
      | B3 | buy  | 20  | 10.01 |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B3  | S1   | 20  | 10.01 |
      | B1  | S1   | 30  | 10.00 |
      | B2  | S1   | 50  | 10.00 |

  @id:stock-buy-discretion-last
  Scenario: A buy that needs discretion trades after later displayed and hidden bids
    # M1 is ranked at 10.00 - 0.01 = 9.99, and reaches 10.00 only by discretion.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms             |
      | M1 | buy  | 100 | 10.08 | MDO, offset -0.01 |
      | H1 | buy  | 100 | 10.00 | hidden            |
      | B1 | buy  | 100 | 10.00 |                   |
    When S1 sells 300 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |
      | H1  | S1   | 100 | 10.00 |
      | M1  | S1   | 100 | 10.00 |

  @id:stock-sell-discretion-last
  Scenario: A sell that needs discretion trades after later displayed and hidden offers
    # M1 is ranked at 10.10 + 0.01 = 10.11, and reaches 10.10 only by discretion.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | M1 | sell | 100 | 10.02 | MDO, offset 0.01 |
      | H1 | sell | 100 | 10.10 | hidden           |
      | S1 | sell | 100 | 10.10 |                  |
    When B1 buys 300 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |
      | B1  | H1   | 100 | 10.10 |
      | B1  | M1   | 100 | 10.10 |

  @id:stock-hidden-bid-not-in-nbbo
  Scenario: A hidden bid does not set the NBB
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 10.02 | hidden |
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.00

  @id:stock-hidden-offer-not-in-nbbo
  Scenario: A hidden offer does not set the NBO
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | sell | 100 | 10.08 | hidden |
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.10

  @id:stock-off-tick-limit
  Scenario Outline: A limit between ticks is rejected
    Given a stock on EDGX
    When A1 <side> 100 at <price>
    Then A1 is cancelled or rejected
    And the book is empty

    Examples:
      | case               | side  | price   |
      | buy-half-penny     | buys  | 10.005  |
      | sell-half-penny    | sells | 10.005  |
      | just-over-a-dollar | buys  | 1.0001  |
      | under-a-dollar     | sells | 0.50005 |

  @id:stock-ticks-under-a-dollar
  Scenario: Under 1.00, orders rank and trade in steps of 0.0001
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price  |
      | S1 | sell | 100 | 1.00   |
      | S2 | sell | 100 | 0.9999 |
      | S3 | sell | 100 | 0.9998 |
    When B1 buys 300 at 0.9999
    Then the trades are:
      | buy | sell | qty | price  |
      | B1  | S3   | 100 | 0.9998 |
      | B1  | S2   | 100 | 0.9999 |
    And B1 rests with 100 at 0.9999

  @id:stock-symbols-have-own-books
  Scenario: An order trades only in its own symbol
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | S1 | sell | 100 | 10.00 | in AAA |
      | S2 | sell | 100 | 10.05 | in BBB |
    When B1 buys 200 at 10.05, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 10.05 |
    And S1 rests with 100 at 10.00
    And B1 rests with 100 at 10.05

  @id:stock-symbols-have-own-nbbo
  Scenario: Quotes in one symbol do not move the NBBO of another
    Given a stock on EDGX
    And the away market is 10.00 x 10.10 in AAA
    And M1 buys 100 at 10.08, MDO, in AAA
    When the away market is 10.02 x 10.10 in BBB
    And B1 buys 100 at 10.03, in BBB
    Then M1 rests with 100 at 10.00
