"""A JSON-lines engine that misbehaves in the way that an order's id, or its argument, names."""

import json
import os
import signal
import subprocess
import sys
import time


def say(message):
    text = message if isinstance(message, str) else json.dumps(message)
    os.write(1, text.encode("utf-8", "surrogateescape") + b"\n")


def hello(manner):
    welcome = {"protocol": 1, "name": "unruly", "version": "1", "capabilities": ["options"]}
    if manner == "dies":
        sys.exit("no licence")
    if manner == "banner":
        say("Starting up")
    if manner == "mute":
        time.sleep(600)
    changes = {
        "future": {"protocol": 2},
        "boastful": {"capabilities": ["post-onyl"]},
        "misspelt": {"capabilites": []},
        "fickle": {"version": str(os.getpid())},
        "plain": {"capabilities": ["options", "stocks", "price-time"]},
    }
    say(welcome | changes.get(manner, {}))
    if manner == "deaf":
        time.sleep(600)


def breed():
    sleep = [sys.executable, "-S", "-c", "import time; time.sleep(600)"]
    daemon = sys.platform == "linux"
    children = [subprocess.Popen(sleep), subprocess.Popen(sleep, start_new_session=daemon)]
    return " ".join(map(str, [os.getpid(), *(child.pid for child in children)]))


def reply(seq, manner):
    def events(*events):
        return json.dumps({"seq": seq, "events": events})

    trade = {"type": "trade", "buy": "B", "sell": "S", "qty": 1, "price": "1.05"}
    match manner:
        case "crash":
            print("out of \x1b[31mluck", file=sys.stderr, flush=True)
            os.kill(os.getpid(), signal.SIGKILL)
        case "exit":
            os.write(1, b'{"seq":')
            sys.exit(7)
        case "hang":
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            time.sleep(600)
        case "endless":
            while True:
                os.write(1, b"x" * 65536)
        case "blank":
            while True:
                os.write(1, b"\n")
        case "flood":
            for _ in range(300):
                os.write(2, b"noise\n" * 10000)
            os.write(2, b"last words\n")
            return events()
        case "breed":
            return events({"type": "refused", "reason": breed()})
        case "long":
            return events(*[{"type": "repriced", "id": "B", "price": "1.05"}] * 100_000)
    return {
        "log": "matching order",
        "truncated": events(trade)[:-3],
        "bytes": events({"type": "accepted", "id": "X"}).replace("X", "\udcff"),
        "nested": '{"seq":1,"events":[{"x":' + "[" * 5000 + "]" * 5000 + "}]}",
        "null-reason": events({"type": "cancelled", "id": "B", "reason": None}),
        "bom": "\ufeff" + events(trade),
        "stale": {"seq": seq - 1, "events": []},
        "twice": events() + "\n" + events(trade),
        "float": events(trade | {"price": 1.05}),
        "fine": events(trade | {"price": "1.0500000001"}),
        "text-qty": events(trade | {"qty": "1"}),
        "typo": events({"type": "cancelled", "id": "B", "quantity": 3}),
        "unknown": events({"type": "filled", "id": "B"}),
        "no-events": {"seq": seq},
        "error": {"seq": seq, "error": "the book is corrupt"},
        "crlf": "\r\n" + events(trade) + "\r",
    }.get(manner, events())


for line in sys.stdin:
    command = json.loads(line)
    if command["type"] == "hello":
        hello(sys.argv[1])
    else:
        say(reply(command["seq"], sys.argv[2] if sys.argv[2:] else command.get("id")))
