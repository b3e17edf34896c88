// The design space of concurrent mark-sweep as one grid. A safe cell has its costs, and a broken one opens its story.

/** Returns the grid, its legend, and the place where a story opens. `stories` are results of `check`, by their id. */
function designGrid(rows, stories = {}) {
  const valuesOf = (key) => distinct(rows.map((row) => row[key]));
  const [barriers, armings, rootScans, newborns] = ["barrier", "arming", "roots", "newborn"].map(valuesOf);
  const teller = storyTeller(stories);
  const cell = (decisions) =>
    designCell(rows.find((row) => Object.entries(decisions).every(([key, value]) => row[key] === value)), teller.tell);
  const head = el("thead",
    el("tr", el("th", { colspan: 2, scope: "row" }, "roots"),
      rootScans.map((roots) => el("th.group", { colspan: armings.length, scope: "colgroup" }, roots))),
    el("tr", el("th", { colspan: 2, scope: "row" }, "arming"),
      rootScans.map(() => armings.map((arming) => el("th", { scope: "col" }, arming)))));
  const bodies = newborns.map((newborn) => el("tbody", barriers.map((barrier, index) => el("tr",
    index === 0 && el("th.newborn", { rowspan: barriers.length, scope: "rowgroup" }, el("span", `${newborn} newborns`)),
    el("th.group", { scope: "row" }, barrier),
    rootScans.map((roots) => armings.map((arming) => cell({ barrier, arming, roots, newborn })))))));
  return [
    el("div.designs",
      el("div.scroll", el("table", el("colgroup", el("col.side"), el("col.barrier")), head, bodies)),
      el("p.note", `${SIGNS.good} Safe on every scenario searched, with one cycle's floating garbage in objects, barrier slow paths and handshakes. `,
        `${SIGNS.bad} Violated, with the scenario that shows how.`)),
    teller.place,
  ];
}

function designCell(row, tell) {
  if (!row) return el("td");
  if (row.verdict === "safe") {
    return el(row.name ? "td.good.named" : "td.good",
      el("strong", `${SIGNS.good} ${row.name ?? "safe"}`),
      el("span", `${format.number(row.floatingGarbage)} floating`),
      el("span", format.count(row.slowPaths, "slow path")),
      el("span", row.stops > 0 ? `${format.number(row.handshakes)} + ${format.count(row.stops, "stop")}` : `${format.number(row.handshakes)} handshakes`));
  }
  if (row.verdict === "violated") {
    return el("td.bad", el("a", { href: "#design-story", click: () => tell(row) }, `${SIGNS.bad} ${row.scenario}`));
  }
  return el("td.unsure", { title: row.reason }, `${SIGNS.unsure} inconclusive`);
}

function storyTeller(stories) {
  const place = el("div.stack", { id: "design-story" });
  let story;
  document.addEventListener("keydown", (event) => story?.press(event));
  function tell(row) {
    const { violation, source, collector, options } = stories[row.story];
    const settings = Object.entries(options).map(([key, value]) => `-o ${key}=${value}`).join(" ");
    story = storyView(violation, source);
    fill(place,
      el("h3", `Barrier ${row.barrier}, arming ${row.arming}, roots ${row.roots}, ${row.newborn} newborns`),
      el("code", `tricolour check ${row.scenario} --collector ${collector} ${settings}`),
      notice("bad", violation.invariant, violation.message),
      story.view,
      story.cards[0]);
  }
  return { place, tell };
}
