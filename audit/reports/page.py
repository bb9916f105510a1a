"""An audit as one page that needs no network, in the look of a run's report."""

from itertools import islice
from pathlib import Path

from jinja2 import FileSystemLoader
from markupsafe import Markup

from bookcheck.audit.reports import words
from bookcheck.audit.results import Audit
from bookcheck.reports.formats.html import TEMPLATES, environment

MOST_LISTED = 500


def render_page(audit: Audit) -> str:
    loader = FileSystemLoader([Path(__file__).parent / "templates", TEMPLATES])
    page = environment().overlay(loader=loader).get_template("audit.html.j2")
    return page.render(
        audit=audit,
        tally=audit.tally,
        words=words,
        findings=list(islice(audit.findings(), MOST_LISTED)),
        style=Markup((TEMPLATES / "report.css").read_text("utf-8")),
    )
