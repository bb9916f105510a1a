@foundation @both-products @source:convention
Feature: The order that matters stands behind many that do not
  No search of the book, or of the orders that wait off it, may give up before the end.

  @id:behind-aons-at-one-price @many:R1
  Scenario: An AON order that fits is found behind those that are too big
    Given an option series on Cboe
    And R1 sells 10 at 1.05, AON
    And R2 sells 2 at 1.05, AON
    When T1 buys 2 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | R2   | 2   | 1.05  |
    And R1 rests with 10 at 1.05

  @id:behind-aons-at-many-prices
  Scenario: An order is found behind eighteen prices that hold only AON orders too big to fill
    Given an option series on Cboe
    And the book holds:
      | id  | side | qty | price | terms |
      | A1  | buy  | 10  | 1.39  | AON   |
      | A2  | buy  | 10  | 1.38  | AON   |
      | A3  | buy  | 10  | 1.37  | AON   |
      | A4  | buy  | 10  | 1.36  | AON   |
      | A5  | buy  | 10  | 1.35  | AON   |
      | A6  | buy  | 10  | 1.34  | AON   |
      | A7  | buy  | 10  | 1.33  | AON   |
      | A8  | buy  | 10  | 1.32  | AON   |
      | A9  | buy  | 10  | 1.31  | AON   |
      | A10 | buy  | 10  | 1.30  | AON   |
      | A11 | buy  | 10  | 1.29  | AON   |
      | A12 | buy  | 10  | 1.28  | AON   |
      | A13 | buy  | 10  | 1.27  | AON   |
      | A14 | buy  | 10  | 1.26  | AON   |
      | A15 | buy  | 10  | 1.25  | AON   |
      | A16 | buy  | 10  | 1.24  | AON   |
      | A17 | buy  | 10  | 1.23  | AON   |
      | A18 | buy  | 10  | 1.22  | AON   |
      | R1  | buy  | 2   | 1.20  |       |
    When T1 sells 2 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | R1  | T1   | 2   | 1.20  |

  @id:long-row-of-aons
  Scenario: One order fills eighteen AON orders
    Given an option series on Cboe
    And the book holds:
      | id  | side | qty | price | terms |
      | A1  | sell | 2   | 1.05  | AON   |
      | A2  | sell | 2   | 1.05  | AON   |
      | A3  | sell | 2   | 1.05  | AON   |
      | A4  | sell | 2   | 1.05  | AON   |
      | A5  | sell | 2   | 1.05  | AON   |
      | A6  | sell | 2   | 1.05  | AON   |
      | A7  | sell | 2   | 1.05  | AON   |
      | A8  | sell | 2   | 1.05  | AON   |
      | A9  | sell | 2   | 1.05  | AON   |
      | A10 | sell | 2   | 1.05  | AON   |
      | A11 | sell | 2   | 1.05  | AON   |
      | A12 | sell | 2   | 1.05  | AON   |
      | A13 | sell | 2   | 1.05  | AON   |
      | A14 | sell | 2   | 1.05  | AON   |
      | A15 | sell | 2   | 1.05  | AON   |
      | A16 | sell | 2   | 1.05  | AON   |
      | A17 | sell | 2   | 1.05  | AON   |
      | A18 | sell | 2   | 1.05  | AON   |
    When T1 buys 36 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | A1   | 2   | 1.05  |
      | T1  | A2   | 2   | 1.05  |
      | T1  | A3   | 2   | 1.05  |
      | T1  | A4   | 2   | 1.05  |
      | T1  | A5   | 2   | 1.05  |
      | T1  | A6   | 2   | 1.05  |
      | T1  | A7   | 2   | 1.05  |
      | T1  | A8   | 2   | 1.05  |
      | T1  | A9   | 2   | 1.05  |
      | T1  | A10  | 2   | 1.05  |
      | T1  | A11  | 2   | 1.05  |
      | T1  | A12  | 2   | 1.05  |
      | T1  | A13  | 2   | 1.05  |
      | T1  | A14  | 2   | 1.05  |
      | T1  | A15  | 2   | 1.05  |
      | T1  | A16  | 2   | 1.05  |
      | T1  | A17  | 2   | 1.05  |
      | T1  | A18  | 2   | 1.05  |

  @id:behind-an-aon-passed-over
  Scenario: An AON order that has been passed over keeps its turn, and fills when it can
    Given an option series on Cboe
    And R1 sells 10 at 1.05, AON
    And R2 sells 2 at 1.05, AON
    And R3 sells 10 at 1.05, AON
    When T1 buys 2 at 1.05
    And T2 buys 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | R2   | 2   | 1.05  |
      | T2  | R1   | 10  | 1.05  |

  @id:behind-stops-out-of-reach @many:W1 @many:symbols
  Scenario: A sale triggers the stop that it reaches, behind older ones that it does not
    Given an option series on Cboe
    And W1 buys 5 at 1.00, stop 1.20
    And W2 buys 5 at 1.01, stop 1.10
    When a trade prints away at 1.10
    Then the book is:
      | id | side | qty | price |
      | W2 | buy  | 5   | 1.01  |
    When a trade prints away at 1.20
    Then W1 rests with 5 at 1.00

  @id:long-row-of-stop-prices
  Scenario: One sale triggers stops at eighteen prices, and they enter oldest first
    Given an option series on Cboe
    And the book holds:
      | id  | side | qty | price | terms     |
      | W1  | sell | 1   | 3.00  | stop 2.17 |
      | W2  | sell | 1   | 3.00  | stop 2.24 |
      | W3  | sell | 1   | 3.00  | stop 2.13 |
      | W4  | sell | 1   | 3.00  | stop 2.20 |
      | W5  | sell | 1   | 3.00  | stop 2.27 |
      | W6  | sell | 1   | 3.00  | stop 2.16 |
      | W7  | sell | 1   | 3.00  | stop 2.23 |
      | W8  | sell | 1   | 3.00  | stop 2.12 |
      | W9  | sell | 1   | 3.00  | stop 2.19 |
      | W10 | sell | 1   | 3.00  | stop 2.26 |
      | W11 | sell | 1   | 3.00  | stop 2.15 |
      | W12 | sell | 1   | 3.00  | stop 2.22 |
      | W13 | sell | 1   | 3.00  | stop 2.11 |
      | W14 | sell | 1   | 3.00  | stop 2.18 |
      | W15 | sell | 1   | 3.00  | stop 2.25 |
      | W16 | sell | 1   | 3.00  | stop 2.14 |
      | W17 | sell | 1   | 3.00  | stop 2.21 |
      | W18 | sell | 1   | 3.00  | stop 2.10 |
    When a trade prints away at 2.10
    And T1 buys 18 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | W1   | 1   | 3.00  |
      | T1  | W2   | 1   | 3.00  |
      | T1  | W3   | 1   | 3.00  |
      | T1  | W4   | 1   | 3.00  |
      | T1  | W5   | 1   | 3.00  |
      | T1  | W6   | 1   | 3.00  |
      | T1  | W7   | 1   | 3.00  |
      | T1  | W8   | 1   | 3.00  |
      | T1  | W9   | 1   | 3.00  |
      | T1  | W10  | 1   | 3.00  |
      | T1  | W11  | 1   | 3.00  |
      | T1  | W12  | 1   | 3.00  |
      | T1  | W13  | 1   | 3.00  |
      | T1  | W14  | 1   | 3.00  |
      | T1  | W15  | 1   | 3.00  |
      | T1  | W16  | 1   | 3.00  |
      | T1  | W17  | 1   | 3.00  |
      | T1  | W18  | 1   | 3.00  |

  @id:long-queue-of-stops @many:W1 @many:thousand
  Scenario: Every stop that a sale triggers enters, oldest first
    Given an option series on Cboe
    And W1 sells 5 at 1.20, stop 1.10
    And W2 sells 5 at 1.20, stop 1.10
    When a trade prints away at 1.10
    And T1 buys 7 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | W1   | 5   | 1.20  |
      | T1  | W2   | 2   | 1.20  |

  @id:long-cascade-of-stops
  Scenario: Each of eighteen stops is triggered by the trade of the one before
    Given an option series on Cboe
    And the book holds:
      | id  | side | qty | price | terms     |
      | R1  | sell | 1   | 2.11  |           |
      | R2  | sell | 1   | 2.12  |           |
      | R3  | sell | 1   | 2.13  |           |
      | R4  | sell | 1   | 2.14  |           |
      | R5  | sell | 1   | 2.15  |           |
      | R6  | sell | 1   | 2.16  |           |
      | R7  | sell | 1   | 2.17  |           |
      | R8  | sell | 1   | 2.18  |           |
      | R9  | sell | 1   | 2.19  |           |
      | R10 | sell | 1   | 2.20  |           |
      | R11 | sell | 1   | 2.21  |           |
      | R12 | sell | 1   | 2.22  |           |
      | R13 | sell | 1   | 2.23  |           |
      | R14 | sell | 1   | 2.24  |           |
      | R15 | sell | 1   | 2.25  |           |
      | R16 | sell | 1   | 2.26  |           |
      | R17 | sell | 1   | 2.27  |           |
      | R18 | sell | 1   | 2.28  |           |
      | W1  | buy  | 1   | 2.11  | stop 2.10 |
      | W2  | buy  | 1   | 2.12  | stop 2.11 |
      | W3  | buy  | 1   | 2.13  | stop 2.12 |
      | W4  | buy  | 1   | 2.14  | stop 2.13 |
      | W5  | buy  | 1   | 2.15  | stop 2.14 |
      | W6  | buy  | 1   | 2.16  | stop 2.15 |
      | W7  | buy  | 1   | 2.17  | stop 2.16 |
      | W8  | buy  | 1   | 2.18  | stop 2.17 |
      | W9  | buy  | 1   | 2.19  | stop 2.18 |
      | W10 | buy  | 1   | 2.20  | stop 2.19 |
      | W11 | buy  | 1   | 2.21  | stop 2.20 |
      | W12 | buy  | 1   | 2.22  | stop 2.21 |
      | W13 | buy  | 1   | 2.23  | stop 2.22 |
      | W14 | buy  | 1   | 2.24  | stop 2.23 |
      | W15 | buy  | 1   | 2.25  | stop 2.24 |
      | W16 | buy  | 1   | 2.26  | stop 2.25 |
      | W17 | buy  | 1   | 2.27  | stop 2.26 |
      | W18 | buy  | 1   | 2.28  | stop 2.27 |
    When a trade prints away at 2.10
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | R1   | 1   | 2.11  |
      | W2  | R2   | 1   | 2.12  |
      | W3  | R3   | 1   | 2.13  |
      | W4  | R4   | 1   | 2.14  |
      | W5  | R5   | 1   | 2.15  |
      | W6  | R6   | 1   | 2.16  |
      | W7  | R7   | 1   | 2.17  |
      | W8  | R8   | 1   | 2.18  |
      | W9  | R9   | 1   | 2.19  |
      | W10 | R10  | 1   | 2.20  |
      | W11 | R11  | 1   | 2.21  |
      | W12 | R12  | 1   | 2.22  |
      | W13 | R13  | 1   | 2.23  |
      | W14 | R14  | 1   | 2.24  |
      | W15 | R15  | 1   | 2.25  |
      | W16 | R16  | 1   | 2.26  |
      | W17 | R17  | 1   | 2.27  |
      | W18 | R18  | 1   | 2.28  |

  @id:long-queue-at-the-opening @many:W1 @many:thousand @many:symbols
  Scenario: Every queued order enters at the opening, in time order
    Given an option series on Cboe with:
      | session | queuing |
    And W1 buys 5 at 1.05
    And W2 buys 5 at 1.05
    When the RTH session opens
    And T1 sells 7 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 5   | 1.05  |
      | W2  | T1   | 2   | 1.05  |

  @id:long-list-at-the-close
  Scenario: Every one of eighteen on-close orders enters
    Given an option series on Cboe
    And the book holds:
      | id  | side | qty | price | terms    |
      | R1  | sell | 18  | 1.05  |          |
      | W1  | buy  | 1   | 1.05  | on close |
      | W2  | buy  | 1   | 1.05  | on close |
      | W3  | buy  | 1   | 1.05  | on close |
      | W4  | buy  | 1   | 1.05  | on close |
      | W5  | buy  | 1   | 1.05  | on close |
      | W6  | buy  | 1   | 1.05  | on close |
      | W7  | buy  | 1   | 1.05  | on close |
      | W8  | buy  | 1   | 1.05  | on close |
      | W9  | buy  | 1   | 1.05  | on close |
      | W10 | buy  | 1   | 1.05  | on close |
      | W11 | buy  | 1   | 1.05  | on close |
      | W12 | buy  | 1   | 1.05  | on close |
      | W13 | buy  | 1   | 1.05  | on close |
      | W14 | buy  | 1   | 1.05  | on close |
      | W15 | buy  | 1   | 1.05  | on close |
      | W16 | buy  | 1   | 1.05  | on close |
      | W17 | buy  | 1   | 1.05  | on close |
      | W18 | buy  | 1   | 1.05  | on close |
    When the RTH session ends
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | R1   | 1   | 1.05  |
      | W2  | R1   | 1   | 1.05  |
      | W3  | R1   | 1   | 1.05  |
      | W4  | R1   | 1   | 1.05  |
      | W5  | R1   | 1   | 1.05  |
      | W6  | R1   | 1   | 1.05  |
      | W7  | R1   | 1   | 1.05  |
      | W8  | R1   | 1   | 1.05  |
      | W9  | R1   | 1   | 1.05  |
      | W10 | R1   | 1   | 1.05  |
      | W11 | R1   | 1   | 1.05  |
      | W12 | R1   | 1   | 1.05  |
      | W13 | R1   | 1   | 1.05  |
      | W14 | R1   | 1   | 1.05  |
      | W15 | R1   | 1   | 1.05  |
      | W16 | R1   | 1   | 1.05  |
      | W17 | R1   | 1   | 1.05  |
      | W18 | R1   | 1   | 1.05  |

  @id:behind-other-firms-quotes @many:Q1 @source:cboe-spec
  Scenario: A firm's quote is found and replaced behind those of other firms
    Given an option series on Cboe
    And Q1 buys 5 at 1.00, quote, firm MM1
    And Q2 buys 5 at 1.01, quote, firm MM2
    When Q3 buys 5 at 1.02, quote, firm MM2
    Then the book is:
      | id | side | qty | price |
      | Q1 | buy  | 5   | 1.00  |
      | Q3 | buy  | 5   | 1.02  |

  @id:behind-lasting-orders @many:G1 @many:symbols
  Scenario: A Day order expires behind orders that last
    Given an option series on Cboe
    And G1 buys 5 at 1.00, GTC
    And D1 buys 5 at 1.00
    When the next trading day begins
    Then D1 is cancelled or rejected
    And G1 rests with 5 at 1.00

  @id:turns-at-every-opening @many:times
  Scenario: Queued orders enter in time order, however many orders have come before
    Given an option series on Cboe
    And the RTH session ends
    And these orders arrive:
      | id | side | qty | price |
      | W1 | buy  | 1   | 1.05  |
      | W2 | buy  | 1   | 1.05  |
      | W3 | buy  | 1   | 1.05  |
      | W4 | buy  | 1   | 1.05  |
      | W5 | buy  | 1   | 1.05  |
      | W6 | buy  | 1   | 1.05  |
      | W7 | buy  | 1   | 1.05  |
      | W8 | buy  | 1   | 1.05  |
      | W9 | buy  | 1   | 1.05  |
    When the next trading day begins
    And T1 sells 9 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 1   | 1.05  |
      | W2  | T1   | 1   | 1.05  |
      | W3  | T1   | 1   | 1.05  |
      | W4  | T1   | 1   | 1.05  |
      | W5  | T1   | 1   | 1.05  |
      | W6  | T1   | 1   | 1.05  |
      | W7  | T1   | 1   | 1.05  |
      | W8  | T1   | 1   | 1.05  |
      | W9  | T1   | 1   | 1.05  |

  @id:turns-at-every-trigger @many:times
  Scenario: Stops enter oldest first, however many orders have come before
    Given an option series on Cboe
    And these orders arrive:
      | id | side | qty | price | terms     |
      | W1 | sell | 1   | 1.20  | stop 1.10 |
      | W2 | sell | 1   | 1.20  | stop 1.10 |
      | W3 | sell | 1   | 1.20  | stop 1.10 |
      | W4 | sell | 1   | 1.20  | stop 1.10 |
      | W5 | sell | 1   | 1.20  | stop 1.10 |
      | W6 | sell | 1   | 1.20  | stop 1.10 |
      | W7 | sell | 1   | 1.20  | stop 1.10 |
      | W8 | sell | 1   | 1.20  | stop 1.10 |
      | W9 | sell | 1   | 1.20  | stop 1.10 |
    When a trade prints away at 1.10
    And T1 buys 9 at 1.20
    Then the trades are:
      | buy | sell | qty | price |
      | T1  | W1   | 1   | 1.20  |
      | T1  | W2   | 1   | 1.20  |
      | T1  | W3   | 1   | 1.20  |
      | T1  | W4   | 1   | 1.20  |
      | T1  | W5   | 1   | 1.20  |
      | T1  | W6   | 1   | 1.20  |
      | T1  | W7   | 1   | 1.20  |
      | T1  | W8   | 1   | 1.20  |
      | T1  | W9   | 1   | 1.20  |
