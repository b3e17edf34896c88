// Places every root and object of a whole story once, so that nothing moves from one step to the next.
// Roots are column 0. An object stands right of all that point to it, cycles aside, and a copy under its original.

const BOX = { width: 116, header: 42, field: 20, root: 26, caption: 16 };
const GAP = { column: 62, row: 30, root: 8, lane: 10, margin: 14 };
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
  assignColumns([...objects.values()], links);
  const columns = fillColumns([...roots.values()], [...objects.values()], links);
  const width = placeColumns(columns);

  let bottom = greatest(columns.flat().map((box) => box.y + box.height)) + GAP.lane;
  for (const [from, to] of links) {
    if (from !== to && to.column <= from.column) to.returnLane ??= bottom += GAP.lane;
  }
  const route = (pointer) => pathOf(...ends(pointer), pointer.field);
  const has = (pointer) => links.some(([from, to]) => from === ends(pointer)[0] && to === ends(pointer)[1]);
  return { width, height: bottom + GAP.margin, roots, objects, route, has };
}

/** Globals first, then each thread's locals together. */
function rootBoxes(graphs) {
  const all = [...new Map(graphs.flatMap((graph) => graph.roots).map((root) => [root.name, root])).values()];
  const threads = distinct([null, ...all.map((root) => root.thread ?? null)]);
  return new Map(threads.flatMap((thread) => all.filter((root) => (root.thread ?? null) === thread).map((root, index) => [
    root.name,
    { thread, first: index === 0, column: 0, label: root.name, height: BOX.root, inputs: [] },
  ])));
}

function objectBoxes(graphs) {
  const boxes = new Map();
  const nodes = graphs.flatMap((graph) => graph.objects);
  for (const { id, name, fields } of nodes) {
    if (!boxes.has(id)) boxes.set(id, { label: name, fields: 0, inputs: [], lanes: [] });
    const box = boxes.get(id);
    box.fields = Math.max(box.fields, fields.length);
    box.height = BOX.header + box.fields * BOX.field;
    box.original = box;
  }
  // In the order of the story, so that the copy of a copy finds the first of the line.
  for (const { id, forwardedTo } of nodes) {
    if (forwardedTo != null) boxes.get(forwardedTo).original = boxes.get(id).original;
  }
  return boxes;
}

/** Longest paths from the roots, taking the links in the order of the story and leaving out each that closes a cycle. */
function assignColumns(objects, links) {
  const children = new Map(objects.map((box) => [box.original, new Set()]));
  const reaches = (from, to, seen = new Set()) =>
    from === to || [...children.get(from)].some((child) => !seen.has(child) && reaches(child, to, seen.add(child)));
  for (const [from, to] of links) {
    if (from.original && !reaches(to.original, from.original)) children.get(from.original).add(to.original);
  }
  const depths = new Map();
  const push = (box, depth) => {
    if (depths.get(box) >= depth) return;
    depths.set(box, depth);
    children.get(box).forEach((child) => push(child, depth + 1));
  };
  objects.forEach((box) => push(box.original, 1));
  objects.forEach((box) => (box.column = depths.get(box.original)));
}

/** A link that skips a column gets a lane in it, a box of no height, which all links to that target share. */
function fillColumns(roots, objects, links) {
  const columns = Array.from({ length: greatest(objects.map((box) => box.column)) + 1 }, () => []);
  [...roots, ...objects].forEach((box) => columns[box.column].push(box));
  for (const [from, to] of links.filter(([a, b]) => a.column < b.column)) {
    let previous = from;
    for (let column = from.column + 1; column < to.column; column++) {
      if (!to.lanes[column]) columns[column].push((to.lanes[column] = { height: 0, label: "", inputs: [] }));
      to.lanes[column].inputs.push(previous);
      previous = to.lanes[column];
    }
    to.inputs.push(previous);
  }
  return columns;
}

/** Gives each box its x, y and width, and returns the width of the whole. */
function placeColumns(columns) {
  let x = GAP.margin;
  columns.forEach((boxes, index) => {
    const letters = Math.min(LONGEST_LABEL, greatest(boxes.map((box) => box.label.length)));
    const width = index === 0 ? letters * LETTER_WIDTH + 32 : Math.max(BOX.width, letters * LETTER_WIDTH + 60);
    boxes.forEach((box) => Object.assign(box, { x, width }));
    if (index === 0) stackRoots(boxes);
    else stackNearInputs(boxes);
    x += width + GAP.column;
  });
  const shift = GAP.margin + BOX.caption - Math.min(...columns.flat().map((box) => box.y));
  columns.flat().forEach((box) => (box.y += shift));
  return x - GAP.column / 2 + GAP.lane;
}

function stackRoots(boxes) {
  let y = 0;
  for (const box of boxes) {
    box.y = y + (box.first ? GAP.row : GAP.root);
    y = box.y + box.height;
  }
}

/** Each box wants to be level with what points to it. Those that would overlap are pushed apart, up and down alike. */
function stackNearInputs(boxes) {
  const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
  const head = (box) => box.original ?? box;
  const wishOf = (box) => {
    const inputs = boxes.filter((other) => head(other) === head(box)).flatMap((other) => other.inputs);
    return inputs.length === 0 ? null : mean(inputs.map((input) => input.y + input.height / 2)) - entry(box);
  };
  const lowest = greatest(boxes.map((box) => wishOf(box) ?? 0));
  const wishes = new Map(boxes.map((box) => [box, wishOf(box) ?? lowest + 1]));
  const order = [...boxes].sort((a, b) =>
    wishes.get(a) - wishes.get(b) || boxes.indexOf(head(a)) - boxes.indexOf(head(b)));
  let floor = -Infinity;
  order.forEach((box) => {
    const gap = box.height === 0 ? GAP.lane * 1.6 : GAP.row;
    box.y = Math.max(wishes.get(box), floor + gap);
    floor = box.y + box.height;
  });
  const drift = mean(order.map((box) => box.y - wishes.get(box)));
  order.forEach((box) => (box.y = Math.round(box.y - drift)));
}

/** How far below its top an arrow meets a box. */
function entry(box) {
  return box.height === 0 ? 0 : BOX.header / 2;
}

/** Where the reference in a root, or in a field, leaves its box. */
function port(box, field) {
  return [box.x + box.width, box.y + (field == null ? box.height / 2 : BOX.header + (field + 0.5) * BOX.field)];
}

function pathOf(from, to, field) {
  let [x, y] = port(from, field);
  const [endX, endY] = [to.x - 2, to.y + entry(to)];
  if (to.column <= from.column) {
    const lane = from === to ? from.y + from.height + GAP.lane : to.returnLane;
    const [right, left] = [x + 14 + 4 * field, endX - 22];
    return roundedPath([[x, y], [right, y], [right, lane], [left, lane], [left, endY + 10], [endX, endY + 10]]);
  }
  let path = `M${x} ${y}`;
  const bendTo = (toX, toY, thenX) => {
    path += `C${(x + toX) / 2} ${y} ${(x + toX) / 2} ${toY} ${toX} ${toY}H${thenX}`;
    [x, y] = [thenX, toY];
  };
  to.lanes.slice(from.column + 1).forEach((lane) => bendTo(lane.x, lane.y, lane.x + lane.width));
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
