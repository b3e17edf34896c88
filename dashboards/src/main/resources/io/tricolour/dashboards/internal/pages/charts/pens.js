// How series are told apart: each has a colour, a dash pattern and a marker, so any one of them is enough.

const DASHES = [[], [9, 4], [2, 3], [11, 3, 2, 3], [5, 5]];
const PREDICTED_DASH = [6, 5];

/** Outlines in a square from -1 to 1; the first marker, a circle, has none. */
const MARKERS = [
  null,
  [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  [[0, -1.25], [1.2, 0.95], [-1.2, 0.95]],
  [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
  [[0, 1.25], [1.2, -0.95], [-1.2, -0.95]],
  [[1.25, 0], [-0.95, 1.2], [-0.95, -1.2]],
];
const COLOURS = 8;
const MARKER_RADIUS = 3.5;

const pens = {
  nth: (index) => ({ ...pens.measured(index), dash: DASHES[index % DASHES.length] }),
  /** Where dashes mean "predicted", what was measured is solid. */
  measured: (index) => ({ colour: `--pen-${index % COLOURS}`, dash: [], marker: index % MARKERS.length, width: 2 }),
  predicted: (index) => ({ ...pens.measured(index), dash: PREDICTED_DASH, hollow: true, width: 1.5 }),
  /** For what the data is to be held against. */
  control: { colour: "--faint", dash: [2, 3], width: 1.5 },
};

function themeValue(variable) {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}

function onThemeChange(redraw) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
}

/** Sizes a canvas for the screen's density, clears it, and returns a context that counts in CSS pixels. */
function freshContext(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  canvas.style.height = `${height}px`;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

function drawMarker(context, pen, x, y, scale = 1) {
  const radius = MARKER_RADIUS * scale * (pen.hollow ? 1.8 : 1);
  const outline = MARKERS[pen.marker];
  context.beginPath();
  if (outline) outline.forEach(([dx, dy]) => context.lineTo(x + dx * radius, y + dy * radius));
  else context.arc(x, y, radius, 0, 2 * Math.PI);
  context.closePath();
  context.setLineDash([]);
  context.lineWidth = 1.25 * scale;
  context.fillStyle = context.strokeStyle = themeValue(pen.colour);
  if (pen.hollow) context.stroke();
  else context.fill();
}

/** A small picture for a legend, which follows the theme. */
function sample(width, draw) {
  const canvas = el("canvas", { "aria-hidden": "true", style: { width: `${width}px` } });
  const redraw = () => draw(freshContext(canvas, width, 14));
  redraw();
  onThemeChange(redraw);
  return canvas;
}

function penSample(pen) {
  return sample(36, (context) => {
    context.strokeStyle = themeValue(pen.colour);
    context.lineWidth = pen.width;
    context.setLineDash(pen.dash);
    context.stroke(new Path2D("M0 7H36"));
    if (pen.marker != null) drawMarker(context, pen, 18, 7);
  });
}

/** A legend from [sample, label]. */
function legend(entries) {
  return el("ul.legend", entries.map(([picture, label]) => el("li", picture, label)));
}

/** Shows describe(x, y), lines of text for a place in `area`, beside the pointer. */
function addTooltip(area, describe) {
  const tooltip = el("div.tooltip", { role: "tooltip" });
  area.addEventListener("mouseleave", () => tooltip.remove());
  area.addEventListener("mousemove", (event) => {
    const box = area.getBoundingClientRect();
    const lines = describe(event.clientX - box.left, event.clientY - box.top);
    if (lines.length === 0) return tooltip.remove();
    document.body.append(fill(tooltip, lines.join("\n")));
    const fits = event.clientX + tooltip.offsetWidth + 32 < innerWidth;
    tooltip.style.left = `${Math.max(0, event.clientX + (fits ? 14 : -14 - tooltip.offsetWidth))}px`;
    tooltip.style.top = `${Math.min(event.clientY + 14, innerHeight - tooltip.offsetHeight)}px`;
  });
}
