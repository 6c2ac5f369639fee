// Numbers and times as text, and the ticks of the horizontal axis.

const DAY = 86400, MONTH = 30.44 * DAY;
const CALENDAR_STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count, 60 * count]),
  ...[1, 2, 3, 6, 12].map((count) => 3600 * count),
  ...[1, 2, 7, 14].map((count) => DAY * count),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200].map((count) => MONTH * count),
].sort((first, second) => first - second);

const countText = (count) => count.toLocaleString("en");

/** A number with the digits that tell it from one `resolution` away. */
function numberText(value, resolution) {
  const magnitude = (number) => Math.floor(Math.log10(Math.abs(number)));
  const digits = resolution > 0 ? magnitude(value) - magnitude(resolution) + 1 : 15;
  if (value === 0 || digits < 1) return "0";
  const rounded = Number(value.toPrecision(Math.min(digits, 15)));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e15 ? rounded.toExponential() : String(rounded);
}

/** A time to the precision of `step` seconds. Dates are shown as they were in the file. */
function timeText(seconds, step) {
  if (!clock.dated) return `${numberText(seconds, step)} s`;
  const text = new Date(Math.round(seconds * 1000)).toISOString().replace("T", " ");
  return text.slice(0, step >= MONTH ? 7 : step >= DAY ? 10 : step >= 60 ? 16 : step >= 1 ? 19 : 23);
}

function momentText(position) {
  const parts = [`sample ${countText(position)}`];
  if (clock) parts.unshift(timeText(secondsAt(position), Math.min(clock.step, DAY)));
  if (data.recordings.length > 1) {
    parts.push(data.recordings[countUpTo(data.recordings, position, ([start]) => start) - 1][1]);
  }
  return parts.join(" · ");
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

/** Which period of `step` seconds a time lies in. Months are those of the calendar. */
function periodOf(seconds, step) {
  if (!clock.dated || step < MONTH) return Math.floor(seconds / step + 1e-6);
  const date = new Date(seconds * 1000);
  return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / Math.round(step / MONTH));
}

/** Ticks in [start, end], about `apart` samples or more from each other, as [position, label]. */
function ticksIn(start, end, apart) {
  const ticks = [];
  if (!clock) {
    const step = Math.max(1, roundStep(apart));
    for (let at = Math.ceil(start / step) * step; at <= end; at += step) ticks.push([at, countText(at)]);
    return ticks;
  }
  // Times may jump or start again, so look for the samples at which a new period begins.
  const least = Math.max(apart, 1) * clock.step;
  const step = (clock.dated && least > 0.5 && CALENDAR_STEPS.find((s) => s >= least)) || roundStep(least);
  const period = (position) => periodOf(secondsAt(position), step);
  const stride = Math.ceil(apart / 4);
  for (let before = Math.max(0, Math.ceil(start) - 1); before + stride <= end; before += stride) {
    let [low, high] = [before, before + stride];
    if (period(low) === period(high)) continue;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (period(middle) === period(low)) low = middle;
      else high = middle;
    }
    if (!ticks.length || high - ticks.at(-1)[0] > 0.9 * apart) {
      ticks.push([high, timeText(secondsAt(high), step)]);
    }
  }
  return ticks;
}
