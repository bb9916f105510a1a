Feature: Small orders
  An incoming order for five contracts or fewer goes to a DPM that quotes at the NBBO, once
  customers are filled.

  @id:small-order-in-full @rule:EDGX-21.8(g)(2)
  Scenario Outline: The DPM gets all of an order for five or fewer
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q2 | <contra> | 90  | <best> | MM2  | quote |
      | R1 | <contra> | 90  | <best> | R1   |       |
      | Q1 | <contra> | 10  | <best> | DPM1 | quote |
    When T1 <side>s <size> at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty    | price  |
      | T1     | Q1       | <size> | <best> |

    Examples:
      | case      | side | contra | best | size |
      | buy-one   | buy  | sell   | 1.05 | 1    |
      | sell-one  | sell | buy    | 1.05 | 1    |
      | buy-five  | buy  | sell   | 1.05 | 5    |
      | sell-five | sell | buy    | 1.05 | 5    |

  @id:small-order-six @rule:EDGX-21.8(g)(2) @reading:entitled-remainder=never
  Scenario Outline: An order for six is not small
    # The DPM's share, 20 of 30, makes 4, which beats 60%.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 20  | <best> | DPM1 | quote |
      | Q2 | <contra> | 10  | <best> | MM2  | quote |
    When T1 <side>s 6 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 4   | <best> |
      | T1     | Q2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:small-order-after-customers @rule:EDGX-21.8(g) @rule:EDGX-21.8(g)(2)
  Scenario Outline: Customers come first on a small order, and the DPM gets all the rest
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms    |
      | Q1 | <contra> | 10  | <best> | DPM1 | quote    |
      | Q2 | <contra> | 90  | <best> | MM2  | quote    |
      | C1 | <contra> | 2   | <best> | C1   | customer |
    When T1 <side>s 5 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 2   | <best> |
      | T1     | Q1       | 3   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:small-order-not-a-balance @rule:EDGX-21.8(g)(2) @from:SR-CboeEDGX-2018-057
  Scenario Outline: A larger order is not made small by what customers take of it
    # 10 - 5 leaves 5, of which the DPM gets 60%.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms    |
      | Q1 | <contra> | 10  | <best> | DPM1 | quote    |
      | Q2 | <contra> | 90  | <best> | MM2  | quote    |
      | C1 | <contra> | 5   | <best> | C1   | customer |
    When T1 <side>s 10 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 5   | <best> |
      | T1     | Q1       | 3   | <best> |
      | T1     | Q2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:small-order-dpm-behind @rule:EDGX-21.8(g)(2)
  Scenario Outline: A DPM that quotes behind the NBBO gets none of a small order
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 10  | <next> | DPM1 | quote |
      | Q2 | <contra> | 20  | <best> | MM2  | quote |
      | R1 | <contra> | 30  | <best> | R1   |       |
    When T1 <side>s 5 at <next>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 2   | <best> |
      | T1     | R1       | 3   | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:small-order-needs-a-quote @rule:EDGX-21.8(g)(2)
  Scenario: A plain order from the DPM does not win a small order
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | S1 | sell | 20  | 1.05  | DPM1 | market maker |
      | Q2 | sell | 30  | 1.05  | MM2  | quote        |
    When B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B1  | Q2   | 3   | 1.05  |

  @id:small-order-sweep-arrival @rule:EDGX-21.8(g)(2) @reading:entitlement-nbbo=arrival
  Scenario: A DPM behind the NBBO on arrival only shares what reaches its price
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | S1 | sell | 1   | 1.05  | S1   |       |
      | Q1 | sell | 10  | 1.06  | DPM1 | quote |
      | Q2 | sell | 30  | 1.06  | MM2  | quote |
    When B1 buys 5 at 1.06
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 1.05  |
      | B1  | Q1   | 1   | 1.06  |
      | B1  | Q2   | 3   | 1.06  |

  @id:small-order-sweep-each-price @rule:EDGX-21.8(g)(2) @reading:entitlement-nbbo=each-price
  Scenario: A DPM at the second price gets all of a small order that reaches it
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | S1 | sell | 1   | 1.05  | S1   |       |
      | Q1 | sell | 10  | 1.06  | DPM1 | quote |
      | Q2 | sell | 30  | 1.06  | MM2  | quote |
    When B1 buys 5 at 1.06
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 1   | 1.05  |
      | B1  | Q1   | 4   | 1.06  |

  @id:small-order-six-shares-again @rule:EDGX-21.8(g)(2) @reading:entitled-remainder=unless-barred
  Scenario: An order for six is not small, where the DPM also shares in the rest
    # The DPM's share, 6 of 12, makes 3. The other 3 go one to each of the three quotes of 3.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 6   | 2.00  | DPM1 | quote |
      | Q2 | sell | 3   | 2.00  | MM2  | quote |
      | Q3 | sell | 3   | 2.00  | MM3  | quote |
    When B1 buys 6 at 2.00
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 4   | 2.00  |
      | B1  | Q2   | 1   | 2.00  |
      | B1  | Q3   | 1   | 2.00  |
