Feature: Privileges stay with the order that has them
  A customer's priority and a preference last as long as their order, and pass to no other. Where MM1
  quotes 100 beside 400, its entitlement is 60% of an order and its pro-rata share is 20%.

  @id:preference-not-inherited @rule:EDGX-21.8(f)
  Scenario: A firm's order that names nobody is shared pro-rata, whatever its last one named
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And E1 buys 10 at 1.00, firm ACME, customer, preferred to MM1
    When E1 is withdrawn
    And B1 buys 10 at 1.05, firm ACME, customer
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 1.05  |
      | B1  | Q2   | 8   | 1.05  |
    When E2 buys 10 at 1.05, firm ACME, customer, preferred to MM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | E2  | Q1   | 6   | 1.05  |
      | E2  | Q2   | 4   | 1.05  |
    # The quotes are made 100 and 400 again.
    When Q3 sells 100 at 1.05, firm MM1, quote
    And Q4 sells 400 at 1.05, firm MM2, quote
    And B2 buys 10 at 1.05, firm ACME, customer
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B2  | Q3   | 2   | 1.05  |
      | B2  | Q4   | 8   | 1.05  |

  @id:preference-not-inherited-at-once @rule:EDGX-21.8(f)
  Scenario: The very next order after a preferred one has filled is shared pro-rata
    # The first order leaves 100 and 400.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 106 | 1.05  | MM1  | quote |
      | Q2 | sell | 404 | 1.05  | MM2  | quote |
    When E1 buys 10 at 1.05, firm ACME, customer, preferred to MM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | E1  | Q1   | 6   | 1.05  |
      | E1  | Q2   | 4   | 1.05  |
    When B1 buys 10 at 1.05, firm ACME, customer
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 1.05  |
      | B1  | Q2   | 8   | 1.05  |

  @id:preference-on-every-path @rule:EDGX-21.8(f)(1) @source:convention
  Scenario Outline: A preferred order earns the entitlement when a trigger or a new price brings it in
    # The quote is at the NBBO both when the order is received and when it trades.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And W1 buys <order>, customer, preferred to MM1
    When <event>
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |

    Examples:
      | case       | order                   | event                       |
      | stop-limit | 10 at 1.05, stop 1.04   | a trade prints away at 1.04 |
      | stop       | 10 at market, stop 1.04 | a trade prints away at 1.04 |
      | moved      | 20 at 1.00              | W1 is changed to 10 at 1.05 |

  @id:preference-from-the-queue @rule:EDGX-21.8(f)(1) @source:convention
  Scenario: A preferred order earns the entitlement when the opening brings it in
    # The quotes outlast GTH, so they are at the NBBO when it is received and when it trades.
    Given an option series on EDGX with:
      | overlays | customer, PMM |
      | session  | GTH           |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And the GTH session ends
    And W1 buys 10 at 1.05, customer, preferred to MM1
    When the RTH session opens
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |

  @id:preference-lies-dormant @rule:EDGX-21.8(f)(1) @source:convention
  Scenario Outline: A preference that has not yet been used outlasts a trigger and a change of size
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And W1 buys <order>, customer, preferred to MM1
    And <event>
    When W1 is changed to 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |

    Examples:
      | case      | order                 | event                       |
      | triggered | 10 at 1.00, stop 1.04 | a trade prints away at 1.04 |
      | smaller   | 20 at 1.00            | W1 is changed to 10 at 1.00 |

  @id:preference-at-the-close @rule:EDGX-21.8(f)(1) @source:convention
  Scenario: A preferred on-close order earns the entitlement
    Given an option series on EDGX with:
      | overlays | customer, PMM |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And W1 buys 10 at 1.05, on close, customer, preferred to MM1
    When the RTH session ends
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |
    And Q1 is cancelled or rejected
    And Q2 is cancelled or rejected

  @id:dpm-on-every-path @rule:EDGX-21.8(g)(1) @source:convention
  Scenario Outline: The DPM is entitled against an order that a trigger or a new price brings in
    # The quote is at the NBBO throughout. An order that has grown to 10 is not small.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And W1 buys <order>
    When <event>
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |

    Examples:
      | case      | order                 | event                       |
      | triggered | 10 at 1.05, stop 1.04 | a trade prints away at 1.04 |
      | moved     | 5 at 1.00             | W1 is changed to 10 at 1.05 |

  @id:dpm-against-each-stop @rule:EDGX-21.8(g)(1) @source:convention
  Scenario: Each of two stops that one sale triggers is an incoming order of its own
    # 60% of 10 both times, against a share of about 2.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And the book holds:
      | id | side | qty | price | firm | terms     |
      | Q1 | sell | 100 | 1.05  | MM1  | quote     |
      | Q2 | sell | 400 | 1.05  | MM2  | quote     |
      | W1 | buy  | 10  | 1.05  | W1   | stop 1.04 |
      | W2 | buy  | 10  | 1.05  | W2   | stop 1.04 |
    When a trade prints away at 1.04
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | W1  | Q1   | 6   | 1.05  |
      | W1  | Q2   | 4   | 1.05  |
      | W2  | Q1   | 6   | 1.05  |
      | W2  | Q2   | 4   | 1.05  |

  @id:small-order-by-replace @rule:EDGX-21.8(g)(2) @source:convention
  Scenario: An order that enters at a new price is small by its new size
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    And W1 buys 20 at 1.00
    When W1 is changed to 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | Q1   | 5   | 1.05  |

  @id:dpm-quote-on-every-path @rule:EDGX-21.8(g)(1) @source:cboe-spec
  Scenario Outline: The DPM's latest quote is entitled, whatever it replaced
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And Q0 sells <first>, firm MM1, quote
    And Q2 sells 400 at 1.05, firm MM2, quote
    And Q1 sells 100 at 1.05, firm MM1, quote
    When B1 buys 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 6   | 1.05  |
      | B1  | Q2   | 4   | 1.05  |

    Examples:
      | case    | first       |
      | smaller | 400 at 1.05 |
      | larger  | 2 at 1.05   |
      | moved   | 100 at 1.06 |

  @id:dpm-quotes-elsewhere-too @rule:EDGX-21.8(g)(1) @many:times
  Scenario: The DPM is entitled though it has since quoted the other side and another series
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And the book holds:
      | id | side | qty | price | firm | terms         |
      | Q1 | sell | 100 | 1.05  | MM1  | quote         |
      | Q2 | sell | 400 | 1.05  | MM2  | quote         |
      | Q3 | buy  | 3   | 1.00  | MM1  | quote         |
      | Q4 | sell | 3   | 1.05  | MM1  | quote, in XYZ |
    When B1 buys 10 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 6   | 1.05  |
      | B1  | Q2   | 4   | 1.05  |

  @id:dpm-behind-many-quotes @rule:EDGX-21.8(g)(2) @many:Q2
  Scenario: The DPM's quote is found behind the others at its price
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And Q2 sells 10 at 1.05, firm MM2, quote
    And Q1 sells 10 at 1.05, firm MM1, quote
    When B1 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 5   | 1.05  |

  @id:pmm-among-many-market-makers @rule:EDGX-21.8(f) @many:names
  Scenario: The last firm on the class's list of market makers may be preferred
    Given an option series on EDGX with:
      | overlays      | customer, PMM |
      | market makers | MM2, MM1      |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    When B1 buys 10 at 1.05, customer, preferred to MM1
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 6   | 1.05  |
      | B1  | Q2   | 4   | 1.05  |

  @id:dpm-quote-from-the-queue @rule:EDGX-21.8(g)(1) @source:convention
  Scenario: A quote sent before the opening is entitled, though the DPM's last one expired
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And Q0 sells 7 at 1.05, firm MM1, quote
    And the RTH session ends
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 100 | 1.05  | MM1  | quote |
      | Q2 | sell | 400 | 1.05  | MM2  | quote |
    When the next trading day begins
    And B1 buys 10 at 1.05
    Then Q0 is cancelled or rejected
    And the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 6   | 1.05  |
      | B1  | Q2   | 4   | 1.05  |

  @id:customer-behind-many-others @rule:EDGX-21.8(d) @many:R1
  Scenario: A customer is found behind the others at its price
    Given an option series on EDGX with:
      | overlays | customer |
    And R1 sells 10 at 1.05
    And C1 sells 5 at 1.05, customer
    When B1 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | C1   | 5   | 1.05  |

  @id:customers-all-go-first @rule:EDGX-21.8(d) @many:C1
  Scenario: Every customer fills before an older order does
    Given an option series on EDGX with:
      | overlays | customer |
    And R1 sells 10 at 1.05
    And C1 sells 5 at 1.05, customer
    When B1 buys 5 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | C1   | 5   | 1.05  |

  @id:customer-not-inherited @rule:EDGX-21.8(d)
  Scenario: A firm's own orders have no priority after its customers' have gone
    Given an option series on EDGX with:
      | overlays | customer |
    And R1 sells 20 at 1.05
    And C1 sells 5 at 1.05, firm ACME, customer
    And C1 is withdrawn
    And P1 sells 10 at 1.05, firm ACME
    And C2 sells 5 at 1.04, firm ACME, customer
    And C3 buys 5 at 1.04, customer
    And P2 sells 10 at 1.05, firm ACME
    When B1 buys 8 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | C3  | C2   | 5   | 1.04  |
      | B1  | R1   | 4   | 1.05  |
      | B1  | P1   | 2   | 1.05  |
      | B1  | P2   | 2   | 1.05  |

  @id:customer-on-every-path @rule:EDGX-21.8(d) @source:convention
  Scenario Outline: An order is still a customer's after a change of size or an opening, and a fill
    Given an option series on EDGX with:
      | overlays | customer  |
      | session  | <session> |
    And R1 buys 90 at 1.05
    And W1 buys <size> at <limit>, customer, <terms>
    When <event>
    And T1 sells 4 at 1.05
    And T2 sells 6 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 4   | 1.05  |
      | W1  | T2   | 6   | 1.05  |

    Examples:
      | case    | session | size | limit | terms | event                       |
      | smaller | RTH     | 20   | 1.05  | Day   | W1 is changed to 10 at 1.05 |
      | queued  | queuing | 10   | 1.05  | Day   | the RTH session opens       |

  @id:customer-after-adjustment @rule:EDGX-21.8(d) @source:cboe-spec
  Scenario: An order is still a customer's once Price Adjust has moved it
    Given an option series on EDGX with:
      | overlays | customer |
    And the away market is 1.00 x 1.05
    And R1 buys 90 at 1.05
    And W1 buys 10 at 1.05, customer
    When the away market is 1.00 x 1.20
    And T1 sells 10 at 1.05
    Then the trades are:
      | buy | sell | qty | price |
      | W1  | T1   | 10  | 1.05  |
