Feature: Suspending or ending an appointment
  When the exchange takes an appointment away, the firm's entitlements as DPM stop at once. It is
  still a market maker.

  @id:suspension-ends-entitlement @rule:EDGX-22.2(g)
  Scenario Outline: A former DPM's quote stays, and shares pro-rata
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 60  | <best> | MM2  | quote |
    When the settings change to:
      | DPM | none |
    And T1 <side>s <size> at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty      | price  |
      | T1     | Q1       | <former> | <best> |
      | T1     | Q2       | <other>  | <best> |

    Examples:
      | case       | side | contra | best | size | former | other |
      | buy-large  | buy  | sell   | 1.05 | 50   | 20     | 30    |
      | sell-large | sell | buy    | 1.05 | 50   | 20     | 30    |
      | buy-small  | buy  | sell   | 1.05 | 5    | 2      | 3     |
      | sell-small | sell | buy    | 1.05 | 5    | 2      | 3     |

  @id:suspension-lifted @rule:EDGX-22.2(g)
  Scenario: The entitlement returns with the appointment
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When the settings change to:
      | DPM | none |
    And B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 1.05  |
      | B1  | Q2   | 3   | 1.05  |
    When the settings change to:
      | DPM | DPM1 |
    And B2 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | Q1   | 5   | 1.05  |

  @id:suspension-still-preferred @rule:EDGX-22.2(g)
  Scenario: A former DPM can still be preferred, and gets only 60% of a small order
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When the settings change to:
      | DPM | none |
    And B1 buys 5 at 1.05, customer, preferred to DPM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 3   | 1.05  |
      | B1  | Q2   | 2   | 1.05  |
