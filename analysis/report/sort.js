// A click on a column's heading sorts the table by it, and a second click turns the order.
const number = (text) => {
  const bare = text.replace(/^[†‡<[]+|\]$|(\/\d+)+$/g, "").replace("inf", "Infinity");
  return bare === "" ? NaN : Number(bare);
};
const words = new Intl.Collator(undefined, { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const turn = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = turn > 0 ? "ascending" : "descending";
  const rows = [...body.rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent.replace(/^‡$/, "").trim();
    return { row, text, value: number(text) };
  });
  const areNumbers = rows.every(({ text, value }) => text === "" || !Number.isNaN(value));
  const compare = (a, b) => (areNumbers ? (a.value > b.value) - (a.value < b.value) : words.compare(a.text, b.text));
  rows.sort((a, b) => (a.text === "") - (b.text === "") || turn * compare(a, b));
  body.replaceChildren(...rows.map(({ row }) => row));
}

// A link of the contents unfolds the table that it leads to.
addEventListener("hashchange", () => document.querySelector(":target:not(#verdicts) > details")?.setAttribute("open", ""));

for (const heading of document.querySelectorAll("thead tr:last-child th")) {
  heading.tabIndex = 0;
  heading.addEventListener("click", () => sortBy(heading));
  heading.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(heading));
}
