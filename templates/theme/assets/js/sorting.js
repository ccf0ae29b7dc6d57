// Sorting the chosen rows. They arrive in label order, which also breaks ties.

const numbers = (text, separator) => text.split(separator).map(Number);

const KEYS = {
  label: (value, row, rank) => rank,
  field: (value, row, rank) => rank,
  area: (value) => numbers(value, "/").reduce((top, bottom) => top / bottom),
  elliptic_points: (value, row) => [row.genus, ...value.flatMap(([order, count]) => Array(count).fill(order))],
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

// For each column, the place of every curve or quotient in it. Keys are compared once, not at each keystroke.
const placesByColumn = new Map();

function places(rows, column) {
  if (placesByColumn.has(column)) return placesByColumn.get(column);
  const keyOf = KEYS[column] ?? Number;
  const keyed = rows.flatMap((row, rank) =>
    (column in row ? [row] : row.quotients)
      .filter((item) => item[column] !== null)
      .map((item) => ({ item, key: keyOf(item[column], row, rank) })),
  );
  keyed.sort((a, b) => compare(a.key, b.key));
  const found = new Map();
  let place = 0;
  keyed.forEach(({ item, key }, index) => {
    if (index && compare(keyed[index - 1].key, key)) place++;
    found.set(item, place);
  });
  placesByColumn.set(column, found);
  return found;
}

// A curve sorts by its least matching quotient, or descending by its greatest. Rows without a value come last.
export function sorted(rows, found, column, descending) {
  const placeOf = places(rows, column);
  const keyed = found.map((match) => {
    let key = Number.MAX_SAFE_INTEGER;
    for (const item of column in match.row ? [match.row] : match.quotients) {
      const place = placeOf.get(item);
      if (place !== undefined) key = Math.min(key, descending ? -place : place);
    }
    return { match, key };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ match }) => match);
}
