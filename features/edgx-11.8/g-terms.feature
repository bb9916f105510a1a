@rule:EDGX-11.8(g) @source:cboe-spec
Feature: The terms that a MidPoint Discretionary Order may carry
  Subparagraphs (1) to (9) are not on file. The binding scenarios here follow Cboe's published
  order entry specification.

  @id:mdo-displayed-by-default @source:convention
  Scenario: An MDO is displayed, so it trades before an earlier hidden order
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms  |
      | H1 | buy  | 100 | 10.00 | hidden |
      | M1 | buy  | 100 | 10.08 | MDO    |
    When S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 10.00 |

  @id:mdo-hidden-on-request @source:convention
  Scenario: A hidden MDO trades after a later displayed order
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id | side | qty | price | terms       |
      | M1 | sell | 100 | 10.02 | MDO, hidden |
      | S1 | sell | 100 | 10.10 |             |
    When B1 buys 100 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.10 |

  @id:mdo-displayed-buy-aggressive-offset
  Scenario: A displayed buy MDO may not be offset above the NBB
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.08, MDO, offset 0.01
    Then M1 is cancelled or rejected

  @id:mdo-displayed-sell-aggressive-offset
  Scenario: A displayed sell MDO may not be offset below the NBO
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 sells 100 at 10.02, MDO, offset -0.01
    Then M1 is cancelled or rejected

  @id:mdo-immediate-rejected
  Scenario Outline: An MDO that cannot rest is rejected, though it could have traded
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And H1 sells 100 at 10.03, hidden
    When M1 buys 100 at 10.08, MDO, <term>
    Then M1 is cancelled or rejected
    And nothing trades

    Examples:
      | case | term |
      | ioc  | IOC  |
      | fok  | FOK  |

  @id:mdo-needs-a-limit @advisory
  Scenario: An MDO with no limit is rejected
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at market, MDO
    Then M1 is cancelled or rejected

  @id:mdo-takes-no-other-modifier @advisory
  Scenario Outline: An MDO with a modifier of another order type is rejected
    # The list of an MDO's modifiers is in the subparagraphs that are not on file.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    When M1 buys 100 at 10.08, MDO, <terms>
    Then M1 is cancelled or rejected

    Examples:
      | case     | terms      |
      | stop     | stop 10.05 |
      | aon      | AON        |
      | on-close | on close   |
