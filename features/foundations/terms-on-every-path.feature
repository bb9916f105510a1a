@foundation @both-products @source:convention
Feature: An order keeps its terms however it reaches the book
  A trigger, a replace, an opening and a night each handle the order afresh, and must lose nothing.

  @id:path-keeps-aon
  Scenario Outline: It is still all-or-none
    Given an option series on Cboe with:
      | session | <session> |
    And W1 buys <size> at <limit>, AON, <terms>
    When <event>
    And T1 sells 9 at 1.05, IOC
    And T2 sells 10 at 1.05
    Then T1 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | W1  | T2   | 10  | 1.05  |

    Examples:
      | case      | session | size | limit | terms     | event                       |
      | triggered | RTH     | 10   | 1.05  | stop 1.10 | a trade prints away at 1.10 |
      | larger    | RTH     | 5    | 1.05  | Day       | W1 is changed to 10 at 1.05 |
      | smaller   | RTH     | 20   | 1.05  | Day       | W1 is changed to 10 at 1.05 |

  @id:path-keeps-post-only
  Scenario Outline: It still may not take
    Given an option series on Cboe with:
      | session | <session> |
    And W1 buys <size> at <limit>, post only, cancel back, <terms>
    When <event>
    And R1 sells 10 at 1.08
    And W1 is changed to 10 at 1.08
    Then the change to W1 is refused, or W1 is cancelled
    And R1 rests with 10 at 1.08

    Examples:
      | case      | session | size | limit | terms | event                       |
      | smaller   | RTH     | 20   | 1.05  | Day   | W1 is changed to 10 at 1.05 |
      | overnight | RTH     | 10   | 1.05  | GTC   | the next trading day begins |
      | queued    | queuing | 10   | 1.05  | Day   | the RTH session opens       |

  @id:path-keeps-gtd
  Scenario Outline: It still lasts to its date, and no longer
    Given an option series on Cboe with:
      | session | <session> |
    And W1 buys <size> at 1.05, <terms>
    When <event>
    And the next trading day begins
    Then W1 rests with 10 at 1.05
    When the RTH session ends
    Then W1 is cancelled or rejected

    Examples:
      | case      | session | size | terms                     | event                       |
      | triggered | RTH     | 10   | GTD 2027-01-05, stop 1.10 | a trade prints away at 1.10 |
      | smaller   | RTH     | 20   | GTD 2027-01-05            | W1 is changed to 10 at 1.05 |
      | queued    | queuing | 10   | GTD 2027-01-05            | the RTH session opens       |

  @id:path-of-a-lasting-stop
  Scenario: A GTC stop waits through two nights, and once triggered it outlasts a third
    Given an option series on Cboe
    And W1 buys 10 at 1.05, stop 1.10, GTC
    When the next trading day begins
    And the next trading day begins
    Then the book is empty
    When a trade prints away at 1.10
    And the next trading day begins
    Then W1 rests with 10 at 1.05

  @id:path-of-a-waiting-stop
  Scenario Outline: A stop whose size is changed still waits, and then enters at its new size
    Given an option series on Cboe
    And R1 sells 30 at 1.05
    And W1 buys <size> at <limit>, stop 1.10
    When W1 is changed to 10 at <limit>
    Then nothing trades
    When a trade prints away at 1.10
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | R1   | 10  | 1.05  |

    Examples:
      | case          | size | limit  |
      | larger        | 5    | 1.05   |
      | smaller       | 20   | 1.05   |
      | larger-market | 5    | market |

  @id:path-of-a-stop-between-sessions
  Scenario: A stop that is changed overnight waits through the opening, and is still GTC
    Given an option series on Cboe
    And W1 buys 5 at 1.00, stop 1.10, GTC
    And the RTH session ends
    When W1 is changed to 10 at 1.05
    And the next trading day begins
    Then the book is empty
    When the next trading day begins
    And a trade prints away at 1.10
    Then W1 rests with 10 at 1.05

  @id:path-of-a-changed-quote @source:cboe-spec
  Scenario: A quote that has been reduced, changed and filled in part is replaced by the next
    Given an option series on Cboe
    And Q1 buys 10 at 1.00, quote, firm MM1
    And Q2 buys 8 at 1.00, quote, firm MM1
    And Q3 buys 8 at 1.01, quote, firm MM1
    And Q3 is changed to 9 at 1.02
    And T1 sells 2 at 1.02
    When Q4 buys 5 at 1.03, quote, firm MM1
    Then the trades are:
      | buy | sell | qty | price |
      | Q3  | T1   | 2   | 1.02  |
    And the book is:
      | id | side | qty | price |
      | Q4 | buy  | 5   | 1.03  |

  @id:path-of-a-queued-order
  Scenario: Orders that are changed between sessions trade only at the opening
    Given an option series on Cboe
    And R1 sells 30 at 1.05, GTC
    And W1 buys 5 at 1.00, GTC
    And the RTH session ends
    And W2 buys 5 at 1.05
    When W1 is changed to 5 at 1.05
    And W2 is changed to 8 at 1.05
    Then nothing trades
    When the RTH session opens
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | R1   | 5   | 1.05  |
      | W2  | R1   | 8   | 1.05  |

  @id:path-of-an-on-close-order
  Scenario Outline: An on-close order that is changed still waits for the close
    Given an option series on Cboe
    And R1 sells 10 at 1.05
    And W1 buys <size> at <limit>, on close
    When W1 is changed to 10 at 1.05
    Then nothing trades
    When the RTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | R1   | 10  | 1.05  |

    Examples:
      | case    | size | limit |
      | larger  | 5    | 1.05  |
      | smaller | 20   | 1.05  |
      | moved   | 10   | 1.00  |

  @id:path-on-close-keeps-aon
  Scenario: An on-close order is still all-or-none at the close
    Given an option series on Cboe
    And R1 sells 9 at 1.05
    And W1 buys 10 at 1.05, on close, AON
    When the RTH session ends
    Then nothing trades
    And W1 is cancelled or rejected
    And R1 is cancelled or rejected

  @id:path-on-a-later-day @many:days
  Scenario: The second opening and the second close work as the first did
    Given an option series on Cboe with:
      | session | queuing |
    And R1 sells 10 at 1.05
    And the RTH session opens
    And W1 buys 4 at 1.05, on close
    When the RTH session ends
    Then R1 is cancelled or rejected
    When R2 sells 10 at 1.06
    And the RTH session opens
    And W2 buys 3 at 1.06, on close
    And the RTH session ends
    Then R2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | W1  | R1   | 4   | 1.05  |
      | W2  | R2   | 3   | 1.06  |
