import re

from bookcheck.rulebook.catalogue import load_catalogue


def pages(checkout):
    return [checkout / "README.md", *checkout.glob("docs/*.md"), *checkout.glob("examples/*/*.md")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_every_link_leads_somewhere(checkout):
    broken = []
    for page in pages(checkout):
        for file, anchor in re.findall(r"\]\(([^:)#]*)#?([^:)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page(checkout):
    readme = (checkout / "README.md").read_text("utf-8")
    assert [page.name for page in checkout.glob("docs/*.md") if page.name not in readme] == []


def test_the_page_of_readings_is_current(checkout):
    page = (checkout / "docs/readings.md").read_text("utf-8")
    assert re.findall(r"^\| `(.*?)` \| (.*?) \| (.*?) \|$", page, re.MULTILINE) == [
        (each.name, each.question, ", ".join(f"`{choice}`" for choice in each.choices))
        for each in load_catalogue().readings.values()
    ]


def test_the_examples_of_the_api_run(checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"(?s)```python\n(.*?)```", (checkout / "docs/api.md").read_text("utf-8"))
    assert len(examples) == 3
    for example in examples:
        exec(example, {})
