Feature: Protections are not optional, and risk settings reach the clearing member
  A user cannot opt out of a price protection. The firm that clears for a user can be shown that
  user's risk settings.

  @id:protection-drill-through-stays-on @rule:EDGX-21.17
  Scenario: Drill-through still holds the order of a user who asked to be rid of it
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When ACME asks to switch off the drill-through protection
    Then the request is refused
    When B1 buys 15 at 2.50, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 rests with 5 at 2.10

  @id:protection-width-stays-on @rule:EDGX-21.17
  Scenario: The width check still stops a user who asked to be rid of it
    Given an option series on EDGX with:
      | market width | 100%, min 5.00, max 10.00 |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 1.00  |
      | S1 | sell | 10  | 8.00  |
    When ACME asks to switch off the market width protection
    Then the request is refused
    When B2 buys 5 at market, firm ACME
    Then B2 is cancelled or rejected

  @id:protection-no-bid-stays-on @rule:EDGX-21.17
  Scenario: The no-bid rule still converts the order of a user who asked to be rid of it
    Given an option series on EDGX
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 0.40  |
    When ACME asks to switch off the no-bid protection
    Then the request is refused
    When S2 sells 5 at market, firm ACME
    Then S2 rests with 5 at 0.01

  @id:protection-settings-shared-with-clearer @rule:EDGX-21.17
  Scenario: Only a user's own clearing member is shown its risk settings
    Given an option series on EDGX
    And ACME clears through CLR
    And RIVAL clears through OTHER
    Then CLR may view the risk settings of ACME
    And OTHER may not view the risk settings of ACME
    And RIVAL may not view the risk settings of ACME
