"""From text to a syntax tree.

list    = sum {"," sum}
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}
signed  = ("+" | "-") signed | power
power   = atom ["^" signed]
atom    = integer | label | name | "sqrt" atom | bracket list bracket
"""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from btcurves.errors import InputError
from btcurves.limits import Limits, exceeded

Kind = Literal["integer", "label", "name", "sqrt", "list", "sum", "negate", "product", "invert", "power"]

_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("·×⋅∗", "*")
    | dict.fromkeys("\ufeff\u200b\u2060", "")
    | {"⁄": "/", "÷": "/", "⟨": "<", "⟩": ">", "√": " sqrt "}
)
_TOKEN = re.compile(r"\s*([0-9]+(?:\.[0-9]+)?|[sS]qrt(?![^\W\d])|[^\W\d]\w*|\*\*|\S)")
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}


@dataclass(frozen=True)
class Node:
    kind: Kind
    text: str = ""
    children: tuple["Node", ...] = ()

    def names(self) -> set[str]:
        return {self.text} if self.kind == "name" else {name for child in self.children for name in child.names()}


def quoted(text: str) -> str:
    """A user's text, fit for one line of a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def normalized(text: str) -> str:
    """With the typographic spellings of operators replaced.

    >>> normalized("x² − 5")
    'x^(2) - 5'
    """
    text = _SUPERSCRIPT.sub(lambda match: f"^({match[0]})", text)
    # A vulgar fraction would otherwise run into the digits before it.
    text = re.sub("[¼-¾⅐-⅞]", lambda match: f" {match[0]}", text)
    return unicodedata.normalize("NFKC", text).translate(_SPELLINGS).strip()


def parse(text: str, limits: Limits) -> Node:
    """The tree of an expression, or of a list of them.

    >>> parse("2x^2", Limits()).kind
    'product'
    """
    if len(text) > limits.max_length:
        raise exceeded(limits, "max_length", f"an expression has {len(text):,} characters")
    parser = _Parser(text, limits)
    try:
        items = parser.items()
    except RecursionError:
        raise InputError(f"{quoted(text)} is nested too deeply to read") from None
    parser.expect("")
    return items[0] if len(items) == 1 else Node("list", children=items)


class _Parser:
    def __init__(self, text: str, limits: Limits) -> None:
        self._text, self._limits, self._depth = text, limits, 0
        # Reversed, so that the next token is the last; the empty one marks the end.
        self._tokens = ["", *reversed(_TOKEN.findall(normalized(text)))]

    def _take(self, *choices: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in choices else None

    def _unexpected(self, hint: str = "") -> InputError:
        token = self._tokens[-1]
        return InputError(f"cannot read {quoted(self._text)}: unexpected {quoted(token) if token else 'end'}{hint}")

    def expect(self, token: str) -> None:
        if self._take(token) is None:
            raise self._unexpected(f", where {token!r} is missing" if token else "")

    def items(self) -> tuple[Node, ...]:
        items = [self._sum()]
        while self._take(","):
            items.append(self._sum())
        return tuple(items)

    def _sum(self) -> Node:
        terms = [self._product()]
        while sign := self._take("+", "-"):
            term = self._product()
            terms.append(term if sign == "+" else Node("negate", children=(term,)))
        return terms[0] if len(terms) == 1 else Node("sum", children=tuple(terms))

    def _product(self) -> Node:
        factors = [self._signed()]
        while True:
            if operator := self._take("*", "/"):
                factor = self._signed()
                factors.append(factor if operator == "*" else Node("invert", children=(factor,)))
            # A number never multiplies by standing next to something: "1 000" and "x 2" are slips.
            elif self._tokens[-1] in _CLOSING or self._tokens[-1].isidentifier():
                factors.append(self._signed())
            else:
                return factors[0] if len(factors) == 1 else Node("product", children=tuple(factors))

    def _deeper(self) -> None:
        self._depth += 1
        if self._depth > self._limits.max_nesting:
            raise exceeded(self._limits, "max_nesting", f"{quoted(self._text)} is nested deeply")

    def _signed(self) -> Node:
        self._deeper()
        if sign := self._take("+", "-"):
            node = self._signed() if sign == "+" else Node("negate", children=(self._signed(),))
        else:
            node = self._atom()
            if self._take("^", "**"):
                node = Node("power", children=(node, self._signed()))
        self._depth -= 1
        return node

    def _atom(self) -> Node:
        token = self._tokens[-1]
        if self._take("sqrt", "Sqrt"):
            self._deeper()
            node = Node("sqrt", children=(self._atom(),))
            self._depth -= 1
            return node
        if self._take(*_CLOSING):
            items = self.items()
            self.expect(_CLOSING[token])
            return items[0] if len(items) == 1 else Node("list", children=items)
        if token.isidentifier():
            return Node("name", self._tokens.pop())
        if not re.fullmatch(r"[0-9.]*[0-9]", token):
            raise self._unexpected()
        if len(token) > self._limits.max_digits:
            raise exceeded(self._limits, "max_digits", f"a number has {len(token):,} digits")
        whole, _, fraction = self._tokens.pop().partition(".")
        # Spreadsheets write 21 as 21.0, and no label ends in .0.
        return Node("integer", whole) if fraction in ("", "0") else Node("label", token)
