@rule:EDGX-11.10.03(c) @from:SR-CboeEDGX-2020-017
Feature: Handing credit limits to a clearing member
  A member that clears through another firm may put that firm in charge of its limits, and take the
  charge back whenever it likes.

  @id:credit-allocated-limit-binds @rule:EDGX-11.10.03(b)
  Scenario Outline: A limit set by the responsible clearing member binds the member
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the <kind> credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-allocation-covers-mpids
  Scenario: An allocation covers each MPID of the member
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACM2 to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACM2  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-allocation-is-per-member
  Scenario: One member's allocation gives the clearing member no power over another
    Given a stock on EDGX
    And ACME clears through CLR
    And BETA clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When CLR sets the gross credit limit of BETA to 10000
    Then the request is refused

  @id:credit-allocated-only-clearer-lifts @rule:EDGX-11.10.03(e)
  Scenario: After an allocation, only the clearing member can lift a block
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When ACME sets the gross credit limit of ACME to 20000
    Then the request is refused
    When A2 buys 100 at 10.00, firm ACME
    Then A2 is cancelled or rejected
    When CLR sets the gross credit limit of ACME to 20000
    And A3 buys 100 at 10.00, firm ACME
    Then A3 rests with 100 at 10.00

  @id:credit-self-clearer-cannot-allocate
  Scenario: A member that clears for itself cannot allocate the responsibility
    Given a stock on EDGX
    When ACME allocates responsibility for its credit limits to CLR
    Then the request is refused
    When CLR sets the gross credit limit of ACME to 10000
    Then the request is refused

  @id:credit-allocate-only-to-own-clearer
  Scenario: A member cannot allocate the responsibility to another firm's clearing member
    Given a stock on EDGX
    And ACME clears through CLR
    And BETA clears through CLR2
    When ACME allocates responsibility for its credit limits to CLR2
    Then the request is refused
    When CLR2 sets the gross credit limit of ACME to 10000
    Then the request is refused

  @id:credit-member-views-clearer-limits
  Scenario: The member sees the limits that its clearing member set
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When CLR sets the gross credit limit of ACME to 10000
    And CLR sets the net credit limit of ACME to 4000
    Then ACME sees a gross credit limit of 10000 for ACME
    And ACME sees a net credit limit of 4000 for ACME

  @id:credit-member-told-of-breach
  Scenario Outline: The member is told when it breaches its clearing member's limit, and its counterparty is not
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the <kind> credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And ACME is told that ACME has breached its <kind> credit limit
    And OTHER is told nothing

    Examples:
      | case  | kind  |
      | gross | gross |
      | net   | net   |

  @id:credit-responsible-clearer-told @advisory
  Scenario: The responsible clearing member is told of a breach
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And CLR is told that ACME has breached its gross credit limit

  @id:credit-other-clearer-not-told @advisory
  Scenario: With no allocation, a breach is told to the member alone
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 10000
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And ACME is told that ACME has breached its gross credit limit
    And CLR is told nothing

  @id:credit-revoked-returns-to-member
  Scenario: After a revocation the member sets the limits and the clearing member cannot
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When ACME revokes responsibility for its credit limits
    And ACME sets the gross credit limit of ACME to 10000
    And CLR sets the gross credit limit of ACME to 20000
    Then the request is refused
    When these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-revoked-during-block
  Scenario: A blocked member may revoke, and stays blocked until it raises the limit
    # The total of 11,000 is over both the member's own limit and the clearing member's.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 9000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 1100 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    When ACME revokes responsibility for its credit limits
    And A2 buys 100 at 10.00, firm ACME
    Then A2 is cancelled or rejected
    When ACME sets the gross credit limit of ACME to 20000
    And A3 buys 100 at 10.00, firm ACME
    Then A3 rests with 100 at 10.00

  @id:credit-revocation-keeps-limit @reading:limits-on-revocation=kept
  Scenario: The clearing member's limit still binds after a revocation
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 15000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    When ACME revokes responsibility for its credit limits
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-revocation-restores-limit @reading:limits-on-revocation=restored
  Scenario: The member's own earlier limit comes back after a revocation
    # The total goes to 11,000, then to 16,000.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME sets the gross credit limit of ACME to 15000
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    When ACME revokes responsibility for its credit limits
    And these orders arrive:
      | id | side | qty  | price | firm  |
      | A1 | buy  | 2000 | 10.00 | ACME  |
      | S1 | sell | 1100 | 10.00 | OTHER |
    Then A1 rests with 900 at 10.00
    When S2 sells 500 at 10.00
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
      | A1  | S2   | 500  | 10.00 |
    And A1 is cancelled or rejected

  @id:credit-revocation-removes-limit @reading:limits-on-revocation=restored
  Scenario: A member that had no limit of its own is free of the block once it revokes
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 10000
    And A1 buys 1100 at 10.00, firm ACME
    And S1 sells 1100 at 10.00
    When ACME revokes responsibility for its credit limits
    And A2 buys 100 at 10.00, firm ACME
    Then the trades are:
      | buy | sell | qty  | price |
      | A1  | S1   | 1100 | 10.00 |
    And A2 rests with 100 at 10.00

  @id:credit-nothing-to-revoke @advisory
  Scenario: A member that has allocated nothing cannot revoke
    # An exchange might ignore the request instead.
    Given a stock on EDGX
    And ACME clears through CLR
    When ACME revokes responsibility for its credit limits
    Then the request is refused

  @id:credit-former-clearer-sets-nothing @rule:EDGX-11.10.03(b)
  Scenario: A firm that no longer clears for a member no longer sets its limits
    # (b) lets none but the member and its own clearing member set them.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    And CLR sets the gross credit limit of ACME to 9000
    When ACME clears through NEW
    And CLR sets the gross credit limit of ACME to 8000
    Then the request is refused

  @id:credit-new-clearer-ends-allocation @advisory
  Scenario: A member that changes its clearing member sets its own limits again
    # The text does not say that an allocation lapses by itself.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When ACME clears through NEW
    And CLR sets the gross credit limit of ACME to 10000
    Then the request is refused
    When ACME sets the gross credit limit of ACME to 20000
    Then ACME sees a gross credit limit of 20000 for ACME

  @id:credit-new-mpid-keeps-allocation
  Scenario: An allocation covers an MPID that the member adds later
    # What is allocated is the member's responsibility, and not that for one MPID.
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When ACME is a member with the MPIDs ACME, ACM2
    And CLR sets the gross credit limit of ACM2 to 10000
    Then ACME sees a gross credit limit of 10000 for ACM2

  @id:credit-total-outlasts-allocation
  Scenario: The day's total runs on through an allocation and a revocation
    # Three trades of 2,000 make 6,000.
    Given a stock on EDGX
    And ACME clears through CLR
    And A1 buys 400 at 20.00, firm ACME
    When S1 sells 100 at 20.00
    And ACME allocates responsibility for its credit limits to CLR
    And S2 sells 100 at 20.00
    And ACME revokes responsibility for its credit limits
    And ACME sets the gross credit limit of ACME to 5999
    And S3 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 20.00 |
      | A1  | S2   | 100 | 20.00 |
      | A1  | S3   | 100 | 20.00 |
    And A1 is cancelled or rejected

  @id:credit-allocation-stands-overnight
  Scenario: An allocation stands from day to day, for each of the member's MPIDs
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When the next trading day begins
    And CLR sets the gross credit limit of ACM2 to 1999
    And A1 buys 200 at 20.00, firm ACM2
    And S1 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | A1  | S1   | 100 | 20.00 |
    And A1 is cancelled or rejected
