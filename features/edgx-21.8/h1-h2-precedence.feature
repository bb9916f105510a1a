Feature: Which entitlement applies
  In a class with both entitlements an order earns at most one: that of the PMM it names, if that
  firm quotes at the NBBO, and otherwise the DPM's.

  @id:precedence-pmm-over-dpm @rule:EDGX-21.8(h)(1)(A)
  Scenario Outline: A PMM at the NBBO is entitled, and the DPM shares the rest like any other
    # The DPM is one of two others, so the PMM gets 40% of 50. The other 30 split 1 to 2.
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 30  | <best> | PMM1 | quote |
      | Q3 | <contra> | 80  | <best> | MM2  | quote |
    When T1 <side>s 50 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 20  | <best> |
      | T1     | Q1       | 10  | <best> |
      | T1     | Q3       | 20  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:precedence-pmm-over-small-order @rule:EDGX-21.8(h)(1)(A)
  Scenario Outline: A PMM at the NBBO displaces the DPM's claim to a small order
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 60  | <best> | DPM1 | quote |
      | Q2 | <contra> | 40  | <best> | PMM1 | quote |
    When T1 <side>s 5 at <best>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q2       | 3   | <best> |
      | T1     | Q1       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:precedence-capped-pmm @rule:EDGX-21.8(h)(1)(A)
  Scenario: What a PMM is too small to take does not revive the DPM's entitlement
    # The PMM is held to its 10. The other 40 split 1 to 3.
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 30  | 1.05  | DPM1 | quote |
      | Q2 | sell | 10  | 1.05  | PMM1 | quote |
      | Q3 | sell | 90  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 10  | 1.05  |
      | B1  | Q1   | 10  | 1.05  |
      | B1  | Q3   | 30  | 1.05  |

  @id:precedence-pmm-behind @rule:EDGX-21.8(h)(1)(B)
  Scenario Outline: With the PMM behind the NBBO, the DPM is entitled
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 50  | <next> | PMM1 | quote |
      | Q3 | <contra> | 60  | <best> | MM2  | quote |
    When T1 <side>s 50 at <next>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q3       | 20  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:precedence-pmm-absent @rule:EDGX-21.8(h)(1)(B)
  Scenario: With the PMM quoting only the other side, the DPM gets a small order in full
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 50  | 1.00  | PMM1 | quote |
      | Q3 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 5 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 5   | 1.05  |

  @id:precedence-pmm-order-only @rule:EDGX-21.8(h)(1)(B) @reading:entitled-remainder=never
  Scenario: A plain order from the PMM at the NBBO does not displace the DPM
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | buy  | 40  | 1.05  | DPM1 | quote        |
      | B1 | buy  | 60  | 1.05  | PMM1 | market maker |
      | Q2 | buy  | 50  | 1.04  | PMM1 | quote        |
    When S1 sells 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 30  | 1.05  |
      | B1  | S1   | 20  | 1.05  |

  @id:precedence-named-dpm-small @rule:EDGX-21.8(h)(1)(C) @from:SR-CboeEDGX-2018-057
  Scenario Outline: A small order preferred to the DPM goes to it in full
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 60  | <best> | MM2  | quote |
    When T1 <side>s 5 at <best>, customer, preferred to DPM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 5   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:precedence-named-dpm-small-before @rule:EDGX-21.8(h)(1)(A) @until:SR-CboeEDGX-2018-057
  Scenario Outline: Before the 2018 filing, the DPM got only 60% of a small order that named it
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 60  | <best> | MM2  | quote |
    When T1 <side>s 5 at <best>, customer, preferred to DPM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 3   | <best> |
      | T1     | Q2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:precedence-named-dpm-once @rule:EDGX-21.8(h)(1)(C) @from:SR-CboeEDGX-2018-057
  Scenario: A larger order preferred to the DPM earns it one entitlement, not two
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05, customer, preferred to DPM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 30  | 1.05  |
      | B1  | Q2   | 20  | 1.05  |

  @id:precedence-named-dpm-behind @rule:EDGX-21.8(h)(1)(C) @from:SR-CboeEDGX-2018-057
  Scenario: A DPM behind the NBBO gets nothing from an order that names it
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.04  | DPM1 | quote |
      | Q2 | buy  | 20  | 1.05  | MM2  | quote |
      | Q3 | buy  | 30  | 1.05  | MM3  | quote |
    When S1 sells 5 at 1.04, customer, preferred to DPM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q2  | S1   | 2   | 1.05  |
      | Q3  | S1   | 3   | 1.05  |

  @id:precedence-named-dpm-no-overlay @rule:EDGX-21.8(d)(3)
  Scenario: Without the DPM overlay, a DPM named on a small order is only a PMM
    Given an option series on EDGX with:
      | overlays | customer, PMM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 5 at 1.05, customer, preferred to DPM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 3   | 1.05  |
      | B1  | Q2   | 2   | 1.05  |

  @id:precedence-neither @rule:EDGX-21.8(h)(1)(D)
  Scenario Outline: With both firms behind the NBBO, the order is shared pro-rata
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 50  | <next> | DPM1 | quote |
      | Q2 | <contra> | 50  | <next> | PMM1 | quote |
      | Q3 | <contra> | 40  | <best> | MM2  | quote |
      | Q4 | <contra> | 60  | <best> | MM3  | quote |
    When T1 <side>s 50 at <next>, customer, preferred to PMM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q3       | 20  | <best> |
      | T1     | Q4       | 30  | <best> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:precedence-neither-orders-only @rule:EDGX-21.8(h)(1)(D)
  Scenario: With both quotes behind the NBBO, the firms' plain orders there share pro-rata
    # 50 of 100 is half of each order.
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms        |
      | Q1 | sell | 50  | 1.06  | DPM1 | quote        |
      | Q2 | sell | 50  | 1.06  | PMM1 | quote        |
      | S1 | sell | 20  | 1.05  | DPM1 | market maker |
      | S2 | sell | 20  | 1.05  | PMM1 | market maker |
      | S3 | sell | 60  | 1.05  | S3   |              |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 1.05  |
      | B1  | S2   | 10  | 1.05  |
      | B1  | S3   | 30  | 1.05  |

  @id:precedence-not-preferred @rule:EDGX-21.8(h)(2)
  Scenario Outline: On an order that names nobody, the DPM is entitled
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 40  | <best> | DPM1 | quote |
      | Q2 | <contra> | 60  | <best> | PMM1 | quote |
    When T1 <side>s 50 at <best>, customer
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 30  | <best> |
      | T1     | Q2       | 20  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:precedence-not-preferred-dpm-behind @rule:EDGX-21.8(h)(2)
  Scenario: On an order that names nobody, a DPM behind the NBBO gets nothing
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.06  | DPM1 | quote |
      | Q2 | sell | 40  | 1.05  | MM2  | quote |
      | Q3 | sell | 60  | 1.05  | MM3  | quote |
    When B1 buys 50 at 1.06
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 20  | 1.05  |
      | B1  | Q3   | 30  | 1.05  |
