"""Engines that do little, or say what they have not done, earn no pass."""

import pytest

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.steps.checking.outcomes import Outcome


class Silent(Adapter):
    capabilities = tuple(Capability)

    def handle(self, command):
        return self.new_order(command) if isinstance(command, commands.NewOrder) else []

    def new_order(self, order):
        return []


class AcceptsOnly(Silent):
    def new_order(self, order):
        return [events.Accepted(order.id)]


class RejectsAll(Silent):
    def new_order(self, order):
        return [events.Rejected(order.id)]


class CancelsAll(Silent):
    def new_order(self, order):
        return [events.Accepted(order.id), events.Cancelled(order.id)]


def answering(kind, *answer):
    return lambda command, reply: list(answer) if isinstance(command, kind) else reply


RESTS = "B1 buys 5 at 1.00; B1 rests with 5 at 1.00"
IOC = "B1 buys 5 at 1.00, IOC; B1 is cancelled or rejected"


@pytest.mark.parametrize(
    ("engine", "steps", "outcome", "words"),
    [
        (Silent, "B1 buys 5 at 1.00; nothing trades", Outcome.ERROR, "neither accepted nor"),
        (Silent, "nothing trades", Outcome.ERROR, "neither accepted nor"),
        (Silent, "X may not view the risk settings of Y", Outcome.FAILED, "should be refused"),
        (Silent, "X does not meet its two-sided obligation", Outcome.FAILED, "should not meet"),
        (AcceptsOnly, RESTS, Outcome.FAILED, "did not answer"),
        (AcceptsOnly, "B1 buys 5 at 1.00; nothing trades", Outcome.FAILED, "did not answer"),
        (RejectsAll, IOC, Outcome.FAILED, "as a control"),
        (CancelsAll, IOC, Outcome.FAILED, "as a control"),
    ],
)
def test_a_lazy_engine_does_not_pass(play, engine, steps, outcome, words):
    result = play(steps, engine)
    assert result.outcome is outcome
    assert words in result.failure.message


@pytest.mark.parametrize(
    ("answer", "words"),
    [(events.ChangeRejected("B1"), "the engine refused"), (events.Cancelled("B1", qty=4), "had 5")],
)
def test_the_audit_finds_an_order_that_is_not_as_reported(play, tampered, answer, words):
    result = play(RESTS, tampered(answering(commands.Cancel, answer)))
    assert (result.outcome, result.failure.step) == (Outcome.FAILED, "")
    assert words in result.failure.message


@pytest.mark.parametrize("steps", [IOC, f"{IOC}; the book is empty"])
def test_the_audit_finds_an_order_that_was_kept_though_reported_cancelled(play, tampered, steps):
    engine = tampered(answering(commands.Cancel, events.Cancelled("B1")))
    assert "should be off the book" in play(steps, engine).failure.message


def test_the_audit_tolerates_what_its_own_cancels_set_off(play, tampered):
    engine = tampered(answering(commands.Cancel, events.Cancelled("B1"), events.Cancelled("B2")))
    assert play(f"{RESTS}; B2 buys 5 at 1.00", engine).outcome is Outcome.PASSED


@pytest.mark.parametrize(
    ("kind", "answer", "steps"),
    [
        (commands.NewOrder, events.Unsupported("not here"), RESTS),
        (commands.Reset, events.Refused("not here"), RESTS),
        (
            commands.Configure,
            events.Refused("not here"),
            "these settings are refused:; | round lot | 0 |",
        ),
    ],
)
def test_an_engine_that_declines_is_not_supported(play, tampered, kind, answer, steps):
    result = play(steps, tampered(answering(kind, answer)))
    assert (result.outcome, result.failure) == (Outcome.NOT_SUPPORTED, None)
    assert "not here" in result.reason


@pytest.mark.parametrize(
    "reply", [None, ["accepted"], [events.Trade("B1", "B1", 1, 1.0)], [events.Accepted("\ud800")]]
)
def test_a_reply_of_the_wrong_type_is_an_error(play, tampered, reply):
    result = play(RESTS, tampered(lambda command, _: reply))
    assert result.outcome is Outcome.ERROR
    assert "not a list of events" in result.failure.message


def test_an_engines_text_cannot_drive_the_terminal(play, tampered):
    engine = tampered(answering(commands.NewOrder, events.Rejected("B1", "\x1b[2J\n" + "x" * 9999)))
    failure = play(RESTS, engine).failure
    assert failure.message.isprintable() and len(failure.message) < 500
    assert failure.transcript[-1].events[0].isprintable()


def test_a_draft_never_passes(play):
    assert play("to be written", tags="@draft").outcome is Outcome.NOT_SUPPORTED
