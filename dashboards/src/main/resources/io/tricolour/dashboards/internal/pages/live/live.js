// The live page: draws the snapshots of a run, and says what has become of the run and of its server.

/** How much of the past the charts show; a snapshot holds no more. */
const WINDOW_MICROS = 5e6;

function lesserCycles(counts = {}) {
  return Object.entries(counts).filter(([kind]) => kind !== "full")
    .map(([kind, count]) => `${format.number(count)} ${kind}; `).join("");
}

function liveTiles({ phase, usedBytes, setup, collections, collectionsByKind, allocatedBytes, pauses }) {
  const pause = (key) => format.micros(figureOf(pauses, key) ?? NaN);
  return tiles([
    ["Phase", el("span", { id: "phase" }, phase), "of the collector"],
    ["In use", format.bytes(usedBytes), `of ${format.bytes(setup.heapBytes)}`],
    ["Collections", format.number(collections), `${lesserCycles(collectionsByKind)}${format.bytes(allocatedBytes)} allocated`],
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
  status.film = cycleFilm(map, status.isFrozen);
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

function stateOf({ outcome, contact, frozen }) {
  const lost = contact !== "answering" && badge("unsure", contact);
  if (!outcome && !lost) return frozen ? el("span.badge.unsure", "frozen") : el("span.badge.good", "● running");
  return [outcome && ["finished ", runBadge(outcome), " "], lost];
}

/** The last picture stays, whatever becomes of the server. */
function watch() {
  const state = { outcome: null, contact: "answering", frozen: false };
  const status = {
    badge: el("span", { id: "state", "aria-live": "polite" }),
    freeze: el("button", { id: "freeze", click: toggle }, "Freeze"),
    isFrozen: () => state.frozen,
  };
  const waiting = document.body.appendChild(el("p.empty"));
  let draw;
  let undrawn;

  function toggle() {
    state.frozen = !state.frozen;
    fill(status.freeze, state.frozen ? "Resume" : "Freeze").setAttribute("aria-pressed", state.frozen);
    show();
  }

  function show() {
    if (undrawn && !state.frozen) {
      waiting.remove();
      (draw ??= openLivePage(undrawn.setup, status))(undrawn);
      undrawn = null;
    }
    fill(status.badge, stateOf(state));
    fill(waiting, state.outcome || state.contact !== "answering" ? stateOf(state) : "Waiting for the run to begin.");
  }

  followServer({
    // Nobody is looking, so the run is spared most of the work.
    isIdle: () => draw != null && (state.frozen || document.hidden),
    onAnswer({ snapshot, outcome }) {
      if (state.outcome) return;
      undrawn = snapshot ?? undrawn;
      state.outcome = outcome;
      show();
      if (!outcome) return;
      status.film?.end();
      (document.querySelector("main") ?? document.body).prepend(...failureNotices(outcome).flat().filter(Boolean));
    },
    onContact(contact) {
      state.contact = contact;
      show();
    },
  });
}

watch();
