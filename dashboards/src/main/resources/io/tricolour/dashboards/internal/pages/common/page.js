// The pieces that every page is put together from.

const result = JSON.parse(document.getElementById("data").textContent);

/** A tone always comes with its sign, so that colour never carries a verdict alone. */
const SIGNS = { good: "✓", bad: "✕", unsure: "?" };

function showPage({ command, title, subtitle, status }, ...sections) {
  if (typeof title === "string") document.title = `${title} · Tricolour`;
  document.body.append(
    el("header",
      el("p.brand", el("i"), el("i"), el("i"), `Tricolour ${command}`),
      el("div.row", el("h1", title), status),
      el("p.note", subtitle)),
    el("main", sections));
  if (result?.provenance) document.body.append(footer(result.provenance));
}

function footer({ command, cpu, processors, os, jvm, time }) {
  const quoted = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return el("footer", facts([
    ["Command", el("code", command.map(quoted).join(" "))],
    ["Machine", `${cpu}, ${format.count(processors, "processor")} · ${os} · ${jvm}`],
    ["Time", time],
  ]));
}

function card(id, title, note, ...content) {
  return el("section.card", { id }, el("h2", title), note && el("p.note", note), content);
}

function badge(tone, text) {
  return el(`span.badge.${tone}`, `${SIGNS[tone]} ${text}`);
}

function notice(tone, lead, text) {
  return el(`p.notice.${tone}`, el("strong", lead), text);
}

/** Figures at a glance, from [label, figure, note]. */
function tiles(entries) {
  return el("dl.tiles", entries.map(([label, figure, note]) =>
    el("div.card", el("dt", label), el("dd.figure", figure), note && el("dd.note", note))));
}

/** A list of [term, description], without those that have no description. */
function facts(entries) {
  return el("dl.facts", entries.filter(([, text]) => text).map(([term, text]) => [el("dt", term), el("dd", text)]));
}

/** A table from columns made by textColumn and numberColumn; a column that is false is left out. */
function table(columns, rows) {
  const shown = columns.filter(Boolean);
  return el("div.scroll", el("table",
    el("thead", el("tr", shown.map((column) => el(`th${column.style}`, { scope: "col" }, column.heading)))),
    el("tbody", rows.map((row) => el("tr", shown.map((column) => el(`td${column.style}`, [column.cell(row)])))))));
}

function textColumn(heading, cell) {
  return { heading, cell, style: "" };
}

function numberColumn(heading, value, show = format.number) {
  return { heading, cell: (row) => (value(row) == null ? MISSING : show(value(row))), style: ".number" };
}
