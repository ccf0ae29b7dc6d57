// Sorting the chosen rows. They arrive in label order, which also breaks ties.

const numbers = (text, separator) => text.split(separator).map(Number);

const KEYS = {
  label: (_, { rank }) => rank,
  field: (_, { rank }) => rank,
  area: (value) => numbers(value, "/").reduce((top, bottom) => top / bottom),
  elliptic_points: (value, { row }) => [row.genus, ...value.flatMap(([order, count]) => Array(count).fill(order))],
  prime: (value) => numbers(value, "."),
  kind: (value) => value,
  component_group: (value) => value.reduce((order, factor) => order * Number(factor), 1),
  decomposition: (value) => value.flat(),
  quotient_genera: (value) => value,
};

function compare(a, b) {
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  const at = a.findIndex((entry, index) => entry !== b[index]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

// A curve sorts by its least quotient, or descending by its greatest. Rows without a value come last.
export function sorted(found, column, descending) {
  const keyOf = KEYS[column] ?? Number;
  const sign = descending ? -1 : 1;
  const order = (a, b) => (a === undefined || b === undefined ? (a === undefined) - (b === undefined) : sign * compare(a, b));
  const keyed = found.map((match) => {
    const values = column in match.row ? [match.row[column]] : match.quotients.map((quotient) => quotient[column]);
    const keys = values.filter((value) => value !== null).map((value) => keyOf(value, match));
    return { match, key: keys.sort(order)[0] };
  });
  return keyed.sort((a, b) => order(a.key, b.key)).map(({ match }) => match);
}
