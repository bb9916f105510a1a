Feature: Priority overlays on pro-rata
  The exchange chooses the overlays of each pro-rata class. The Customer Overlay fills Priority
  Customers first, in time order, and the two entitlements depend on it.

  @id:overlay-customer-first @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: A Priority Customer is filled before earlier orders, which share the rest
    # 30 - 10 leaves 20 for 10 and 30.
    Given an option series on EDGX with:
      | overlays | customer |
    And the book holds:
      | id | side     | qty | price  | terms        |
      | R1 | <contra> | 10  | <best> |              |
      | R2 | <contra> | 30  | <best> | market maker |
      | C1 | <contra> | 10  | <best> | customer     |
    When T1 <side>s 30 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 10  | <best> |
      | T1     | R1       | 5   | <best> |
      | T1     | R2       | 15  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:overlay-customers-in-time-order @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: Customers fill in time order, and a partial fill keeps a customer's place
    Given an option series on EDGX with:
      | overlays | customer |
    And the book holds:
      | id | side     | qty | price  | terms    |
      | R1 | <contra> | 40  | <best> |          |
      | C1 | <contra> | 10  | <best> | customer |
      | C2 | <contra> | 30  | <best> | customer |
    When T1 <side>s 4 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 4   | <best> |
    When T2 <side>s 8 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T2     | C1       | 6   | <best> |
      | T2     | C2       | 2   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:overlay-price-first @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: A customer comes first at each price, but never before a better price
    Given an option series on EDGX with:
      | overlays | customer |
    And the book holds:
      | id | side     | qty | price  | terms    |
      | R1 | <contra> | 10  | <next> |          |
      | C1 | <contra> | 10  | <next> | customer |
      | R2 | <contra> | 10  | <best> |          |
    When T1 <side>s 14 at <next>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | R2       | 10  | <best> |
      | T1     | C1       | 4   | <next> |

    Examples:
      | case | side | contra | best | next |
      | buy  | buy  | sell   | 1.05 | 1.06 |
      | sell | sell | buy    | 1.05 | 1.04 |

  @id:overlay-not-professionals @rule:EDGX-21.8(d) @source:convention
  Scenario: A professional has no customer priority
    Given an option series on EDGX with:
      | overlays | customer |
    And the book holds:
      | id | side | qty | price | terms        |
      | S1 | sell | 10  | 1.05  | professional |
      | S2 | sell | 30  | 1.05  |              |
    When B1 buys 8 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 2   | 1.05  |
      | B1  | S2   | 6   | 1.05  |

  @id:overlay-customer-increase @rule:EDGX-21.8(d) @source:convention @source:cboe-spec
  Scenario: A customer who adds size goes behind other customers, and stays ahead of the rest
    Given an option series on EDGX with:
      | overlays | customer |
    And the book holds:
      | id | side | qty | price | terms    |
      | B1 | buy  | 40  | 1.05  |          |
      | C1 | buy  | 10  | 1.05  | customer |
      | C2 | buy  | 10  | 1.05  | customer |
    When C1 is changed to 20 at 1.05
    And S1 sells 15 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | C2  | S1   | 10  | 1.05  |
      | C1  | S1   | 5   | 1.05  |

  @id:overlay-none @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: With no overlay, a customer shares pro-rata
    Given an option series on EDGX with:
      | overlays | none |
    And the book holds:
      | id | side     | qty | price  | terms    |
      | C1 | <contra> | 10  | <best> | customer |
      | R1 | <contra> | 30  | <best> |          |
    When T1 <side>s 8 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | C1       | 2   | <best> |
      | T1     | R1       | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:overlay-changed @rule:EDGX-21.8(d)
  Scenario: A change of overlays applies to orders already resting
    Given an option series on EDGX with:
      | overlays | none |
    And the book holds:
      | id | side | qty | price | terms    |
      | S1 | sell | 30  | 1.05  |          |
      | C1 | sell | 18  | 1.05  | customer |
    When the settings change to:
      | overlays | customer |
    And B1 buys 8 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | C1   | 8   | 1.05  |
    When the settings change to:
      | overlays | none |
    And B2 buys 8 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | C1   | 2   | 1.05  |
      | B2  | S1   | 6   | 1.05  |

  @id:overlay-pro-rata-only @rule:EDGX-21.8(d)
  Scenario: Overlays do nothing in a price-time class
    Given an option series on EDGX with:
      | allocation | price-time    |
      | overlays   | customer, DPM |
      | DPM        | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | S1 | sell | 10  | 1.05  | S1   |          |
      | C1 | sell | 10  | 1.05  | C1   | customer |
      | Q1 | sell | 10  | 1.05  | DPM1 | quote    |
    When B1 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.05  |

  @id:overlay-sequence @rule:EDGX-21.8(d) @rule:EDGX-21.8(f) @rule:EDGX-21.8(h)(1)(A)
  Scenario Outline: In any sequence of overlays, customers come first and the PMM displaces the DPM
    # 60 - 10 leaves 50, of which the PMM gets 60%.
    Given an option series on EDGX with:
      | overlays | <overlays> |
      | DPM      | DPM1       |
    And the book holds:
      | id | side | qty | price | firm | terms    |
      | Q1 | sell | 60  | 1.05  | DPM1 | quote    |
      | Q2 | sell | 40  | 1.05  | PMM1 | quote    |
      | C1 | sell | 10  | 1.05  | C1   | customer |
    When B1 buys 60 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | C1   | 10  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |
      | B1  | Q1   | 20  | 1.05  |

    Examples:
      | case             | overlays           |
      | customer-pmm-dpm | customer, PMM, DPM |
      | customer-dpm-pmm | customer, DPM, PMM |
      | dpm-pmm-customer | DPM, PMM, customer |

  @id:overlay-pmm-granted @rule:EDGX-21.8(d)(2)
  Scenario Outline: The PMM is entitled only where both its overlay and the Customer Overlay apply
    # 60% of 50 is 30, and the pro-rata share is 20.
    Given an option series on EDGX with:
      | overlays | <overlays> |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty        | price |
      | B1  | Q1   | <entitled> | 1.05  |
      | B1  | Q2   | <other>    | 1.05  |

    Examples:
      | case           | overlays      | entitled | other |
      | both           | customer, PMM | 30       | 20    |
      | customer-alone | customer      | 20       | 30    |

    @rule:EDGX-21.8(f)
    Examples:
      | case      | overlays | entitled | other |
      | pmm-alone | PMM      | 20       | 30    |

  @id:overlay-dpm-granted @rule:EDGX-21.8(d)(3)
  Scenario Outline: The DPM is entitled only where both its overlay and the Customer Overlay apply
    # 60% of 50 is 30, and the pro-rata share is 20.
    Given an option series on EDGX with:
      | overlays | <overlays> |
      | DPM      | DPM1       |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 60  | 1.05  | MM2  | quote |
    When S1 sells 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty        | price |
      | Q1  | S1   | <entitled> | 1.05  |
      | Q2  | S1   | <other>    | 1.05  |

    Examples:
      | case             | overlays      | entitled | other |
      | both             | customer, DPM | 30       | 20    |
      | customer-alone   | customer      | 20       | 30    |
      | customer-and-pmm | customer, PMM | 20       | 30    |

    @rule:EDGX-21.8(g)
    Examples:
      | case      | overlays | entitled | other |
      | dpm-alone | DPM      | 20       | 30    |

  @id:overlay-small-order-not-granted @rule:EDGX-21.8(d)(3)
  Scenario Outline: Small orders are shared too unless both overlays apply
    Given an option series on EDGX with:
      | overlays | <overlays> |
      | DPM      | DPM1       |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 1.05  |
      | B1  | Q2   | 3   | 1.05  |

    Examples:
      | case           | overlays |
      | customer-alone | customer |

    @rule:EDGX-21.8(g)
    Examples:
      | case      | overlays |
      | dpm-alone | DPM      |

  @id:overlay-preference-without-pmm @rule:EDGX-21.8(d)(2) @rule:EDGX-21.8(d)(3)
  Scenario: Where there is no PMM overlay, naming a PMM takes nothing from the DPM
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | DPM1          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | DPM1 | quote |
      | Q2 | sell | 60  | 1.05  | PMM1 | quote |
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 30  | 1.05  |
      | B1  | Q2   | 20  | 1.05  |

  @id:overlay-customer-after-history @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: An order is still a customer's after a replace, a trigger or a night
    Given an option series on EDGX with:
      | overlays | customer |
    And S1 sells 30 at 1.05, GTC
    And C1 sells 10 at <price>, customer, <terms>
    When <event>
    And B1 buys 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | C1   | 10  | 1.05  |

    Examples:
      | case      | price | terms     | event                       |
      | replaced  | 1.06  | Day       | C1 is changed to 10 at 1.05 |
      | triggered | 1.05  | stop 1.00 | a trade prints away at 1.00 |
      | overnight | 1.05  | GTC       | the next trading day begins |
