// Zooming, moving, and stepping through occurrences.

const FEWEST_SAMPLES = Math.min(8, data.samples), DRAG_PIXELS = 4;
const element = (id) => document.getElementById(id);
const chart = element("chart"), overview = element("overview"), picker = element("motif");
const switches = [...element("channels").querySelectorAll("input")];
const view = { start: 0, end: data.samples };
let lanesTop = 0;

const viewWidth = () => view.end - view.start;
const viewMiddle = () => (view.start + view.end) / 2;
const shownChannels = () => channels.filter((_, i) => switches[i].checked);
const chosenMotif = () => (picker.value === "" ? null : Number(picker.value));

function chosenOccurrences() {
  const chosen = chosenMotif();
  return occurrences.filter(({ motif, spare }) => (chosen === null ? !spare : motif === chosen));
}

function draw() {
  setLanes(chosenMotif());
  lanesTop = drawChart(chart, view, shownChannels(), chosenOccurrences());
  drawOverview(overview, view, shownChannels()[0] ?? channels[0]);
  const [first, last] = [Math.floor(view.start), Math.ceil(view.end) - 1].map(countText);
  element("range").textContent = `Samples ${first} to ${last}`;
}

/** Show `width` samples, with `position` at `share` of the way across. */
function show(position, width, share = 0.5) {
  width = clamp(width, FEWEST_SAMPLES, data.samples);
  view.start = clamp(position - share * width, 0, data.samples - width);
  view.end = Math.min(view.start + width, data.samples);
  draw();
}

function occurrenceText({ motif, rank, length, distance, support, filled }) {
  const count = countText(data.motifs[motif].occurrences.length);
  const about = `${countText(length)} samples, distance ${distance}${support ? ", a support" : ""}`;
  return `Motif ${motif}, occurrence ${countText(rank + 1)} of ${count}: ${about}${filled ? `, ${filled}% filled` : ""}`;
}

let visited = null;

function visit(place) {
  if (!place) return;
  show((place.start + place.end) / 2, 4 * place.length);
  visited = place;
  element("readout").textContent = `From ${momentText(place.start)}`;
  element("occurrence").textContent = occurrenceText(place);
}

/** Go on from the occurrence last visited if it is in view, and else from the edge of the view. */
function step(direction) {
  const places = chosenOccurrences();
  const inView = visited && visited.end > view.start && visited.start < view.end;
  const edge = direction > 0 ? view.start - 1 : view.end;
  const from = inView && viewWidth() <= 8 * visited.length ? visited.start : edge;
  if (direction > 0) visit(places.find(({ start }) => start > from) ?? places[0]);
  else visit(places.findLast(({ start }) => start < from) ?? places.at(-1));
}

function shareAt(event) {
  const { left, width } = event.currentTarget.getBoundingClientRect();
  return clamp((event.clientX - left - LEFT) / (width - LEFT), 0, 1);
}

const positionAt = (event) => view.start + shareAt(event) * viewWidth();

/** The occurrence under the pointer, or one so near that it was meant. */
function occurrenceAt(event) {
  const position = positionAt(event), slack = (2 * viewWidth()) / chart.clientWidth;
  const lane = Math.floor((event.offsetY - lanesTop) / LANE);
  const places = chosenOccurrences().filter((place) => lane < 0 || laneOf(place) === lane);
  const within = (reach) => places.find((p) => p.start - reach <= position && position < p.end + reach);
  return within(0) ?? within(slack);
}

function describe(event) {
  const position = Math.min(Math.floor(positionAt(event)), data.samples - 1), place = occurrenceAt(event);
  const values = shownChannels().slice(0, 4).map((c) => `${c.name}: ${c.textAt(position)}`);
  element("readout").textContent = [momentText(position), ...values].join(" · ");
  element("occurrence").textContent = place ? occurrenceText(place) : "";
}

let grip = null;

chart.onpointerdown = (event) => {
  grip = { x: event.clientX, position: positionAt(event), dragged: false };
  chart.setPointerCapture(event.pointerId);
};
chart.onpointermove = (event) => {
  if (!grip) return describe(event);
  grip.dragged ||= Math.abs(event.clientX - grip.x) > DRAG_PIXELS;
  if (grip.dragged) show(grip.position, viewWidth(), shareAt(event));
};
chart.onpointerup = (event) => {
  if (grip && !grip.dragged) visit(occurrenceAt(event));
  grip = null;
};
chart.onpointercancel = () => (grip = null);
chart.onwheel = (event) => {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    show(viewMiddle() + (pixels * event.deltaX * viewWidth()) / chart.clientWidth, viewWidth());
  } else if (event.deltaY < 0 || viewWidth() < data.samples) {
    show(positionAt(event), viewWidth() * Math.exp((pixels * event.deltaY) / 300), shareAt(event));
  } else {
    return; // With all in view, scrolling down moves the page.
  }
  event.preventDefault();
};

overview.onpointerdown = overview.onpointermove = (event) => {
  if (!event.buttons) return;
  overview.setPointerCapture(event.pointerId);
  show(shareAt(event) * data.samples, viewWidth());
};

const zoom = (factor) => () => show(viewMiddle(), factor * viewWidth());
const move = (share) => () => show(viewMiddle() + share * viewWidth(), viewWidth());
const showWhole = () => show(0, data.samples);
const keys = {
  "+": zoom(0.5), "=": zoom(0.5), "-": zoom(2), 0: showWhole,
  ArrowLeft: move(-0.25), ArrowRight: move(0.25), n: () => step(1), p: () => step(-1),
};
chart.onkeydown = (event) => event.ctrlKey || event.metaKey || event.altKey || keys[event.key]?.();
element("zoom-in").onclick = zoom(0.5);
element("zoom-out").onclick = zoom(2);
element("whole").onclick = showWhole;
element("previous").onclick = () => step(-1);
element("next").onclick = () => step(1);
picker.onchange = element("channels").onchange = window.onresize = draw;
matchMedia("(prefers-color-scheme: dark)").onchange = draw;

for (const button of document.querySelectorAll("[data-motif]")) {
  button.onclick = () => {
    picker.value = button.dataset.motif;
    const { spans } = data.motifs[chosenMotif()];
    if (spans.includes(false) && spans.includes(true)) switches.forEach((each, i) => (each.checked = spans[i]));
    visit(chosenOccurrences().sort((a, b) => parseFloat(a.distance) - parseFloat(b.distance))[0]);
    element("series").scrollIntoView({ block: "nearest" });
  };
}

draw();
