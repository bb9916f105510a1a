@foundation @both-products @source:cboe-spec
Feature: Market maker quotes
  A firm has one quote on each side. A new one replaces the last, and keeps its place only if it is
  smaller at the same price.

  @id:quote-replaces-last @source:cboe-spec
  Scenario Outline: A new quote takes the firm's last one off the book
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <best> | MM1  | quote |
    When Q2 <contra>s 7 at <next>, quote, firm MM1
    And T1 <side>s 10 at <next>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 7   | <next> |
    And the book is:
      | id | side   | qty | price  |
      | T1 | <side> | 3   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:quote-replaces-nothing-else
  Scenario Outline: A new quote leaves all other quotes, and the firm's orders, alone
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | firm | terms        |
      | Q1 | <contra> | 10  | <best> | MM1  | quote        |
      | Q2 | <side>   | 10  | <back> | MM1  | quote        |
      | R1 | <contra> | 10  | <best> | MM1  | market maker |
      | Q3 | <contra> | 10  | <best> | MM2  | quote        |
    When Q4 <contra>s 5 at <next>, quote, firm MM1
    Then the book is:
      | id | side     | qty | price  |
      | Q2 | <side>   | 10  | <back> |
      | R1 | <contra> | 10  | <best> |
      | Q3 | <contra> | 10  | <best> |
      | Q4 | <contra> | 5   | <next> |

    Examples:
      | case | side | contra | back | best | next |
      | buy  | buy  | sell   | 1.00 | 1.05 | 1.06 |
      | sell | sell | buy    | 1.10 | 1.05 | 1.04 |

  @id:quote-smaller-keeps-place @options-only
  Scenario Outline: A smaller quote at the same price keeps the firm's place
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <best> | MM1  | quote |
      | R1 | <contra> | 10  | <best> | R1   |       |
    When Q2 <contra>s 6 at <best>, quote, firm MM1
    And T1 <side>s 8 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 6   | <best> |
      | T1     | R1       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:quote-loses-place
  Scenario Outline: A larger quote, or one at a new price, goes to the back
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <old>  | MM1  | quote |
      | R1 | <contra> | 10  | <best> | R1   |       |
    When Q2 <contra>s <size> at <best>, quote, firm MM1
    And T1 <side>s 12 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | T1     | R1       | 10  | <best> |
      | T1     | Q2       | 2   | <best> |

    Examples:
      | case        | side | contra | best | old  | size |
      | buy-larger  | buy  | sell   | 1.05 | 1.05 | 11   |
      | sell-larger | sell | buy    | 1.05 | 1.05 | 11   |
      | buy-moved   | buy  | sell   | 1.05 | 1.06 | 6    |
      | sell-moved  | sell | buy    | 1.05 | 1.04 | 6    |

  @id:quote-unchanged-loses-place @advisory @options-only
  Scenario: A quote sent again with the same size and price goes to the back
    # Only a decrease is known to keep priority. An exchange might ignore a repeat.
    Given an option series on Cboe
    And Q1 sells 10 at 1.05, quote, firm MM1
    And S1 sells 10 at 1.05
    When Q2 sells 10 at 1.05, quote, firm MM1
    And B1 buys 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 1.05  |

  @id:quote-takes-order
  Scenario Outline: An appointed market maker's quote trades with a resting order
    Given an option series on Cboe with:
      | market makers | MM1 |
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
    When Q1 <side>s 10 at <best>, quote, firm MM1
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | Q1     | R1       | 4   | <best> |
    And the book is:
      | id | side   | qty | price  |
      | Q1 | <side> | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:quote-needs-appointment-to-take @options-only
  Scenario Outline: Nobody but an appointed market maker removes liquidity through a bulk port
    Given an option series on Cboe with:
      | market makers | MM1 |
    And R1 <contra>s 4 at 1.05
    When T1 <side>s 10 at 1.05, cancel back, <terms>
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case        | side | contra | terms                             |
      | buy-quote   | buy  | sell   | quote, firm MM2                   |
      | sell-quote  | sell | buy    | quote, firm MM2                   |
      | maker-order | buy  | sell   | bulk port, market maker, firm MM2 |

    @advisory
    Examples:
      | case           | side | contra | terms               |
      | other-capacity | buy  | sell   | bulk port, firm MM1 |

  @id:quote-withdrawn
  Scenario: A withdrawn quote cannot trade
    Given an option series on Cboe
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 10  | 1.05  | MM1  | quote |
    When Q1 is withdrawn
    And B1 buys 10 at 1.05
    Then nothing trades

  @id:quote-after-last-has-gone
  Scenario Outline: A quote whose forerunner was filled or withdrawn is new, though it is smaller
    Given an option series on Cboe
    And Q1 <contra>s 10 at 1.05, quote, firm MM1
    And T0 <side>s <taken> at 1.05
    And Q1 is withdrawn
    And R1 <contra>s 4 at 1.05
    When Q2 <contra>s 3 at 1.05, quote, firm MM1
    And T1 <side>s 5 at 1.05
    Then the trades are:
      | <side> | <contra> | qty     | price |
      | T0     | Q1       | <taken> | 1.05  |
      | T1     | R1       | 4       | 1.05  |
      | T1     | Q2       | 1       | 1.05  |

    Examples:
      | case      | side | contra | taken |
      | filled    | buy  | sell   | 10    |
      | withdrawn | sell | buy    | 2     |

  @id:quote-refilled-loses-place
  Scenario Outline: A quote that is larger than what is left of the last one goes to the back
    Given an option series on Cboe
    And Q1 <contra>s 10 at 1.05, quote, firm MM1
    And R1 <contra>s 4 at 1.05
    When T1 <side>s 6 at 1.05
    And Q2 <contra>s 7 at 1.05, quote, firm MM1
    And T2 <side>s 5 at 1.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | Q1       | 6   | 1.05  |
      | T2     | R1       | 4   | 1.05  |
      | T2     | Q2       | 1   | 1.05  |

    Examples:
      | case | side | contra |
      | buy  | buy  | sell   |
      | sell | sell | buy    |

  @id:quote-replaces-latest
  Scenario: Each quote replaces the one before it, however that came to stand where it does
    Given an option series on Cboe
    And Q1 sells 10 at 1.05, quote, firm MM1
    And Q2 sells 6 at 1.05, quote, firm MM1
    And Q2 is changed to 8 at 1.06
    When Q3 sells 5 at 1.07, quote, firm MM1
    Then the book is:
      | id | side | qty | price |
      | Q3 | sell | 5   | 1.07  |

  @id:quote-replaces-queued
  Scenario: Of a firm's quotes sent before the opening, only the last enters
    Given an option series on Cboe with:
      | session | queuing |
    And Q1 buys 10 at 1.05, quote, firm MM1
    And Q2 buys 7 at 1.04, quote, firm MM1
    When the RTH session opens
    Then the book is:
      | id | side | qty | price |
      | Q2 | buy  | 7   | 1.04  |

  @id:quote-takes-while-appointed @options-only
  Scenario: A firm takes through a bulk port only for as long as it is appointed
    Given an option series on Cboe with:
      | market makers | MM1 |
    And R1 sells 10 at 1.05
    And Q1 buys 2 at 1.05, quote, cancel back, firm MM1
    And Q2 buys 3 at 1.05, quote, cancel back, firm MM2
    When the settings change to:
      | market makers | MM2 |
    And Q3 buys 2 at 1.05, quote, cancel back, firm MM1
    And Q4 buys 3 at 1.05, quote, cancel back, firm MM2
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | R1   | 2   | 1.05  |
      | Q4  | R1   | 3   | 1.05  |
    And Q2 is cancelled or rejected
    And Q3 is cancelled or rejected

  @id:quote-old-id-is-finished
  Scenario Outline: A cancel of the quote that has been replaced leaves the new one alone
    Given an option series on Cboe
    And Q1 buys 10 at 1.05, quote, firm MM1
    And Q2 buys <size> at 1.05, quote, firm MM1
    When Q1 is withdrawn
    Then Q2 rests with <size> at 1.05

    Examples:
      | case    | size |
      | smaller | 5    |
      | larger  | 15   |
