// The series and its occurrences, as packing.py packed them.

const data = JSON.parse(document.getElementById("data").textContent);
const MISSING = 2 ** 16 - 1;

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function decode(text, Type) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Type(bytes.buffer);
}

/** How many of the sorted `items` have a key of at most `value`. */
function countUpTo(items, value, key = (item) => item) {
  let low = 0, high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Channel {
  constructor({ name, codes, lows, highs }, number) {
    this.number = number;
    this.name = name;
    this.codes = decode(codes, Uint16Array);
    this.lows = decode(lows, Float64Array);
    this.highs = decode(highs, Float64Array);
  }

  #unpack(index) {
    const block = Math.floor(index / data.block), share = this.codes[index] / (MISSING - 1);
    return share > 1 ? NaN : this.lows[block] + share * (this.highs[block] - this.lows[block]);
  }

  valueAt(position) {
    return this.#unpack(Math.floor(position / data.stride));
  }

  /** A value without the digits that packing has blurred. */
  textAt(position) {
    const value = this.valueAt(position), block = Math.floor(position / data.stride / data.block);
    if (Number.isNaN(value)) return "missing";
    return numberText(value, (10 * (this.highs[block] - this.lows[block])) / MISSING);
  }

  /** The least and the greatest value in [start, end), by whole blocks where it can. */
  extremes(start, end) {
    let low = Infinity, high = -Infinity, index = Math.floor(start / data.stride);
    for (const last = Math.ceil(end / data.stride); index < last; ) {
      const whole = index % data.block === 0 && index + data.block <= last;
      const least = whole ? this.lows[index / data.block] : this.#unpack(index);
      const greatest = whole ? this.highs[index / data.block] : least;
      if (least < low) low = least;
      if (greatest > high) high = greatest;
      index += whole ? data.block : 1;
    }
    return [low, high];
  }
}

const channels = data.channels.map((packed, number) => new Channel(packed, number));

const occurrences = data.motifs
  .flatMap(({ colour, spare, spans, supports, occurrences }, motif) =>
    occurrences.map(([start, length, distance, filled], rank) => ({
      motif, colour, spare, spans, start, length, distance, filled, rank,
      end: start + length,
      support: supports.includes(start),
    })),
  )
  .sort((first, second) => first.start - second.start);

const clock = data.clock && {
  ...data.clock,
  knots: decode(data.clock.knots, Float64Array),
  seconds: decode(data.clock.seconds, Float64Array),
};

function secondsAt(position) {
  const { knots, seconds } = clock;
  const i = clamp(countUpTo(knots, position), 1, knots.length - 1);
  const share = (position - knots[i - 1]) / (knots[i] - knots[i - 1]);
  return seconds[i - 1] + share * (seconds[i] - seconds[i - 1]);
}
