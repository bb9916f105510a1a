@rule:EDGX-11.8(g)
Feature: A MidPoint Discretionary Order over its life
  An MDO keeps its peg, its offset and its discretion through fills, replaces and openings. It
  follows the NBBO whatever moves that, and stops once it is finished.

  @id:mdo-terms-outlast-replace
  Scenario Outline: A replaced MDO has the same offset and discretion as before
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 <side>s 200 at <old>, <terms>
    When M1 is changed to <size> at 20.05
    Then M1 rests with <size> at <ranked>
    When T1 <contra>s 100 at 20.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | M1     | T1       | 100 | 20.05 |

    Examples:
      | case      | side | contra | terms                    | old   | size | ranked |
      | larger    | sell | buy    | MDO, offset 0.03         | 20.05 | 300  | 20.13  |
      | smaller   | buy  | sell   | MDO, offset -0.03        | 20.05 | 100  | 19.97  |
      | new-limit | buy  | sell   | MDO, hidden, offset 0.01 | 20.02 | 200  | 20.01  |
      | qdp       | sell | buy    | QDP                      | 20.08 | 300  | 20.11  |

  @id:mdo-new-limit-shortens-reach
  Scenario Outline: A tighter limit shortens an MDO's discretion
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 <side>s 200 at 20.05, MDO
    When M1 is changed to 100 at <limit>
    And T1 <contra>s 100 at 20.05, IOC
    Then nothing trades
    And T1 is cancelled or rejected

    Examples:
      | case | side | contra | limit |
      | buy  | buy  | sell   | 20.04 |
      | sell | sell | buy    | 20.06 |

  @id:mdo-place-after-replace @source:cboe-spec
  Scenario Outline: An MDO keeps its place if it is made smaller, and loses it if it is made larger
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 buys 200 at 20.05, MDO
    And B1 buys 100 at 20.00
    When M1 is changed to <size> at 20.05
    And S1 sells 100 at 20.00
    Then the trades are:
      | buy     | sell | qty | price |
      | <first> | S1   | 100 | 20.00 |

    Examples:
      | case    | size | first |
      | smaller | 100  | M1    |
      | larger  | 300  | B1    |

  @id:mdo-hidden-after-moves @source:convention
  Scenario: A hidden MDO is still hidden after a replace and a move of its peg
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 sells 100 at 20.05, MDO, hidden
    When M1 is changed to 200 at 20.05
    And the away market is 20.00 x 20.09
    And S1 sells 100 at 20.09
    And B1 buys 100 at 20.09
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.09 |

  @id:mdo-follows-after-fill
  Scenario Outline: What is left of an MDO goes on following the NBBO, and has discretion still
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 <side>s 300 at 20.05, MDO
    When T1 <contra>s 260 at <peg>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | M1     | T1       | 260 | <peg> |
    When the away market is 20.02 x 20.08
    Then M1 rests with 40 at <moved>
    When T2 <contra>s 100 at 20.05
    Then the trades are:
      | <side> | <contra> | qty | price |
      | M1     | T2       | 40  | 20.05 |

    Examples:
      | case | side | contra | peg   | moved |
      | buy  | buy  | sell   | 20.00 | 20.02 |
      | sell | sell | buy    | 20.10 | 20.08 |

  @id:mdo-finished-stays-finished @source:convention
  Scenario: A move of the NBBO brings back neither a filled MDO nor a withdrawn one
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, MDO
    And M2 buys 100 at 20.05, MDO
    When S1 sells 100 at 20.03
    And the away market is 20.01 x 20.10
    And M2 is withdrawn
    And the away market is 20.02 x 20.10
    And S2 sells 100 at 20.03
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 20.03 |
    And the book is:
      | id | side | qty | price |
      | S2 | sell | 100 | 20.03 |

  @id:mdo-follows-every-change
  Scenario Outline: An MDO follows the NBB however the bid that sets it comes or goes
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And B1 buys 100 at 20.02, firm MM1, <terms>
    And M1 buys 100 at 20.05, MDO
    Then M1 rests with 100 at <before>
    When <event>
    Then M1 rests with 100 at <after>

    Examples:
      | case      | terms      | before | event                                 | after |
      | replaced  | Day        | 20.02  | B1 is changed to 100 at 20.01         | 20.01 |
      | requoted  | quote      | 20.02  | B2 buys 100 at 19.90, quote, firm MM1 | 20.00 |
      | triggered | stop 20.06 | 20.00  | a trade prints away at 20.06          | 20.02 |

  @id:mdo-each-symbol-follows
  Scenario: MDOs in two symbols each follow their own NBBO, and have their own midpoint
    Given a stock on EDGX
    And the away market is 20.00 x 20.10 in AAA
    And the away market is 30.00 x 30.10 in BBB
    And M1 sells 100 at 19.00, MDO, in AAA
    And M2 sells 200 at 19.00, MDO, in BBB
    When the away market is 30.00 x 30.08 in BBB
    And B1 buys 100 at 30.04, in BBB
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M2   | 100 | 30.04 |
    And M1 rests with 100 at 20.10
    And M2 rests with 100 at 30.08

  @id:mdo-from-queue @source:convention
  Scenario: An MDO sent before the opening is pegged once that is over, and expires with the day
    Given a stock on EDGX with:
      | session | queuing |
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, MDO, offset -0.01
    When the RTH session opens
    And the away market is 20.02 x 20.10
    Then M1 rests with 100 at 20.01
    When the RTH session ends
    Then M1 is cancelled or rejected

  @id:mdo-leaves-expired-bid @source:convention
  Scenario: A bid that has expired no longer sets the NBB
    Given a stock on EDGX
    And B1 buys 100 at 20.03
    When the next trading day begins
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, MDO
    Then B1 is cancelled or rejected
    And M1 rests with 100 at 20.00

  @id:mdo-discretion-triggers-stop @source:convention
  Scenario: A trade by discretion is a sale at its own price
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, MDO
    And X1 buys 100 at 19.99, stop 20.03
    When S1 sells 100 at 20.03
    Then the trades are:
      | buy | sell | qty | price |
      | M1  | S1   | 100 | 20.03 |
    And X1 rests with 100 at 19.99

  @id:mdo-discretion-for-every-order
  Scenario Outline: An MDO uses discretion to meet an order of any kind
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 sells 100 at 20.05, MDO
    And B1 buys 100 at 19.00
    When <event>
    Then the trades are:
      | buy     | sell | qty   | price |
      | <buyer> | M1   | <qty> | 20.06 |

    Examples:
      | case     | event                         | buyer | qty |
      | replaced | B1 is changed to 100 at 20.06 | B1    | 100 |
      | hidden   | B2 buys 100 at 20.06, hidden  | B2    | 100 |
      | quote    | B2 buys 100 at 20.06, quote   | B2    | 100 |
      | odd-lot  | B2 buys 15 at 20.06           | B2    | 15  |

  @id:mdo-keeps-place-after-fill @source:convention
  Scenario: A partly filled MDO keeps its place, whether it traded at its peg or by discretion
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 sells 300 at 20.05, MDO
    And M2 sells 300 at 20.05, MDO
    When B1 buys 100 at 20.10
    And B2 buys 100 at 20.06
    And B3 buys 100 at 20.10
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | M1   | 100 | 20.10 |
      | B2  | M1   | 100 | 20.06 |
      | B3  | M1   | 100 | 20.10 |

  @id:mdo-in-gth @rule:EDGX-11.8(g)(10) @source:convention
  Scenario: In GTH too, an order with QDP follows its peg and is protected, and it expires with RTH
    Given a stock on EDGX with:
      | session | GTH |
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, QDP
    When B1 buys 100 at 20.02
    Then M1 rests with 100 at 20.01
    When S1 sells 100 at 20.02
    And S2 sells 100 at 20.03, IOC
    And the RTH session opens
    And the RTH session ends
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 100 | 20.02 |
    And S2 is cancelled or rejected
    And M1 is cancelled or rejected

  @id:mdo-large-offset
  Scenario Outline: An offset of many dollars is kept whole as the peg moves
    Given a stock on EDGX
    And the away market is 3000.00 x 3020.00
    When M1 <side>s 100 at <limit>, <terms>, offset <offset>
    Then M1 rests with 100 at <first>
    When the away market is 3000.01 x 3019.99
    Then M1 rests with 100 at <second>

    Examples:
      | case            | side | limit   | terms       | offset  | first   | second  |
      | buy-passive     | buy  | 3015.00 | MDO         | -2.57   | 2997.43 | 2997.44 |
      | sell-passive    | sell | 3005.00 | MDO         | 7.01    | 3027.01 | 3027.00 |
      | buy-aggressive  | buy  | 3015.00 | MDO, hidden | 7.01    | 3007.01 | 3007.02 |
      | sell-aggressive | sell | 3005.00 | QDP         | -3.33   | 3016.67 | 3016.66 |
      | hundreds        | buy  | 3015.00 | QDP         | -700.01 | 2299.99 | 2300.00 |

  @id:mdo-large-discretion
  Scenario: Discretion reaches a midpoint that is many dollars from the peg, and no further
    Given a stock on EDGX
    And the away market is 3000.00 x 3020.00
    And M1 buys 200 at 3015.00, MDO
    When S1 sells 100 at 3010.01, IOC
    Then S1 is cancelled or rejected
    When S2 sells 100 at 3010.00, IOC
    Then the trades are:
      | buy | sell | qty | price   |
      | M1  | S2   | 100 | 3010.00 |

  @id:mdo-turns-at-every-move @source:convention @many:times
  Scenario: Pegs that move together keep their turns, however many orders have come before
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And these orders arrive:
      | id | side | qty | price | terms |
      | W1 | buy  | 100 | 10.50 | MDO   |
      | W2 | buy  | 100 | 10.50 | MDO   |
      | W3 | buy  | 100 | 10.50 | MDO   |
      | W4 | buy  | 100 | 10.50 | MDO   |
      | W5 | buy  | 100 | 10.50 | MDO   |
      | W6 | buy  | 100 | 10.50 | MDO   |
      | W7 | buy  | 100 | 10.50 | MDO   |
      | W8 | buy  | 100 | 10.50 | MDO   |
      | W9 | buy  | 100 | 10.50 | MDO   |
    When the away market is 10.02 x 10.10
    And T1 sells 900 at 10.02
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 100 | 10.02 |
      | W2  | T1   | 100 | 10.02 |
      | W3  | T1   | 100 | 10.02 |
      | W4  | T1   | 100 | 10.02 |
      | W5  | T1   | 100 | 10.02 |
      | W6  | T1   | 100 | 10.02 |
      | W7  | T1   | 100 | 10.02 |
      | W8  | T1   | 100 | 10.02 |
      | W9  | T1   | 100 | 10.02 |

  @id:mdo-forgets-the-midpoint-in-a-lock
  Scenario Outline: Once the NBBO locks, the earlier midpoint gives no discretion
    # Whether it has any in a locked market is open, but it has none past the midpoint of the moment.
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And M1 <side>s 100 at <limit>, MDO, hidden
    When the away market is <locked> x <locked>
    And T1 <contra>s 100 at 10.05, IOC
    Then T1 is cancelled or rejected

    Examples:
      | case | side | contra | limit | locked |
      | buy  | buy  | sell   | 10.10 | 10.00  |
      | sell | sell | buy    | 10.00 | 10.10  |

  @id:mdo-lost-place-stays-lost @source:convention @source:cboe-spec
  Scenario: An MDO that was made larger is still behind when both move
    Given a stock on EDGX
    And the away market is 20.00 x 20.10
    And M1 buys 100 at 20.05, MDO
    And M2 buys 100 at 20.05, MDO
    When M1 is changed to 200 at 20.05
    And the away market is 20.01 x 20.10
    And S1 sells 100 at 20.01
    Then the trades are:
      | buy | sell | qty | price |
      | M2  | S1   | 100 | 20.01 |
