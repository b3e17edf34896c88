// A picture of the heap: a cell for each sampled place, by rows from the lowest address.

const CELL_KINDS = [
  { letter: "W", name: "white", colour: "--object-white" },
  { letter: "G", name: "grey", colour: "--object-grey" },
  { letter: "B", name: "black", colour: "--object-black" },
  { letter: "F", name: "free", colour: "--free" },
];

/** Returns the map's element. Its update(cells) takes a letter for each cell; overlay(cells) hides those until null. */
function heapMap(heapBytes) {
  const canvas = el("canvas.cells", { role: "img", "aria-label": "Map of the heap" });
  const shares = CELL_KINDS.map(() => el("span.share"));
  const keys = legend(CELL_KINDS.map((kind, index) => [
    sample(14, (context) => {
      drawCells(context, kind, [[1, 1]], 12);
      context.strokeStyle = themeValue("--faint");
      context.strokeRect(0.5, 0.5, 13, 13);
    }),
    [kind.name, shares[index]],
  ]));
  const scale = el("p.note");
  const map = el("div.stack.heap-map", keys, canvas, scale);
  let latest = "";
  let overlay = null;

  function draw() {
    const cells = overlay ?? latest;
    if (cells === "" || canvas.clientWidth === 0) return;
    const columns = canvas.clientWidth >= 900 ? 256 : 128;
    const size = canvas.clientWidth / columns;
    const context = freshContext(canvas, canvas.clientWidth, Math.ceil(cells.length / columns) * size);
    CELL_KINDS.forEach((kind, index) => {
      const places = [...cells].flatMap((letter, cell) =>
        (letter === kind.letter ? [[(cell % columns) * size, Math.floor(cell / columns) * size]] : []));
      drawCells(context, kind, places, size);
      fill(shares[index], `${((100 * places.length) / cells.length).toFixed(1)}%`);
    });
  }

  map.update = (cells) => {
    latest = cells;
    fill(scale, `One sample every ${format.bytes(heapBytes / cells.length)}. Addresses run along the rows.`);
    if (overlay == null) draw();
  };
  map.overlay = (cells) => {
    overlay = cells;
    draw();
  };
  new ResizeObserver(draw).observe(map);
  onThemeChange(draw);
  return map;
}

/** Free cells are dotted, so that they differ from the three shades by more than their tint. */
function drawCells(context, kind, places, size) {
  const snap = (length) => Math.round(length * devicePixelRatio) / devicePixelRatio;
  context.fillStyle = themeValue(kind.colour);
  places.forEach(([x, y]) => context.fillRect(snap(x), snap(y), snap(x + size) - snap(x), snap(y + size) - snap(y)));
  if (kind.name !== "free") return;
  const dot = Math.max(1, snap(size / 4));
  context.fillStyle = themeValue("--free-mark");
  places.forEach(([x, y]) => context.fillRect(snap(x + (size - dot) / 2), snap(y + (size - dot) / 2), dot, dot));
}
