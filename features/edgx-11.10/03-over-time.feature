@from:SR-CboeEDGX-2020-017
Feature: Credit limits in a large firm and over many days
  Totals, blocks and authority stay right however many orders, symbols, MPIDs and days there are.

  @id:credit-breach-cancels-every-order @rule:EDGX-11.10.03(e) @many:W1 @many:symbols @many:days
  @many:thousand
  Scenario: A breach cancels all of the firm's orders
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 999
    And W1 buys 100 at 9.00, firm ACME
    And A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
    And W1 is cancelled or rejected

  @id:credit-breach-in-many-symbols @rule:EDGX-11.10.03(e)
  Scenario: A breach reaches the firm's orders in eighteen other symbols
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 999
    And the book holds:
      | id  | side | qty | price | firm | terms  |
      | W1  | buy  | 100 | 9.00  | ACME | in XYA |
      | W2  | buy  | 100 | 9.00  | ACME | in XYB |
      | W3  | buy  | 100 | 9.00  | ACME | in XYC |
      | W4  | buy  | 100 | 9.00  | ACME | in XYD |
      | W5  | buy  | 100 | 9.00  | ACME | in XYE |
      | W6  | buy  | 100 | 9.00  | ACME | in XYF |
      | W7  | buy  | 100 | 9.00  | ACME | in XYG |
      | W8  | buy  | 100 | 9.00  | ACME | in XYH |
      | W9  | buy  | 100 | 9.00  | ACME | in XYI |
      | W10 | buy  | 100 | 9.00  | ACME | in XYJ |
      | W11 | buy  | 100 | 9.00  | ACME | in XYK |
      | W12 | buy  | 100 | 9.00  | ACME | in XYL |
      | W13 | buy  | 100 | 9.00  | ACME | in XYM |
      | W14 | buy  | 100 | 9.00  | ACME | in XYN |
      | W15 | buy  | 100 | 9.00  | ACME | in XYO |
      | W16 | buy  | 100 | 9.00  | ACME | in XYP |
      | W17 | buy  | 100 | 9.00  | ACME | in XYQ |
      | W18 | buy  | 100 | 9.00  | ACME | in XYR |
    And A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
    And W1 is cancelled or rejected
    And W2 is cancelled or rejected
    And W3 is cancelled or rejected
    And W4 is cancelled or rejected
    And W5 is cancelled or rejected
    And W6 is cancelled or rejected
    And W7 is cancelled or rejected
    And W8 is cancelled or rejected
    And W9 is cancelled or rejected
    And W10 is cancelled or rejected
    And W11 is cancelled or rejected
    And W12 is cancelled or rejected
    And W13 is cancelled or rejected
    And W14 is cancelled or rejected
    And W15 is cancelled or rejected
    And W16 is cancelled or rejected
    And W17 is cancelled or rejected
    And W18 is cancelled or rejected

  @id:credit-counts-every-fill @rule:EDGX-11.10.03(a)(1) @many:S1
  Scenario: The last fill of a sweep takes the total past the limit
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 999.99
    And S1 sells 100 at 10.00
    And A1 buys 100 at 10.00, firm ACME
    When A2 buys 100 at 9.00, firm ACME
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
    And A2 is cancelled or rejected

  @id:credit-large-total-to-the-cent @rule:EDGX-11.10.03(a)(1)
  Scenario Outline: A cent more than a large limit is a breach
    # 4,000 shares at 250.00 and one at 0.02 make 1,000,000.02.
    Given a stock on EDGX
    And ACME sets the <kind> credit limit of ACME to 1000000.01
    And A1 buys 4000 at 250.00, firm ACME
    And S1 sells 4000 at 250.00
    And A2 buys 1 at 0.02, firm ACME, in XYZ
    And S2 sells 1 at 0.02, in XYZ
    When A3 buys 100 at 9.00, firm ACME
    Then the trades are:
      | buy | sell | qty  | price  |
      | A1  | S1   | 4000 | 250.00 |
      | A2  | S2   | 1    | 0.02   |
    And A3 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-new-limit-ignores-yesterday @rule:EDGX-11.10.03(a)(1)
  Scenario: A firm that had no limit yesterday starts today from nothing
    Given a stock on EDGX
    And A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    And the next trading day begins
    And ACME sets the gross credit limit of ACME to 1500
    And A2 buys 100 at 10.00, firm ACME
    And S2 sells 100 at 10.00
    When A3 buys 100 at 9.00, firm ACME
    Then A3 rests with 100 at 9.00
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
      | A2  | S2   | 100 | 10.00 |

  @id:credit-starts-again-every-day @rule:EDGX-11.10.03(a)(1) @rule:EDGX-11.10.03(d)
  Scenario: Purchases, sales and alerts start again on the third day as on the second
    # Each day's 2,000 is 80% of the limit.
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 2500
    And ACME enables alerts at 75% of the credit limits of ACME
    And A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    And B1 buys 100 at 10.00
    And C1 sells 100 at 10.00, firm ACME
    Then ACME is alerted that ACME is approaching its gross credit limit
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
      | B1  | C1   | 100 | 10.00 |
    When the next trading day begins
    And A2 buys 100 at 10.00, firm ACME
    And S2 sells 100 at 10.00
    And B2 buys 100 at 10.00
    And C2 sells 100 at 10.00, firm ACME
    Then ACME is alerted that ACME is approaching its gross credit limit
    And the trades are:
      | buy | sell | qty | price |
      | A2  | S2   | 100 | 10.00 |
      | B2  | C2   | 100 | 10.00 |
    When the next trading day begins
    And A3 buys 100 at 10.00, firm ACME
    And S3 sells 100 at 10.00
    And B3 buys 100 at 10.00
    And C3 sells 100 at 10.00, firm ACME
    Then ACME is alerted that ACME is approaching its gross credit limit
    And the trades are:
      | buy | sell | qty | price |
      | A3  | S3   | 100 | 10.00 |
      | B3  | C3   | 100 | 10.00 |
    When A4 buys 100 at 9.00, firm ACME
    Then A4 rests with 100 at 9.00

  @id:credit-second-breach-in-a-day @rule:EDGX-11.10.03(e) @many:times
  Scenario: A raised limit is breached as the first was
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 999
    And A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    And ACME sets the gross credit limit of ACME to 1999
    And W1 buys 100 at 9.00, firm ACME
    And A2 buys 100 at 10.00, firm ACME
    And S2 sells 100 at 10.00
    When A3 buys 100 at 9.00, firm ACME
    Then W1 is cancelled or rejected
    And A3 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
      | A2  | S2   | 100 | 10.00 |

  @id:credit-authority-changes-hands @rule:EDGX-11.10.03(c) @many:names
  Scenario: Authority goes with each allocation and revocation, whoever has used it before
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACM2 to 9000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACM2 to 8000
    And ACME revokes responsibility for its credit limits
    When CLR sets the gross credit limit of ACM2 to 7000
    Then the request is refused
    When ACME sets the gross credit limit of ACM2 to 6000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACM2 to 999
    And ACME sets the gross credit limit of ACM2 to 5000
    Then the request is refused
    When A1 buys 100 at 10.00, firm ACM2
    And S1 sells 100 at 10.00
    And A2 buys 100 at 9.00, firm ACM2
    Then A2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |

  @id:credit-clearer-of-many-members @rule:EDGX-11.10.03(c)
  Scenario: A clearing member is responsible for the first and the last of ten members
    Given a stock on EDGX
    And FRMA clears through CLR
    And FRMB clears through CLR
    And FRMC clears through CLR
    And FRMD clears through CLR
    And FRME clears through CLR
    And FRMF clears through CLR
    And FRMG clears through CLR
    And FRMH clears through CLR
    And FRMI clears through CLR
    And FRMJ clears through CLR
    And FRMA allocates responsibility for its credit limits to CLR
    And FRMB allocates responsibility for its credit limits to CLR
    And FRMC allocates responsibility for its credit limits to CLR
    And FRMD allocates responsibility for its credit limits to CLR
    And FRME allocates responsibility for its credit limits to CLR
    And FRMF allocates responsibility for its credit limits to CLR
    And FRMG allocates responsibility for its credit limits to CLR
    And FRMH allocates responsibility for its credit limits to CLR
    And FRMI allocates responsibility for its credit limits to CLR
    And FRMJ allocates responsibility for its credit limits to CLR
    When CLR sets the gross credit limit of FRMA to 999
    And CLR sets the gross credit limit of FRMJ to 999
    And A1 buys 100 at 10.00, firm FRMA
    And S1 sells 100 at 10.00, firm FRMJ
    Then CLR is told that FRMA has breached its gross credit limit
    And CLR is told that FRMJ has breached its gross credit limit
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |

  @id:credit-revocation-restores-every-mpid @rule:EDGX-11.10.03(c) @many:names
  @reading:limits-on-revocation=restored
  Scenario: A revocation brings back the member's own limit for its last MPID too
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACM2 to 9000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACM2 to 8000
    When ACME revokes responsibility for its credit limits
    Then ACME sees a gross credit limit of 9000 for ACM2

  @id:credit-authority-follows-the-mpid @rule:EDGX-11.10.03(b)(1) @source:convention
  Scenario: Once an MPID has passed to another member, only that member sets its limits
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME sets the gross credit limit of ACM2 to 9000
    And ACME is a member with the MPIDs ACM1, ACM3
    And BETA is a member with the MPIDs BET1, ACM2
    When ACME sets the gross credit limit of ACM2 to 8000
    Then the request is refused
    When BETA sets the gross credit limit of ACM2 to 999
    And ACME sets the gross credit limit of ACM3 to 999
    And A1 buys 100 at 10.00, firm ACM2
    And S1 sells 100 at 10.00
    And A2 buys 100 at 9.00, firm ACM2
    Then A2 is cancelled or rejected
    And the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |

  @id:credit-breach-moves-pegs-elsewhere @rule:EDGX-11.10.03(e) @rule:EDGX-11.8(g)
  Scenario: When a breach cancels the best bid in another symbol, a peg there follows
    Given a stock on EDGX
    And ACME sets the gross credit limit of ACME to 999
    And the away market is 20.00 x 20.10 in XYZ
    And W1 buys 100 at 20.02, firm ACME, in XYZ
    And M1 buys 100 at 20.10, MDO, in XYZ
    When A1 buys 100 at 10.00, firm ACME
    And S1 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 10.00 |
    And W1 is cancelled or rejected
    And M1 rests with 100 at 20.00
