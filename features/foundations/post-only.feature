@foundation @both-products @source:convention
Feature: Post Only orders
  A Post Only order never removes liquidity. These are marked Cancel Back, so one that would is
  cancelled on arrival. After a replace it is cancelled too, unless the replace is refused.

  @id:post-only-rests
  Scenario Outline: A Post Only order a tick short of the book rests and queues like any other
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When P1 <side>s 5 at <short>, post only, cancel back
    And A1 <side>s 5 at <short>
    And T1 <contra>s 7 at <short>
    Then the trades are:
      | <side> | <contra> | qty | price   |
      | P1     | T1       | 5   | <short> |
      | A1     | T1       | 2   | <short> |

    Examples:
      | case | side | contra | short | best |
      | buy  | buy  | sell   | 1.04  | 1.05 |
      | sell | sell | buy    | 1.06  | 1.05 |

  @id:post-only-would-take
  Scenario Outline: A Post Only order that would trade is cancelled whole
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |
    When P1 <side>s 10 at <limit>, post only, cancel back
    Then nothing trades
    And P1 is cancelled or rejected
    And the book is:
      | id | side     | qty | price  |
      | R1 | <contra> | 4   | <best> |

    Examples:
      | case         | side | contra | best | limit |
      | buy-locks    | buy  | sell   | 1.05 | 1.05  |
      | sell-locks   | sell | buy    | 1.05 | 1.05  |
      | buy-crosses  | buy  | sell   | 1.05 | 1.06  |
      | sell-crosses | sell | buy    | 1.05 | 1.04  |

  @id:post-only-meets-post-only
  Scenario Outline: Two Post Only orders neither trade nor lock
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms                  |
      | R1 | <contra> | 10  | <best> | post only, cancel back |
    When P1 <side>s 10 at <best>, post only, cancel back
    Then nothing trades
    And P1 is cancelled or rejected

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:post-only-after-cancel
  Scenario Outline: A Post Only order may rest at a price that the other side has left
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  |
      | R1 | <contra> | 10  | <best> |
    When R1 is withdrawn
    And P1 <side>s 10 at <best>, post only, cancel back
    Then the book is:
      | id | side   | qty | price  |
      | P1 | <side> | 10  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:post-only-replace-would-take
  Scenario Outline: A Post Only order does not take when a replace moves it to the other side
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms                  |
      | R1 | <contra> | 10  | <best> |                        |
      | P1 | <side>   | 10  | <back> | post only, cancel back |
    When P1 is changed to 10 at <limit>
    Then nothing trades
    And the change to P1 is refused, or P1 is cancelled
    And R1 rests with 10 at <best>

    Examples:
      | case         | side | contra | back | best | limit |
      | buy-locks    | buy  | sell   | 1.00 | 1.05 | 1.05  |
      | sell-locks   | sell | buy    | 1.10 | 1.05 | 1.05  |
      | buy-crosses  | buy  | sell   | 1.00 | 1.05 | 1.06  |
      | sell-crosses | sell | buy    | 1.10 | 1.05 | 1.04  |

  @id:post-only-second-replace
  Scenario Outline: An order is still Post Only after a harmless replace
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms                  |
      | R1 | <contra> | 10  | <best> |                        |
      | P1 | <side>   | 10  | <back> | post only, cancel back |
    When P1 is changed to 12 at <short>
    Then P1 rests with 12 at <short>
    When P1 is changed to 12 at <best>
    Then nothing trades
    And the change to P1 is refused, or P1 is cancelled

    Examples:
      | case | side | contra | back | short | best |
      | buy  | buy  | sell   | 1.00 | 1.04  | 1.05 |
      | sell | sell | buy    | 1.10 | 1.06  | 1.05 |

  @id:post-only-after-fill
  Scenario Outline: A partly filled order is still Post Only after a replace
    Given an option series on Cboe
    And the book holds:
      | id | side     | qty | price  | terms                  |
      | A1 | <side>   | 10  | <back> | post only, cancel back |
      | R1 | <contra> | 6   | <best> |                        |
    When R2 <contra>s 4 at <back>
    And A1 is changed to 6 at <best>
    Then the trades are:
      | <side> | <contra> | qty | price  |
      | A1     | R2       | 4   | <back> |
    And the change to A1 is refused, or A1 is cancelled

    Examples:
      | case | side | contra | back | best |
      | buy  | buy  | sell   | 1.00 | 1.05 |
      | sell | sell | buy    | 1.10 | 1.05 |
