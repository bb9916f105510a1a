@rule:EDGX-11.20(d)(1)
Feature: The unit of trading for the two-sided obligation
  The 2025 filing made the unit the stock's round lot. Until then it was 100 shares unless another
  size was designated, and whether a listing market's round lot counted as that is a reading.

  @id:obligation-unit-is-round-lot @rule:EDGX-11.6(s)(1) @from:SR-CboeEDGX-2025-078
  Scenario Outline: One round lot a side meets the obligation
    Given a stock on EDGX with:
      | market makers | MM1   |
      | round lot     | <lot> |
    When the book holds:
      | id | side | qty     | price | firm | terms |
      | B1 | buy  | <bid>   | 10.00 | MM1  | quote |
      | S1 | sell | <offer> | 10.10 | MM1  | quote |
    Then MM1 <verdict> its two-sided obligation

    Examples:
      | case           | lot | bid | offer | verdict       |
      | 40             | 40  | 40  | 40    | meets         |
      | 40-short-bid   | 40  | 39  | 40    | does not meet |
      | 40-short-offer | 40  | 40  | 39    | does not meet |
      | 40-with-extra  | 40  | 100 | 50    | meets         |
      | 10             | 10  | 10  | 10    | meets         |
      | 10-short-bid   | 10  | 9   | 10    | does not meet |
      | 1              | 1   | 1   | 1     | meets         |

  @id:obligation-unit-was-hundred @until:SR-CboeEDGX-2025-078 @reading:former-unit=hundred
  Scenario Outline: Before 2025 the obligation needed 100 shares a side, even with a smaller round lot
    Given a stock on EDGX with:
      | market makers | MM1 |
      | round lot     | 10  |
    When the book holds:
      | id | side | qty     | price | firm | terms |
      | B1 | buy  | <bid>   | 10.00 | MM1  | quote |
      | S1 | sell | <offer> | 10.10 | MM1  | quote |
    Then MM1 <verdict> its two-sided obligation

    Examples:
      | case        | bid | offer | verdict       |
      | short-bid   | 90  | 100   | does not meet |
      | short-offer | 100 | 90    | does not meet |
      | hundred     | 100 | 100   | meets         |

  @id:obligation-unit-was-listing-lot @until:SR-CboeEDGX-2025-078 @reading:former-unit=listing-lot
  Scenario Outline: Before 2025 a smaller round lot already set the size of the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
      | round lot     | 10  |
    When the book holds:
      | id | side | qty     | price | firm | terms |
      | B1 | buy  | <bid>   | 10.00 | MM1  | quote |
      | S1 | sell | <offer> | 10.10 | MM1  | quote |
    Then MM1 <verdict> its two-sided obligation

    Examples:
      | case        | bid | offer | verdict       |
      | short-bid   | 9   | 10    | does not meet |
      | short-offer | 10  | 9     | does not meet |
      | ten         | 10  | 10    | meets         |
