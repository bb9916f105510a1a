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
