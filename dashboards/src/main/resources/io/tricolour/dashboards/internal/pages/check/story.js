// A counterexample: its steps as a list, beside the heap after the chosen one. It opens on the violation.

/** Returns the story's element, whose press(event) takes the keys that step through it. */
function storyView(violation, source) {
  const { start, offending } = violation;
  const graphs = [start, ...violation.steps.map((step) => step.graph)];
  const layout = layOut(graphs);
  const threads = violation.threads ?? distinct(violation.steps.map((step) => step.thread));
  const [list, picture, status, details] = [el("ol.steps"), el("div.picture"), el("span.status"), el("div.stack")];
  status.setAttribute("aria-live", "polite");
  const button = (id, label, move) => el("button", { id, click: move }, label);
  const buttons = [
    button("first", "Start", () => show(0)),
    button("previous", "← Back", () => show(at - 1)),
    button("next", "Next →", () => show(at === steps.length - 1 ? 0 : at + 1)),
    button("last", "Violation", () => show(steps.length - 1)),
  ];
  const listing = source && el("pre.source", source.trimEnd().split(/\r\n?|\n/).map((line) => el("span", line)));
  let steps;
  let at;

  function listSteps(withMinor) {
    const last = violation.steps.at(-1);
    const chosen = violation.steps.filter((step) => withMinor || !step.minor || step === last);
    steps = [{ text: "The heap before the first step.", graph: start }, ...chosen];
    fill(list, steps.map((step, index) => el(step.minor ? "li.minor" : "li", { click: () => show(index) },
      el("span.index", index > 0 && index),
      el("span.thread", { style: { color: `var(--pen-${threads.indexOf(step.thread) % 8})` } }, step.thread),
      el("span", step.text))));
    show(steps.length - 1);
  }

  function show(index) {
    at = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[at];
    const atEnd = at === steps.length - 1;
    fill(picture, drawGraph(layout, step.graph, steps[Math.max(0, at - 1)].graph, atEnd ? offending : null));
    fill(status, `Step ${at} of ${steps.length - 1}`, el("span.note", ` · phase ${step.graph.phase}`));
    fill(details, accessTable(step));
    [...list.children].forEach((item, other) => item.setAttribute("aria-current", other === at ? "step" : "false"));
    [...(listing?.children ?? [])].forEach((line, number) => line.classList.toggle("current", number + 1 === step.line));
    fill(buttons[2], atEnd ? "Replay ↻" : "Next →");
    reveal(list.children[at], list);
  }

  listSteps(false);
  const view = el("div.story",
    el("div.stack.telling",
      list,
      violation.steps.some((step) => step.minor) && el("label.note",
        el("input", { type: "checkbox", change: (event) => listSteps(event.target.checked) }),
        " Show the steps that only keep the collector's books")),
    el("div.stack.stage",
      el("div.row", buttons, status),
      picture,
      graphLegend(graphs, offending)));
  new ResizeObserver(() => reveal(list.children[at], list)).observe(list);

  const whole = el("div.stack", view, el("div.columns.more",
    listing && el("details", { open: "" }, el("summary", "Scenario"), listing),
    el("details", el("summary", "Memory accesses of this step"), details)));
  whole.press = (event) => {
    // A fresh press at the end starts over; a held key stops there.
    const next = at === steps.length - 1 && !event.repeat ? 0 : at + 1;
    const inList = list.contains(event.target);
    const moves = { ArrowLeft: at - 1, ArrowRight: next, Home: 0, End: steps.length - 1 };
    const wanted = { ...moves, ...(inList && { ArrowUp: at - 1, ArrowDown: at + 1 }) }[event.key];
    if (wanted == null || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(wanted);
  };
  list.tabIndex = 0;
  return whole;
}

function accessTable({ accesses = [] }) {
  if (accesses.length === 0) return el("p.note", "None.");
  return table([
    textColumn("Access", (access) => el("code", access.text)),
    textColumn("Made at", (access) => el("code", access.source)),
  ], accesses);
}

/** Scrolls the list alone, never the page, and keeps a step or so in sight on either side. */
function reveal(item, list) {
  const margin = 48;
  const least = item.offsetTop + item.offsetHeight + margin - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, least), item.offsetTop - margin);
}
