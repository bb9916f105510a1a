@rule:EDGX-11.8(g)(10)
Feature: The defaults of Quote Depletion Protection
  An MDO with QDP is hidden and pegged one tick behind its side of the NBBO. The user may change
  either default without losing the other.

  @id:qdp-default-offset
  Scenario Outline: The default offset is one tick, away from the midpoint
    Given a stock on EDGX
    And the away market is <bid> x <offer>
    When M1 <side> 100 at <limit>, QDP
    Then M1 rests with 100 at <ranked>

    Examples:
      | case                | bid    | offer  | side  | limit  | ranked |
      | buy                 | 10.00  | 10.10  | buys  | 10.08  | 9.99   |
      | sell                | 10.00  | 10.10  | sells | 10.02  | 10.11  |
      | buy-under-a-dollar  | 0.5000 | 0.5010 | buys  | 0.5008 | 0.4999 |
      | sell-under-a-dollar | 0.5000 | 0.5010 | sells | 0.5002 | 0.5011 |
      | sell-at-a-dollar    | 0.9990 | 1.00   | sells | 0.9992 | 1.01   |

  @id:qdp-default-offset-follows-tick @advisory
  Scenario: The default offset shrinks with the tick when the stock falls under 1.00
    Given a stock on EDGX
    And the away market is 1.02 x 1.06
    And M1 buys 100 at 1.05, QDP
    When the away market is 0.9900 x 1.06
    Then M1 rests with 100 at 0.9899

  @id:qdp-buy-chosen-offset
  Scenario Outline: A buy's own offset takes the place of the default
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.08, QDP, offset <offset>
    Then M1 rests with 100 at <ranked>

    Examples:
      | case       | offset | ranked |
      | zero       | 0.00   | 10.00  |
      | passive    | -0.03  | 9.97   |
      | aggressive | 0.02   | 10.02  |

  @id:qdp-sell-chosen-offset
  Scenario Outline: A sell's own offset takes the place of the default
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.02, QDP, offset <offset>
    Then M1 rests with 100 at <ranked>

    Examples:
      | case       | offset | ranked |
      | zero       | 0.00   | 10.10  |
      | passive    | 0.03   | 10.13  |
      | aggressive | -0.02  | 10.08  |

  @id:qdp-buy-hidden-by-default @source:convention
  Scenario: A buy with QDP is hidden, so a later displayed bid trades first
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | M1 | buy  | 100 | 10.08 | QDP, offset 0.00 |
      | B1 | buy  | 100 | 10.00 |                  |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |

  @id:qdp-sell-hidden-by-default @source:convention
  Scenario: A sell with QDP is hidden, so a later displayed offer trades first
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms            |
      | M1 | sell | 100 | 10.02 | QDP, offset 0.00 |
      | S1 | sell | 100 | 10.10 |                  |
    When B1 buys 100 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |

  @id:qdp-displayed-on-request @source:convention
  Scenario: A displayed order with QDP trades before an earlier hidden one
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms                       |
      | H1 | buy  | 100 | 10.00 | hidden                      |
      | M1 | buy  | 100 | 10.08 | QDP, displayed, offset 0.00 |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |

  @id:qdp-displayed-keeps-offset
  Scenario: Choosing to display leaves the default offset in place
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.02, QDP, displayed
    Then M1 rests with 100 at 10.11
