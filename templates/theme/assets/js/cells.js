// How the table shows each column.
import { element, link } from "./dom.js";

const math = (...parts) => element("span", { className: "m" }, ...parts);
const powers = (pairs, separator) =>
  pairs.flatMap(([base, exponent], index) => [
    index ? separator : "",
    String(base),
    exponent > 1 ? element("sup", {}, String(exponent)) : "",
  ]);
const NONE = "–";

const FORMATS = {
  label: (label) => link(`curves/${label}/`, label),
  field: (label) => link(`fields/${label}/`, label),
  elliptic_points: (points, row) => math(`(${row.genus}; `, ...(points.length ? powers(points, ", ") : [NONE]), ")"),
  prime: (label, row, quotient) =>
    link(
      `curves/${row.label}/#prime-${label}-type-${quotient.type}`,
      quotient.types > 1 ? `${label}, type ${quotient.type}` : label,
    ),
  kind: (kind) => ({ "degree-1": "degree 1", intermediate: "other" })[kind] ?? kind,
  component_group: (factors) => math(factors.map((n) => `ℤ/${n}`).join(" × ") || "0"),
  kodaira: (n) => math("I", element("sub", {}, String(n))),
  decomposition: (pieces) => (pieces.length ? math(...powers(pieces, " · ")) : NONE),
  quotient_genera: (genera) => genera.join(", ") || NONE,
};

function show(column, value, row, quotient) {
  if (value === null) return column === "kodaira" && row.genus !== 1 ? NONE : "?";
  return (FORMATS[column] ?? String)(value, row, quotient);
}

export function tableRow({ row, quotients }, columns) {
  const cells = columns.map((column) => {
    const lines =
      column in row
        ? [show(column, row[column], row)]
        : quotients.map((quotient) => element("div", {}, show(column, quotient[column], row, quotient)));
    const cell = element("td", {}, ...lines);
    cell.dataset.column = column;
    return cell;
  });
  return element("tr", {}, ...cells);
}
