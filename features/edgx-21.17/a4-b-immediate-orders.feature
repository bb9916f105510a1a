Feature: IOC and FOK orders under drill-through protection
  An order that cannot wait gets what lies within its drill-through price, and never rests or steps.

  @id:drill-ioc-remainder-cancelled-buy @rule:EDGX-21.17(a)(4)(B) @from:FR-2023-17108
  Scenario Outline: What an IOC buy cannot fill within the buffer is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.20  |
    When B1 buys 15 at <price>, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And B1 is cancelled or rejected
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | S2 | sell | 10  | 2.20  |

    Examples:
      | case   | price  |
      | limit  | 2.50   |
      | market | market |

  @id:drill-ioc-remainder-cancelled-sell @rule:EDGX-21.17(a)(4)(B) @from:FR-2023-17108
  Scenario Outline: What an IOC sell cannot fill within the buffer is cancelled
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.80  |
    When S1 sells 15 at <price>, IOC
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    And S1 is cancelled or rejected
    When 1 second passes
    Then the book is:
      | id | side | qty | price |
      | B2 | buy  | 10  | 1.80  |

    Examples:
      | case   | price  |
      | limit  | 1.50   |
      | market | market |

  @id:drill-fok-ignores-size-beyond-buy @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.17(a)(4)(B)
  @from:FR-2023-17108
  Scenario: An FOK buy that needs size beyond the buffer trades nothing
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.11  |
    When B1 buys 15 at 2.50, FOK
    Then B1 is cancelled or rejected
    And nothing trades

  @id:drill-fok-ignores-size-beyond-sell @rule:EDGX-21.17(a)(4)(A) @rule:EDGX-21.17(a)(4)(B)
  @from:FR-2023-17108
  Scenario: An FOK sell that needs size beyond the buffer trades nothing
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 10  | 2.00  |
      | B2 | buy  | 10  | 1.89  |
    When S1 sells 15 at 1.50, FOK
    Then S1 is cancelled or rejected
    And nothing trades

  @id:drill-fok-fills-within @rule:EDGX-21.17(a)(4)(B) @from:FR-2023-17108
  Scenario: An FOK order that can fill within the buffer does
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.10  |
    When B1 buys 15 at 2.50, FOK
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | B1  | S2   | 5   | 2.10  |

  @id:drill-ioc-never-rests-with-others @rule:EDGX-21.17(a)(4)(B) @from:FR-2023-17108
  Scenario: An IOC order is not kept by a drill-through that is under way
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When B1 buys 15 at 3.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
    When B2 buys 5 at 2.30, IOC
    Then B2 is cancelled or rejected
    And B1 rests with 5 at 2.10
