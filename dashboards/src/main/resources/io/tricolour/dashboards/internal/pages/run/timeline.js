// The pauses of each mutator along time. A pause is as wide as it lasted and as high as the logarithm of that, so that
// one of a microsecond can be seen beside one of a second, and cannot be taken for it.

const PAUSE_KINDS = ["handshake", "assist", "flip", "stall", "collection", "barrier"];

/** The margins are those of a line chart, so that the two line up. */
const LANES = { left: 78, right: 28, bottom: 42, gap: 14, leastHeight: 40, pointerReach: 5, markerSpacing: 32 };

function kindPen(kind) {
  return pens.nth(1 + PAUSE_KINDS.indexOf(kind));
}

/**
 * Returns the timeline's element. Its update({ lanes, from, to, end, longest }) draws that stretch, in microseconds.
 * The lanes are shaded up to `end`, and high enough for a pause of `longest`.
 */
function pauseTimeline({ zoomable, height }) {
  const canvas = el("canvas.lanes", { role: "img", "aria-label": "Pauses of each mutator along time" });
  const keys = legend(PAUSE_KINDS.map((kind) => [sample(14, (context) => drawMarker(context, kindPen(kind), 7, 7, 1.2)), kind]));
  const timeline = el("div.timeline", keys, canvas);
  const seenKinds = new Set();
  let whole;
  let view;

  const laneHeight = () => Math.max(LANES.leastHeight, height / view.lanes.length);
  const plotWidth = () => canvas.clientWidth - LANES.left - LANES.right;
  const xOf = (micros) => LANES.left + ((micros - view.from) / (view.to - view.from)) * plotWidth();
  const microsAt = (x) => view.from + Math.max(0, Math.min(1, (x - LANES.left) / plotWidth())) * (view.to - view.from);

  function draw() {
    if (!view || canvas.clientWidth === 0) return;
    const bottom = view.lanes.length * laneHeight();
    const context = freshContext(canvas, canvas.clientWidth, bottom + LANES.bottom);
    context.font = `12px ${themeValue("--sans")}`;
    view.lanes.forEach((lane, index) => {
      const frame = { top: index * laneHeight() + LANES.gap, height: laneHeight() - LANES.gap, width: plotWidth() };
      drawLane(context, lane, frame, view, xOf);
    });
    drawTimeAxis(context, bottom, view, xOf, plotWidth());
  }

  timeline.update = (latest) => {
    view = whole = { ...latest, to: Math.max(latest.to, latest.from + 1) };
    latest.lanes.forEach((lane) => lane.pauses.forEach((mark) => seenKinds.add(mark.kind)));
    PAUSE_KINDS.forEach((kind, index) => (keys.children[index].hidden = !seenKinds.has(kind)));
    draw();
    return timeline;
  };

  addTooltip(canvas, (x, y) => {
    const lane = view?.lanes[Math.floor(y / laneHeight())];
    const near = (mark) => xOf(mark.startMicros) - LANES.pointerReach <= x && x <= xOf(mark.endMicros) + LANES.pointerReach;
    const [longest] = (lane?.pauses ?? []).filter(near).sort((a, b) => b.longestMicros - a.longestMicros);
    return longest ? describeMark(lane.mutator, longest) : [];
  });
  if (zoomable) {
    onDrag(canvas, (left, right) => {
      const [from, to] = [microsAt(left), microsAt(right)];
      if (to - from >= 1) view = { ...view, from, to };
      draw();
    });
    canvas.addEventListener("dblclick", () => timeline.update(whole));
  }
  new ResizeObserver(draw).observe(timeline);
  onThemeChange(draw);
  return timeline;
}

function describeMark(mutator, { kind, count, startMicros, longestMicros, pausedMicros, work }) {
  return [
    `Mutator ${mutator}, at ${format.micros(startMicros)}`,
    `${kind}: ${format.micros(longestMicros)}, ${format.count(work, "word")}`,
    ...(count > 1 ? [`the longest of ${format.number(count)}, together ${format.micros(pausedMicros)}`] : []),
  ];
}

