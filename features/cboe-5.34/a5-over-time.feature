@rule:Cboe-5.34(a)(5) @from:SR-CBOE-2021-042
Feature: The fat finger check over a long day
  Each quote is measured against the settings of its moment, and the market of its own series.

  @id:fat-finger-follows-new-settings
  Scenario: The same bid is turned away once the buffer has narrowed
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.50, max 1.00 |
    And B1 buys 10 at 0.90
    And S1 sells 10 at 1.00
    And Q1 buys 1 at 1.30, quote, firm MM1
    When the settings change to:
      | bulk fat finger | 5%, min 0.10, max 0.20 |
    And Q2 buys 1 at 1.30, quote, firm MM1
    Then Q2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | Q1  | S1   | 1   | 1.00  |

  @id:fat-finger-of-own-series
  Scenario: A bid that is near the market in one series is far through it in another
    Given an option series on Cboe with:
      | bulk fat finger | 5%, min 0.05, max 1.00 |
    And B1 buys 10 at 0.90
    And S1 sells 10 at 1.00
    And the away market is 2.00 x 2.20 in XYZ
    When Q1 buys 1 at 2.00, quote, firm MM1, in XYZ
    And Q2 buys 1 at 2.00, quote, firm MM1
    Then Q2 is cancelled or rejected
    And Q1 rests with 1 at 2.00
