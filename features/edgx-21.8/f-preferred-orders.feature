Feature: Who may prefer an order, and to whom
  A Priority Customer order may name a market maker, which must be registered in the class when the
  order arrives.

  @id:preferred-named-firm-only @rule:EDGX-21.8(f)
  Scenario Outline: The entitlement goes to the firm that each order names
    # 60% of 10 each time, against shares of 5 and of just over 5.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 50  | <best> | MM1  | quote |
      | Q2 | <contra> | 50  | <best> | MM2  | quote |
    When T1 <side>s 10 at <best>, customer, preferred to MM1
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 6   | <best> |
      | T1     | Q2       | 4   | <best> |
    When T2 <side>s 10 at <best>, customer, preferred to MM2
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T2     | Q1       | 4   | <best> |
      | T2     | Q2       | 6   | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:preferred-none-named @rule:EDGX-21.8(f)
  Scenario: A customer order that names nobody is shared pro-rata
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | MM1  | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05, customer
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:preferred-registration-lapsed @rule:EDGX-21.8(f) @reading:deregistered-quote=stays
  Scenario: A firm that is no longer registered when the order arrives has no entitlement
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | PMM1, MM2     |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When the settings change to:
      | market makers | MM2 |
    And B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:preferred-registration-ends-quote @rule:EDGX-21.8(f) @reading:deregistered-quote=cancelled
  Scenario: A firm that loses its registration loses its quote, but not its plain order
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | PMM1, MM2     |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 50  | 1.05  | PMM1 | quote |
      | S1 | sell | 40  | 1.05  | PMM1 |       |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When the settings change to:
      | market makers | MM2 |
    Then Q1 is cancelled or rejected
    When B1 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | S1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:preferred-newly-registered @rule:EDGX-21.8(f)
  Scenario: A firm registered during the day is entitled from then on
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | MM2           |
    When the settings change to:
      | market makers | PMM1, MM2 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.05  | PMM1 | quote |
      | Q2 | buy  | 60  | 1.05  | MM2  | quote |
    And S1 sells 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 30  | 1.05  |
      | Q2  | S1   | 20  | 1.05  |

  @id:preferred-non-customer-ignored @rule:EDGX-21.8(f) @reading:non-customer-preference=ignored
  Scenario Outline: A preference on anyone else's order earns the PMM nothing
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 50 at 1.05, <capacity>, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

    Examples:
      | case          | capacity      |
      | broker-dealer | broker-dealer |
      | professional  | professional  |
      | market-maker  | market maker  |

  @id:preferred-non-customer-leaves-dpm @rule:EDGX-21.8(f) @rule:EDGX-21.8(h)(2) @reading:non-customer-preference=ignored
  Scenario: An ignored preference leaves the DPM its entitlement
    Given an option series on EDGX with:
      | overlays | customer, PMM, DPM |
      | DPM      | DPM1               |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | buy  | 40  | 1.05  | DPM1 | quote |
      | Q2 | buy  | 60  | 1.05  | PMM1 | quote |
    When S1 sells 50 at 1.05, professional, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 30  | 1.05  |
      | Q2  | S1   | 20  | 1.05  |

  @id:preferred-non-customer-rejected @rule:EDGX-21.8(f) @reading:non-customer-preference=rejected
  Scenario Outline: Anyone else's order that names a PMM is rejected
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote |
    When B1 buys 10 at 1.05, <capacity>, preferred to PMM1
    Then B1 is cancelled or rejected
    And nothing trades

    Examples:
      | case          | capacity      |
      | broker-dealer | broker-dealer |
      | professional  | professional  |
      | market-maker  | market maker  |

  @id:preferred-resting-order @rule:EDGX-21.8(f)(1)
  Scenario: A preference on a resting order does not change how a later order is shared
    # C1 fills as a customer, and the other 50 go pro-rata.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms                       |
      | C1 | sell | 10  | 1.05  | C1   | customer, preferred to PMM1 |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote                       |
      | Q2 | sell | 60  | 1.05  | MM2  | quote                       |
    When B1 buys 60 at 1.05, customer
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | C1   | 10  | 1.05  |
      | B1  | Q1   | 20  | 1.05  |
      | B1  | Q2   | 30  | 1.05  |

  @id:preferred-no-small-order @rule:EDGX-21.8(f)(1)
  Scenario: A PMM gets only its percentage of a small order
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | PMM1 | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 5 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 3   | 1.05  |
      | B1  | Q2   | 2   | 1.05  |

  @id:preferred-before-and-after-registering @rule:EDGX-21.8(f)
  Scenario: A firm that an order named in vain is entitled once it has registered
    # PMM1 gets 60% of 50, against a share of 20.
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | MM2           |
    And Q2 sells 70 at 1.05, quote, firm MM2
    And B1 buys 10 at 1.05, customer, preferred to PMM1
    When the settings change to:
      | market makers | PMM1, MM2 |
    And Q1 sells 40 at 1.05, quote, firm PMM1
    And B2 buys 50 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 10  | 1.05  |
      | B2  | Q1   | 30  | 1.05  |
      | B2  | Q2   | 20  | 1.05  |

  @id:preferred-registration-comes-and-goes @rule:EDGX-21.8(f) @reading:deregistered-quote=stays
  Scenario: Each order finds the firm's registration as it is when that order arrives
    # 60% of 10, then a pro-rata 40% of 10, then 60% again.
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | PMM1, MM2     |
    And Q1 buys 46 at 1.05, quote, firm PMM1
    And Q2 buys 64 at 1.05, quote, firm MM2
    When S1 sells 10 at 1.05, customer, preferred to PMM1
    And the settings change to:
      | market makers | MM2 |
    And S2 sells 10 at 1.05, customer, preferred to PMM1
    And the settings change to:
      | market makers | PMM1, MM2 |
    And S3 sells 10 at 1.05, customer, preferred to PMM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | Q1  | S1   | 6   | 1.05  |
      | Q2  | S1   | 4   | 1.05  |
      | Q1  | S2   | 4   | 1.05  |
      | Q2  | S2   | 6   | 1.05  |
      | Q1  | S3   | 6   | 1.05  |
      | Q2  | S3   | 4   | 1.05  |
