@rule:EDGX-11.20(d)(1)
Feature: The two-sided obligation among other orders
  Identified interest counts wherever it stands, and nothing else takes on its identification.

  @id:obligation-behind-many-prices
  Scenario: An offer counts behind 33 better prices
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id  | side | qty | price  | firm  | terms |
      | Q1  | buy  | 100 | 100.00 | MM1   | quote |
      | S1  | sell | 100 | 100.01 | OTHER |       |
      | S2  | sell | 100 | 100.02 | OTHER |       |
      | S3  | sell | 100 | 100.03 | OTHER |       |
      | S4  | sell | 100 | 100.04 | OTHER |       |
      | S5  | sell | 100 | 100.05 | OTHER |       |
      | S6  | sell | 100 | 100.06 | OTHER |       |
      | S7  | sell | 100 | 100.07 | OTHER |       |
      | S8  | sell | 100 | 100.08 | OTHER |       |
      | S9  | sell | 100 | 100.09 | OTHER |       |
      | S10 | sell | 100 | 100.10 | OTHER |       |
      | S11 | sell | 100 | 100.11 | OTHER |       |
      | S12 | sell | 100 | 100.12 | OTHER |       |
      | S13 | sell | 100 | 100.13 | OTHER |       |
      | S14 | sell | 100 | 100.14 | OTHER |       |
      | S15 | sell | 100 | 100.15 | OTHER |       |
      | S16 | sell | 100 | 100.16 | OTHER |       |
      | S17 | sell | 100 | 100.17 | OTHER |       |
      | S18 | sell | 100 | 100.18 | OTHER |       |
      | S19 | sell | 100 | 100.19 | OTHER |       |
      | S20 | sell | 100 | 100.20 | OTHER |       |
      | S21 | sell | 100 | 100.21 | OTHER |       |
      | S22 | sell | 100 | 100.22 | OTHER |       |
      | S23 | sell | 100 | 100.23 | OTHER |       |
      | S24 | sell | 100 | 100.24 | OTHER |       |
      | S25 | sell | 100 | 100.25 | OTHER |       |
      | S26 | sell | 100 | 100.26 | OTHER |       |
      | S27 | sell | 100 | 100.27 | OTHER |       |
      | S28 | sell | 100 | 100.28 | OTHER |       |
      | S29 | sell | 100 | 100.29 | OTHER |       |
      | S30 | sell | 100 | 100.30 | OTHER |       |
      | S31 | sell | 100 | 100.31 | OTHER |       |
      | S32 | sell | 100 | 100.32 | OTHER |       |
      | S33 | sell | 100 | 100.33 | OTHER |       |
      | Q2  | sell | 100 | 100.40 | MM1   | quote |
    Then MM1 meets its two-sided obligation

  @id:obligation-behind-many-orders @many:B1 @many:names @many:symbols
  Scenario: A bid counts behind the firm's other orders at its price
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 100 at 10.00, firm MM1
    And Q2 sells 100 at 10.10, firm MM1, quote
    Then MM1 does not meet its two-sided obligation
    When B2 buys 100 at 10.00, firm MM1
    And MM1 identifies B2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-not-inherited
  Scenario: A firm's next order is not identified because its last one was
    Given a stock on EDGX with:
      | market makers | MM1 |
    And Q1 sells 100 at 10.10, firm MM1, quote
    And E1 buys 100 at 10.00, firm MM1
    And MM1 identifies E1 for its two-sided obligation
    When E1 is withdrawn
    And P1 buys 100 at 9.99, firm MM1
    Then MM1 does not meet its two-sided obligation
    When E2 buys 100 at 10.00, firm MM1
    And MM1 identifies E2 for its two-sided obligation
    And S1 sells 100 at 10.00
    And P2 buys 100 at 9.99, firm MM1
    Then MM1 does not meet its two-sided obligation
    And the trades are:
      | buy | sell | qty | price |
      | E2  | S1   | 100 | 10.00 |

  @id:obligation-outlasts-fill-and-night @source:convention
  Scenario: A lasting order is still identified after a partial fill and a night
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 300 at 10.00, firm MM1, GTC
    And MM1 identifies B1 for its two-sided obligation
    And S1 sells 100 at 10.00
    When the next trading day begins
    And Q1 sells 100 at 10.10, firm MM1, quote
    Then MM1 meets its two-sided obligation
    And the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 10.00 |

  @id:obligation-from-the-queue @source:convention
  Scenario: Quotes sent before the opening count once it is over
    Given a stock on EDGX with:
      | market makers | MM1     |
      | session       | queuing |
    And Q1 buys 100 at 10.00, firm MM1, quote
    And Q2 sells 100 at 10.10, firm MM1, quote
    When the RTH session opens
    Then MM1 meets its two-sided obligation

  @id:obligation-follows-new-round-lot @from:SR-CboeEDGX-2025-078
  Scenario: Forty shares fall short on one day, and are a unit of trading on the next
    Given a stock on EDGX with:
      | market makers | MM1 |
    And Q1 buys 40 at 10.00, firm MM1, quote
    And Q2 sells 40 at 10.10, firm MM1, quote
    Then MM1 does not meet its two-sided obligation
    When Q1 is withdrawn
    And Q2 is withdrawn
    And the RTH session ends
    And the settings change to:
      | round lot | 40 |
    And the next trading day begins
    And Q3 buys 40 at 10.00, firm MM1, quote
    And Q4 sells 40 at 10.10, firm MM1, quote
    Then MM1 meets its two-sided obligation

  @id:obligation-comes-and-goes
  Scenario: The duty follows the firm's registration, whatever was answered before
    Given a stock on EDGX with:
      | market makers | MM2 |
    Then MM1 meets its two-sided obligation
    When the settings change to:
      | market makers | MM1, MM2 |
    Then MM1 does not meet its two-sided obligation
    When the settings change to:
      | market makers | MM2 |
    Then MM1 meets its two-sided obligation

  @id:obligation-several-identified @source:convention
  Scenario Outline: Each identified order counts until it goes, whichever was identified last
    Given a stock on EDGX with:
      | market makers | MM1 |
    And Q1 <contra>s 100 at <far>, firm MM1, quote
    And R1 <side>s 100 at 10.00, firm MM1
    And R2 <side>s 100 at <next>, firm MM1
    And R3 <side>s 100 at 10.00, firm MM1
    And MM1 identifies R1 for its two-sided obligation
    And MM1 identifies R2 for its two-sided obligation
    And MM1 identifies R3 for its two-sided obligation
    When <first> is withdrawn
    And <second> is withdrawn
    Then MM1 meets its two-sided obligation
    When <last> is withdrawn
    Then MM1 does not meet its two-sided obligation

    Examples:
      | case   | side | contra | far   | next  | first | second | last |
      | oldest | buy  | sell   | 10.10 | 9.99  | R3    | R2     | R1   |
      | middle | sell | buy    | 9.90  | 10.01 | R1    | R3     | R2   |
      | newest | buy  | sell   | 10.10 | 9.99  | R1    | R2     | R3   |

  @id:obligation-order-beside-quote @source:convention
  Scenario: A quote and an identified order on one side each count without the other
    Given a stock on EDGX with:
      | market makers | MM1 |
    And Q1 buys 100 at 10.00, firm MM1, quote
    And B1 buys 100 at 9.99, firm MM1
    And S1 sells 100 at 10.11, firm MM1
    And MM1 identifies B1 for its two-sided obligation
    And MM1 identifies S1 for its two-sided obligation
    And Q2 sells 100 at 10.10, firm MM1, quote
    When B1 is withdrawn
    And Q2 is withdrawn
    Then MM1 meets its two-sided obligation

  @id:obligation-identified-by-two-firms @many:symbols
  Scenario: One market maker's identification leaves another's in place
    Given a stock on EDGX with:
      | market makers | MM1, MM2 |
    And Q1 sells 100 at 10.10, firm MM1, quote
    And Q2 sells 100 at 10.10, firm MM2, quote
    And B1 buys 100 at 10.00, firm MM1
    And B2 buys 100 at 10.00, firm MM2
    When MM1 identifies B1 for its two-sided obligation
    And MM2 identifies B2 for its two-sided obligation
    Then MM1 meets its two-sided obligation
    And MM2 meets its two-sided obligation
