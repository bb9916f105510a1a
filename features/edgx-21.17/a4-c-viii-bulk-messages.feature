Feature: Bulk messages are outside drill-through protection
  A quote sent as a bulk message trades and rests as far as its own price. An order is protected
  whichever port it uses.

  @id:drill-spares-quote-buy @rule:EDGX-21.17(a)(4)(C)(viii)
  Scenario: A quoted bid trades past the buffer and rests at its own price
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.40  |
    When Q1 buys 15 at 2.50, quote
    Then the trades are:
      | buy | sell | qty | price |
      | Q1  | S1   | 5   | 2.00  |
      | Q1  | S2   | 5   | 2.40  |
    And Q1 rests with 5 at 2.50

  @id:drill-spares-quote-sell @rule:EDGX-21.17(a)(4)(C)(viii)
  Scenario: A quoted offer trades past the buffer and rests at its own price
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | B1 | buy  | 5   | 2.00  |
      | B2 | buy  | 5   | 1.60  |
    When Q1 sells 15 at 1.50, quote
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | Q1   | 5   | 2.00  |
      | B2  | Q1   | 5   | 1.60  |
    And Q1 rests with 5 at 1.50

  @id:drill-quote-does-not-join @rule:EDGX-21.17(a)(4)(C)(viii)
  Scenario: A quote does not join a drill-through that is under way
    Given an option series on EDGX with:
      | drill-through buffer | published |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 10  | 2.00  |
      | S2 | sell | 10  | 2.40  |
    When these orders arrive:
      | id | side | qty | price | terms |
      | B1 | buy  | 15  | 3.00  |       |
      | Q1 | buy  | 5   | 2.60  | quote |
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 10  | 2.00  |
      | Q1  | S2   | 5   | 2.40  |

  @id:drill-covers-market-maker-orders @rule:EDGX-21.17(a)(4)(C)(viii)
  Scenario Outline: A market maker's order is held, even on a bulk port
    Given an option series on EDGX with:
      | drill-through buffer | published |
      | market makers        | MM1       |
    And the book holds:
      | id | side | qty | price |
      | S1 | sell | 5   | 2.00  |
      | S2 | sell | 5   | 2.40  |
    When B1 buys 10 at 2.50, <terms>, firm MM1
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 2.00  |
    And B1 rests with 5 at 2.10

    Examples:
      | case          | terms                   |
      | ordinary-port | market maker            |
      | bulk-port     | market maker, bulk port |
