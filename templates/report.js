"use strict";
// Everything here is extra: the report reads the same without it.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const readout = element("p", { className: "readout" });
readout.setAttribute("role", "status");
document.body.append(readout);

// A chart's line and the table rows of the same product light up together.
let lit = null;
function light(event) {
  const source = event.target.closest?.("[data-key]");
  if (source === lit) return;
  lit = source;
  document.querySelectorAll(".lit").forEach((node) => node.classList.remove("lit"));
  readout.textContent = source?.querySelector("title")?.textContent ?? "";
  if (source) {
    document.querySelectorAll(`[data-key="${source.dataset.key}"]`).forEach((node) => node.classList.add("lit"));
  }
}
document.addEventListener("pointermove", light);
document.addEventListener("pointerdown", light);
document.addEventListener("focusin", light);

function sortKey(cell) {
  const text = cell.dataset.sort ?? (cell.classList.contains("n") ? cell.textContent : "");
  return Number.isNaN(parseFloat(text)) ? cell.textContent.trim() : parseFloat(text);
}

function compare(a, b) {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return typeof a === "number" ? a - b : a.localeCompare(b, "en", { numeric: true });
}

function makeSortable(table) {
  const heads = [...table.tHead.rows[0].cells];
  heads.forEach((head, column) => {
    const button = element("button", { type: "button", title: "Sort" }, ...head.childNodes);
    head.append(button);
    button.addEventListener("click", () => {
      const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const keyed = [...table.tBodies[0].rows].map((row) => [sortKey(row.cells[column]), row]);
      keyed.sort((a, b) => sign * compare(a[0], b[0])).forEach(([, row]) => table.tBodies[0].append(row));
    });
  });
}

function makeFilterable(table) {
  const rows = [...table.tBodies[0].rows];
  const input = element("input", { type: "search" });
  const tally = element("span", { className: "quiet" });
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    rows.forEach((row) => (row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word))));
    tally.textContent = input.value ? ` ${rows.filter((row) => !row.hidden).length} of ${rows.length} rows` : "";
  });
  table.parentNode.before(element("p", { className: "finder" }, element("label", {}, "Filter ", input), tally));
}

document.querySelectorAll("table.sortable").forEach((table) => {
  const rows = table.tBodies[0].rows.length;
  if (rows > 1) makeSortable(table);
  if (rows > (table.classList.contains("findings") ? 1 : 10)) makeFilterable(table);
});