function drawLane(context, lane, { top, height, width }, { from, to, longest, end = to }, xOf) {
  const decades = Math.max(2, Math.ceil(Math.log10(longest)) + 1);
  const yOf = (micros) => top + height - Math.max(2, (height * (Math.log10(micros) + 1)) / decades);
  context.fillStyle = themeValue("--well");
  context.fillRect(LANES.left, top, Math.max(0, xOf(Math.min(end, to)) - LANES.left), height);
  context.textBaseline = "middle";
  context.textAlign = "left";
  context.fillStyle = themeValue("--ink");
  context.fillText(`m${lane.mutator}`, 0, top + height / 2);

  context.textAlign = "right";
  const stride = Math.ceil((15 * decades) / height);
  for (let power = decades - 1; power >= 0; power -= stride) {
    context.fillStyle = themeValue("--rule");
    context.fillRect(LANES.left, Math.round(yOf(10 ** power)), width, 1);
    context.fillStyle = themeValue("--faint");
    context.fillText(format.micros(10 ** power), LANES.left - 7, yOf(10 ** power));
  }

  const marks = lane.pauses.filter((mark) => mark.endMicros >= from && mark.startMicros <= to);
  const span = (mark) => [xOf(Math.max(from, mark.startMicros)), xOf(Math.min(to, mark.endMicros))];
  const colours = new Map(PAUSE_KINDS.map((kind) => [kind, themeValue(kindPen(kind).colour)]));
  for (const mark of marks) {
    const [left, right] = span(mark);
    // Merged pauses are as pale as the share of their stretch that was not paused.
    context.globalAlpha = mark.count > 1 ? 0.4 + (0.6 * mark.pausedMicros) / (mark.endMicros - mark.startMicros || 1) : 1;
    context.fillStyle = colours.get(mark.kind);
    context.fillRect(left, yOf(mark.longestMicros), Math.max(1, right - left), top + height - yOf(mark.longestMicros));
  }
  context.globalAlpha = 1;

  // The longest pause of each kind in a neighbourhood carries the kind's marker.
  const marked = [];
  for (const mark of marks.sort((a, b) => b.longestMicros - a.longestMicros)) {
    const [left, right] = span(mark);
    const x = (left + Math.max(left + 1, right)) / 2;
    if (marked.some((other) => other.kind === mark.kind && Math.abs(other.x - x) < LANES.markerSpacing)) continue;
    marked.push({ kind: mark.kind, x });
    drawMarker(context, kindPen(mark.kind), x, yOf(mark.longestMicros) - 2 * MARKER_RADIUS);
  }
}

function drawTimeAxis(context, top, { from, to }, xOf, width) {
  const [unit, name] = timeUnit(to);
  const rough = ((to - from) * 90) / Math.max(90, width);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((multiple) => multiple * decade).find((candidate) => candidate >= rough);
  context.fillStyle = themeValue("--faint");
  context.textAlign = "center";
  for (let index = Math.max(0, Math.ceil(from / step)); index * step <= to; index++) {
    context.fillRect(Math.round(xOf(index * step)), top, 1, 4);
    context.fillText(String(Number(((index * step) / unit).toPrecision(10))), xOf(index * step), top + 15);
  }
  context.fillText(`Time (${name})`, LANES.left + width / 2, top + 34);
}

/** The unit for a time axis that ends here, as [microseconds, name]. */
function timeUnit(micros) {
  return micros >= 2e6 ? [1e6, "s"] : [1e3, "ms"];
}

/** Calls select(left, right) when the pointer has been dragged across the canvas, and shades the stretch meanwhile. */
function onDrag(canvas, select) {
  const shade = el("div.selection");
  let start = null;
  const stretch = (event) => [Math.min(start, event.offsetX), Math.max(start, event.offsetX)];
  canvas.addEventListener("pointerdown", (event) => {
    start = event.offsetX;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (start == null) return;
    const [left, right] = stretch(event);
    Object.assign(shade.style, { left: `${left}px`, width: `${right - left}px`, top: `${canvas.offsetTop}px` });
    canvas.after(shade);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (start != null && Math.abs(event.offsetX - start) > LANES.pointerReach) select(...stretch(event));
  });
  canvas.addEventListener("lostpointercapture", () => {
    start = null;
    shade.remove();
  });
}
