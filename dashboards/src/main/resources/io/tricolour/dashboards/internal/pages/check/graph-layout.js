// Places every root and object of a whole story once, so that nothing moves from one step to the next.
// dagre chooses the columns, the order in each, and where long arrows pass. It knows nothing of fields, so the arrows
// are drawn here. The roots stand on the left, and a copy under its original.

const BOX = { width: 116, header: 42, field: 20, root: 26, caption: 16 };
const GAP = { column: 62, row: 30, root: 8, lane: 10, margin: 14 };
/** A node that is not drawn, whose heavy edges hold the roots in the first column. */
const LEFT_EDGE = "left edge";
const LETTER_WIDTH = 8;
const LONGEST_LABEL = 22;

/** Names the place of a reference, from a root's name or from a holder and field. */
function slotKey({ root, holder, field }) {
  return root != null ? `root ${root}` : `field ${holder} ${field}`;
}

/** The references of one graph that are not null. */
function pointersOf(graph) {
  return [
    ...graph.roots.map(({ name, target }) => ({ root: name, target })),
    ...graph.objects.flatMap(({ id, fields, weak }) => fields.map((target, field) => ({ holder: id, field, target, weak }))),
  ].filter(({ target }) => target != null);
}

/** Returns the size of the picture, a box for each root and object, and route(pointer), which gives an SVG path. */
function layOut(graphs) {
  const roots = rootBoxes(graphs);
  const objects = objectBoxes(graphs);
  const ends = ({ root, holder, target }) => [root != null ? roots.get(root) : objects.get(holder), objects.get(target)];
  const links = [...new Map(graphs.flatMap(pointersOf).map((p) => [`${slotKey(p)} ${p.target}`, ends(p)])).values()];
  const boxes = [...roots.values(), ...objects.values()];
  const lanesOf = place(boxes, links);

  let bottom = greatest([...boxes, ...links.flatMap(lanesOf)].map((box) => box.y + box.height)) + GAP.lane;
  for (const [from, to] of links) {
    if (from !== to && to.x <= from.x) to.returnLane ??= bottom += GAP.lane;
  }
  const route = (pointer) => pathOf(...ends(pointer), pointer.field, lanesOf(ends(pointer)));
  const has = (pointer) => links.some(([from, to]) => from === ends(pointer)[0] && to === ends(pointer)[1]);
  const width = greatest(boxes.map((box) => box.x + box.width)) + GAP.column / 2 + GAP.lane;
  return { width, height: bottom + GAP.margin, roots, objects, route, has };
}

function labelWidth(label) {
  return Math.min(LONGEST_LABEL, label.length) * LETTER_WIDTH;
}

/** The globals are one stack, and each thread's locals another. */
function rootBoxes(graphs) {
  const all = [...new Map(graphs.flatMap((graph) => graph.roots).map((root) => [root.name, root])).values()];
  return new Map(all.map(({ name, thread = null }, index) => [name, {
    stack: `roots ${thread}`,
    gap: GAP.root,
    thread,
    first: index === all.findIndex((root) => (root.thread ?? null) === thread),
    label: name,
    width: labelWidth(name) + 32,
    height: BOX.root,
  }]));
}

/** An object and its copies are one stack. */
function objectBoxes(graphs) {
  const boxes = new Map();
  const nodes = graphs.flatMap((graph) => graph.objects);
  for (const { id, name, fields } of nodes) {
    const height = Math.max(boxes.get(id)?.height ?? 0, BOX.header + fields.length * BOX.field);
    boxes.set(id, { stack: `object ${id}`, gap: GAP.row, label: name, width: Math.max(BOX.width, labelWidth(name) + 60), height });
  }
  // In the order of the story, so that the copy of a copy finds the first of the line.
  for (const { id, forwardedTo } of nodes) {
    if (forwardedTo != null) boxes.get(forwardedTo).stack = boxes.get(id).stack;
  }
  return boxes;
}

