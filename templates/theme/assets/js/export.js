// The chosen rows as a file, in the formats of downloads/btcurves.csv and downloads/btcurves.json.
import { element } from "./dom.js";

// As `_cell` in downloads.py: the two files must agree.
function cell(values) {
  let text = values.map((v) => (v === null ? "" : typeof v === "string" ? v : JSON.stringify(v))).join("; ");
  // A spreadsheet would run this as a formula.
  if (/^(\s*[=+\-@]|[\t\r])/.test(text)) text = `'${text}`;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csv(rows) {
  const ofCurves = Object.keys(rows[0]).filter((key) => key !== "quotients");
  const ofQuotients = Object.keys(rows[0].quotients[0]);
  const lines = rows.map((row) => [
    ...ofCurves.map((key) => cell([row[key]])),
    ...ofQuotients.map((key) => cell(row.quotients.map((quotient) => quotient[key]))),
  ]);
  return [[...ofCurves, ...ofQuotients], ...lines].map((line) => `${line.join(",")}\r\n`).join("");
}

export function download(found, format) {
  const rows = found.map(({ row, quotients }) => ({ ...row, quotients }));
  const [text, type] = format === "csv" ? [csv(rows), "text/csv"] : [JSON.stringify(rows), "application/json"];
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: `btcurves.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
