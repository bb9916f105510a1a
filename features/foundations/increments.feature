@foundation @source:cboe-spec
Feature: Price increments
  A limit price must be a multiple of the class's increment, which widens at 3.00.

  @id:increment-accepted
  Scenario Outline: A price on the increment is accepted
    Given an option series on Cboe with:
      | increment | <increment> |
    And the book holds:
      | id | side | qty | price   |
      | B1 | buy  | 10  | <bid>   |
      | S1 | sell | 10  | <offer> |
    When B2 buys 4 at 3.00
    And S2 sells 4 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S2   | 4   | 3.00  |

    Examples:
      | case     | increment | bid  | offer |
      | standard | standard  | 2.95 | 3.10  |
      | penny    | penny     | 2.99 | 3.05  |

  @id:increment-rejected
  Scenario Outline: A price off the increment is rejected
    Given an option series on Cboe with:
      | increment | <increment> |
    When B1 buys 10 at <price>
    And S1 sells 10 at <price>
    Then B1 is cancelled or rejected
    And S1 is cancelled or rejected
    And nothing trades

    Examples:
      | case             | increment | price |
      | standard-under-3 | standard  | 2.99  |
      | standard-over-3  | standard  | 3.05  |
      | penny-over-3     | penny     | 3.01  |

  @id:increment-follows-new-settings @options-only
  Scenario: A price is judged by the increment of the moment, however it was judged before
    Given an option series on Cboe
    And B1 buys 1 at 1.02
    And B1 is withdrawn
    When the settings change to:
      | increment | standard |
    And B2 buys 1 at 1.02
    Then B2 is cancelled or rejected
    When the settings change to:
      | increment | 0.01 |
    And B3 buys 1 at 1.02
    Then B3 rests with 1 at 1.02
