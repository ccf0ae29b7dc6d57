// From the label of an ideal to its factorization and back, in the order of Cremona, Page and Sutherland.
// A field is { polynomial, primes }, where `primes` has the residue degrees above each p that divides disc(polynomial).
// A factor is { p, position, exponent }, where `position` counts the primes above p from 0.
import { factor, factorDegrees, parsePolynomial } from "./modular.js";

const MAX_NORM = 1e12;
const MAX_STEPS = 200_000;

export class TooLarge extends Error {}

const residueDegrees = (field, p) => field.primes[p] ?? factorDegrees(parsePolynomial(field.polynomial), p);
const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);

// The exponent vectors of the ideals of norm p^k, in label order.
function vectors(degrees, k) {
  const found = [];
  let steps = 0;
  (function extend(vector, left) {
    if (++steps > MAX_STEPS) throw new TooLarge();
    if (vector.length === degrees.length) return left === 0 && found.push(vector);
    const f = degrees[vector.length];
    for (let exponent = Math.floor(left / f); exponent >= 0; exponent--) extend([...vector, exponent], left - exponent * f);
  })([], k);
  // They were found in descending order, and the sort is stable.
  return found.sort((a, b) => sum(a) - sum(b));
}

// How many ideals have this norm, and the factors of the one with this index, or null if there is none.
export function ideal(field, norm, index) {
  if (norm > MAX_NORM) throw new TooLarge();
  const parts = factor(norm).map(([p, k]) => ({ p, choices: vectors(residueDegrees(field, p), k) }));
  const count = norm ? parts.reduce((total, { choices }) => total * choices.length, 1) : 0;
  if (index < 1 || index > count) return { count, factors: null };
  const factors = [];
  let rest = index - 1;
  for (const { p, choices } of parts.reverse()) {
    factors.unshift(...choices[rest % choices.length].map((exponent, position) => ({ p, position, exponent })));
    rest = Math.floor(rest / choices.length);
  }
  return { count, factors: factors.filter(({ exponent }) => exponent) };
}

export function labelOf(field, factors) {
  let [norm, index] = [1, 0];
  for (const p of new Set(factors.map((f) => f.p))) {
    const degrees = residueDegrees(field, p);
    const vector = degrees.map((_, at) => factors.find((f) => f.p === p && f.position === at)?.exponent ?? 0);
    const k = sum(vector.map((exponent, at) => exponent * degrees[at]));
    const choices = vectors(degrees, k).map(String);
    [norm, index] = [norm * p ** k, index * choices.length + choices.indexOf(String(vector))];
  }
  return `${norm}.${index + 1}`;
}

// The real quadratic field of this discriminant, or null if it is not a fundamental one.
export function quadraticField(d) {
  if (d > MAX_NORM) throw new TooLarge();
  const core = d % 4 === 1 ? d : [8, 12].includes(d % 16) ? d / 4 : 1;
  if (core === 1 || factor(core).some(([, exponent]) => exponent > 1)) return null;
  const polynomial = d % 4 === 1 ? `x^2 - x - ${(d - 1) / 4}` : `x^2 - ${core}`;
  return { polynomial, primes: Object.fromEntries(factor(d).map(([p]) => [p, [1]])), genus: null };
}
