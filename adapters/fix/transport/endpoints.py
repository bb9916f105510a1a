"""Turns a profile into what is needed to connect and log on."""

from pathlib import Path

from bookcheck.adapters.fix.dialects import tags_of
from bookcheck.adapters.fix.profile import FixProfile, Login, Tls
from bookcheck.adapters.fix.transport.initiator import Endpoint
from bookcheck.adapters.fix.transport.security import Secrets, tls_context
from bookcheck.adapters.fix.transport.session import Identity
from bookcheck.adapters.fix.wire import BEGIN_STRINGS, Tag
from bookcheck.files.errors import InputError


def logins_of(fix: FixProfile) -> tuple[Login, ...]:
    return fix.sessions or (Login(sender_comp_id=fix.sender_comp_id),)


def endpoints_of(fix: FixProfile, folder: Path, secrets: Secrets) -> list[Endpoint]:
    tls = fix.tls if isinstance(fix.tls, Tls) else Tls()
    context = tls_context(tls, folder, secrets) if fix.tls else None
    return [
        Endpoint(
            host=fix.host,
            port=login.port or fix.port,
            identity=Identity(
                login.sender_comp_id,
                fix.target_comp_id,
                login.sender_sub_id or fix.sender_sub_id,
                fix.target_sub_id,
            ),
            heartbeat=fix.heartbeat_seconds,
            logon_fields=_logon_fields(fix, login, secrets),
            tls=context,
            server_name=tls.server_name or fix.host,
            begin_string=BEGIN_STRINGS[fix.fix_version],
        )
        for login in logins_of(fix)
    ]


def _logon_fields(fix: FixProfile, login: Login, secrets: Secrets) -> dict[int, object]:
    tags = tags_of(fix)
    fields: dict[int, object] = {**fix.logon_fields}
    if fix.reset_sequence or (fix.reset_sequence is None and not fix.dialect):
        fields[Tag.RESET_SEQ_NUM_FLAG] = "Y"
    for term, variable in (
        ("username", login.username_env or fix.username_env),
        ("password", login.password_env or fix.password_env),
    ):
        if value := secrets.read(variable, f"{term}_env"):
            if term not in tags:
                raise InputError(f"the profile gives {term}_env, but no FIX tag for '{term}'")
            if tags[term].tag == Tag.RAW_DATA:
                fields[Tag.RAW_DATA_LENGTH] = len(value.encode())
            fields[tags[term].tag] = value
    return fields
