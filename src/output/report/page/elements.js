// Builds the page's elements. Strings always become text, never markup.

function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(key, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

const el = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const hint = (text) => el("p", { class: "hint" }, text);
const heading = (text) => el("h3", {}, text);
const pair = (...parts) => el("div", { class: "pair" }, parts.map((part) => el("div", {}, part)));

function figure(value, digits = 4) {
  if (typeof value !== "number") return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-6 || size >= 1e9)) return value.toExponential(digits - 1);
  if (size >= 10 ** digits) return Math.round(value).toLocaleString("en-US");
  return size === 0 ? "0" : value.toPrecision(digits);
}

const whole = (value) => value.toLocaleString("en-US");
const percent = (share, decimals = 0) =>
  typeof share === "number" ? `${(100 * share).toFixed(decimals).replace(/^-(?=[0.]*$)/, "")} %` : "";

// Rounding error beside the largest component is shown as zero.
function triple(values) {
  const least = 1e-7 * Math.max(...values.map(Math.abs));
  return values.map((value) => figure(Math.abs(value) > least ? value : 0)).join(";  ");
}

function facts(entries) {
  const given = entries.filter((entry) => entry && entry[1] != null);
  return el("dl", { class: "facts" },
    given.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));
}

// A head that starts with "<" marks a column of text. `choose` makes the rows selectable.
function table(heads, rows, choose) {
  const align = (column) => ({ class: heads[column].startsWith("<") && "text" });
  const body = el("tbody", {},
    rows.map((row) => el("tr", {}, row.map((cell, column) => el("td", align(column), cell)))));

  if (choose) {
    [...body.rows].forEach((row, index) => fill(row, {
      tabindex: 0,
      onclick() {
        body.querySelector(".chosen")?.classList.remove("chosen");
        row.classList.add("chosen");
        choose(index);
      },
      onkeydown(event) {
        const shown = [...body.rows].filter((other) => !other.hidden);
        const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
        const next = shown[shown.indexOf(row) + step];
        if (!next) return;
        event.preventDefault();
        next.focus();
        next.click();
      },
    }, []));
  }
  const head = el("tr", {}, heads.map((text, column) => el("th", align(column), text.replace(/^</, ""))));
  return el("div", { class: "scroll" }, el("table", {}, el("thead", {}, head), body));
}

function matrixTable(rows) {
  const names = ["x", "y", "z", "about x", "about y", "about z"];
  const shown = (value, i, j) =>
    figure(Math.abs(value) > 1e-9 * Math.sqrt(Math.abs(rows[i][i] * rows[j][j])) ? value : 0);
  return table(["<", ...names], rows.map((row, i) => [names[i], ...row.map((value, j) => shown(value, i, j))]));
}

function choice(label, names, onchange) {
  const select = el("select", { onchange: () => onchange(select.selectedIndex) },
    names.map((name) => el("option", {}, name)));
  return el("label", {}, label, select);
}

// Controls above something that `draw` makes again from their state whenever one changes.
function redrawn(choices, draw) {
  const state = choices.map(() => 0);
  const holder = el("div", {}, draw(...state));
  const controls = choices.map(([label, names], place) => names.length > 1 &&
    choice(label, names, (index) => {
      state[place] = index;
      holder.replaceChildren(el("div", {}, draw(...state)));
    }));
  return [el("div", { class: "controls" }, controls), holder];
}
