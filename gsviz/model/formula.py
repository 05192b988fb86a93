"""Cost formulas such as `1 + d^2`: parsed by recursive descent, evaluated on whole arrays."""

import difflib
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gsviz.model.formula_tokens import FormulaError, Token, tokenize
from gsviz.model.words import count, quoted

MAX_NESTING = 30
VARIABLES = ("d", "hops", "c")
PRESETS = {
    "constant": "1",
    "linear": "1 + d",
    "quadratic": "1 + d^2",
    "exponential": "2^d",
    "logarithmic": "1 + log2(1 + d)",
    "threshold": "if(d <= 2, 1, 5)",
}

Inputs = Mapping[str, NDArray[np.float64]]
Term = Callable[[Inputs], Any]


def _test(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """A condition is 1 or 0, and undefined where either side is."""
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compare(a, b))


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, then, otherwise))


_CONSTANTS = {"pi": math.pi, "e": math.e}
_SYNONYMS = {"dist": "d", "distance": "d", "x": "d", "h": "hops", "cost": "c", "lg": "log2"}
_COMPARISONS = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
    "==": np.equal, "!=": np.not_equal,
}  # fmt: skip
_ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "%": np.mod}
_ONE_ARGUMENT = {
    "sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "log2": np.log2, "log10": np.log10,
    "abs": np.abs, "floor": np.floor, "ceil": np.ceil, "sin": np.sin, "cos": np.cos,
    "tan": np.tan, "tanh": np.tanh,
}  # fmt: skip
# name: (function, fewest arguments, most arguments)
_FUNCTIONS: dict[str, tuple[Callable[..., Any], int, int]] = {
    **{name: (function, 1, 1) for name, function in _ONE_ARGUMENT.items()},
    "log": (lambda x, base=math.e: np.log(x) / np.log(base), 1, 2),
    "round": (lambda x: np.floor(x + 0.5), 1, 1),
    "pow": (np.power, 2, 2),
    "min": (lambda *xs: reduce(np.minimum, xs), 2, 20),
    "max": (lambda *xs: reduce(np.maximum, xs), 2, 20),
    "if": (_choose, 3, 3),
}


@dataclass(frozen=True)
class Formula:
    text: str
    variables: frozenset[str]
    _term: Term

    def evaluate(self, inputs: Inputs) -> NDArray[np.float64]:
        """Infinite and undefined values come back as inf and nan."""
        with np.errstate(all="ignore"):
            return np.asarray(self._term(inputs), dtype=float)


@lru_cache(maxsize=64)
def parse_formula(text: str) -> Formula:
    tokens = tokenize(text)
    if tokens[0].kind == "end":
        raise FormulaError("it is empty. Try 1 + d.")
    parser = _Parser(tokens)
    term = parser.conditional()
    if parser.next.kind != "end":
        hint = " For a decimal, use a point: 1.5." if parser.next.text == "," else ""
        problem = f"{quoted(parser.next.text)} does not fit here.{hint}"
        raise FormulaError(problem, parser.next.position)
    return Formula(text, frozenset(parser.variables), term)


def _apply(function: Callable[..., Any], *terms: Term) -> Term:
    return lambda inputs: function(*[term(inputs) for term in terms])


def _constant(value: float) -> Term:
    return lambda _: np.float64(value)


