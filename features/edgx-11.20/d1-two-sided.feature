@rule:EDGX-11.20(d)(1)
Feature: A market maker's two-sided obligation
  In regular hours a registered market maker must display a bid and an offer of at least one unit of
  trading, each identified as meeting this duty. The duty is the firm's, so these scenarios run only
  for an engine that monitors it.

  @id:obligation-hundred-a-side
  Scenario Outline: The obligation needs 100 shares on each side
    Given a stock on EDGX with:
      | market makers | MM1 |
    When the book holds:
      | id | side | qty     | price | firm | terms |
      | B1 | buy  | <bid>   | 10.00 | MM1  | quote |
      | S1 | sell | <offer> | 10.10 | MM1  | quote |
    Then MM1 <verdict> its two-sided obligation

    Examples:
      | case         | bid | offer | verdict       |
      | one-lot      | 100 | 100   | meets         |
      | several-lots | 300 | 200   | meets         |
      | short-bid    | 99  | 200   | does not meet |
      | short-offer  | 200 | 99    | does not meet |

  @id:obligation-bid-alone
  Scenario: Neither an empty book nor a bid alone meets the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
    Then MM1 does not meet its two-sided obligation
    When B1 buys 200 at 10.00, quote, firm MM1
    Then MM1 does not meet its two-sided obligation

  @id:obligation-offer-alone
  Scenario: Neither an empty book nor an offer alone meets the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
    Then MM1 does not meet its two-sided obligation
    When S1 sells 200 at 10.10, quote, firm MM1
    Then MM1 does not meet its two-sided obligation

  @id:obligation-bid-must-be-identified
  Scenario: An ordinary bid counts only once the market maker identifies it
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 10.00 | MM1  |       |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    Then MM1 does not meet its two-sided obligation
    When MM1 identifies B1 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-offer-must-be-identified
  Scenario: An ordinary offer counts only once the market maker identifies it
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | S1 | sell | 100 | 10.10 | MM1  |       |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
    Then MM1 does not meet its two-sided obligation
    When MM1 identifies S1 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-hidden-bid
  Scenario: A hidden bid does not count, even if identified
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms  |
      | B1 | buy  | 100 | 10.00 | MM1  | hidden |
      | S1 | sell | 100 | 10.10 | MM1  | quote  |
    When MM1 identifies B1 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

  @id:obligation-hidden-offer
  Scenario: A hidden offer does not count, even if identified
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms  |
      | S1 | sell | 100 | 10.10 | MM1  | hidden |
      | B1 | buy  | 100 | 10.00 | MM1  | quote  |
    When MM1 identifies S1 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

  @id:obligation-own-interest-only
  Scenario: Another market maker's quote does not count
    Given a stock on EDGX with:
      | market makers | MM1, MM2 |
    When the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
      | B2 | buy  | 100 | 10.00 | MM2  | quote |
      | S2 | sell | 100 | 10.10 | MM2  | quote |
    Then MM1 does not meet its two-sided obligation
    And MM2 meets its two-sided obligation

  @id:obligation-cannot-identify-others @advisory
  Scenario: A market maker cannot identify another firm's order
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm  | terms |
      | B1 | buy  | 100 | 10.00 | OTHER |       |
      | S1 | sell | 100 | 10.10 | MM1   | quote |
    When MM1 identifies B1 for its two-sided obligation
    Then the request is refused
    And MM1 does not meet its two-sided obligation

  @id:obligation-each-symbol
  Scenario: The obligation is met or missed in each symbol apart
    Given a stock on EDGX with:
      | market makers | MM1 |
    When the book holds:
      | id | side | qty | price | firm | terms         |
      | B1 | buy  | 100 | 10.00 | MM1  | quote, in AAA |
      | S1 | sell | 100 | 10.10 | MM1  | quote, in AAA |
      | B2 | buy  | 100 | 20.00 | MM1  | quote, in BBB |
    Then MM1 meets its two-sided obligation in AAA
    And MM1 does not meet its two-sided obligation in BBB

  @id:obligation-added-size
  Scenario: A market maker may show more size at the price of its quote
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When B2 buys 30 at 10.00, firm MM1
    Then MM1 meets its two-sided obligation
    And the book is:
      | id | side | qty | price |
      | B1 | buy  | 100 | 10.00 |
      | B2 | buy  | 30  | 10.00 |
      | S1 | sell | 100 | 10.10 |

  @id:obligation-bid-replenished
  Scenario: A bid traded to under 100 shares breaks the obligation until a new quote arrives
    # The bid goes from 200 to 100, then to 99.
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 200 | 10.00 | MM1  | quote |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When S2 sells 100 at 10.00
    Then MM1 meets its two-sided obligation
    When S3 sells 1 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 10.00 |
      | B1  | S3   | 1   | 10.00 |
    And MM1 does not meet its two-sided obligation
    When B2 buys 100 at 9.99, quote, firm MM1
    Then MM1 meets its two-sided obligation

  @id:obligation-offer-replenished
  Scenario: An offer traded to under 100 shares breaks the obligation until a new quote arrives
    # The offer goes from 200 to 100, then to 99.
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | S1 | sell | 200 | 10.10 | MM1  | quote |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
    When B2 buys 100 at 10.10
    Then MM1 meets its two-sided obligation
    When B3 buys 1 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 100 | 10.10 |
      | B3  | S1   | 1   | 10.10 |
    And MM1 does not meet its two-sided obligation
    When S2 sells 100 at 10.11, quote, firm MM1
    Then MM1 meets its two-sided obligation

  @id:obligation-existing-bid-identified
  Scenario: After its bid is filled, a market maker may identify one that is already on the book
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
      | B2 | buy  | 100 | 9.98  | MM1  |       |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When S2 sells 100 at 10.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 10.00 |
    And MM1 does not meet its two-sided obligation
    When MM1 identifies B2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-existing-offer-identified
  Scenario: After its offer is filled, a market maker may identify one that is already on the book
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
      | S2 | sell | 100 | 10.12 | MM1  |       |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
    When B2 buys 100 at 10.10
    Then the trades are:
      | buy | sell | qty | price |
      | B2  | S1   | 100 | 10.10 |
    And MM1 does not meet its two-sided obligation
    When MM1 identifies S2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-broken-by-user
  Scenario Outline: Taking away or shrinking one side breaks the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 10.00 | MM1  | quote |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When <action>
    Then MM1 does not meet its two-sided obligation

    Examples:
      | case          | action                                |
      | withdrawn     | S1 is withdrawn                       |
      | reduced       | B1 is changed to 99 at 10.00          |
      | smaller-quote | S2 sells 99 at 10.10, quote, firm MM1 |

  @id:obligation-regular-hours-only
  Scenario: The obligation starts at the opening and ends at the close
    Given a stock on EDGX with:
      | market makers | MM1     |
      | session       | queuing |
    Then MM1 meets its two-sided obligation
    When the RTH session opens
    Then MM1 does not meet its two-sided obligation
    When the RTH session ends
    Then MM1 meets its two-sided obligation

  @id:obligation-registered-only
  Scenario: A firm that is not a registered market maker owes nothing
    Given a stock on EDGX with:
      | market makers | MM1 |
    Then OTHER meets its two-sided obligation
    And MM1 does not meet its two-sided obligation

  @id:obligation-odd-lots-at-two-prices
  Scenario: Odd lots at different prices do not make a unit of trading
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 60  | 10.00 | MM1  | quote |
      | B2 | buy  | 40  | 9.99  | MM1  |       |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When MM1 identifies B2 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

  @id:obligation-odd-lots-separate @reading:odd-lots=separate
  Scenario: Two identified odd lots at one price do not meet the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 60  | 10.00 | MM1  | quote |
      | B2 | buy  | 40  | 10.00 | MM1  |       |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When MM1 identifies B2 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

  @id:obligation-odd-lots-together @reading:odd-lots=add-up
  Scenario: Two identified odd lots that make 100 shares at one price meet the obligation
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 60  | 10.00 | MM1  | quote |
      | B2 | buy  | 40  | 10.00 | MM1  |       |
      | S1 | sell | 100 | 10.10 | MM1  | quote |
    When MM1 identifies B2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-not-in-gth
  Scenario: Nothing is owed in GTH, and quotes from there count once RTH opens
    Given a stock on EDGX with:
      | market makers | MM1, MM2 |
      | session       | GTH      |
    And B1 buys 100 at 20.00, quote, firm MM1
    And S1 sells 100 at 20.10, quote, firm MM1
    Then MM2 meets its two-sided obligation
    When the RTH session opens
    Then MM1 meets its two-sided obligation
    And MM2 does not meet its two-sided obligation

  @id:obligation-each-day @source:convention
  Scenario: Quotes sent before the opening meet that day's obligation, and not the next day's
    Given a stock on EDGX with:
      | market makers | MM1     |
      | session       | queuing |
    And B1 buys 100 at 20.00, quote, firm MM1
    And S1 sells 100 at 20.10, quote, firm MM1
    When the RTH session opens
    Then MM1 meets its two-sided obligation
    When the next trading day begins
    Then B1 is cancelled or rejected
    And S1 is cancelled or rejected
    And MM1 does not meet its two-sided obligation
    And OTHER meets its two-sided obligation

  @id:obligation-after-replace @source:convention
  Scenario Outline: Identified interest still counts after a replace, at its new size
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 100 at 20.00, quote, firm MM1
    And S1 sells 100 at 20.10, firm MM1, <terms>
    And MM1 identifies S1 for its two-sided obligation
    When S1 is changed to 60 at 20.10
    Then MM1 does not meet its two-sided obligation
    When S1 is changed to 200 at 20.12
    Then MM1 meets its two-sided obligation

    Examples:
      | case  | terms |
      | quote | quote |
      | order | Day   |

  @id:obligation-what-rests-counts
  Scenario: A quote that trades as it arrives counts for what is left of it
    Given a stock on EDGX with:
      | market makers | MM1 |
    And S1 sells 100 at 20.10, quote, firm MM1
    And S2 sells 1 at 20.00
    When B1 buys 100 at 20.00, quote, firm MM1
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 1   | 20.00 |
    And MM1 does not meet its two-sided obligation

  @id:obligation-any-identified-lot
  Scenario: An identified round lot counts behind the firm's better odd lot, and another firm's best bid
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm  | terms |
      | B1 | buy  | 100 | 20.02 | OTHER |       |
      | B2 | buy  | 100 | 19.99 | MM1   |       |
      | B3 | buy  | 40  | 20.00 | MM1   | quote |
      | S1 | sell | 100 | 20.10 | MM1   | quote |
    When MM1 identifies B2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-not-topped-up
  Scenario Outline: Size that is hidden or not identified does not make up a short quote
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms   |
      | B1 | buy  | 100 | 20.00 | MM1  | quote   |
      | S1 | sell | 60  | 20.10 | MM1  | quote   |
      | S2 | sell | 100 | 20.10 | MM1  | <terms> |
    When MM1 identifies <named> for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

    Examples:
      | case           | terms     | named |
      | hidden         | hidden    | S2    |
      | not-identified | displayed | S1    |

  @id:obligation-waiting-stop
  Scenario: A stop that has not triggered is not displayed, so it does not count
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 100 at 20.00, quote, firm MM1
    And S1 sells 100 at 20.10, stop 19.50, firm MM1
    When MM1 identifies S1 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

  @id:obligation-follows-registration
  Scenario: The obligation begins and ends with the registration
    Given a stock on EDGX with:
      | market makers | MM1 |
    When the settings change to:
      | market makers | MM2 |
    Then MM1 meets its two-sided obligation
    And MM2 does not meet its two-sided obligation

  @id:obligation-after-breach @rule:EDGX-11.10.03(e) @from:SR-CboeEDGX-2020-017
  Scenario: Quotes that a credit breach has cancelled no longer count
    Given a stock on EDGX with:
      | market makers | MM1 |
    And MM1 sets the gross credit limit of MM1 to 1999
    And B1 buys 300 at 20.00, quote, firm MM1
    And S1 sells 300 at 20.10, quote, firm MM1
    When S2 sells 100 at 20.00
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S2   | 100 | 20.00 |
    And B1 is cancelled or rejected
    And S1 is cancelled or rejected
    And MM1 does not meet its two-sided obligation

  @id:obligation-not-with-agency-order @advisory
  Scenario Outline: An order that the firm holds for a customer does not count
    # The firm must quote for its own account. No text says that the exchange checks the capacity.
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 200 at 20.00, quote, firm MM1
    And S1 sells 200 at 20.10, <capacity>, firm MM1
    When MM1 identifies S1 for its two-sided obligation
    Then MM1 does not meet its two-sided obligation

    Examples:
      | case         | capacity     |
      | customer     | customer     |
      | professional | professional |

  @id:obligation-odd-lots-across-prices @reading:odd-lots=across-prices
  Scenario: Identified odd lots add up at one price to a unit of trading
    Given a stock on EDGX with:
      | market makers | MM1 |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | B1 | buy  | 100 | 20.00 | MM1  | quote |
      | S1 | sell | 70  | 20.10 | MM1  | quote |
      | S2 | sell | 30  | 20.10 | MM1  |       |
    When MM1 identifies S2 for its two-sided obligation
    Then MM1 meets its two-sided obligation

  @id:obligation-beside-new-quote
  Scenario: An identified GTC order counts, and a new quote does not take its place
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 100 at 20.00, GTC, firm MM1
    And S1 sells 100 at 20.10, quote, firm MM1
    And MM1 identifies B1 for its two-sided obligation
    When B2 buys 50 at 20.01, quote, firm MM1
    Then MM1 meets its two-sided obligation
    And B1 rests with 100 at 20.00

  @id:obligation-does-not-keep-order @source:convention
  Scenario: An identified Day order expires like any other
    Given a stock on EDGX with:
      | market makers | MM1 |
    And B1 buys 100 at 20.00, firm MM1
    And MM1 identifies B1 for its two-sided obligation
    When the RTH session ends
    Then B1 is cancelled or rejected
