export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

/** Half the distance between the extremes, as a share of the median. */
export function spread(values) {
  return (Math.max(...values) - Math.min(...values)) / 2 / median(values);
}

/** The list from its `by`th item, so that each round has another first. */
export function rotate(list, by) {
  return list.map((_, index) => list[(index + by) % list.length]);
}

/** Nanoseconds a call for each function: the median of rounds in which they take turns. */
export async function timeEach(functions, { rounds = 15, milliseconds = 40 } = {}) {
  const times = functions.map(() => []);
  const batches = functions.map(() => 1);
  for (let round = -5; round < rounds; round++) {
    for (const [index, work] of functions.entries()) {
      let calls = 0;
      const started = performance.now();
      for (; performance.now() - started < milliseconds; calls += batches[index]) {
        for (let call = 0; call < batches[index]; call++) {
          const result = work();
          if (result instanceof Promise) await result;
        }
      }
      batches[index] = Math.ceil(calls / 50);
      if (round >= 0) times[index].push(((performance.now() - started) * 1e6) / calls);
    }
  }
  return times.map(median);
}
