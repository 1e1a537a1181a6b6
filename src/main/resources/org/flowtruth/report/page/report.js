"use strict";
// Users' names reach the page through textContent alone, so they stay text.
const data = JSON.parse(document.getElementById("data").textContent);
const ROWS_AT_A_TIME = 200;
const byName = new Intl.Collator("en", { numeric: true });

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function isNumber(text) {
  return text !== "" && Number.isFinite(Number(text));
}

// Cells without a figure, such as "unsupported", come last whichever way a column is sorted.
function compare(column, direction, a, b) {
  if (column.isName) {
    return direction * (isNumber(a) && isNumber(b) ? a - b : byName.compare(a, b));
  }
  if (isNumber(a) && isNumber(b)) {
    return direction * (a - b);
  }
  return isNumber(b) - isNumber(a) || byName.compare(a, b);
}

// A group is a title over columns. A column has a title, text(row), and perhaps isName and open(row).
function sortableTable(parent, groups, rows) {
  const scroll = add(parent, "div");
  scroll.className = "scroll";
  const table = add(scroll, "table");
  const head = add(table, "thead");
  const body = add(table, "tbody");
  const more = add(parent, "button");
  const columns = groups.flatMap((group) => group.columns);
  const sorted = [...rows];
  let wanted = () => true;
  let limit = ROWS_AT_A_TIME;

  function show() {
    const matching = sorted.filter(wanted);
    body.replaceChildren();
    for (const row of matching.slice(0, limit)) {
      const line = add(body, "tr");
      for (const column of columns) {
        const open = column.open?.(row);
        const cell = add(line, "td");
        cell.className = column.isName ? "name" : "";
        add(cell, open ? "button" : "span", column.text(row)).onclick = open ?? null;
      }
    }
    more.hidden = matching.length <= limit;
    more.textContent = `Show more (${limit} of ${matching.length} shown)`;
  }

  const titles = add(head, "tr");
  for (const group of groups) {
    add(titles, "th", group.title).colSpan = group.columns.length;
  }
  const headings = add(head, "tr");
  for (const column of columns) {
    const heading = add(headings, "th");
    heading.className = column.isName ? "name" : "";
    add(heading, "button", column.title).addEventListener("click", () => {
      const before = heading.getAttribute("aria-sort");
      const ascending = before ? before === "descending" : column.isName;
      for (const other of headings.children) {
        other.removeAttribute("aria-sort");
      }
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      sorted.sort((a, b) => compare(column, ascending ? 1 : -1, column.text(a), column.text(b)));
      show();
    });
  }
  more.addEventListener("click", () => {
    limit += 5 * ROWS_AT_A_TIME;
    show();
  });
  show();
  return (test) => {
    wanted = test;
    show();
  };
}

function flowGroups() {
  return [
    {
      title: "",
      columns: [
        { title: "Flow", isName: true, text: (flow) => flow.id },
        { title: "Ends", isName: true, text: (flow) => flow.ends },
      ],
    },
    {
      title: data.truth,
      columns: [
        { title: "Mbit/s", text: (flow) => flow.mbps },
        { title: "Status", text: (flow) => flow.status },
      ],
    },
    ...data.models.map((title, m) => ({
      title,
      columns: ["Mbit/s", "ln ratio", "Limit"].map((name, i) => ({
        title: name,
        text: (flow) => flow.models[m][i] ?? "",
      })),
    })),
  ];
}

function openScenario(row) {
  const dialog = document.getElementById("flows");
  const content = dialog.querySelector("div");
  const { file, truth, seeds, notices, flows } = row.details;
  content.replaceChildren();
  add(content, "h3", row.name);
  const seeded = seeds.length ? `, seeds ${seeds.join(", ")}` : "";
  add(content, "p", `Ground truth: ${truth}${seeded}. Scenario file: ${file}`);
  const list = add(content, "ul");
  for (const notice of notices) {
    add(list, "li", `${notice.engine}: ${notice.kind}: ${notice.message}`);
  }
  if (flows.length) {
    sortableTable(content, flowGroups(), flows);
    if (flows.length < row.flows) {
      add(content, "p", `These are the worst ${flows.length} of ${row.flows} flows; flows.csv has all.`);
    }
  }
  dialog.showModal();
}

function errorGroup(title, errors, names = ["Mean", "Max"]) {
  return {
    title,
    columns: names.map((name, i) => ({ title: name, text: (row) => errors(row)[i] ?? "" })),
  };
}

const filter = sortableTable(
  document.getElementById("scenario-table"),
  [
    {
      title: "",
      columns: [
        {
          title: "Scenario",
          isName: true,
          text: (row) => row.name,
          open: (row) => row.details && (() => openScenario(row)),
        },
        ...data.parameters.map((title, p) => ({ title, isName: true, text: (row) => row.swept[p] })),
        { title: "Flows", text: (row) => String(row.flows) },
      ],
    },
    errorGroup(`${data.truth} noise`, (row) => row.noise),
    errorGroup("Floor", (row) => row.floor),
    ...data.models.map((model, m) => errorGroup(model, (row) => row.errors[m], ["Mean", "Max", "Verdict"])),
  ],
  data.rows,
);
document.getElementById("filter").addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase();
  filter((row) => [row.name, ...row.swept].some((text) => text.toLowerCase().includes(words)));
});
