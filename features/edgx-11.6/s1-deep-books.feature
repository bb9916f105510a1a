@rule:EDGX-11.6(s)(1)
Feature: Round lots in a deep book
  The protected quotation is found behind any number of orders that are none.

  @id:round-lot-behind-many-prices
  Scenario: A round lot sets the NBB behind 33 prices that hold one share each
    Given a stock on EDGX
    And the away market is 9.00 x 11.00
    And the book holds:
      | id  | side | qty | price |
      | B1  | buy  | 1   | 10.49 |
      | B2  | buy  | 1   | 10.48 |
      | B3  | buy  | 1   | 10.47 |
      | B4  | buy  | 1   | 10.46 |
      | B5  | buy  | 1   | 10.45 |
      | B6  | buy  | 1   | 10.44 |
      | B7  | buy  | 1   | 10.43 |
      | B8  | buy  | 1   | 10.42 |
      | B9  | buy  | 1   | 10.41 |
      | B10 | buy  | 1   | 10.40 |
      | B11 | buy  | 1   | 10.39 |
      | B12 | buy  | 1   | 10.38 |
      | B13 | buy  | 1   | 10.37 |
      | B14 | buy  | 1   | 10.36 |
      | B15 | buy  | 1   | 10.35 |
      | B16 | buy  | 1   | 10.34 |
      | B17 | buy  | 1   | 10.33 |
      | B18 | buy  | 1   | 10.32 |
      | B19 | buy  | 1   | 10.31 |
      | B20 | buy  | 1   | 10.30 |
      | B21 | buy  | 1   | 10.29 |
      | B22 | buy  | 1   | 10.28 |
      | B23 | buy  | 1   | 10.27 |
      | B24 | buy  | 1   | 10.26 |
      | B25 | buy  | 1   | 10.25 |
      | B26 | buy  | 1   | 10.24 |
      | B27 | buy  | 1   | 10.23 |
      | B28 | buy  | 1   | 10.22 |
      | B29 | buy  | 1   | 10.21 |
      | B30 | buy  | 1   | 10.20 |
      | B31 | buy  | 1   | 10.19 |
      | B32 | buy  | 1   | 10.18 |
      | B33 | buy  | 1   | 10.17 |
      | R1  | buy  | 100 | 10.00 |
    When M1 buys 100 at 10.90, MDO
    Then M1 rests with 100 at 10.00

  @id:round-lot-behind-many-orders
  Scenario: A round lot sets the NBO behind 33 single shares at its price
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And the book holds:
      | id  | side | qty | price |
      | S1  | sell | 1   | 10.08 |
      | S2  | sell | 1   | 10.08 |
      | S3  | sell | 1   | 10.08 |
      | S4  | sell | 1   | 10.08 |
      | S5  | sell | 1   | 10.08 |
      | S6  | sell | 1   | 10.08 |
      | S7  | sell | 1   | 10.08 |
      | S8  | sell | 1   | 10.08 |
      | S9  | sell | 1   | 10.08 |
      | S10 | sell | 1   | 10.08 |
      | S11 | sell | 1   | 10.08 |
      | S12 | sell | 1   | 10.08 |
      | S13 | sell | 1   | 10.08 |
      | S14 | sell | 1   | 10.08 |
      | S15 | sell | 1   | 10.08 |
      | S16 | sell | 1   | 10.08 |
      | S17 | sell | 1   | 10.08 |
      | S18 | sell | 1   | 10.08 |
      | S19 | sell | 1   | 10.08 |
      | S20 | sell | 1   | 10.08 |
      | S21 | sell | 1   | 10.08 |
      | S22 | sell | 1   | 10.08 |
      | S23 | sell | 1   | 10.08 |
      | S24 | sell | 1   | 10.08 |
      | S25 | sell | 1   | 10.08 |
      | S26 | sell | 1   | 10.08 |
      | S27 | sell | 1   | 10.08 |
      | S28 | sell | 1   | 10.08 |
      | S29 | sell | 1   | 10.08 |
      | S30 | sell | 1   | 10.08 |
      | S31 | sell | 1   | 10.08 |
      | S32 | sell | 1   | 10.08 |
      | S33 | sell | 1   | 10.08 |
      | R1  | sell | 100 | 10.08 |
    When M1 sells 100 at 10.02, MDO
    Then M1 rests with 100 at 10.08

  @id:round-lot-behind-hidden-prices @source:convention
  Scenario: A round lot sets the NBB behind eighteen prices that hold only hidden orders
    Given a stock on EDGX
    And the away market is 9.00 x 11.00
    And the book holds:
      | id  | side | qty | price | terms  |
      | H1  | buy  | 100 | 10.29 | hidden |
      | H2  | buy  | 100 | 10.28 | hidden |
      | H3  | buy  | 100 | 10.27 | hidden |
      | H4  | buy  | 100 | 10.26 | hidden |
      | H5  | buy  | 100 | 10.25 | hidden |
      | H6  | buy  | 100 | 10.24 | hidden |
      | H7  | buy  | 100 | 10.23 | hidden |
      | H8  | buy  | 100 | 10.22 | hidden |
      | H9  | buy  | 100 | 10.21 | hidden |
      | H10 | buy  | 100 | 10.20 | hidden |
      | H11 | buy  | 100 | 10.19 | hidden |
      | H12 | buy  | 100 | 10.18 | hidden |
      | H13 | buy  | 100 | 10.17 | hidden |
      | H14 | buy  | 100 | 10.16 | hidden |
      | H15 | buy  | 100 | 10.15 | hidden |
      | H16 | buy  | 100 | 10.14 | hidden |
      | H17 | buy  | 100 | 10.13 | hidden |
      | H18 | buy  | 100 | 10.12 | hidden |
      | R1  | buy  | 100 | 10.00 |        |
    When M1 buys 100 at 10.90, MDO
    Then M1 rests with 100 at 10.00

  @id:round-lot-of-any-size
  Scenario: A bid of 65,536 shares holds a round lot
    Given a stock on EDGX
    And the away market is 10.00 x 10.10
    And B1 buys 65536 at 10.02
    When M1 buys 100 at 10.08, MDO
    Then M1 rests with 100 at 10.02
