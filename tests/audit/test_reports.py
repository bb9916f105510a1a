from xml.etree import ElementTree

import pytest

from bookcheck.cli.main import main
from bookcheck.exploration.faults.registry import fault_named


def test_the_example_has_a_feature_that_shows_its_fault(audit, checkout, tmp_path):
    result = audit(checkout / "examples/audit/day.csv")
    [finding], [cause] = result["findings"], result["causes"]
    assert (finding["line"], finding["rules"]) == (9, ["foundations"])
    assert finding["expected"] == ["B3 buys 50 from S2 at 10.01", "B3 buys 50 from S3 at 10.01"]
    assert [each["id"] for each in finding["book"]] == ["B1", "S2", "S3", "S1"]
    assert ElementTree.parse(result.out / "junit.xml").getroot().get("failures") == "1"
    run = ["run", "--features", str(result.out / cause["feature"]), "--variations", "0"]
    run += ["--out", str(tmp_path / "run")]
    with pytest.raises(SystemExit, match="0"):
        main(run)
    with fault_named("partial-fill-loses-place").applied(), pytest.raises(SystemExit, match="1"):
        main(run)


def test_a_logs_text_stays_text(audit):
    id = "<script>\x1b[2J|@x"
    rows = ["action,id,side,qty,price,symbol", f"new,{id},sell,1,1,<b>", "new,B,buy,1,1,<b>", "<i>"]
    result = audit(rows)
    page = (result.out / "report.html").read_text("utf-8")
    assert not any(each in page for each in ("<script>", "<i>", "<caption><b>"))
    assert "\x1b" not in result.everything
    assert id in result["findings"][0]["orders"]
    assert ElementTree.parse(result.out / "junit.xml").find(".//failure") is not None
    assert "| O1 | sell |" in (result.out / result["causes"][0]["feature"]).read_text("utf-8")


def test_a_log_may_be_piped_in(bookcheck, checkout):
    done = bookcheck("audit", "-", stdin=(checkout / "examples/audit/day.csv").read_text())
    assert done.returncode == 1
    assert "standard input:9" in done.stdout


def test_a_causes_example_is_its_smallest_finding(audit):
    rows = ["action,id,side,qty,price,buy,sell,symbol"]
    for symbol, depth in zip("VWXYZ", (5, 4, 3, 1, 2), strict=True):
        rows += [f"new,{symbol}{n},sell,1,1,,,{symbol}" for n in range(depth)]
        rows += [f"new,{symbol},buy,{depth},1,,,{symbol}"]
    result = audit(rows)
    [cause] = result["causes"]
    assert [line for line, _ in result.found] == [7, 12, 16, 18, 21]
    assert cause["example"]["line"] == 18
    assert "log0:18:" in result.said
    assert "log0:7\n" in result.said
