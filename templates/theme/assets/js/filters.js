// Reading what is typed in a filter, and choosing the rows.

const RANGE = /^(\d*)\s*(?:-|–|−|\.\.)\s*(\d*)$/;
const FIELD = /^\d+\.\d+\.\d+\.[0-9a-z]+$/;

const items = (text) => text.split(",").map((item) => item.trim()).filter(Boolean);

// "2-5,7,100-" gives [[2, 5], [7, 7], [100, Infinity]].
function parseRanges(text) {
  return items(text).map((item) => {
    if (/^\d+$/.test(item)) return [Number(item), Number(item)];
    const [, low, high] = RANGE.exec(item) ?? [];
    if (!low && !high) throw new Error(`“${item}” is not a number or a range such as 2-5.`);
    if (high && Number(low) > Number(high)) throw new Error(`The range “${item}” runs backwards.`);
    return [Number(low), high ? Number(high) : Infinity];
  });
}

// Null for an empty box. A column that holds a list passes if one of its entries does.
export function parseFilter(kind, text) {
  if (!items(text).length) return null;
  if (kind === "numbers") {
    const ranges = parseRanges(text);
    const within = (n) => n !== null && ranges.some((range) => range[0] <= n && n <= range[1]);
    return { ranges, accepts: (value) => (Array.isArray(value) ? value.some(within) : within(value)) };
  }
  const values = items(text.toLowerCase());
  const wrong = kind === "field" && values.find((value) => !FIELD.test(value));
  if (wrong) throw new Error(`“${wrong}” is not the label of a field, such as 2.2.5.1.`);
  return { values, accepts: (value) => values.includes(value) };
}

// Each curve that passes, with those of its quotients that pass every filter on quotients at once.
export function select(rows, filters) {
  const tests = Object.entries(filters).map(([key, { accepts }]) => ({ key, accepts }));
  const onCurves = tests.filter(({ key }) => rows.length && key in rows[0]);
  const onQuotients = tests.filter((test) => !onCurves.includes(test));
  const passes = (item, some) => some.every(({ key, accepts }) => accepts(item[key]));
  const found = [];
  for (const row of rows) {
    if (!passes(row, onCurves)) continue;
    const quotients = onQuotients.length ? row.quotients.filter((one) => passes(one, onQuotients)) : row.quotients;
    if (quotients.length) found.push({ row, quotients });
  }
  return found;
}
