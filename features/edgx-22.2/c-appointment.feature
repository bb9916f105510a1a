Feature: Appointing a DPM
  A class has at most one DPM, and any number of other market makers.

  @id:appointment-one-dpm @rule:EDGX-22.2(c) @rule:EDGX-21.8(g)
  Scenario Outline: Of the registered market makers, only the appointed one is entitled
    # The DPM is neither first nor largest. It gets 40% of 50, and the other 30 split 2 to 1.
    Given an option series on EDGX with:
      | overlays      | customer, DPM |
      | market makers | MM1, MM2, MM3 |
      | DPM           | MM2           |
    And the book holds:
      | id | side     | qty | price  | firm | terms |
      | Q1 | <contra> | 80  | <best> | MM1  | quote |
      | Q2 | <contra> | 30  | <best> | MM2  | quote |
      | Q3 | <contra> | 40  | <best> | MM3  | quote |
    When T1 <side>s 50 at <best>
    Then the trades are, in any order:
      | <side> | <contra> | qty | price  |
      | T1     | Q1       | 20  | <best> |
      | T1     | Q2       | 20  | <best> |
      | T1     | Q3       | 10  | <best> |

    Examples:
      | case | side | contra | best |
      | buy  | buy  | sell   | 1.05 |
      | sell | sell | buy    | 1.05 |

  @id:appointment-none @rule:EDGX-22.2(c) @rule:EDGX-21.8(g)
  Scenario: A class need not have a DPM, and then nobody is entitled
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | none          |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 40  | 1.05  | MM1  | quote |
      | Q2 | sell | 60  | 1.05  | MM2  | quote |
    When B1 buys 5 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 2   | 1.05  |
      | B1  | Q2   | 3   | 1.05  |

  @id:appointment-replaces @rule:EDGX-22.2(c)
  Scenario: A new DPM takes the place of the old one, not a place beside it
    # MM2 gets 60% of 50. As DPM, MM1 would have had 30.
    Given an option series on EDGX with:
      | overlays | customer, DPM |
      | DPM      | MM1           |
    And the book holds:
      | id | side | qty | price | firm | terms |
      | Q1 | sell | 60  | 1.05  | MM1  | quote |
      | Q2 | sell | 40  | 1.05  | MM2  | quote |
    When the settings change to:
      | DPM | MM2 |
    And B1 buys 50 at 1.05
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q2   | 30  | 1.05  |
      | B1  | Q1   | 20  | 1.05  |

  @id:appointment-many-market-makers @rule:EDGX-22.2(c)
  Scenario: A dozen market makers can register and share, and the last can be preferred
    # MM12 gets 40% of 55, which is 22. The eleven others get 3 each.
    Given an option series on EDGX with:
      | overlays      | customer, PMM                                                 |
      | market makers | MM1, MM2, MM3, MM4, MM5, MM6, MM7, MM8, MM9, MM10, MM11, MM12 |
    And the book holds:
      | id  | side | qty | price | firm | terms |
      | Q1  | sell | 30  | 1.05  | MM1  | quote |
      | Q2  | sell | 30  | 1.05  | MM2  | quote |
      | Q3  | sell | 30  | 1.05  | MM3  | quote |
      | Q4  | sell | 30  | 1.05  | MM4  | quote |
      | Q5  | sell | 30  | 1.05  | MM5  | quote |
      | Q6  | sell | 30  | 1.05  | MM6  | quote |
      | Q7  | sell | 30  | 1.05  | MM7  | quote |
      | Q8  | sell | 30  | 1.05  | MM8  | quote |
      | Q9  | sell | 30  | 1.05  | MM9  | quote |
      | Q10 | sell | 30  | 1.05  | MM10 | quote |
      | Q11 | sell | 30  | 1.05  | MM11 | quote |
      | Q12 | sell | 30  | 1.05  | MM12 | quote |
    When B1 buys 55 at 1.05, customer, preferred to MM12
    Then the trades are, in any order:
      | buy | sell | qty | price |
      | B1  | Q1   | 3   | 1.05  |
      | B1  | Q2   | 3   | 1.05  |
      | B1  | Q3   | 3   | 1.05  |
      | B1  | Q4   | 3   | 1.05  |
      | B1  | Q5   | 3   | 1.05  |
      | B1  | Q6   | 3   | 1.05  |
      | B1  | Q7   | 3   | 1.05  |
      | B1  | Q8   | 3   | 1.05  |
      | B1  | Q9   | 3   | 1.05  |
      | B1  | Q10  | 3   | 1.05  |
      | B1  | Q11  | 3   | 1.05  |
      | B1  | Q12  | 22  | 1.05  |
