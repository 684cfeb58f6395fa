"use strict";

const collator = new Intl.Collator("en", { numeric: true });

// Empty cells go last in either direction.
function compareCells(left, right, direction) {
  if (!left.textContent || !right.textContent) {
    return !left.textContent - !right.textContent;
  }
  const byNumber = Number(left.dataset.order) - Number(right.dataset.order);
  return direction * (byNumber || collator.compare(left.textContent, right.textContent));
}

function sortBy(heading) {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) {
    other.removeAttribute("aria-sort");
  }
  heading.ariaSort = direction > 0 ? "ascending" : "descending";
  const body = heading.closest("table").tBodies[0];
  const column = heading.cellIndex;
  body.append(...[...body.rows].sort((one, other) => compareCells(one.cells[column], other.cells[column], direction)));
}

function filter(input) {
  const words = input.value.toLowerCase().split(/\s+/);
  for (const row of document.getElementById(input.dataset.filters).tBodies[0].rows) {
    const text = row.textContent.toLowerCase();
    row.hidden = !words.every(word => text.includes(word));
  }
}

function save(button) {
  const chart = new XMLSerializer().serializeToString(button.closest("figure").querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([chart], { type: "image/svg+xml" }));
  link.download = button.dataset.saves;
  link.click();
}

document.querySelectorAll("th button").forEach(button => button.addEventListener("click", () => sortBy(button.parentElement)));
document.querySelectorAll("input[data-filters]").forEach(input => input.addEventListener("input", () => filter(input)));
document.querySelectorAll("button[data-saves]").forEach(button => button.addEventListener("click", () => save(button)));
