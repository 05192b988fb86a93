"""Values in brackets, as Python, JSON, JavaScript, R, C, Mathematica and textbooks write them.

Nothing is evaluated. A call stands for what it wraps, so np.array([…]) is a list and edge(a, b) a
pair.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gsviz.formats.draft import fault_at
from gsviz.formats.name_kinds import is_short
from gsviz.formats.source import check_cells, check_nesting
from gsviz.model.limits import MAX_VERTICES
from gsviz.model.words import quoted

_TOKEN = re.compile(
    r"""(?:\n\ *+-\ |\s|(?:\#(?!\w)|//|^%)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)|\(\*\s(?s:.*?)(?:\*\)|\Z)
       |new\ [\w<>]++(?:\[\w*+\])*+|(?:\[\d*+\])++\w++(?=\{)
       |<class\ '\w+'>,|\\(?:left|right|[,;!\ ()])|\$)*+
    (?:(?P<numbers>\((?:(?:0|[1-9]\d{0,14})(?:,\ ?|(?=\)))){2,}+\))
      |(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|“[^”\n]*+”|‘[^’\n]*+’)
      |(?P<sign><-+>|-+>|--+|-\+|[→↔–—\uf3d4\uf3d5]|\\\[(?:Und|D)irectedEdge\]|(?<=\S\ )-(?=\s))
      |(?P<is>=>|:=|<-|[=:])
      |(?P<open>[(\[{⟨]|\\\{|<\|)|(?P<close>[)\]}⟩]|\\\}|\|>)|(?P<comma>[,;])
      |(?P<word>(?:[^\s()\[\]{}⟨⟩,;:="<>|$\\→↔–—-]|-(?![->+])|::|\\(?=\w))++)
      |(?P<other>.)|\Z)""",
    re.VERBOSE | re.MULTILINE,
)
_CLOSING = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "\\{": "\\}", "<|": "|>"}
_CONSTANTS: dict[str, object] = dict.fromkeys(("None", "null", "NULL", "nil", "np.nan"))
_CONSTANTS |= {"True": True, "true": True, "False": False, "false": False}
_CONSTANTS |= {"math.inf": "inf", "np.inf": "inf"}
_DOTS = ("...", "…", "\\dots", "\\ldots", "..")
_APPENDING = re.compile(r"\.(?:append|add|push|push_back|emplace_back|insert)")
_QUOTED_ITEMS = re.compile(r"""['"\]}]""")
_KEY_END = re.compile(r":| ++[\[{]" + _QUOTED_ITEMS.pattern)
_MOST_STRAYS = 500


class Group(list[Any]):
    """A list that knows its opening bracket, and the name of the call that it came from."""

    bracket = "["
    call = ""


class Statement(NamedTuple):
    line: int
    # The variable that is set, if any, and what follows it in brackets, as in adj[0] or V(G).
    name: str
    subscript: Any
    value: Any
    call: str = ""
    last_line: int = 0


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


@dataclass
class Program:
    statements: list[Statement] = field(default_factory=list)
    # The words outside every statement, by line.
    strays: dict[int, list[str]] = field(default_factory=dict)


def parse_literals(text: str) -> Program:
    check_cells(text.count(","))
    return _Parser(text).program()


def group(items: list[Any], bracket: str, call: str = "") -> Group:
    made = Group(items)
    made.bracket, made.call = bracket, call
    return made


def is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def is_flat(value: Any) -> bool:
    return is_scalar(value) or (isinstance(value, list) and all(map(is_scalar, value)))


def scalars(record: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in record.items() if is_scalar(value)}


def call_of(value: Any) -> str:
    return value.call if isinstance(value, Group) else ""


def spelled(value: Any) -> str:
    """A value as the name of a vertex. A tuple is spelled as Python prints it."""
    if isinstance(value, list | tuple):
        return f"({', '.join(map(spelled, value))})"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None or isinstance(value, dict) else str(value)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self._matches = _TOKEN.finditer(text)
        self._line, self._counted = 1, 0
        self._items = 0
        self.token = self._read()
        self.last = self.token

    def _read(self) -> _Token:
        match = next(self._matches, None)
        if match is None or not (kind := match.lastgroup):
            return _Token("end", "", len(self.text), len(self.text))
        return _Token(kind, match[kind], *match.span(kind))

    def _take(self) -> _Token:
        self.last, self.token = self.token, self._read()
        return self.last

    def _line_now(self) -> int:
        self._line += self.text.count("\n", self._counted, self.token.start)
        self._counted = self.token.start
        return self._line

    def _on_same_line(self) -> bool:
        return "\n" not in self.text[self.last.end : self.token.start]

    def program(self) -> Program:
        program, strays = Program(), 0
        while self.token.kind != "end" and strays < _MOST_STRAYS:
            line, first = self._line_now(), self.token
            if first.kind == "close":
                raise fault_at(self.text, first.start, f"{quoted(first.text)} closes nothing")
            if first.kind == "comma" or first.text == ".":
                self._take()
            elif statement := self._statement(line):
                if statement.name:
                    # What stands before a variable is its type, and before a key the rest of it.
                    before = program.strays.pop(line, [])
                    if before and _KEY_END.match(self.text, first.end):
                        statement = statement._replace(name=" ".join([*before, statement.name]))
                last_line = line + self.text.count("\n", first.start, self.last.end)
                program.statements.append(statement._replace(last_line=last_line))
            else:
                program.strays.setdefault(line, []).append(first.text)
                strays += 1
        return program if strays < _MOST_STRAYS else Program()

    def _statement(self, line: int) -> Statement | None:
        first = self.token
        if first.kind not in ("word", "text", "open", "numbers"):
            self._take()
            return None
        if first.kind in ("open", "numbers"):
            return Statement(line, "", None, self._with_value(self._value(0)))
        name, arguments = self._scalar(self._take()), []
        while self._is_call():
            arguments.append(self._bracketed(0))
        if arguments and _APPENDING.fullmatch(self.token.text) and len(arguments[-1]) == 1:
            # adj[0].append(1)
            self._take()
            if self._is_call() and isinstance(added := self._bracketed(0), list) and added:
                near = added[0] if isinstance(added[0], list) else added
                return Statement(line, "", None, _called("edge", [*arguments[-1], *near]), "edge")
        if self.token.kind == "is" and self._on_same_line():
            sign = self._take().text
            if sign == ":" and self.token.kind not in ("open", "numbers"):
                return None
            ends = [end for each in arguments if isinstance(each, list) for end in each]
            if len(ends) == 2 and is_flat(ends) and re.fullmatch(r"[\d.]*\d", self.token.text):
                # d(a, b) = 4, or an entry of a matrix.
                value = self._scalar(self._take())
                if first.text.endswith(".nodes"):
                    described = _called("node", [ends[0], {spelled(ends[1]): value}])
                    return Statement(line, "", None, described, "node")
                return Statement(
                    line, "", None, _called("edge", [*ends, value]) if value else [], "edge"
                )
            if self.token.kind in ("word", "text", "open", "numbers"):
                subscript = _subscript(arguments[0]) if arguments else None
                return Statement(line, spelled(name), subscript, self._value(0))
        if (
            not arguments
            and self.token.text in ("[", "{")
            and self._on_same_line()
            and (is_short(first.text) or _QUOTED_ITEMS.match(self.text, self.token.end))
        ):
            # 0 [1, 2], or Ann ['Bob']
            return Statement(line, first.text, None, self._value(0))
        if not arguments:
            return None
        return Statement(line, "", None, _called(first.text, arguments[-1]), first.text)

    def _with_value(self, pair: Any) -> Any:
        """A pair may have its value after it: (a, b): 4."""
        if isinstance(pair, list) and self._on_same_line():
            if self.token.kind == "is":
                self._take()
            if self.token.kind == "word" and re.fullmatch(r"[\d.]*\d", self.token.text):
                pair.append(self._scalar(self._take()))
        return pair

    def _is_call(self) -> bool:
        return self.token.kind in ("open", "numbers") and self.token.start == self.last.end

    def _value(self, depth: int) -> Any:
        value = self._operand(depth)
        if self.token.kind != "sign":
            return value
        chain = [value]
        while self.token.kind == "sign":
            self._take()
            chain.append(self._operand(depth))
        return group(chain, "-")

    def _operand(self, depth: int) -> Any:
        if self.token.kind in ("open", "numbers"):
            return self._bracketed(depth)
        token = self._take()
        if token.kind not in ("word", "text"):
            found = f"{quoted(token.text)} stands" if token.text else "the text stops"
            raise fault_at(self.text, token.start, f"{found} where a name or a bracket should be")
        if token.kind == "word" and self._is_call():
            return _called(token.text, self._bracketed(depth))
        return self._scalar(token)

    def _scalar(self, token: _Token) -> Any:
        text = token.text
        if token.kind == "text":
            try:
                return json.loads(f'"{text[1:-1]}"') if "\\" in text else text[1:-1]
            except ValueError:
                return text[1:-1].replace("\\'", "'")
        if re.fullmatch(r"0|-?[1-9][0-9]{0,14}", text := re.sub(r"^(\d+)\.$", r"\1", text)):
            return int(text)
        return Group() if text == "∅" else _CONSTANTS.get(text, text)

    def _bracketed(self, depth: int) -> Any:
        check_nesting(depth + 1)
        opening = self._take()
        if opening.kind == "numbers":
            return group([*map(int, re.findall(r"\d+", opening.text))], "(")
        # Rows end at semicolons, and cells at commas. A cell is a run of values, or a key's value.
        rows: list[list[list[Any]]] = [[[]]]
        named: dict[str, Any] = {}
        while self.token.kind != "close":
            cell = rows[-1][-1]
            if self.token.kind == "end":
                raise fault_at(self.text, opening.start, f"{quoted(opening.text)} is never closed")
            if self.token.kind == "comma":
                rows[-1].append([]) if self._take().text == "," else rows.append([[]])
            elif self.token.kind == "is" and cell:
                self._take()
                key = " ".join(map(spelled, cell))
                cell.clear()
                _put(named, key, self._keyed(depth + 1))
            else:
                if cell and isinstance(cell[-1], dict):
                    raise fault_at(self.text, self.token.start, "a comma is missing")
                if cell and is_scalar(cell[-1]) and not self._on_same_line() and len(rows[-1]) == 1:
                    rows.append([cell := []])
                cell.append(self._value(depth + 1))
        if (closing := self._take()).text != _CLOSING[opening.text]:
            message = f"{quoted(closing.text)} does not close {quoted(opening.text)}"
            raise fault_at(self.text, closing.start, message)
        lists = [items for row in rows if (items := _row(row))]
        self._items += sum(map(len, lists))
        check_cells(self._items)
        items = lists[0] if len(lists) == 1 else [group(each, "[") for each in lists]
        if len(lists) > 1 and all(len(each) == 1 for each in lists):
            items = [each[0] for each in lists]
        if named and not items:
            return named
        return group(items + [named] * bool(named), opening.text[-1])

    def _keyed(self, depth: int) -> Any:
        value = self._value(depth)
        while isinstance(value, str) and self.token.kind == "word" and self._on_same_line():
            value = f"{value} {self._take().text}"
        return value


def _subscript(items: Any) -> Any:
    """The 0 of adj[0], or the two words of N(New York)."""
    if not isinstance(items, list):
        return None
    if len(items) == 1:
        return items[0]
    worded = items and all(isinstance(item, str) and not is_short(item) for item in items)
    return " ".join(items) if worded else None


def _put(named: dict[str, Any], key: str, value: Any) -> None:
    """A key that is typed twice keeps both its lists."""
    old = named.get(key)
    named[key] = (
        group(old + value, "[") if isinstance(old, list) and isinstance(value, list) else value
    )


def _row(cells: list[list[Any]]) -> list[Any]:
    """Where commas separate, words side by side are one name: {New York, Boston}."""
    items: list[Any] = []
    for cell in cells:
        if len(cells) > 1 and len(cell) > 1 and all(map(is_scalar, cell)):
            items.append(" ".join(map(spelled, cell)))
        else:
            items += cell
    return _counted_out(items)


def _counted_out(items: list[Any]) -> list[Any]:
    """{1, …, 5} in full."""
    if len(items) < 3 or items[-2] not in _DOTS:
        return items
    *start, _, last = items
    if not all(type(each) is int for each in (*start, last)) or last - start[-1] > MAX_VERTICES:
        return items
    return [*start, *range(start[-1] + 1, last + 1)]


def _called(name: str, arguments: Any) -> Any:
    if isinstance(arguments, dict):
        return arguments
    if name == "structure" and arguments:
        # What R's dput prints.
        return arguments[0]
    # Mathematica's options, such as VertexLabels -> "Name", are named arguments.
    given = [each for each in arguments if not (name.endswith("Graph") and _is_option(each))]
    weights = [each[1] for each in arguments if _is_option(each) and each[0] == "VertexWeight"]
    if weights and given and isinstance(weights[0], list) and isinstance(given[-1], list):
        return _weighted_graph(given, weights[0])
    if name in ("Labeled", "Style", "Property", "Annotation", "Tooltip") and given:
        return given[0]
    if name == "Range" and len(given) == 1 and given[0] in range(MAX_VERTICES):
        return group([*range(1, given[0] + 1)], "[")
    ends = given[0] if given else None
    if re.fullmatch(r"make_\w*graph", name) and isinstance(ends, list) and is_flat(ends):
        # igraph takes the ends two at a time.
        return group([group(ends[i : i + 2], "(") for i in range(0, len(ends), 2)], "[")
    lists = [each for each in given if isinstance(each, list)]
    if name.rpartition(".")[2] in ("c", "list", "List", "of", "asList", "listOf", "vec!"):
        return given[0] if len(given) == 1 == len(lists) else group(given, "[")
    if len(given) == 1 and (not is_scalar(given[0]) or re.match(r"(?:np|numpy)\.|float|int", name)):
        return given[0]
    # A list with its options, such as np.array([…], dtype=int).
    wrapped = lists and lists[0] is given[0] and lists[0].bracket != "("
    if wrapped and all(isinstance(each, dict) for each in given[1:]):
        return lists[0]
    return group(given, "(", name)


def _weighted_graph(given: list[Any], weights: list[Any]) -> dict[str, Any]:
    """Mathematica's weights are rules, or follow the vertices in the order that they come up."""
    edges = given[-1]
    ends = [end for edge in edges if isinstance(edge, list) for end in edge]
    listed = given[0] if given[1:] and isinstance(given[0], list) else ends
    vertices = list(dict.fromkeys(map(spelled, listed)))
    rules = {spelled(each[0]): each[-1] for each in weights if isinstance(each, list) and each}
    named = rules or dict(zip(vertices, weights, strict=False))
    return {"vertices": vertices, "edges": edges, "weights": named}


def _is_option(value: Any) -> bool:
    return isinstance(value, Group) and value.bracket == "-" and isinstance(value[0], str)
