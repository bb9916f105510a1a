"""The reference engine behind QuickFIX, with validation on and the habits of a real gateway.

    quickfix_gateway.py HABITS COMMAND...

serves FIX on port 9878, and a control channel on 9879, for as long as the command runs. HABITS is
JSON for the class of that name. QuickFIX listens on every interface, so this refuses to start
outside a network namespace of its own.
"""

import json
import os
import random
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import quickfix

from bookcheck.adapters.fix.serving.gateway import Gateway
from bookcheck.adapters.fix.wire import BEGIN_STRINGS, Framer
from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import load_profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.adapters.stdio.server import serve_lines
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.protocol import commands, events
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.rulebook.catalogue import load_catalogue

DICTIONARIES = Path(sys.prefix, "share", "quickfix")
EXTENSIONS = (47, 1462, 9303, 9479, 9901, 9902)


@dataclass
class Habits:
    version: str = "4.2"
    extended: bool = False
    """Whether its dictionary has Cboe's tags and ours."""
    profile: str | None = None
    """A profile with no control channel, whose symbols it lists."""
    latency_ms: float = 0
    feed_lag_ms: float = 0
    nagle: bool = False
    wall_clock: bool = False
    pending: bool = False
    terse: bool = False
    """It restates no stop, queued order or peg, and gives an entry price as it acknowledges."""
    strict_ids: bool = False
    """It wants four letters for a firm, and eight at most for a symbol."""
    takes_quotes: bool = True
    stranger: str | None = None
    """A symbol in which someone else is bidding."""
    fault: str | None = None


class Books(Adapter):
    """An engine for each listed symbol, or else one for all."""

    def __init__(self, habits):
        self.habits, self.default = habits, ReferenceAdapter()
        self.listed, self.homes, self.since = {}, {}, time.monotonic()
        setups = load_profile(habits.profile, load_catalogue()).setups() if habits.profile else []
        today = date.today()
        self.default.handle(commands.Reset(Venue.EDGX, Product.OPTION, Settings(), today))
        for product, settings, names in setups:
            for name in names:
                self.listed[name] = ReferenceAdapter()
            for engine in map(self.listed.get, names) if names else [self.default]:
                engine.handle(
                    commands.Reset(Venue.EDGX, product, settings, today, trading_day=today)
                )
        if symbol := habits.stranger:
            bid = commands.NewOrder(
                "other", Side.BUY, 500, Price.parse("0.05"), "OTHR", symbol=symbol
            )
            self.listed[symbol].handle(bid)

    def info(self):
        return self.default.info()

    def handle(self, command):
        if isinstance(command, commands.NewOrder):
            is_odd = len(command.symbol) > 8 or not (
                len(command.firm) == 4 and command.firm.isalpha()
            )
            if self.habits.strict_ids and is_odd:
                return [events.Rejected(command.id, "unknown firm or symbol")]
            self.homes[command.id] = self.listed.get(command.symbol, self.default)
        if isinstance(command, commands.AdvanceClock) and self.habits.wall_clock:
            passed = int((time.monotonic() - self.since) * 1e6)
            self.since += passed / 1e6
            engines = (self.default, *self.listed.values())
            return [e for each in engines for e in each.handle(commands.AdvanceClock(passed))]
        return self.homes.get(getattr(command, "id", None), self.default).handle(command)


class Application(Gateway):
    def _trade(self, trade):
        """The stranger's side of a trade is reported to nobody here."""
        if trade.buy != "other":
            return super()._trade(trade)
        order = self._orders[trade.sell]
        order.filled += trade.qty
        return self._report(order, order.status, {32: trade.qty, 31: trade.price})


class Client:
    """Stands for a session to the application, and holds the reports of each request."""

    def __init__(self, habits):
        self.habits, self.begin_string, self.reports = habits, BEGIN_STRINGS[habits.version], []

    def reject(self, message, tag, reason, text):
        self.send("3", {45: message[34], 371: tag, 373: reason, 58: text})

    def send(self, kind, fields):
        last = self.reports[-1][1] if self.reports else {}
        if self.habits.terse and fields.get(150) == "D":
            if 9690 in fields and (last.get(150), last.get(37)) == ("0", fields[37]):
                last[9690] = fields[9690]
                return
            if 9903 in fields or fields[40] == "P":
                return
        if self.habits.pending and fields.get(150) in ("0", "4", "5"):
            state = {"0": "A", "4": "6", "5": "E"}[fields[150]]
            self.reports.append((kind, fields | {150: state, 39: state, 17: f"P{fields[17]}"}))
        self.reports.append((kind, fields))

    def flush(self):
        for kind, fields in self.reports:
            time.sleep(random.uniform(0, self.habits.latency_ms / 1000))
            message = quickfix.Message()
            message.getHeader().setField(35, str(kind))
            for tag, value in fields.items():
                if value is not None:
                    message.setField(int(tag), str(value))
            session = quickfix.SessionID(self.begin_string, "ENGINE", "BOOKCHECK")
            with suppress(quickfix.SessionNotFound):
                quickfix.Session.sendToTarget(message, session)
        self.reports.clear()