/** Gives each box its x and y, and its column's width. Returns a function for a link's lanes through other columns. */
function place(boxes, links) {
  const stacks = distinct(boxes.map((box) => box.stack)).map((name) => boxes.filter((box) => box.stack === name));
  const graph = new dagre.graphlib.Graph()
    .setGraph({ rankdir: "LR", nodesep: GAP.row, ranksep: GAP.column, edgesep: 1.6 * GAP.lane })
    .setNode(LEFT_EDGE, { width: 0, height: 0 });
  for (const stack of stacks) {
    const height = stack.reduce((sum, box) => sum + box.height + box.gap, -stack[0].gap);
    graph.setNode(stack[0].stack, { width: greatest(stack.map((box) => box.width)), height });
    if ("thread" in stack[0]) graph.setEdge(LEFT_EDGE, stack[0].stack, { weight: links.length + 1 });
  }
  links.filter(([from, to]) => from.stack !== to.stack).forEach(([from, to]) => graph.setEdge(from.stack, to.stack, {}));
  graph.sources().filter((name) => name !== LEFT_EDGE).forEach((name) => graph.setEdge(LEFT_EDGE, name, { minlen: 2 }));
  dagre.layout(graph);

  const nodes = stacks.map(([{ stack }]) => graph.node(stack));
  const shift = {
    x: GAP.margin - Math.min(...nodes.map((node) => node.x - node.width / 2)),
    y: GAP.margin + BOX.caption,
  };
  const column = (centre) => {
    const width = greatest(nodes.filter((node) => node.x === centre).map((node) => node.width));
    return { x: centre - width / 2 + shift.x, width };
  };
  stacks.forEach((stack, index) => {
    let y = nodes[index].y - nodes[index].height / 2 + shift.y;
    for (const box of stack) {
      Object.assign(box, column(nodes[index].x), { y });
      y += box.height + box.gap;
    }
  });
  return ([from, to]) => (to.x <= from.x ? [] : graph.edge(from.stack, to.stack).points.slice(1, -1)
    .map(({ x, y }) => ({ ...column(x), y: y + shift.y, height: 0 })).filter((lane) => lane.width > 0));
}

/** Where the reference in a root, or in a field, leaves its box. */
function port(box, field) {
  return [box.x + box.width, box.y + (field == null ? box.height / 2 : BOX.header + (field + 0.5) * BOX.field)];
}

function pathOf(from, to, field, lanes) {
  let [x, y] = port(from, field);
  const [endX, endY] = [to.x - 2, to.y + BOX.header / 2];
  if (to.x <= from.x) {
    const lane = from === to ? from.y + from.height + GAP.lane : to.returnLane;
    const [right, left] = [x + 14 + 4 * field, endX - 22];
    return roundedPath([[x, y], [right, y], [right, lane], [left, lane], [left, endY + 10], [endX, endY + 10]]);
  }
  let path = `M${x} ${y}`;
  const bendTo = (toX, toY, thenX) => {
    path += `C${(x + toX) / 2} ${y} ${(x + toX) / 2} ${toY} ${toX} ${toY}H${thenX}`;
    [x, y] = [thenX, toY];
  };
  lanes.forEach((lane) => bendTo(lane.x, lane.y, lane.x + lane.width));
  bendTo(endX - 10, endY, endX);
  return path;
}

/** Through points that are joined by level and upright lines. */
function roundedPath(points) {
  const radius = 6;
  const towards = ([x, y], [toX, toY]) => `${x + radius * Math.sign(toX - x)} ${y + radius * Math.sign(toY - y)}`;
  const corners = points.slice(1, -1).map((corner, index) =>
    `L${towards(corner, points[index])}Q${corner.join(" ")} ${towards(corner, points[index + 2])}`);
  return `M${points[0].join(" ")}${corners.join("")}L${points.at(-1).join(" ")}`;
}
