"""A test in a vendor's own pytest project, seen as one of our scenarios."""

import os
from pathlib import Path
from typing import Any

import pytest
from pytest_bdd.scenario import scenario_wrapper_template_registry

from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.gherkin_files import Line, WrittenScenario
from bookcheck.steps.loading.products import twin_id
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.scenario_maker import id_and_name
from bookcheck.steps.loading.tags import is_our_tag, read_tags
from bookcheck.steps.running.bdd import as_written

_PRODUCT = "bookcheck_product"


class _WithOurTags(set[str]):
    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or is_our_tag(str(name))


def register_tags(config: pytest.Config) -> None:
    """pytest-bdd makes each tag a mark, and pytest has no way to register one with a value."""
    before = pytest.mark._markers
    pytest.mark._markers = _WithOurTags(before)
    config.add_cleanup(lambda: setattr(pytest.mark, "_markers", before))


def add_twin(metafunc: pytest.Metafunc) -> None:
    """A scenario for both products becomes two tests."""
    marks = {mark.name.lower() for mark in metafunc.definition.iter_markers()}
    if "both-products" in marks and "options-only" not in marks:
        metafunc.fixturenames.append(_PRODUCT)
        metafunc.parametrize(_PRODUCT, ["option", "stock"])


def scenario_of(item: pytest.Function, catalogue: Catalogue) -> Scenario:
    """Its steps are in `written`, which is empty for a test that has no Gherkin."""
    path, written = _written(item)
    tags = read_tags([tag for tag in written.tags if _binds_here(tag, catalogue)], catalogue, path)
    id, name = id_and_name(written, tags, path)
    is_twin = _parameters(item).get(_PRODUCT) == "stock"
    if is_twin and not tags.has_twin:
        pytest.skip("it is for options only")
    return Scenario(
        id=twin_id(id) if is_twin else id,
        name=name,
        feature=written.feature,
        path=path,
        line=written.line,
        rules=tuple(tags.rules),
        standing=tags.standing,
        readings=tags.readings,
        since=tags.since,
        until=tags.until,
        draft="draft" in tags.flags,
        file=os.path.relpath(path) if path.is_relative_to(Path.cwd()) else str(path),
        twin_of=id if is_twin else None,
        written=written.steps,
    )


def _written(item: pytest.Function) -> tuple[Path, WrittenScenario]:
    template = scenario_wrapper_template_registry.get(item.function)
    line = template.line_number if template else (item.location[1] or 0) + 1
    marks = [mark.name for mark in item.iter_markers() if is_our_tag(mark.name)]
    # Marks have no lines, and two ids on one line would be an error.
    ids = [each for each in marks if each.lower().startswith("id:")]
    own = [each for each in ids if template and each not in template.feature.tags]
    tags = tuple(
        Line(each, line) for each in (*(e for e in marks if e not in ids), *(own or ids)[-1:])
    )
    if not template:
        return item.path, WrittenScenario(item.path.stem, item.name, item.name, line, tags, (), {})
    example = _parameters(item).get("_pytest_bdd_example", {})
    scenario, feature = template.render(example), template.feature
    steps = tuple(map(as_written, scenario.steps))
    written = WrittenScenario(
        feature.name, scenario.name, template.name, line, tags, steps, example
    )
    return Path(feature.filename), written


def _parameters(item: pytest.Function) -> dict[str, Any]:
    return item.callspec.params if hasattr(item, "callspec") else {}


def _binds_here(tag: Line, catalogue: Catalogue) -> bool:
    """A tag that only labels a scenario may mean something else in their project."""
    if tag.text.lower().startswith(("rule:", "id:", "source:")):
        try:
            read_tags([tag], catalogue, Path())
        except InputError:
            return False
    return True