class Front(quickfix.Application):
    """QuickFIX answers TestRequests on its own thread, ahead of the one that has the engine."""

    def __init__(self, habits):
        super().__init__()
        self.habits, self.client, self.books = habits, Client(habits), Books(habits)
        self.application = Application(Adapter(), sequenced=False)
        self.application._adapter = self.books
        self.engine_thread, self.notices = ThreadPoolExecutor(1), []

    def ignore(self, *_):
        pass

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = ignore  # noqa: N815

    def fromApp(self, message, _):  # noqa: N802
        [request] = Framer().feed(message.toString().encode())
        if request.kind in "Si" and not self.habits.takes_quotes:
            raise quickfix.UnsupportedMessageType
        self.later(self.application.receive, self.client, request)

    def later(self, work=lambda: None, *arguments):
        def in_turn():
            if self.habits.wall_clock:
                self.notices += self.application.control(commands.AdvanceClock(0))
            done = work(*arguments)
            self.client.flush()
            return done

        return self.engine_thread.submit(in_turn)

    def keep_time(self):
        while True:
            self.later().result()
            time.sleep(0.02)


class ControlChannel(Adapter):
    def __init__(self, front):
        self.front = front

    def info(self):
        return self.front.books.info()

    def handle(self, command):
        front = self.front
        if isinstance(command, commands.AwayMarket) and (lag := front.habits.feed_lag_ms):
            threading.Timer(lag / 1000, front.later, [front.application.control, command]).start()
            return []
        answer = front.later(front.application.control, command).result()
        notices, front.notices = front.notices, []
        return notices + answer

    def serve(self, listener):
        while True:
            with suppress(OSError), listener.accept()[0] as link:
                link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                serve_lines(self, link.makefile("rb"), link.makefile("wb"))


def dictionary(habits):
    stock = DICTIONARIES / f"FIX{habits.version.replace('.', '')}.xml"
    if not habits.extended:
        return stock
    tree = ElementTree.parse(stock)
    fields = {int(each.get("number")): each for each in tree.iterfind("fields/field")}
    for tag in {18, 47, 59} & fields.keys():
        del fields[tag][:]
    for tag in EXTENSIONS:
        new = {"number": str(tag), "name": f"Custom{tag}", "type": "STRING"}
        if tag not in fields:
            fields[tag] = ElementTree.SubElement(tree.find("fields"), "field", new)
        for kind in "DGSi":
            message = tree.find(f"messages/message[@msgtype='{kind}']")
            ElementTree.SubElement(message, "field", name=fields[tag].get("name"), required="N")
    tree.write("extended.xml")
    return Path("extended.xml")


def settings(habits):
    # QuickFIX logs everyone out when its day ends.
    hours_away = time.strftime("%H:00:00", time.gmtime(time.time() + 12 * 3600))
    session = {
        "ConnectionType": "acceptor",
        "SocketAcceptPort": 9878,
        "SocketNodelay": "N" if habits.nagle else "Y",
        "StartTime": hours_away,
        "EndTime": hours_away,
        "FileLogPath": "log",
        "BeginString": BEGIN_STRINGS[habits.version],
        "SenderCompID": "ENGINE",
        "TargetCompID": "BOOKCHECK",
        "DataDictionary": (path := dictionary(habits)),
        "AppDataDictionary": path,
        "TransportDataDictionary": DICTIONARIES / "FIXT11.xml",
        "DefaultApplVerID": "FIX.5.0",
    }
    lines = "".join(f"{key}={value}\n" for key, value in session.items())
    Path("gateway.cfg").write_text(f"[DEFAULT]\n{lines}[SESSION]\n")
    return quickfix.SessionSettings("gateway.cfg")


def main():
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("run this under 'unshare --map-root-user --net'")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    habits = Habits(**json.loads(sys.argv[1]))
    with fault_named(habits.fault).applied() if habits.fault else nullcontext():
        front, configured = Front(habits), settings(habits)
        store, log = quickfix.MemoryStoreFactory(), quickfix.FileLogFactory(configured)
        acceptor = quickfix.SocketAcceptor(front, store, configured, log)
        listener = socket.create_server(("127.0.0.1", 9879))
        threading.Thread(target=ControlChannel(front).serve, args=[listener], daemon=True).start()
        if habits.wall_clock:
            threading.Thread(target=front.keep_time, daemon=True).start()
        acceptor.start()
        code = subprocess.run(sys.argv[2:]).returncode
        still_open = front.later(
            lambda: [e for e in front.application._orders.values() if e.leaves]
        )
        Path("open-orders.txt").write_text(str(len(still_open.result())))
    # QuickFIX takes a second to stop, and has nothing to save.
    os._exit(code)


if __name__ == "__main__":
    main()
