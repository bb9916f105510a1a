@rule:EDGX-11.10.03(d) @from:SR-CboeEDGX-2020-017
Feature: Alerts on the approach to a credit limit
  The member and its clearing member may each ask to be warned as the day's total nears a limit. A
  warning stops nothing.

  @id:credit-alert-at-threshold
  Scenario Outline: A firm that enabled alerts is warned when the total passes its threshold
    # 80% of 10,000 is 8,000. The total goes to 7,990, then to 8,010.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the <kind> credit limit of ACME to 10000
    And <firm> enables alerts at 80% of the credit limits of ACME
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 799  | 10.00 | OTHER |
    Then <firm> is told nothing
    When S2 sells 2 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 799 | 10.00 |
      | A1  | S2   | 2   | 10.00 |
    And <firm> is alerted that ACME is approaching its <kind> credit limit
    And <bystander> is told nothing
    And A1 rests with 1199 at 10.00

    Examples:
      | case            | firm | bystander | kind  |
      | member-gross    | ACME | CLR       | gross |
      | member-net      | ACME | CLR       | net   |
      | clearing-member | CLR  | ACME      | gross |

  @id:credit-alert-both-firms
  Scenario: After an allocation both firms are warned, each at its own threshold
    # The total goes to 6,000, then to 9,000.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    And ACME enables alerts at 50% of the credit limits of ACME
    And CLR enables alerts at 80% of the credit limits of ACME
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | sell | 2000 | 10.00 | ACME  |
      | B1 | buy  | 600  | 10.00 | OTHER |
    Then ACME is alerted that ACME is approaching its gross credit limit
    And CLR is told nothing
    When B2 buys 300 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | A1   | 600 | 10.00 |
      | B2  | A1   | 300 | 10.00 |
    And CLR is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-follows-new-limit
  Scenario: The threshold moves with the limit
    # 80% of 20,000 is 16,000. The total goes to 9,000, then to 17,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And ACME enables alerts at 80% of the credit limits of ACME
    And ACME sets the gross credit limit of ACME to 20000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 900  | 10.00 | OTHER |
    Then ACME is told nothing
    When S2 sells 800 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
      | A1  | S2   | 800 | 10.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-stranger-refused
  Scenario: A firm that does not clear for the member cannot have its alerts
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 10000
    When OTHER enables alerts at 80% of the credit limits of ACME
    Then the request is refused
    When these orders arrive:
      | id | side | qty | price | firm  |
      | A1 | buy  | 900 | 10.00 | ACME  |
      | S1 | sell | 900 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
    And OTHER is told nothing

  @id:credit-alert-each-day
  Scenario: A firm warned on one day is warned again on the next
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And ACME enables alerts at 80% of the credit limits of ACME
    When these orders arrive:
      | id | side | qty | price | firm  |
      | A1 | buy  | 900 | 10.00 | ACME  |
      | S1 | sell | 900 | 10.00 | OTHER |
    Then ACME is alerted that ACME is approaching its gross credit limit
    When the next trading day begins
    And these orders arrive:
      | id | side | qty | price | firm  |
      | A2 | buy  | 900 | 10.00 | ACME  |
      | S2 | sell | 900 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
      | A2  | S2   | 900 | 10.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-once @advisory
  Scenario: Further trades past the threshold bring no second warning
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And ACME enables alerts at 80% of the credit limits of ACME
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 850  | 10.00 | OTHER |
    Then ACME is alerted that ACME is approaching its gross credit limit
    When S2 sells 50 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 850 | 10.00 |
      | A1  | S2   | 50  | 10.00 |
    And ACME is told nothing

  @id:credit-alert-on-exact-level @advisory
  Scenario Outline: A total exactly at the chosen level sets off the alert
    # The rule says neither which levels are on offer nor where an approach begins.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And ACME enables alerts at <level> of the credit limits of ACME
    When A1 buys <qty> at 10.00, firm ACME
    And S1 sells <qty> at 10.00
    Then the trades are:
      | buy | sell | qty   | price |
      | A1  | S1   | <qty> | 10.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

    Examples:
      | case    | level | qty  |
      | low     | 1%    | 10   |
      | highest | 100%  | 1000 |

  @id:credit-alert-enabled-late @advisory @reading:breach-tested=always
  Scenario: A firm that enables alerts when the total is past their level is alerted at once
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 10000
    And A1 buys 900 at 10.00, firm ACME
    And S1 sells 900 at 10.00
    When ACME enables alerts at 80% of the credit limits of ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-on-second-approach @advisory
  Scenario: A net total that falls back and approaches again sets off a second alert
    # The total goes to 9,000, 7,002 and 9,002, against a level of 8,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 10000
    And ACME enables alerts at 80% of the credit limits of ACME
    And S1 sells 1100 at 10.00
    And B1 buys 200 at 9.99
    When A1 buys 900 at 10.00, firm ACME
    Then ACME is alerted that ACME is approaching its net credit limit
    When A2 sells 200 at 9.99, firm ACME
    And A3 buys 200 at 10.00, firm ACME
    Then ACME is alerted that ACME is approaching its net credit limit
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 900 | 10.00 |
      | B1  | A2   | 200 | 9.99  |
      | A3  | S1   | 200 | 10.00 |

  @id:credit-alert-level-senseless @advisory
  Scenario Outline: An alert level that could never mark an approach is refused
    # The rule does not say which levels are on offer.
    Given a stock on EDGX
    When ACME enables alerts at <level> of the credit limits of ACME
    Then the request is refused

    Examples:
      | case       | level  |
      | zero       | 0%     |
      | over-limit | 100.5% |

  @id:credit-alert-on-any-trade
  Scenario Outline: Any trade can set off an alert
    # 75% of 8,000 is 6,000, and 301 x 20.00 is 6,020.
    Given a stock on EDGX
    And the away market is 19.90 x 20.10
    And ACME sets the <kind> credit limit of ACME to 8000
    And ACME enables alerts at 75% of the credit limits of ACME
    When R1 <contra>s 301 at 20.00, <resting>
    And T1 <side>s 301 at 20.00, <incoming>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | T1     | R1       | 301 | 20.00 |
    And ACME is alerted that ACME is approaching its <kind> credit limit

    Examples:
      | case          | kind  | side | contra | resting           | incoming       |
      | incoming-buy  | net   | buy  | sell   | Day               | firm ACME, IOC |
      | incoming-sell | gross | sell | buy    | Day               | firm ACME      |
      | hidden        | gross | buy  | sell   | firm ACME, hidden | Day            |
      | pegged        | net   | sell | buy    | firm ACME, MDO    | Day            |
      | quote         | gross | buy  | sell   | firm ACME, quote  | Day            |

    @reading:net-credit=both
    Examples:
      | case           | kind | side | contra | resting   | incoming  |
      | resting-short  | net  | buy  | sell   | firm ACME | Day       |
      | incoming-short | net  | sell | buy    | Day       | firm ACME |

  @id:credit-alert-each-limit
  Scenario: Each limit brings its own alert, from its own total over all symbols
    # The thresholds are 3,000 net and 9,000 gross. Net goes to 4,000 and back to 0; gross to 10,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 6000
    And ACME sets the gross credit limit of ACME to 18000
    And ACME enables alerts at 50% of the credit limits of ACME
    When A1 buys 200 at 20.00, firm ACME
    And S1 sells 200 at 20.00
    Then ACME is alerted that ACME is approaching its net credit limit
    And ACME is told nothing
    When A2 sells 300 at 20.00, firm ACME, in BBB
    And B1 buys 300 at 20.00, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 200 | 20.00 |
      | B1  | A2   | 300 | 20.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-each-mpid
  Scenario: A member is warned about each of its MPIDs
    # 50% of 6,000 is 3,000, and each MPID trades 4,000.
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME sets the gross credit limit of ACM1 to 6000
    And ACME sets the gross credit limit of ACM2 to 6000
    And ACME enables alerts at 50% of the credit limits of ACM1
    And ACME enables alerts at 50% of the credit limits of ACM2
    When A1 buys 200 at 20.00, firm ACM1
    And A2 sells 200 at 20.00, firm ACM2
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | A2   | 200 | 20.00 |
    And ACME is alerted that ACM1 is approaching its gross credit limit
    And ACME is alerted that ACM2 is approaching its gross credit limit

  @id:credit-alert-after-raise
  Scenario: A firm that was warned is warned again as it nears a higher limit
    # The total goes to 4,000 against a threshold of 3,000, then on to 12,000 against one of 10,000.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 6000
    And ACME enables alerts at 50% of the credit limits of ACME
    When A1 buys 600 at 20.00, firm ACME
    And S1 sells 200 at 20.00
    Then ACME is alerted that ACME is approaching its gross credit limit
    When ACME sets the gross credit limit of ACME to 20000
    And S2 sells 100 at 20.00
    And S3 sells 300 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 200 | 20.00 |
      | A1  | S2   | 100 | 20.00 |
      | A1  | S3   | 300 | 20.00 |
    And ACME is alerted that ACME is approaching its gross credit limit

  @id:credit-alert-not-from-open-orders
  Scenario: Neither open orders nor yesterday's trades bring an alert
    # The threshold is 3,000, and 2,000 trades on each day.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 6000
    And ACME enables alerts at 50% of the credit limits of ACME
    When A1 buys 900 at 20.00, GTC, firm ACME
    And S1 sells 100 at 20.00
    And the next trading day begins
    And S2 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 20.00 |
      | A1  | S2   | 100 | 20.00 |
    And ACME is told nothing

  @id:credit-alert-net-not-by-turnover
  Scenario: Buying and selling alike brings no alert on the net limit
    # The threshold is 3,000. The net total goes to 2,000 and back to 0, and the gross to 4,000.
    Given a stock on EDGX
    And ACME sets the net credit limit of ACME to 6000
    And ACME enables alerts at 50% of the credit limits of ACME
    When these orders arrive:
      | id | side | qty | price | firm  |
      | A1 | buy  | 100 | 20.00 | ACME  |
      | S1 | sell | 100 | 20.00 | OTHER |
      | A2 | sell | 100 | 20.00 | ACME  |
      | B1 | buy  | 100 | 20.00 | OTHER |
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 20.00 |
      | B1  | A2   | 100 | 20.00 |
    And ACME is told nothing