class _Parser:
    """One method per level of precedence, loosest first."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens, self.at, self.depth = tokens, 0, 0
        self.variables: set[str] = set()

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *symbols: str) -> str | None:
        if self.next.kind != "symbol" or self.next.text not in symbols:
            return None
        self.at += 1
        return self.tokens[self.at - 1].text

    def expect(self, symbol: str, position: int, problem: str) -> None:
        if not self.take(symbol):
            raise FormulaError(problem, position)

    def nested(self, parse: Callable[[], Term]) -> Term:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise FormulaError(f"it nests more than {MAX_NESTING} deep.", self.next.position)
        term = parse()
        self.depth -= 1
        return term

    def conditional(self) -> Term:
        first, start = self.either(), self.next.position
        if self.take("if"):
            condition = self.either()
            self.expect("else", start, "“if” needs an “else”, as in 1 if d < 3 else 5.")
            return _apply(_choose, condition, first, self.nested(self.conditional))
        if self.take("?"):
            then = self.nested(self.conditional)
            self.expect(":", start, "“?” needs a “:”, as in d < 3 ? 1 : 5.")
            return _apply(_choose, first, then, self.nested(self.conditional))
        return first

    def either(self) -> Term:
        term = self.both()
        while self.take("or"):
            term = _apply(lambda a, b: _choose(a, 1.0, _choose(b, 1.0, 0.0)), term, self.both())
        return term

    def both(self) -> Term:
        term = self.comparison()
        while self.take("and"):
            right = self.comparison()
            term = _apply(lambda a, b: _choose(a, _choose(b, 1.0, 0.0), 0.0), term, right)
        return term

    def comparison(self) -> Term:
        if self.take("not"):
            return _apply(lambda a: _choose(a, 0.0, 1.0), self.nested(self.comparison))
        sides, tests = [self.sum()], []
        while symbol := self.take(*_COMPARISONS):
            tests.append(_test(_COMPARISONS[symbol]))
            sides.append(self.sum())
        if not tests:
            return sides[0]
        return _apply(lambda *xs: math.prod(t(*xs[i : i + 2]) for i, t in enumerate(tests)), *sides)

    def sum(self) -> Term:
        term = self.product()
        while symbol := self.take("+", "-"):
            term = _apply(_ARITHMETIC[symbol], term, self.product())
        return term

    def product(self) -> Term:
        term = self.signed()
        while True:
            symbol = self.take("*", "/", "%")
            if not symbol and self.next.kind == "number":
                problem = f"an operator is missing before {self.next.text}. Did you mean * or ^?"
                raise FormulaError(problem, self.next.position)
            if not symbol and self.next.kind != "name" and self.next.text not in ("(", "√"):
                return term
            term = _apply(_ARITHMETIC[symbol or "*"], term, self.signed())

    def signed(self) -> Term:
        if symbol := self.take("-", "+", "√"):
            function = {"-": np.negative, "+": np.positive, "√": np.sqrt}[symbol]
            return _apply(function, self.nested(self.signed))
        base = self.atom()
        return _apply(np.power, base, self.nested(self.signed)) if self.take("^") else base

    def atom(self) -> Term:
        token = self.next
        if self.take("("):
            term = self.nested(self.conditional)
            self.close(token)
            return term
        if self.take("if"):
            return self.nested(lambda: self.prefix_if(token))
        if token.kind == "end":
            raise FormulaError("it ends too early: a number or d should follow.", token.position)
        if token.kind == "symbol":
            problem = f"a number or a name should come before {quoted(token.text)}."
            raise FormulaError(problem, token.position)
        self.at += 1
        if token.kind == "number":
            return _constant(float(token.text))
        if token.text in _CONSTANTS:
            return _constant(_CONSTANTS[token.text])
        if token.text in VARIABLES:
            self.variables.add(token.text)
            return lambda inputs: inputs[token.text]
        if token.text in _FUNCTIONS:
            return self.call(token)
        raise FormulaError(_unknown(token.text), token.position)

    def prefix_if(self, token: Token) -> Term:
        """if(a, b, c), or if a then b else c."""
        if not self.then_follows():
            return self.call(token)
        condition = self.either()
        self.expect("then", self.next.position, "“then” should follow the condition.")
        then = self.conditional()
        self.expect("else", token.position, "“if” needs an “else”.")
        return _apply(_choose, condition, then, self.conditional())

    def then_follows(self) -> bool:
        depth = 0
        for token in self.tokens[self.at :]:
            depth += (token.text == "(") - (token.text == ")")
            if depth < 0 or (depth == 0 and token.text in ("then", "else", ",")):
                return depth == 0 and token.text == "then"
        return False

    def call(self, name: Token) -> Term:
        function, fewest, most = _FUNCTIONS[name.text]
        opening = self.next
        example = "if(d < 3, 1, 5)" if name.text == "if" else f"{name.text}(1 + d)"
        self.expect("(", name.position, f"{name.text} needs brackets, as in {example}.")
        arguments = [self.nested(self.conditional)]
        while self.take(","):
            arguments.append(self.nested(self.conditional))
        self.close(opening)
        if not fewest <= len(arguments) <= most:
            wanted = count(most, "value") if fewest == most else f"{fewest} to {most} values"
            raise FormulaError(f"{name.text} takes {wanted}, not {len(arguments)}.", name.position)
        return _apply(function, *arguments)

    def close(self, opening: Token) -> None:
        if self.next.kind == "end":
            raise FormulaError("this bracket is never closed.", opening.position)
        self.expect(")", self.next.position, f"{quoted(self.next.text)} does not fit here.")


def _unknown(word: str) -> str:
    known = [*VARIABLES, *_CONSTANTS, *_FUNCTIONS, "else", "then", "and"]
    if word in _SYNONYMS:
        guess = _SYNONYMS[word]
    elif set(word) <= {"c", "d"}:
        guess = "*".join(word)
    else:
        guess = next(iter(difflib.get_close_matches(word, known, 1, 0.6)), "")
    advice = f"Did you mean {guess}?" if guess else "Use d, hops, c, or a function such as sqrt."
    return f"{quoted(word)} is not known. {advice}"
