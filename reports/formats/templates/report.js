"use strict";
// Search, filters, links that open what they point at, and printing. The page reads without it.
const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));
const [search, outcome, standing] = ["search", "outcome", "standing"].map(byId);
const FEW = 60;

const failures = all(".failure");
const topics = all(".topic").map((element) => ({
  element,
  about: element.querySelector(".about"),
  scenarios: all(".scenario", element),
}));
const keysOf = (elements) => new Set(elements.map((each) => each.dataset.key));
const total = keysOf(topics.flatMap((topic) => topic.scenarios)).size;

const texts = new Map();
function textOf(element) {
  if (!texts.has(element)) texts.set(element, element.textContent.toLowerCase().replace(/\s+/g, " "));
  return texts.get(element);
}

function applyFilters() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const active = Boolean(words.length || outcome.value || standing.value);
  const found = (...elements) => words.every((word) => elements.some((each) => textOf(each).includes(word)));
  const fits = ({ dataset }) =>
    (!outcome.value || dataset.outcome === outcome.value) &&
    (!standing.value || standing.value.split(" ").includes(dataset.standing));

  const shown = [];
  for (const { element, about, scenarios } of topics) {
    for (const each of scenarios) {
      each.hidden = !(fits(each) && found(each, about));
      if (!each.hidden) shown.push(each);
    }
    const bare = !scenarios.length && !standing.value && [element.dataset.status, ""].includes(outcome.value);
    element.hidden = scenarios.every((each) => each.hidden) && !(bare && found(about));
  }
  const keys = keysOf(shown);
  for (const each of failures) each.hidden = !(keys.has(each.dataset.key) || (fits(each) && found(each)));
  for (const key of keysOf(failures.filter((each) => !each.hidden))) keys.add(key);
  for (const { element } of topics) element.open = active && keys.size <= FEW && !element.hidden;
  for (const group of all(".group")) group.hidden = !group.querySelector(":scope > details:not([hidden])");
  if (byId("failures")) byId("failures").hidden = failures.every((each) => each.hidden);

  byId("nothing").hidden = topics.some((topic) => !topic.element.hidden);
  byId("filters").classList.toggle("active", active);
  byId("shown").textContent = `${keys.size} of ${total} scenarios`;
}

function clearFilters() {
  search.value = outcome.value = standing.value = "";
  applyFilters();
}

function reveal(hash) {
  let target;
  try {
    target = byId(decodeURIComponent(hash.slice(1)));
  } catch {
    return;
  }
  if (!target) return;
  if (target.closest("[hidden]")) clearFilters();
  if (target.matches("details")) target.open = true;
  target.scrollIntoView();
}

function setOpen(elements, open) {
  for (const each of elements) each.open = open;
}

let typing;
search.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(applyFilters, 120);
});
outcome.addEventListener("change", applyFilters);
standing.addEventListener("change", applyFilters);
byId("clear").addEventListener("click", clearFilters);
byId("open-all").addEventListener("click", () => setOpen(all(".topic, .failure"), true));
byId("close-all").addEventListener("click", () => setOpen(all("details"), false));
document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (link) reveal(link.hash);
});
addEventListener("hashchange", () => reveal(location.hash));

let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = failures.filter((each) => !each.open);
  setOpen(openedToPrint, true);
});
addEventListener("afterprint", () => setOpen(openedToPrint, false));

byId("filters").hidden = false;
applyFilters();
reveal(location.hash);
