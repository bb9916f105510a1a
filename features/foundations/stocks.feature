@foundation @source:convention
Feature: The basics in a stock
  A stock trades by price and then time, as an option does. At one price, displayed orders come
  before hidden ones.

  @id:stock-price-then-time
  Scenario Outline: The best price trades first, then the earliest order
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 200 | <next> |
      | R2 | <contra> | 300 | <next> |
      | R3 | <contra> | 100 | <best> |
    When T1 <side>s 400 at <third>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R3       | 100 | <best> |
      | T1     | R1       | 200 | <next> |
      | T1     | R2       | 100 | <next> |
    And the book is:
      | id | side     | qty | price  |
      | R2 | <contra> | 200 | <next> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:stock-limit
  Scenario Outline: An order trades as far as its limit and rests there
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price   |
      | R1 | <contra> | 100 | <best>  |
      | R2 | <contra> | 100 | <third> |
    When T1 <side>s 300 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 100 | <best> |
    And the book is:
      | id | side     | qty | price   |
      | T1 | <side>   | 200 | <next>  |
      | R2 | <contra> | 100 | <third> |

    Examples:
      | case | side | contra | best | next | third |
      | buy  | buy  | sell   | 1.05 | 1.06 | 1.07  |
      | sell | sell | buy    | 1.05 | 1.04 | 1.03  |

  @id:stock-partial-fill
  Scenario Outline: A partly filled order keeps its place
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 300 | <best> |
      | R2 | <contra> | 300 | <best> |
    When T1 <side>s 100 at <best>
    And T2 <side>s 300 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 100 | <best> |
      | T2     | R1       | 200 | <best> |
      | T2     | R2       | 100 | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:stock-cancel
  Scenario Outline: A withdrawn order cannot trade
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 100 | <best> |
      | R2 | <contra> | 100 | <best> |
    When R1 is withdrawn
    And T1 <side>s 200 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 100 | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:stock-market-empty-book
  Scenario Outline: A market order on an empty book is cancelled, and a later order does not meet it
    Given a stock on EDGX
    When T1 <side>s 100 at market
    Then T1 is cancelled or rejected
    When R1 <contra>s 100 at <best>
    Then nothing trades
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 100 | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:stock-market-thin-book
  Scenario Outline: What a thin book cannot fill of a market order is cancelled
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 100 | <best> |
    When T1 <side>s 300 at market
    And R2 <contra>s 200 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 100 | <best> |
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:stock-hidden-after-displayed
  Scenario Outline: A hidden order yields to a later displayed one only at its own price
    Given a stock on EDGX
    And the book holds:
      | id | side     | qty | price  | terms  |
      | R1 | <contra> | 100 | <best> | hidden |
      | R2 | <contra> | 100 | <next> |        |
      | R3 | <contra> | 100 | <best> |        |
    When T1 <side>s 300 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R3       | 100 | <best> |
      | T1     | R1       | 100 | <best> |
      | T1     | R2       | 100 | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:stock-sub-penny
  Scenario: Under a dollar, a hundredth of a cent is a better price
    Given a stock on EDGX with:
      | increment | 0.0001 |
    And the book holds:
      | id | side | qty | price  |
      | S1 | sell | 100 | 0.5002 |
      | S2 | sell | 100 | 0.5001 |
    When B1 buys 100 at 0.5002
    Then the trades are:
      | buy | sell | qty | price  |
      | B1  | S2   | 100 | 0.5001 |

  @id:stock-separate-books
  Scenario: Orders in different symbols do not meet
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price | terms  |
      | S1 | sell | 100 | 1.05  | in AAA |
      | S2 | sell | 100 | 1.06  | in BBB |
    When B1 buys 100 at 1.06, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 1.06  |
    And S1 rests with 100 at 1.05

  @id:stock-large-size
  Scenario: Sizes too big for sixteen bits are kept exactly
    Given a stock on EDGX
    And S1 sells 131101 at 20.00
    When B1 buys 65537 at 20.00
    Then the trades are:
      | buy | sell | qty   | price |
      | B1  | S1   | 65537 | 20.00 |
    And S1 rests with 65564 at 20.00

  @id:stock-odd-remainder
  Scenario Outline: An order worn down to an odd lot keeps its place, to the last share
    Given a stock on EDGX
    And R1 <contra>s 200 at 20.00
    And R2 <contra>s 100 at 20.00
    When T1 <side>s 199 at 20.00
    And T2 <side>s 2 at 20.00
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 199 | 20.00 |
      | T2     | R1       | 1   | 20.00 |
      | T2     | R2       | 1   | 20.00 |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:stock-odd-balance-rests
  Scenario: A balance of less than a round lot rests
    Given a stock on EDGX
    And S1 sells 130 at 20.00
    When B1 buys 200 at 20.00
    And S2 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 130 | 20.00 |
      | B1  | S2   | 70  | 20.00 |
    And S2 rests with 30 at 20.00

  @id:stock-reduced-to-odd-lot @source:cboe-spec
  Scenario: An order reduced to an odd lot keeps its place, and one raised by a share does not
    Given a stock on EDGX
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 100 | 20.00 |
      | B2 | buy  | 100 | 20.00 |
      | B3 | buy  | 100 | 20.00 |
    When B2 is changed to 99 at 20.00
    And B1 is changed to 101 at 20.00
    And S1 sells 200 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 99  | 20.00 |
      | B3  | S1   | 100 | 20.00 |
      | B1  | S1   | 1   | 20.00 |

  @id:stock-fok-counts-shares
  Scenario: An FOK order counts odd lots, and is killed if it is one share short
    Given a stock on EDGX
    And S1 sells 60 at 20.00
    And S2 sells 45 at 20.01
    When B1 buys 106 at 20.01, FOK
    And B2 buys 105 at 20.01, FOK
    Then B1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 60  | 20.00 |
      | B2  | S2   | 45  | 20.01 |

  @id:stock-market-takes-odd-lots
  Scenario Outline: A market order takes a better odd lot before the quoted price
    Given a stock on EDGX
    And R1 <contra>s 100 at <next>
    And R2 <contra>s 25 at 20.00
    When T1 <side>s 100 at market
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 25  | 20.00  |
      | T1     | R1       | 75  | <next> |

    Examples:
      | case | side | contra | next  |
      | buy  | buy  | sell   | 20.02 |
      | sell | sell | buy    | 19.98 |

  @id:stock-sub-penny-exact
  Scenario Outline: Under 1.00, prices that binary fractions cannot hold stay a tick apart
    # In floating point, 10,000 times each upper price falls just under a whole number.
    Given a stock on EDGX
    And B1 buys 100 at <lower>
    And B2 buys 100 at <upper>
    When S1 sells 200 at <upper>
    Then the trades are:
      | buy | sell | qty | price   |
      | B2  | S1   | 100 | <upper> |
    And S1 rests with 100 at <upper>

    Examples:
      | case   | upper  | lower  |
      | tiny   | 0.0003 | 0.0002 |
      | middle | 0.5015 | 0.5014 |

  @id:stock-replace-across-a-dollar
  Scenario: A replace is held to the tick of its new price, and a move of 0.0001 costs its place
    Given a stock on EDGX
    And B1 buys 100 at 1.00
    And B2 buys 100 at 0.9998
    When B1 is changed to 100 at 0.9999
    And B1 is changed to 100 at 0.9998
    And S1 sells 100 at 0.9998
    Then the trades are:
      | buy | sell | qty | price  |
      | B2  | S1   | 100 | 0.9998 |

  @id:stock-replace-off-tick
  Scenario Outline: A change to a price between ticks is not made
    Given a stock on EDGX
    And B1 buys 100 at <old>
    And S1 sells 100 at <offer>
    When B1 is changed to 100 at <new>
    Then nothing trades
    And the change to B1 is refused, or B1 is cancelled

    Examples:
      | case          | old    | offer | new    |
      | half-penny    | 20.00  | 20.02 | 20.025 |
      | over-a-dollar | 0.9990 | 1.00  | 1.0001 |

  @id:stock-off-tick-any-order
  Scenario Outline: No term lets an order be priced between cents
    Given a stock on EDGX
    And S1 sells 100 at 20.00
    When B1 buys 100 at 20.005, <terms>
    Then nothing trades
    And B1 is cancelled or rejected

    Examples:
      | case   | terms  |
      | hidden | hidden |
      | ioc    | IOC    |
      | quote  | quote  |

  @id:stock-quote-takes-quote
  Scenario: In a stock, one market maker's quote trades with another's
    Given a stock on EDGX
    And Q1 sells 100 at 20.00, quote, firm MM1
    When Q2 buys 100 at 20.00, quote, firm MM2
    Then the trades are:
      | buy | sell | qty | price |
      | Q2  | Q1   | 100 | 20.00 |

  @id:stock-odd-lots-overnight
  Scenario: An odd lot lasts as its terms say
    Given a stock on EDGX
    And B1 buys 15 at 20.00
    And B2 buys 25 at 20.00, GTC
    When the next trading day begins
    Then B1 is cancelled or rejected
    And B2 rests with 25 at 20.00
