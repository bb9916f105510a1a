@from:SR-CboeEDGX-2020-017
Feature: Setting credit limits
  A member sets the limits of each of its MPIDs, before or during the day. Its clearing member may
  set them only once it has been given that responsibility.

  @id:credit-set-by-member @rule:EDGX-11.10.03(b)
  Scenario: A member that clears through another firm sets its own limit
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-set-without-authority @rule:EDGX-11.10.03(b)
  Scenario Outline: A limit from a firm without the responsibility is refused and has no effect
    Given a stock on EDGX
    And ACME clears through CLR
    When <firm> sets the <kind> credit limit of ACME to 10000
    Then the request is refused
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 rests with 900 at 10.00

    Examples:
      | case                  | firm  | kind  |
      | clearing-member-gross | CLR   | gross |
      | clearing-member-net   | CLR   | net   |
      | stranger              | OTHER | gross |

  @id:credit-mpids-have-own-totals @rule:EDGX-11.10.03(b)(1)
  Scenario: Two MPIDs of one member have separate totals
    # Each trades 6,000, under its own limit of 10,000.
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME sets the gross credit limit of ACM1 to 10000
    And ACME sets the gross credit limit of ACM2 to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 600  | 10.00 | ACM1  |
      | A2 | buy  | 700  | 10.00 | ACM2  |
      | S1 | sell | 1200 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 600 | 10.00 |
      | A2  | S1   | 600 | 10.00 |
    And A2 rests with 100 at 10.00

  @id:credit-breach-spares-other-mpid @rule:EDGX-11.10.03(b)(1)
  Scenario: One MPID's limit and breach leave the member's other MPID free
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME sets the gross credit limit of ACM1 to 10000
    And the book holds:
      | id | side | qty  | price | firm |
      | A1 | buy  | 2000 | 10.00 | ACM1 |
      | A2 | buy  | 2000 | 9.99  | ACM2 |
    When S1 sells 1100 at 10.00
    Then A1 is cancelled or rejected
    When S2 sells 1100 at 9.99
    And A3 buys 100 at 9.98, firm ACM2
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | A2  | S2   | 1100 | 9.99  |
    And the book is:
      | id | side | qty | price |
      | A2 | buy  | 900 | 9.99  |
      | A3 | buy  | 100 | 9.98  |

  @id:credit-no-member-wide-limit @rule:EDGX-11.10.03(b)(1)
  Scenario: A limit on a member as a whole is refused
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    When ACME sets the gross credit limit of ACME to 10000
    Then the request is refused

  @id:credit-set-before-open @rule:EDGX-11.10.03(b)(2)
  Scenario: A limit set before the opening binds that day
    Given a stock on EDGX with:
      | session | queuing |
    And ACME sets the gross credit limit of ACME to 10000
    When the RTH session opens
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-adjusted-overnight @rule:EDGX-11.10.03(b)(2)
  Scenario: A limit raised overnight applies the next day
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And the RTH session ends
    When ACME sets the gross credit limit of ACME to 20000
    And the next trading day begins
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 rests with 900 at 10.00

  @id:credit-set-midday-counts-earlier-trades @rule:EDGX-11.10.03(b)(2)
  Scenario: A limit first set during the day counts that day's earlier trades
    # 6,000 before the limit is set and 5,000 after it.
    Given a stock on EDGX
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 600  | 10.00 | OTHER |
    When ACME sets the gross credit limit of ACME to 10000
    And S2 sells 500 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 600 | 10.00 |
      | A1  | S2   | 500 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-raised-midday @rule:EDGX-11.10.03(b)(2)
  Scenario: A limit raised during the day applies at once
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 600  | 10.00 | OTHER |
    When ACME sets the gross credit limit of ACME to 12000
    And S2 sells 500 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 600 | 10.00 |
      | A1  | S2   | 500 | 10.00 |
    And A1 rests with 900 at 10.00

  @id:credit-lowered-under-total @rule:EDGX-11.10.03(b)(2) @rule:EDGX-11.10.03(e)
  @reading:breach-tested=always
  Scenario Outline: Lowering a limit under the day's total is a breach
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 600  | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 600 | 10.00 |
    And A1 rests with 1400 at 10.00
    When ACME sets the <kind> credit limit of ACME to 5000
    Then A1 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-lowered-waits-for-trade @rule:EDGX-11.10.03(b)(2) @rule:EDGX-11.10.03(e)
  @reading:breach-tested=on-execution
  Scenario: A limit lowered under the day's total is breached by the next execution
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 buys 2000 at 10.00, firm ACME
    And S1 sells 600 at 10.00
    When ACME sets the gross credit limit of ACME to 5000
    And S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 600 | 10.00 |
      | A1  | S2   | 100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-not-in-options @rule:EDGX-11.10.03(b) @advisory
  Scenario Outline: The credit controls of the equities rules are not offered in options
    # The options rules have risk controls of their own, which are not on file.
    Given an option series on EDGX
    And ACME clears through CLR
    When ACME <request>
    Then the request is refused

    Examples:
      | case     | request                                               |
      | set      | sets the gross credit limit of ACME to 10000          |
      | allocate | allocates responsibility for its credit limits to CLR |
      | alerts   | enables alerts at 80% of the credit limits of ACME    |

  @id:credit-limit-of-zero @rule:EDGX-11.10.03(b) @advisory
  Scenario: A limit of zero is a limit, and not the lack of one
    # The rule names no lowest limit.
    Given a stock on EDGX
    When ACME sets the gross credit limit of ACME to 0
    Then ACME sees a gross credit limit of 0 for ACME

  @id:credit-limit-below-zero @rule:EDGX-11.10.03(b) @advisory
  Scenario: A limit below zero is refused
    Given a stock on EDGX
    When ACME sets the net credit limit of ACME to -1000
    Then the request is refused
