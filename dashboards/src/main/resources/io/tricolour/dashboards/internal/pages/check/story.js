// A counterexample: its steps as a list, beside the heap after the chosen one. It opens on the violation.

const THREAD_COLOURS = 6;

/** Returns the story's element, cards with more on the chosen step, and press(event) for the keys. */
function storyView(violation, source) {
  const { start, offending, threads } = violation;
  const graphs = keepingFreed([start, ...violation.steps.map((step) => step.graph)]);
  const allSteps = violation.steps.map((step, index) => ({ ...step, graph: graphs[index + 1], place: index + 1 }));
  const layout = layOut(graphs);
  const list = el("ol.steps", { tabindex: 0 });
  const status = el("span.status", { "aria-live": "polite" });
  const [picture, details] = [el("div.picture"), el("div")];
  const button = (id, label, move) => el("button", { id, click: move }, label);
  const buttons = [
    button("first", "Start", () => show(0)),
    button("previous", "← Back", () => show(at - 1)),
    button("next", "Next →", () => show(at === steps.length - 1 ? 0 : at + 1)),
    button("last", "Violation", () => show(steps.length - 1)),
  ];
  const listing = source ? el("pre.source", source.trimEnd().split(/\r\n?|\n/).map((line) => el("span", line))) : null;
  let steps;
  let at;

  /** It stays on the chosen step or, if that is now hidden, on the last one before it. */
  function listSteps(withMinor) {
    const place = steps?.[at].place ?? allSteps.length;
    const chosen = allSteps.filter((step) => withMinor || !step.minor || step === allSteps.at(-1));
    steps = [{ text: "The heap before the first step.", graph: start, place: 0 }, ...chosen];
    fill(list, steps.map((step, index) => el(step.minor ? "li.minor" : index >= steps.length - violation.loop ? "li.loop" : "li", { click: () => show(index) },
      el("span.index", index >= steps.length - violation.loop && "↻ ", index > 0 && index),
      el("span.thread", { style: { color: `var(--pen-${threads.indexOf(step.thread) % THREAD_COLOURS})` } }, step.thread),
      el("span", step.text))));
    show(steps.findLastIndex((step) => step.place <= place));
  }

  function show(index) {
    at = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[at];
    const atEnd = at === steps.length - 1;
    const before = steps[Math.max(0, at - 1)].graph;
    fill(picture, staleNote(step.stale), drawGraph(layout, step.graph, before, atEnd ? offending : null, step.stale));
    fill(status, `Step ${at} of ${steps.length - 1}`, el("span.note", ` · phase ${step.graph.phase}`));
    fill(details, accessList(step));
    [...list.children].forEach((item, other) => item.setAttribute("aria-current", other === at ? "step" : "false"));
    [...(listing?.children ?? [])].forEach((line, number) => line.classList.toggle("current", number + 1 === step.line));
    fill(buttons[2], atEnd ? "Replay ↻" : "Next →");
    revealStep();
  }

  function revealStep() {
    reveal(list.children[at], list);
    const line = listing?.querySelector(".current");
    if (line) reveal(line, listing);
  }

  listSteps(false);
  const view = el("div.story",
    el("div.stack.telling",
      list,
      violation.loop > 0 && el("p.note", "The steps marked ↻ repeat for ever."),
      allSteps.some((step) => step.minor) && el("label.note",
        el("input", { type: "checkbox", change: (event) => listSteps(event.target.checked) }),
        " Show bookkeeping steps too")),
    el("div.stack.stage",
      el("div.row", buttons, status),
      picture,
      graphLegend(graphs, picture.querySelector(".offending.arrow") != null, allSteps.some((step) => step.stale?.pointer?.target != null))));
  new ResizeObserver(revealStep).observe(list);

  const cards = [
    violation.reorderings?.length > 0 && card("reorderings", "Reorderings", null,
      violation.reorderings.map(({ text, remedy }) => el("p", `${text} `, el("strong", remedy)))),
    listing && card("source", "Scenario", null, listing),
    card("accesses", "Memory accesses of this step", null, details),
  ];

  function press(event) {
    // A fresh press at the end starts over; a held key stops there.
    const next = at === steps.length - 1 && !event.repeat ? 0 : at + 1;
    const inList = list.contains(event.target);
    const moves = { ArrowLeft: at - 1, ArrowRight: next, Home: 0, End: steps.length - 1 };
    const wanted = { ...moves, ...(inList && { ArrowUp: at - 1, ArrowDown: at + 1 }) }[event.key];
    if (wanted == null || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(wanted);
  }

  return { view, cards, press };
}

/** A graph drops a freed object that no slot refers to. A thread may still hold its address, so it stays in sight. */
function keepingFreed(graphs) {
  const freed = new Map();
  return graphs.map((graph) => {
    const gone = [...freed.values()].filter(({ id }) => !graph.objects.some((node) => node.id === id));
    graph.objects.forEach(({ id, name }) => freed.set(id, { id, name, colour: "free", fields: [] }));
    return { ...graph, objects: [...graph.objects, ...gone] };
  });
}

function accessList({ accesses = [] }) {
  if (accesses.length === 0) return el("p.note", "None.");
  return el("ol.accesses", accesses.map(({ text, source }) => el("li", el("code", text), el("span.note", source))));
}

/** Scrolls the list alone, never the page, and keeps a step or so in sight on either side. */
function reveal(item, list) {
  const margin = 48;
  const least = item.offsetTop + item.offsetHeight + margin - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, least), item.offsetTop - margin);
}
