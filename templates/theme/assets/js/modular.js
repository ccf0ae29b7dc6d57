// Just enough arithmetic to read the label of an ideal. Polynomials are BigInt coefficients, constant term first.

// The [prime, exponent] of a number below 2^53, by increasing prime.
export function factor(n) {
  const factors = [];
  for (let p = 2; n > 1; p += p === 2 ? 1 : 2) {
    if (p * p > n) p = n;
    let exponent = 0;
    for (; n % p === 0; n /= p) exponent++;
    if (exponent) factors.push([p, exponent]);
  }
  return factors;
}

// A monic integer polynomial as a record spells it; null for any other text.
export function parsePolynomial(text) {
  const coefficients = [];
  for (const term of text.replaceAll(" - ", " + -").split(" + ")) {
    const match = /^(-?)(?:(\d+)|(?:(\d+)\*)?x(?:\^(\d{1,3}))?)$/.exec(term);
    if (!match) return null;
    const [, sign, constant, multiple, power] = match;
    coefficients[constant ? 0 : Number(power ?? 1)] = BigInt(sign + (constant ?? multiple ?? 1));
  }
  return coefficients.at(-1) === 1n ? Array.from(coefficients, (c) => c ?? 0n) : null;
}

function reduce(f, p) {
  const reduced = f.map((c) => ((c % p) + p) % p);
  while (reduced.at(-1) === 0n) reduced.pop();
  return reduced;
}

// The remainder of f by g; up to a unit if g is not monic, which spares an inversion.
function remainder(f, g, p) {
  for (f = reduce(f, p); f.length >= g.length; ) {
    const [top, shift] = [f.at(-1), f.length - g.length];
    f = reduce(f.map((c, i) => c * g.at(-1) - (i >= shift ? top * g[i - shift] : 0n)), p);
  }
  return f;
}

function multiply(a, b, f, p) {
  const product = Array(a.length + b.length).fill(0n);
  a.forEach((c, i) => b.forEach((d, j) => (product[i + j] += c * d)));
  return remainder(product, f, p);
}

function power(a, exponent, f, p) {
  if (exponent === 0n) return [1n];
  const half = power(multiply(a, a, f, p), exponent / 2n, f, p);
  return exponent % 2n ? multiply(half, a, f, p) : half;
}

const gcd = (a, b, p) => (b.length ? gcd(b, remainder(a, b, p), p) : a);

// The degrees of the irreducible factors of a monic f that is squarefree modulo the prime, in increasing order.
export function factorDegrees(f, prime) {
  const p = BigInt(prime);
  const degrees = [];
  const sum = (some) => some.reduce((total, degree) => total + degree, 0);
  let frobenius = [0n, 1n];
  for (let d = 1; d < f.length && sum(degrees) < f.length - 1; d++) {
    frobenius = power(frobenius, p, f, p);
    // x^(p^d) − x is the product of the irreducible polynomials whose degree divides d.
    const difference = [...frobenius, 0n, 0n].map((c, i) => (i === 1 ? c - 1n : c));
    const shared = gcd(reduce(f, p), reduce(difference, p), p).length - 1;
    for (let left = shared - sum(degrees.filter((e) => d % e === 0)); left > 0; left -= d) degrees.push(d);
  }
  return degrees;
}
