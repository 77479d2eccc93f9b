// Times passes over rows, for the workers that report the nanoseconds for a row.

const LEAST_PASSES = 5;

export function forEachRow(rows, evaluate) {
  const values = new Array(rows.length);
  for (let row = 0; row < rows.length; row++) values[row] = evaluate(rows[row], row);
  return values;
}

/**
 * Prints the time for a row as JSON.
 * @param prepare From the number of a pass to its `work`, which gives a value for each row, and a `check` of those values.
 */
export function timePasses(milliseconds, prepare) {
  const times = [];
  for (const end = performance.now() + milliseconds; times.length < LEAST_PASSES || performance.now() < end; ) {
    const { work, check } = prepare(times.length);
    const started = performance.now();
    const values = work();
    times.push(((performance.now() - started) * 1e6) / values.length);
    check(values);
  }
  // The quickest tenth is past the warm-up and the noise, yet no single lucky pass.
  console.log(
    JSON.stringify({ best: times.toSorted((a, b) => a - b)[Math.floor(times.length / 10)], first: times[0] }),
  );
}

/** Gives a check that throws unless the values are these, or within a share of them. */
export function expecting(expected, tolerance = 0) {
  const isNear = (it, value) => tolerance > 0 && Math.abs(value - it) <= tolerance * Math.abs(it);
  return (values) => {
    const row = expected.findIndex((it, at) => it !== values[at] && !isNear(it, values[at]));
    if (row >= 0) throw new Error(`Row ${row} gave ${values[row]}, and should give ${expected[row]}`);
  };
}
