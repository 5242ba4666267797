import { addChange, runningSum } from "../steps.js";

/** Which periods are open for work, from period 0 to the end of the plans. It reads a calendarData. */
export class Calendar {
  /** The open runs of the periods that the page holds: where each starts, and how many open periods lie before it. */
  #starts = [];
  #ranks = [0];
  #length = 0;
  #cycle;
  #openInCycle;

  constructor({ names, runs, cycle }) {
    this.names = names;
    for (const [i, run] of runs.entries()) {
      if (i % 2 === 1) {
        this.#starts.push(this.#length);
        this.#ranks.push(this.#ranks.at(-1) + run);
      }
      this.#length += run;
    }
    this.#cycle = cycle;
    this.#openInCycle = this.#ranks.at(-1) - this.#heldOpenBefore(this.#length - cycle);
  }

  /** When work of some duration finishes, if it starts in an open period. */
  finish(start, duration) {
    return duration === 0 ? start : this.#openPeriod(this.#openBefore(start) + duration - 1) + 1;
  }

  /** The {from, to} of each pause of work from a start to a finish, but for those shorter than some periods. */
  pauses(start, finish, shortest) {
    const pauses = [];
    // No pause that is long enough fits between two of the periods tried.
    for (let period = start + 1; period < finish; period += Math.max(1, Math.floor(shortest))) {
      const rank = this.#openBefore(period);
      const [from, to] = [this.#openPeriod(rank - 1) + 1, this.#openPeriod(rank)];
      if (to - from >= shortest) pauses.push({ from, to });
      period = to;
    }
    return pauses;
  }

  /** The steps of a quantity in the open periods before end. It is 0 in all others. */
  whileOpen(steps, end) {
    const changes = new Map();
    for (const [i, { at, value }] of steps.entries()) {
      if (value === 0) continue;
      for (const { from, to } of this.#stretches(at, Math.min(steps[i + 1]?.at ?? end, end))) {
        addChange(changes, from, value);
        addChange(changes, to, -value);
      }
    }
    return runningSum(changes);
  }

  *#stretches(start, finish) {
    const last = this.#openBefore(finish);
    for (let rank = this.#openBefore(start); rank < last; ) {
      const { period, left } = this.#find(rank);
      // A calendar that never closes again would otherwise yield each of its cycles.
      const staysOpen = this.#openInCycle === this.#cycle && period >= this.#length - this.#cycle;
      const length = staysOpen ? last - rank : Math.min(left, last - rank);
      yield { from: period, to: period + length };
      rank += length;
    }
  }

  #openBefore(period) {
    const cycles = Math.max(0, Math.ceil((period - this.#length) / this.#cycle));
    return this.#heldOpenBefore(period - cycles * this.#cycle) + cycles * this.#openInCycle;
  }

  #heldOpenBefore(period) {
    const run = d3.bisectRight(this.#starts, period) - 1;
    return run < 0 ? 0 : Math.min(this.#ranks[run] + period - this.#starts[run], this.#ranks[run + 1]);
  }

  #openPeriod(rank) {
    return this.#find(rank).period;
  }

  /** The open period that has so many before it, and how many of its run are left from it on. */
  #find(rank) {
    const beyond = rank - this.#ranks.at(-1);
    const cycles = beyond < 0 ? 0 : Math.floor(beyond / this.#openInCycle) + 1;
    const held = rank - cycles * this.#openInCycle;
    const run = d3.bisectRight(this.#ranks, held) - 1;
    return {
      period: this.#starts[run] + held - this.#ranks[run] + cycles * this.#cycle,
      left: this.#ranks[run + 1] - held,
    };
  }
}
