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

  @id:drill-ioc-bound-by-ongoing @rule:EDGX-21.17(a)(4)(B) @rule:EDGX-21.17(a)(4)(C)(iv)
  @from:FR-2023-17108 @reading:drill-ioc-join=joins
  Scenario Outline: An order that cannot wait goes no further than the drill-through under way
    # A1 is held 0.10 past 2.00. The buffer of T1 alone would reach 0.10 past R2.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 10  | 2.00  |
      | R2 | <contra> | 10  | <far> |
    When A1 <side>s 15 at <limit>
    And T1 <side>s 5 at <limit>, <terms>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | A1     | R1       | 10  | 2.00  |
    And T1 is cancelled or rejected

    Examples:
      | case     | side | contra | far  | limit | terms |
      | buy-ioc  | buy  | sell   | 2.40 | 3.00  | IOC   |
      | sell-ioc | sell | buy    | 1.60 | 1.00  | IOC   |
      | buy-fok  | buy  | sell   | 2.40 | 3.00  | FOK   |

  @id:drill-ioc-keeps-own-buffer @rule:EDGX-21.17(a)(4)(B) @rule:EDGX-21.17(a)(4)(C)(iv)
  @from:FR-2023-17108 @reading:drill-ioc-join=own-buffer
  Scenario Outline: An order that cannot wait trades past the drill-through under way
    # A1 is held 0.10 past 2.00. The buffer of T1 alone would reach 0.10 past R2.
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side     | qty | price |
      | R1 | <contra> | 10  | 2.00  |
      | R2 | <contra> | 10  | <far> |
    When A1 <side>s 15 at <limit>
    And T1 <side>s 5 at <limit>, <terms>
    Then the trades are:
      | <side> | <contra> | qty | price |
      | A1     | R1       | 10  | 2.00  |
      | T1     | R2       | 5   | <far> |

    Examples:
      | case     | side | contra | far  | limit | terms |
      | buy-ioc  | buy  | sell   | 2.40 | 3.00  | IOC   |
      | sell-ioc | sell | buy    | 1.60 | 1.00  | IOC   |
      | buy-fok  | buy  | sell   | 2.40 | 3.00  | FOK   |
