import json
from dataclasses import dataclass
from pathlib import Path

import pytest

from bookcheck.cli.main import main


@dataclass
class Audited:
    code: int
    said: str
    out: Path

    def __getitem__(self, key):
        return json.loads((self.out / "audit.json").read_text("utf-8"))[key]

    @property
    def found(self):
        return [(each["line"], set(each["orders"])) for each in self["findings"]]

    @property
    def everything(self):
        files = (each.read_text("utf-8") for each in self.out.rglob("*.*"))
        return self.said + "".join(files)


@pytest.fixture
def audit(tmp_path, capsys):
    """Runs the command in process. A log is a path, bytes, text or lines."""
    runs = iter(range(1000))

    def run(*logs, options=(), profile=None):
        folder = tmp_path / f"run{next(runs)}"
        folder.mkdir()
        arguments = [*map(str, options), "--out", str(folder / "out")]
        for number, log in enumerate(logs):
            if not isinstance(log, Path):
                text = log if isinstance(log, str | bytes) else "".join(f"{x}\n" for x in log)
                log = folder / f"log{number}"
                log.write_bytes(text if isinstance(text, bytes) else text.encode())
            arguments.append(str(log))
        if profile:
            (folder / "profile.yaml").write_text(profile)
            arguments += ["--profile", str(folder / "profile.yaml")]
        with pytest.raises(SystemExit) as ended:
            main(["audit", *arguments])
        return Audited(ended.value.code, "".join(capsys.readouterr()), folder / "out")

    return run
