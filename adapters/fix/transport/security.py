"""Secrets from the environment, and TLS."""

import os
import ssl
from pathlib import Path

from bookcheck.adapters.fix.profile import Tls
from bookcheck.adapters.fix.transport.link import describe
from bookcheck.files.errors import InputError

MASK = "***"

_FRAGMENT = 8
"""So many characters of a secret are masked too, since a quotation may have been cut short."""


class Secrets:
    """Remembers each secret that it reads, so as to keep it out of whatever people will see."""

    def __init__(self) -> None:
        self._fragments: set[str] = set()

    def read(self, variable: str | None, key: str) -> str | None:
        if variable is None:
            return None
        # The variable is not named: it may be the secret itself, put in the profile by mistake.
        value = os.environ.get(variable)
        if not value:
            raise InputError(f"the environment variable that the profile's {key} names is not set")
        if not value.isprintable():
            raise InputError(f"the secret that the profile's {key} names holds a control character")
        starts = range(max(len(value) - _FRAGMENT, 0) + 1)
        self._fragments.update(value[start : start + _FRAGMENT] for start in starts)
        return value

    def mask(self, text: str) -> str:
        hidden: set[int] = set()
        for fragment in self._fragments:
            at = -1
            while (at := text.find(fragment, at + 1)) >= 0:
                hidden.update(range(at, at + len(fragment)))
        if not hidden:
            return text
        return "".join(
            char if at not in hidden else "" if at - 1 in hidden else MASK
            for at, char in enumerate(text)
        )


def tls_context(tls: Tls, folder: Path, secrets: Secrets) -> ssl.SSLContext:
    ca_file, cert_file, key_file = (
        folder / Path(name).expanduser() if name else None
        for name in (tls.ca_file, tls.cert_file, tls.key_file)
    )
    try:
        context = ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        raise InputError(f"cannot be used as ca_file: {describe(error)}", ca_file) from None
    if not tls.verify:
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    if cert_file:
        # An empty password, rather than none, stops OpenSSL from asking at the terminal.
        password = secrets.read(tls.key_password_env, "key_password_env") or ""
        try:
            context.load_cert_chain(cert_file, key_file, password)
        except OSError as error:
            cause = f"cannot be used as cert_file with its key and password: {describe(error)}"
            raise InputError(cause, cert_file) from None
    return context
