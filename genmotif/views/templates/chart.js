// Drawing the series. Sample i fills the positions from i to i + 1.

const LEFT = 64, LANE = 13, AXIS = 22, GAP = 20, OVERVIEW = 26, MOST_LANES = 16;
const realCount = data.motifs.filter(({ spare }) => !spare).length;
let lanes = [];
const laneOf = (occurrence) => Math.max(0, lanes.indexOf(occurrence.motif));

/** Give a lane to each real motif, and to `chosen` if it is spare. Too many share the lane `null`. */
function setLanes(chosen) {
  const numbers = data.motifs.flatMap(({ spare }, number) => (!spare || number === chosen ? [number] : []));
  lanes = realCount <= MOST_LANES ? numbers : [null];
}

const theme = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);

/** A cleared canvas of `height` that shows the positions from `start` to `end`. */
class Sheet {
  constructor(canvas, height, start, end) {
    canvas.style.height = `${height}px`;
    const ratio = window.devicePixelRatio, width = Math.max(canvas.clientWidth, 2 * LEFT);
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    Object.assign(this, { start, end, width, height, pen: canvas.getContext("2d") });
    this.scale = (width - LEFT) / (end - start);
    this.pen.scale(ratio, ratio);
    this.pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    this.pen.textBaseline = "middle";
    this.pen.lineJoin = "round";
  }

  x(position) {
    return LEFT + (position - this.start) * this.scale;
  }

  text(text, x, y, align, colour = theme("--faint")) {
    Object.assign(this.pen, { textAlign: align, fillStyle: colour });
    this.pen.fillText(text, x, y, align === "right" ? x : undefined);
  }

  /** Fill the positions from `start` to `end`, at least a pixel wide. */
  band(start, end, top, height, colour, alpha = 1) {
    const left = Math.max(LEFT, this.x(start)), right = Math.min(this.width, this.x(end));
    Object.assign(this.pen, { fillStyle: colour, globalAlpha: alpha });
    this.pen.fillRect(left, top, Math.max(1, right - left - (right - left > 6 ? 1 : 0)), height);
    this.pen.globalAlpha = 1;
  }

  /** Draw a channel between two positions, `y` giving the height of a value. */
  trace(channel, start, end, y, colour) {
    [start, end] = [Math.max(start, this.start), Math.min(end, this.end)];
    Object.assign(this.pen, { strokeStyle: colour, fillStyle: colour });
    if (this.scale < 0.2) this.#envelope(channel, start, end, y);
    else this.#line(channel, Math.floor(start), Math.ceil(end), y);
  }

  #envelope(channel, start, end, y) {
    const position = (x) => this.start + (x - LEFT) / this.scale;
    for (let x = Math.round(this.x(start)); x < Math.round(this.x(end)); x++) {
      const last = Math.min(data.samples, position(x + 1) + 1);
      const [low, high] = channel.extremes(position(x), last);
      if (low <= high) this.pen.fillRect(x, y(high) - 0.5, 1, y(low) - y(high) + 1);
    }
  }

  #line(channel, first, last, y) {
    const { pen } = this, line = new Path2D();
    let joined = false, nextBreak = countUpTo(data.breaks, first);
    for (let position = first; position < last; position++) {
      if (data.breaks[nextBreak] === position) [joined, nextBreak] = [false, nextBreak + 1];
      const value = channel.valueAt(position), point = [this.x(position + 0.5), y(value)];
      if (Number.isNaN(value)) {
        joined = false;
        continue;
      }
      if (joined) line.lineTo(...point);
      else line.moveTo(...point);
      joined = true;
      if (this.scale > 9) {
        pen.beginPath();
        pen.arc(...point, 2.2, 0, 2 * Math.PI);
        pen.fill();
      }
    }
    pen.lineWidth = this.scale > 2 ? 1.4 : 1;
    pen.stroke(line);
  }
}

function heightScale(low, high, top, height) {
  return (value) => top + height * (high > low ? (high - value) / (high - low) : 0.5);
}

function drawChannel(sheet, channel, inView, top, height) {
  const marked = inView.filter(({ spans }) => spans[channel.number]);
  const [low, high] = channel.extremes(sheet.start, sheet.end);
  const y = heightScale(low, high, top + 3, height - 6);
  for (const { start, end, colour } of marked) {
    if ((end - start) * sheet.scale > 12) sheet.band(start, end, top, height, colour, 0.09);
  }
  sheet.trace(channel, sheet.start, sheet.end, y, theme("--trace"));
  for (const { start, end, colour } of marked) sheet.trace(channel, start, end, y, colour);
  sheet.pen.clearRect(0, top - 2, LEFT, height + 4); // the first sample may lie left of the view
  sheet.text(channel.name, LEFT, top - 8, "left", theme("--ink"));
  for (const value of low <= high ? new Set([low, high]) : []) {
    sheet.text(numberText(value, (high - low) / 100), LEFT - 8, y(value), "right");
  }
}

function drawLanes(sheet, marked, top) {
  for (const [lane, number] of lanes.entries()) {
    const y = top + lane * LANE;
    sheet.band(sheet.start, sheet.end, y + 2, LANE - 4, theme("--page"));
    sheet.text(number === null ? "Motifs" : `Motif ${number}`, LEFT - 8, y + LANE / 2, "right");
  }
  for (const place of marked) {
    sheet.band(place.start, place.end, top + laneOf(place) * LANE + 2, LANE - 4, place.colour);
  }
}

function drawAxis(sheet, top) {
  const last = Math.min(sheet.end, data.samples - 1);
  for (const [position, label] of ticksIn(sheet.start, last, (clock ? 120 : 90) / sheet.scale)) {
    const x = sheet.x(position + 0.5), half = sheet.pen.measureText(label).width / 2;
    if (x < LEFT || x + half > sheet.width) continue;
    sheet.text(label, x, top + 13, "center");
    sheet.pen.fillRect(Math.round(x), top + 1, 1, 4);
  }
}

/** Draw the part of the series that is in view. Returns the top of the lanes. */
function drawChart(canvas, view, shown, candidates) {
  const row = shown.length > 1 ? Math.max(64, 270 / shown.length) : 190;
  const lanesTop = shown.length * (row + GAP) + 8, axisTop = lanesTop + lanes.length * LANE;
  const sheet = new Sheet(canvas, axisTop + AXIS, view.start, view.end);
  const marked = candidates.filter(({ start, end }) => end > view.start && start < view.end);
  const breaks = data.breaks.slice(countUpTo(data.breaks, view.start), countUpTo(data.breaks, view.end));
  const rule = theme("--faint");
  if (breaks.length < sheet.width / 8) {
    for (const position of breaks) sheet.band(position, position, GAP, axisTop - GAP, rule, 0.35);
  }
  shown.forEach((channel, i) => drawChannel(sheet, channel, marked, GAP + i * (row + GAP), row));
  drawLanes(sheet, marked, lanesTop);
  drawAxis(sheet, axisTop);
  return lanesTop;
}

function drawOverview(canvas, view, channel) {
  const sheet = new Sheet(canvas, OVERVIEW, 0, data.samples);
  const y = heightScale(...channel.extremes(0, data.samples), 3, OVERVIEW - 6);
  sheet.trace(channel, 0, data.samples, y, theme("--trace"));
  sheet.band(view.start, view.end, 0, OVERVIEW, theme("--faint"), 0.14);
  for (const edge of [view.start, view.end - 1 / sheet.scale]) {
    sheet.band(edge, edge, 0, OVERVIEW, theme("--faint"));
  }
}
