"""The bundled numbers, under the names by which programs of the first release import them."""

from bookcheck.rulebook.dates import bundled_parameters

_BUNDLED = bundled_parameters()

AGAINST_ONE_OTHER = _BUNDLED.entitlement_against_one_other
AGAINST_SEVERAL = _BUNDLED.entitlement_against_several
SMALL_SIZE = _BUNDLED.small_order_size
HIGHEST_OFFER_TO_CONVERT = _BUNDLED.no_bid_offer
FORMER_UNIT_OF_TRADING = _BUNDLED.former_unit_of_trading
ACTIVE_PERIOD = _BUNDLED.qdp_period
