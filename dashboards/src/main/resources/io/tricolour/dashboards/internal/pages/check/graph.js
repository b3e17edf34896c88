// Draws the heap at one step of a story. An object's colour is also written on it.

/** Small graphs are enlarged up to this much, and large ones shrunk no further than that before they scroll. */
const GRAPH_SCALE = { most: 1.35, least: 0.62 };

/** `before` is the graph of the step before, to show what changed; `offending` the pointer at fault, if any;
    `stale` what a word held before a late store. */
function drawGraph(layout, graph, before, offending, stale) {
  const earlier = new Map(pointersOf(before).map((pointer) => [slotKey(pointer), pointer]));
  const now = new Map(pointersOf(graph).map((pointer) => [slotKey(pointer), pointer]));
  const hasSlot = ({ root, holder, field }) =>
    root != null || field < graph.objects.find((node) => node.id === holder).fields.length;
  const same = (pointer, others) => others.get(slotKey(pointer))?.target === pointer.target;
  const removed = [...earlier.values()].filter((pointer) => !same(pointer, now) && hasSlot(pointer));
  const culprit = offending && now.get(slotKey(offending));
  const kindOf = (pointer) => (pointer === culprit ? "offending" : same(pointer, earlier) ? "plain" : "added");
  const onTop = ["plain", "added", "offending"];

  return svg("svg.graph", {
    viewBox: `0 0 ${layout.width} ${layout.height}`,
    role: "img",
    "aria-label": describeGraph(graph),
    style: { "max-width": `${layout.width * GRAPH_SCALE.most}px`, "min-width": `${layout.width * GRAPH_SCALE.least}px` },
  },
  svg("defs", [...onTop, "removed", "stale"].map(arrowhead)),
  [...layout.roots].map(([name, box]) => drawRoot(box, graph.roots.find((root) => root.name === name))),
  graph.objects.map((node) => drawObject(layout.objects.get(node.id), node, objectMark(node, before, culprit))),
  graph.objects.filter((node) => node.forwardedTo != null).map((node) => drawForwarding(layout, node, before)),
  removed.map((pointer) => drawArrow(layout.route(pointer), "removed")),
  stale?.pointer && layout.has(stale.pointer) && drawArrow(layout.route(stale.pointer), "stale"),
  onTop.map((kind) => [...now.values()].filter((pointer) => kindOf(pointer) === kind)
    .map((pointer) => drawArrow(layout.route(pointer), kind, pointer.weak ? ".weak" : ""))),
  culprit && drawCross(...port(layout.roots.get(culprit.root) ?? layout.objects.get(culprit.holder), culprit.field)));
}

/** Shown over the heap, since the late word may be one of the collector's own, or have held null. */
function staleNote(stale) {
  return stale && el("p.stale-value", "Late store: another thread may still find ", el("code", `${stale.word} = ${stale.value}`));
}

function objectMark(node, before, culprit) {
  if (culprit?.target === node.id) return "offending";
  const looks = (one) => one && [one.colour, one.fromSpace, one.forwardedTo, one.value, one.cleared].join();
  return looks(node) === looks(before.objects.find((one) => one.id === node.id)) ? null : "added";
}

function describeGraph({ roots, objects }) {
  const nameOf = (id) => objects.find((node) => node.id === id)?.name ?? "null";
  return [
    ...roots.map((root) => `${root.name} holds ${nameOf(root.target)}.`),
    ...objects.map((node) => `${node.name} is ${[node.colour, ...node.fields.map(nameOf)].join(verbOf(node))}.`),
  ].join(" ");
}

function verbOf({ weak, cleared }) {
  return cleared ? ", is cleared and names " : weak ? ", refers weakly to " : ", holds ";
}

