"""Splits a cost formula into tokens, accepting the spellings people type."""

import re
from dataclasses import dataclass
from typing import Literal

from gsviz.model.errors import InputError
from gsviz.model.words import quoted

MAX_FORMULA_LENGTH = 500

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵈ", "0123456789-d")
_SPELLINGS = {
    "**": "^", "×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "−": "-", "–": "-",
    "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "=": "==", "&&": "and", "||": "or", "!": "not",
    "[": "(", "]": ")", "{": "(", "}": ")", ";": ",", "π": "pi", "mod": "%",
}  # fmt: skip
_KEYWORDS = {"and", "or", "not", "if", "then", "else", "%"}
_TOKEN = re.compile(
    r"(?P<space>\s+)"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|ᵈ)"
    r"|(?P<name>(?i:log10|log2)(?![0-9])|[A-Za-z_]+|π)"
    r"|(?P<symbol>\*\*|<=|>=|==|!=|<>|&&|\|\||[-+*/^%()\[\]{},;<>=?:!×·⋅∗÷−–≤≥≠√])"
)
# "c(v, x) =" or a spreadsheet's "=" in front.
_HEAD = re.compile(r"\s*(?:(?:c\s*\(\s*v\s*,\s*x\s*\)|f\s*\(\s*d\s*\)|cost)\s*)?=(?!=)", re.I)


class FormulaError(InputError):
    """A formula that cannot be read; `position` is the index of the character at fault."""

    def __init__(self, problem: str, position: int = 0) -> None:
        super().__init__(problem, position)
        self.problem, self.position = problem, position

    def __str__(self) -> str:
        return f"In the formula, at character {self.position + 1}: {self.problem}"


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "symbol", "end"]
    text: str
    position: int


def tokenize(text: str) -> list[Token]:
    if len(text) > MAX_FORMULA_LENGTH:
        problem = f"it is longer than {MAX_FORMULA_LENGTH} characters."
        raise FormulaError(problem, MAX_FORMULA_LENGTH)
    tokens: list[Token] = []
    at = head.end() if (head := _HEAD.match(text)) else 0
    while at < len(text):
        found = _TOKEN.match(text, at)
        if not found:
            hint = " Write abs(…) for an absolute value." if text[at] == "|" else ""
            raise FormulaError(f"{quoted(text[at])} has no meaning here.{hint}", at)
        word = _SPELLINGS.get(found[0].lower(), found[0].lower())
        if found.lastgroup == "raised":
            power = found[0].translate(_SUPERSCRIPTS)
            tokens += [Token("symbol", "^", at), Token(_kind(power), power, at)]
        elif found.lastgroup == "symbol" or word in _KEYWORDS:
            tokens.append(Token("symbol", word, at))
        elif found.lastgroup != "space":
            tokens.append(Token(_kind(word), word, at))
        at = found.end()
    return [*tokens, Token("end", "", len(text))]


def _kind(word: str) -> Literal["number", "name"]:
    return "name" if word[0].isalpha() or word[0] == "_" else "number"
