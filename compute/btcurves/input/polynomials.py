"""The polynomial that a text defines a field by."""

import re
from dataclasses import dataclass

from flint import fmpz_poly

from btcurves.errors import InputError
from btcurves.field.labels import FIELD_LABEL, field_from_label
from btcurves.field.number_field import Element, Polynomial, element_text
from btcurves.input.evaluation import Evaluator, digits
from btcurves.input.syntax import Node, normalized, parse, quoted
from btcurves.limits import Limits, exceeded
from btcurves.pari import integer_polynomial, pari

_RATIONALS = re.compile(r"QQ?|[Rr]ationals(\(\))?")
_ADJUNCTION = re.compile(r"QQ?\s*([(\[].*sqrt.*[)\]])", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Defining:
    """A primitive, irreducible, totally real polynomial, and the user's name for its root, if they gave one."""

    polynomial: Polynomial
    variable: str | None


def read_polynomial(text: str, limits: Limits) -> Defining:
    """From a polynomial, its coefficients (constant term first), Q, Q(sqrt(d), ...) or a field's label.

    >>> read_polynomial("2t² − 10", Limits())
    Defining(polynomial=(-5, 0, 1), variable='t')
    """
    plain, variable = normalized(text), None
    evaluate = Evaluator(limits, Element([0, 1]))
    if not plain:
        raise InputError("the field is missing")
    if _RATIONALS.fullmatch(plain):
        polynomial = Element([0, 1])
    elif FIELD_LABEL.fullmatch(plain):
        polynomial = field_from_label(plain).modulus
    elif match := _ADJUNCTION.fullmatch(plain):
        polynomial = _sum_of_roots(parse(match[1], limits), evaluate)
    else:
        left, equals, right = text.partition("=")
        node = parse(f"{left} - ({right})" if equals else text, limits)
        if len(names := sorted(node.names())) > 1:
            raise InputError(f"{quoted(text)} has more than one variable: {', '.join(map(quoted, names[:4]))}")
        variable = names[0] if names else None
        if node.kind == "list" and variable is None:
            polynomial = Element([evaluate(child)[0] for child in node.children])
        else:
            polynomial = evaluate(node)
    return Defining(_checked(polynomial, variable or "x", limits), variable)


def _sum_of_roots(node: Node, evaluate: Evaluator) -> Element:
    """The minimal polynomial of √d₁ + √d₂ + ..."""
    polynomial = fmpz_poly([0, 1])
    for root in node.children if node.kind == "list" else (node,):
        radicand = evaluate(root.children[0]) if root.kind == "sqrt" and not root.names() else None
        if radicand is None or radicand.denom() != 1:
            raise InputError("write Q(sqrt(d)) with an integer d, or give a polynomial")
        if (d := int(radicand[0].numer())) < 0:
            raise InputError(f"Q(sqrt({d})) is not totally real")
        if 2 * polynomial.degree() > evaluate.limits.max_degree:
            raise exceeded(evaluate.limits, "max_degree", f"the field has degree {2 * polynomial.degree()}")
        # f(x + √d) f(x - √d) = u² - d v², where f(x + √d) = u + v√d.
        u, v = fmpz_poly(), fmpz_poly()
        for coefficient in reversed(polynomial.coeffs()):
            u, v = u.left_shift(1) + v * d + coefficient, v.left_shift(1) + u
        polynomial = u * u - v * v * d
    return Element(polynomial)


def _checked(polynomial: Element, variable: str, limits: Limits) -> Polynomial:
    degree = polynomial.degree()
    if degree < 1:
        raise InputError("a constant defines no field; the rationals are x or Q")
    if degree > limits.max_degree:
        raise exceeded(limits, "max_degree", f"the field has degree {degree}")
    integral = polynomial.numer()
    primitive = integral // (integral.content() if integral.leading_coefficient() > 0 else -integral.content())
    name = quoted(element_text(Element(primitive), variable))
    if (size := digits(primitive.discriminant().bit_length())) > limits.max_digits:
        raise exceeded(limits, "max_digits", f"the discriminant of {name} has {size:,} digits or more")
    factors = primitive.factor()[1]
    if len(factors) > 1 or factors[0][1] > 1:
        divisor = quoted(element_text(Element(factors[0][0]), variable))
        raise InputError(f"the polynomial {name} is reducible: {divisor} divides it")
    if (real := int(pari.polsturm(integer_polynomial(primitive.coeffs())))) < degree:
        raise InputError(f"the field of {name} is not totally real: {real} of its {degree} roots are real")
    return tuple(map(int, primitive.coeffs()))