function shortened(label) {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

function drawRoot(box, root) {
  const { x, y, width, height } = box;
  return [
    box.first && svg("text.caption", { x, y: y - 6 }, box.thread == null ? "globals" : "locals"),
    svg(root?.target == null ? "g.root.null" : "g.root",
      svg("title", root?.target == null ? `${box.label} is null` : box.label),
      svg("rect", { x, y, width, height, rx: height / 2 }),
      svg("text", { x: x + 12, y: y + 17.5 }, shortened(box.label))),
  ];
}

function drawObject(box, node, mark) {
  const { x, y, width } = box;
  const height = BOX.header + node.fields.length * BOX.field;
  const state = node.colour === "free" ? "freed" : node.forwardedTo != null ? "forwarded" : node.colour;
  return svg(`g.object.${node.colour}`,
    svg("title", node.name),
    mark && svg(`rect.halo.${mark}`, { x: x - 4, y: y - 4, width: width + 8, height: height + 8, rx: 10 }),
    node.fromSpace && svg("text.caption", { x, y: y - 8 }, "from-space"),
    svg("rect.body", { x, y, width, height, rx: 6 }),
    svg("text.label", { x: x + 10, y: y + 18 }, shortened(node.name)),
    svg("text.detail", { x: x + 10, y: y + 34 }, state),
    node.value != null && svg("text.detail.end", { x: x + width - 9, y: y + 34 }, `= ${node.value}`),
    node.fields.map((target, field) => {
      const top = y + BOX.header + field * BOX.field;
      return [
        svg("path.divider", { d: `M${x} ${top}h${width}` }),
        svg("text.detail", { x: x + 10, y: top + 14 }, node.cleared ? "cleared" : node.weak ? "weak" : `.${field}`),
        target == null
          ? svg("text.detail.end", { x: x + width - 9, y: top + 14 }, "null")
          : svg("path.stub", { d: `M${x + width} ${top + 10}h-12a2 2 0 1 0 -4 0a2 2 0 1 0 4 0` }),
      ];
    }));
}

/** A forwarding address that replaces another is at fault, for both copies live on. */
function drawForwarding(layout, node, before) {
  const from = layout.objects.get(node.id);
  const arrowTo = (id, kind) => drawArrow(forwardingPath(from, layout.objects.get(id)), kind, ".forwarding");
  const earlier = before.objects.find((one) => one.id === node.id)?.forwardedTo;
  if (earlier == null) return arrowTo(node.forwardedTo, "added");
  if (earlier === node.forwardedTo) return arrowTo(earlier, "plain");
  return [arrowTo(earlier, "removed"), arrowTo(node.forwardedTo, "offending"), drawCross(from.x + from.width, from.y + 12)];
}

/** A copy stands in its original's column. The arrow goes straight down if it is next, and else round the side. */
function forwardingPath(from, to) {
  const right = from.x + from.width;
  const next = to.y > from.y && to.y - from.y - from.height < 2 * GAP.row;
  return next
    ? `M${right - 22} ${from.y + BOX.header}V${to.y - 2}`
    : roundedPath([[right, from.y + 12], [right + 26, from.y + 12], [right + 26, to.y + 12], [right + 2, to.y + 12]]);
}

function drawArrow(path, kind, extra = "") {
  return svg(`path.arrow.${kind}${extra}`, { d: path, "marker-end": `url(#head-${kind})` });
}

function arrowhead(kind) {
  const size = kind === "offending" ? 14 : 10;
  return svg("marker", {
    id: `head-${kind}`, viewBox: "0 0 10 10", refX: 7.5, refY: 5, orient: "auto",
    markerUnits: "userSpaceOnUse", markerWidth: size, markerHeight: size,
  }, svg(`path.head.${kind}`, { d: "M0 0.5L10 5L0 9.5z" }));
}

function drawCross(x, y) {
  return svg("g.cross", svg("circle", { cx: x, cy: y, r: 8 }), svg("path", { d: `M${x - 3} ${y - 3}l6 6m0 -6l-6 6` }));
}

/** Explains the marks that this story uses. */
function graphLegend(graphs, marksOffence, marksStale) {
  const line = (selector, ...more) => svg("svg.sample", svg(`path.arrow.${selector}`, { d: "M1 7H33" }), more);
  const forwards = graphs.some((graph) => graph.objects.some((node) => node.forwardedTo != null));
  const weak = graphs.some((graph) => graph.objects.some((node) => node.weak));
  return el("div.row.note.keys",
    el("span.key", line("added"), "changed in this step"),
    el("span.key", line("removed"), "just removed"),
    forwards && el("span.key", line("plain.forwarding"), "forwarding address"),
    weak && el("span.key", line("plain.weak"), "weak reference"),
    marksStale && el("span.key", line("stale"), "stale reference"),
    marksOffence && el("span.key", line("offending", drawCross(9, 7)), "offending pointer"));
}
