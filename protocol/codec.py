"""JSON for commands, events and anything that holds them."""

from functools import lru_cache
from typing import Any

import msgspec

from bookcheck.protocol.prices import Price

# A run meets the same few thousand prices again and again.
_printed = lru_cache(4096)(Price.__str__)
_parsed = lru_cache(4096)(Price.parse)


def _price_to_text(value: Any) -> str:
    if isinstance(value, Price):
        return _printed(value)
    raise TypeError(f"a {type(value).__name__} cannot be sent")


def _text_to_price(kind: type, value: Any) -> Price:
    if kind is Price and isinstance(value, str):
        return _parsed(value)
    raise TypeError(f'Expected a price as a decimal string like "1.05", got {value!r:.40}')


encode = msgspec.json.Encoder(enc_hook=_price_to_text, order="deterministic").encode


def decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(kind, dec_hook=_text_to_price)


def to_builtins(value: Any) -> Any:
    return msgspec.json.decode(encode(value))
