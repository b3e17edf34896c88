// Slow motion for the heap map: has the server film the next cycle, and plays the frames.

const FRAME_MILLIS = 120;

/** Returns the controls, whose end() tells them that the run is over. No frame follows another while isFrozen(). */
function cycleFilm(map, isFrozen) {
  const button = el("button", { id: "film", click: () => (frames.length > 0 ? close() : shoot()) });
  const slider = el("input", { type: "range", min: 0, "aria-label": "Frame", input: () => seek(slider.valueAsNumber) });
  const caption = el("span.note", { id: "frame" });
  const controls = el("div.row.controls", caption, slider, button);
  let frames = [];
  let player;
  let ended = false;

  async function shoot() {
    button.disabled = true;
    fill(caption, "Waiting for the next cycle…");
    const film = await ask("cycle.json");
    if (!(film?.frames.length > 0)) return close("No cycle was caught: none began, or each was too short.");
    frames = film.frames;
    button.disabled = slider.hidden = false;
    slider.max = frames.length - 1;
    fill(button, "Back to live");
    slider.value = 0;
    if (isFrozen()) fill(caption, "Caught. Resume to play it.");
    else show(0);
    player = setInterval(() => isFrozen() || show((slider.valueAsNumber + 1) % frames.length), FRAME_MILLIS);
  }

  function seek(index) {
    clearInterval(player);
    show(index);
  }

  function show(index) {
    const { micros, phase, cells } = frames[index];
    slider.value = index;
    fill(caption, `${phase}, at ${format.micros(micros)} of ${format.micros(frames.at(-1).micros)}`);
    map.overlay(cells);
  }

  function close(message) {
    clearInterval(player);
    frames = [];
    slider.hidden = true;
    button.disabled = ended;
    fill(button, "Next cycle in slow motion");
    fill(caption, message);
    map.overlay(null);
  }

  /** A film that is playing may go on, but there will be no other. */
  controls.end = () => {
    ended = true;
    if (frames.length === 0) button.disabled = true;
  };
  close();
  return controls;
}
