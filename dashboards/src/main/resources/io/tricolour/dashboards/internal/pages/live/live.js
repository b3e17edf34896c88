// The live page: asks its server for a snapshot a few times a second, and draws it.

const POLL_MILLIS = 200;

/** How much of the past the charts show; a snapshot holds no more. */
const WINDOW_MICROS = 5e6;

function liveTiles({ phase, usedBytes, setup, collections, allocatedBytes, pauses }) {
  const pause = (key) => format.micros(figureOf(pauses, key) ?? NaN);
  return tiles([
    ["Phase", el("span", { id: "phase" }, phase), "of the collector"],
    ["In use", format.bytes(usedBytes), `of ${format.bytes(setup.heapBytes)}`],
    ["Collections", format.number(collections), `${format.bytes(allocatedBytes)} allocated`],
    ["Median pause", pause("p50Micros"), `of ${format.count(pauses.count, "pause")}`],
    ["p99 pause", pause("p99Micros"), "since this round began"],
    ["Longest pause", pause("maxMicros"), `up to ${format.count(pauses.maxWork, "word")}`],
  ]);
}

function roundOf({ state, round, rounds, elapsedMicros }) {
  return [rounds > 1 && `round ${round} of ${rounds}`, state === "warm-up" && state, `${(elapsedMicros / 1e6).toFixed(1)} s`]
    .filter(Boolean).join(" · ");
}

/** Lays the page out for a run, and returns the function that draws a snapshot of it. */
function openLivePage(setup, status) {
  let stretch = [0, WINDOW_MICROS];
  let history = { round: 0, points: [] };
  const [figures, round, progress] = [el("div"), el("span.note"), el("progress", { max: 1, "aria-label": "Progress" })];
  const map = heapMap(setup.heapBytes);
  status.film = cycleFilm(map);
  const timeline = pauseTimeline({ zoomable: false, height: 180 });
  const occupancy = occupancyChart(setup.heapBytes, () => stretch, 222);
  showPage({
    command: "live",
    title: `${setup.workload} under ${collectorOf(setup)}`,
    status: [status.badge, el("div.row.controls", round, progress, status.freeze)],
    subtitle: settingsOf(setup, `${format.bytes(setup.heapBytes)} heap`, format.settings(setup.options)),
  },
  figures,
  el("section.card", { id: "heap" }, el("div.row", el("h2", "Heap"), status.film), map),
  el("div.columns",
    card("occupancy", "Occupancy", null, occupancy),
    card("timeline", "Pauses of each mutator", null, timeline)));

  return (snapshot) => {
    const now = snapshot.elapsedMicros;
    stretch = [Math.max(0, now - WINDOW_MICROS), snapshot.state === "finished" ? now : Math.max(now, WINDOW_MICROS)];
    // A snapshot tells the occupancy at each cycle; between cycles there is only what this page has seen.
    if (history.round !== snapshot.round) history = { round: snapshot.round, points: [] };
    if (snapshot.state !== "finished") history.points.push({ micros: now, usedBytes: snapshot.usedBytes });
    history.points = history.points.filter(({ micros }) => micros >= stretch[0]);

    fill(figures, liveTiles(snapshot));
    fill(round, roundOf(snapshot));
    progress.value = snapshot.state === "finished" ? 1 : snapshot.progress;
    map.update(snapshot.cells);
    occupancy.show([...snapshot.occupancy, ...history.points]);
    timeline.update({ lanes: snapshot.timeline, from: stretch[0], to: stretch[1], longest: snapshot.pauses.maxMicros });
  };
}

/** Polls until the run has finished or its server has gone. The last picture stays. */
async function watch() {
  let frozen = false;
  const toggle = () => {
    frozen = !frozen;
    fill(status.freeze, frozen ? "Resume" : "Freeze").setAttribute("aria-pressed", frozen);
    fill(status.badge, el("span.badge.unsure", "frozen"));
  };
  const status = { badge: el("span", { id: "state" }), freeze: el("button", { id: "freeze", click: toggle }, "Freeze") };
  const waiting = document.body.appendChild(el("p.empty", "Waiting for the run to begin."));
  const end = (ending) => {
    fill(status.badge, ending);
    fill(waiting, "The run has ended.");
    status.freeze.disabled = true;
    status.film?.end();
  };
  let draw;
  for (; ; await new Promise((resume) => setTimeout(resume, POLL_MILLIS))) {
    // Nobody is looking, so the run is spared the work.
    if (frozen || (draw && document.hidden)) continue;
    const answer = await fetch("live.json").then((response) => response.json()).catch(() => null);
    if (answer == null) return end(badge("unsure", "the server has gone"));
    if (answer.snapshot && !frozen) {
      waiting.remove();
      draw ??= openLivePage(answer.snapshot.setup, status);
      draw(answer.snapshot);
      fill(status.badge, el("span.badge.good", "● running"));
    }
    if (answer.outcome) {
      document.querySelector("main")?.prepend(...failureNotices(answer.outcome).flat().filter(Boolean));
      return end(["finished ", runBadge(answer.outcome)]);
    }
  }
}

watch();
