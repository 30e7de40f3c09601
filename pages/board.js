const [filter, status, matches] = ["filter", "status", "matches"].map(id => document.getElementById(id));
const all = selector => [...document.querySelectorAll(selector)];
const groups = all("details").reverse();
const words = element => [...element.children].map(child => child.textContent).join(" ").toLowerCase();
const kind = element => element.querySelector(".badge").dataset.is;
let openBefore = null;

for (const name of [...new Set(all(".row .badge, summary .badge").map(badge => badge.dataset.is))].sort()) {
  status.add(new Option(name, name));
}

function apply() {
  const wanted = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const isActive = wanted.length > 0 || status.value !== "";
  const fits = (element, context) => (!status.value || kind(element) === status.value) && wanted.every(word => (words(element) + context).includes(word));

  // A task also matches by the title and id of its session.
  for (const row of all(".row")) {
    const session = row.closest(".session");
    row.hidden = !fits(row, session ? ` ${session.id} ${session.querySelector(".title").textContent.toLowerCase()}` : "");
  }

  openBefore ??= groups.filter(group => group.open);
  for (const group of groups) {
    const hasMatch = group.querySelector(".row:not([hidden]), details:not([hidden])") !== null;
    group.hidden = !hasMatch && !fits(group.firstElementChild, ` ${group.id}`);
    group.open = isActive ? hasMatch : openBefore.includes(group);
  }

  openBefore = isActive ? openBefore : null;
  matches.value = isActive ? `${all(".row:not([hidden])").length} of ${all(".row").length}` : "";
}

filter.addEventListener("input", apply);
status.addEventListener("change", apply);
addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== filter) {
    event.preventDefault();
    filter.focus();
  }
});

// Under --watch the page reloads itself, and keeps its filter and what was open.
if ("live" in document.body.dataset) {
  const saved = history.state;
  if (saved) {
    groups.forEach(group => group.open = saved.open[group.id] ?? group.open);
    [filter.value, status.value] = [saved.filter, saved.status];
    apply();
  }

  setInterval(() => {
    if (!document.activeElement.matches("input, select") && getSelection().isCollapsed) {
      history.replaceState({ filter: filter.value, status: status.value, open: Object.fromEntries(groups.map(group => [group.id, group.open])) }, "");
      location.reload();
    }
  }, 5000);
}
