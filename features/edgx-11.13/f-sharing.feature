@rule:EDGX-11.13(f)
Feature: Sharing risk settings with the clearing member
  The firm that clears for a user may be shown that user's risk settings. Since the 2020 filing
  these include its credit limits.

  @id:sharing-with-clearer-only
  Scenario: The clearing member may view a member's risk settings, and a stranger may not
    Given a stock on EDGX
    And ACME clears through CLR
    Then CLR may view the risk settings of ACME
    And OTHER may not view the risk settings of ACME

  @id:sharing-not-with-neighbours
  Scenario Outline: A link to a clearing member gives no view of other firms' settings
    Given a stock on EDGX
    And ACME clears through CLR
    And BETA clears through CLR
    And GAMMA clears through CLR2
    Then <viewer> may not view the risk settings of <firm>

    Examples:
      | case              | viewer | firm |
      | another-clearer   | CLR2   | ACME |
      | fellow-client     | BETA   | ACME |
      | client-of-clearer | ACME   | CLR  |

  @id:sharing-credit-limits @from:SR-CboeEDGX-2020-017
  Scenario: The clearing member sees each MPID's credit limits without being responsible for them
    Given a stock on EDGX
    And ACME is a member with the MPIDs ACM1, ACM2
    And ACME clears through CLR
    When ACME sets the gross credit limit of ACM1 to 10000
    And ACME sets the net credit limit of ACM1 to 4000
    And ACME sets the gross credit limit of ACM2 to 7000
    Then CLR sees a gross credit limit of 10000 for ACM1
    And CLR sees a net credit limit of 4000 for ACM1
    And CLR sees a gross credit limit of 7000 for ACM2
    And OTHER may not view the risk settings of ACM1

  @id:sharing-outlasts-revocation @from:SR-CboeEDGX-2020-017
  Scenario: The clearing member still sees the limits after its responsibility is revoked
    Given a stock on EDGX
    And ACME clears through CLR
    And ACME allocates responsibility for its credit limits to CLR
    When ACME revokes responsibility for its credit limits
    And ACME sets the gross credit limit of ACME to 10000
    Then CLR sees a gross credit limit of 10000 for ACME

  @id:sharing-follows-new-clearer
  Scenario: A member's former clearing member loses the view to its new one
    Given a stock on EDGX
    And ACME clears through CLR
    When ACME clears through CLR2
    Then CLR2 may view the risk settings of ACME
    And CLR may not view the risk settings of ACME
