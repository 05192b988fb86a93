"""Cut a line into the names that its signs join: a-b, a -> b -> c, a -- b [len=2], a: b c."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gsviz.formats.cells import clean
from gsviz.formats.name_kinds import is_short, kind, kinds, without_markup
from gsviz.formats.numerals import is_number
from gsviz.formats.text import Line

_NUMBER = r"[+-]?\d++(?:[.,]\d++)?"
ARROW = re.compile(
    rf"<?(?:-+ ?[(\[]({_NUMBER})[)\]] ?-+>?|(?<!\w)-+ ?({_NUMBER}) ?-+>)"
    # In "J-1 -> J-2" and "J-1->J-2", the number is part of a name.
    rf"|-+({_NUMBER})-+>(?!\w++-\d++(?!-+>))"
    rf"|(?<=\s)-++({_NUMBER})-++(?=\s)"
    r"|(?<=\s)-++ ?[^\W\d]++ ?-++>|<?-\[:?\w*+\]->?"
    r"|<?[-=]++>|<-++|--++|[→←↔⟶⟷⇒⇔➔➜–—]|(?<=\s)(?:[-~−]|>>?)(?=\s)"
)
HYPHEN = re.compile(r"(?<=[\w)'.\ue001])[-−~>](?=[\w(\ue000])")
_TO = re.compile(
    r"(?<=\S )(?:(?:(?:connect|link|report|flow|lead|point|belong)s )?(?:in)?to|depends on"
    r"|is (?:an? |the )?\w++ (?:to|of|with)"
    r"|has (?:child(?:ren)?|neighbou?rs?|parent):?)(?= \S)"
)
_QUANTITY = re.compile(rf"({_NUMBER}) ?(?:[kc]?m|mi|miles|min|minutes|h|hours)")
_LABEL = re.compile(r": +([^\W\d][\w ]*+)$")
# What nearly every line of a long file is like.
_PLAIN_EDGE = re.compile(r"\s*+(\w++)( ?(?:<?--?>|--) ?|- | - | -(?=\D)|-)(\w++);?\s*+", re.ASCII)
_SHORT = r"(?:[^\W\d]\d*+|\d++)"
_DASHED_PAIRS = re.compile(rf"(?:{_SHORT} ?- ?{_SHORT} ?(?:[,;] ?|$)){{2,}}+")
_COLON = re.compile(r"^([^:=]++)[:=](?=\s|$)")
_LEAD_IN = re.compile(r"^((?:\w++ )+?edges)(?: are)? (?=\w)")
_TIGHT_COLON = re.compile(r"^([^:,\s]++):(?=[^:]*$)")
QUOTED = re.compile(r'"([^"]*+)"|“([^”]*+)”|(?<!\w)\'([^\']*+)\'(?!\w)')
_HELD = re.compile("\ue000(\\d+)\ue001")
BULLET = re.compile(r"^\s*(?:[-*+•·◦‣–]|\d+[.)]|\(\d+\)|[a-z]\))\s+(?![->–—→])")
_CLAUSE = re.compile(r"(?:\([^()]*+\)|\[[^\[\]]*+\]|\{[^{}]*+\}|[^,;])++|;")
_LINK = re.compile("-+>|→")
BETWEEN_WORDS = re.compile(r"[\s,;]+")
# "Vertex 0" or "adj[0]", for 0.
LED_IN = re.compile(r"^.+[ \[(](\w++)[\])]?$")
_BARS = re.compile(" [|/] ")
_WORD = re.compile(r"(?:\([^()]*+\)|\S)(?:\s?\([^()]*+\)|\S)*+")
_ITEM = re.compile(r"(\w++)\s*+[=:]\s*+([^\s,;\])}]++)")
_VALUE = re.compile(
    rf"(?<=\S)\s*+(?:[(\[]\s*+(?:(\w++)\s*+[=:]?\s*+(?=\d))?({_NUMBER}) ?[^\W\d]*+\s*+[)\]]"
    rf"|[:=]\s*+({_NUMBER}) ?[^\W\d]*+)$"
)
_SUBSCRIPTED = re.compile(r"\w++\[\d++\]")
_ATTRIBUTES = re.compile(r"(?<=\S)\s*+[(\[{]([^()\[\]{}]*=[^()\[\]{}]*+)[)\]}]$")
_NAMED_VALUE = re.compile(
    rf"(weight|cost|length|len|dist|distance|w)(?:\s*+[=:]\s*+|\s++)({_NUMBER})$"
)
_VALUED_PAIR = re.compile(rf"\(\s*+([^\s,()]++)\s*+,\s*+({_NUMBER})\s*+\)")
_WIDE_MARKS = str.maketrans("，、；：", ",,;:")
_VERTEX_LIST = re.compile(r"\s*(?:vertices|nodes|V)\s*[:=](.*)", re.IGNORECASE)


@dataclass
class End:
    name: str
    values: dict[str, object] = field(default_factory=dict)


@dataclass
class Statement:
    """Groups of names, each joined to the next."""

    line: int
    groups: list[list[End]]


@dataclass
class Parse:
    """The text under one choice of sign, and of whether a space can be part of a name."""

    colons: bool
    spaced: bool
    # Whether a comma or a semicolon stands between two names or edges, or inside a name.
    lists: bool = True
    statements: list[Statement] = field(default_factory=list)
    left: list[Line] = field(default_factory=list)
    held: list[str] = field(default_factory=list)
    hyphens: bool = False
    # Some space could either be part of a name or stand between two.
    has_spaces: bool = False
    # Such a space lies between two signs that have no spaces round them, as in a--b b--c.
    tight: bool = False
    # Every line ends in a number; and if `valued`, has no other.
    numbered: bool = False
    valued: bool = False
    # Whether a number after a name, as in "b 3" or "b[3]", is the edge's value, and where it was.
    takes_numbers: bool = True
    numbers_taken: list[str] = field(default_factory=list)
    # Some list of neighbours has commas.
    has_commas: bool = False
    # Every line ends like a sentence or a clause. Otherwise "Main St." keeps its full stop.
    punctuated: bool = False
    # The vertices are tuples, so (b, 3) is no neighbour with a value.
    tuples: bool = False
    # The lines on which a name stands alone after several edges, as in "a-b, b-c, d".
    trailing: list[int] = field(default_factory=list)
    # Some list of neighbours is drawn with arrows, as in "0: 1 -> 2".
    linked: bool = False
    # What stood before a colon and the edges, as in "Red line: a -> b".
    captions: list[str] = field(default_factory=list)
    # Each name with spaces as it was first typed, since a line's runs of spaces are closed up.
    _spellings: dict[str, str] = field(default_factory=dict)
    _line: str = ""

    def add(self, n: int, line: str) -> None:
        self._line = line
        if not self.colons and (plain := _PLAIN_EDGE.fullmatch(line)):
            self.hyphens |= plain[2] == "-"
            self.statements.append(Statement(n, [[End(plain[1])], [End(plain[3])]]))
            return
        text = tidied(QUOTED.sub(self._hold, line))
        text = re.sub(r"\s(?:#|//)\s.*|:(?= ?->)", "", BULLET.sub("", text))
        if re.fullmatch("[-=]{3,}", text):
            self._take_back_heading(n - 1)
            return
        if text.endswith(".") and _closes_a_sentence(text, self.punctuated):
            text = text[:-1]
        text = (
            re.sub(r"(?<![^\s>-])(\w|\d+) and (?=\w\b|\d)", r"\1, ", text)
            if " and " in text
            else text
        )
        if not text:
            return
        if _DASHED_PAIRS.fullmatch(text) and re.search("- | -", text):
            # The spaces round the dashes may come and go.
            text = re.sub(" ?- ?", " - ", text)
        self.tuples |= text.startswith("(")
        if listed := _VERTEX_LIST.match(text) if not self.colons else None:
            if len(ends := self._ends(listed[1], many=True)) > 1:
                self.statements.append(Statement(n, [ends]))
        elif self.colons and head_of(text):
            pieces = re.split(r";\s*+(?=[^\s:;]++:)", text)
            for piece in pieces if head_of(pieces[0]) else [text]:
                head = head_of(piece)
                start = End(self._name(head[1].strip()) if head else "")
                near, links = _LINK.subn(",", piece[head.end() if head else 0 :])
                self.linked |= bool(links)
                self.statements.append(Statement(n, [[start], self._ends(near, True)]))
        elif not self.colons and (sign := sign_in(text)):
            self.hyphens |= sign is HYPHEN
            title = _COLON.match(text) or _LEAD_IN.match(text)
            if title and not sign.search(title[1]):
                text = text[title.end() :]
                self.captions.append(title[1])
            self._add_arrows(n, re.sub("^[Ff]rom ", "", text) if sign is _TO else text, sign)
        elif len(words := text.rstrip(",;").split()) == 1 and not text.endswith(":"):
            self.statements.append(Statement(n, [self._ends(text)]))
        elif len(words) == 2 and not self.colons and all(is_short(w.rstrip(",")) for w in words):
            self.statements.append(Statement(n, [[End(w.rstrip(","))] for w in words]))
        else:
            self.left.append((n, line))

    def _take_back_heading(self, n: int) -> None:
        """A first line that is underlined is no vertex."""
        if [(each.line, len(each.groups)) for each in self.statements] == [(n, 1)]:
            self.left.append((n, " ".join(end.name for end in self.statements.pop().groups[0])))

    def _add_arrows(self, n: int, text: str, sign: re.Pattern[str]) -> None:
        waiting: list[End] = []
        last: Statement | None = None
        edges = 0
        if len(sign.findall(text)) == 1 and self.lists:
            text = text.replace(";", ",")
        elif all(map(sign.search, clauses := _BARS.split(text))):
            text = ";".join(clauses)
        for clause in _CLAUSE.findall(text) if self.lists else [text]:
            clause = re.sub(r"^\s*and\s", "", clause).strip()
            if clause == ";":
                last, edges = None, 0
            elif sign.search(clause):
                for last in self._chains(n, clause, sign):
                    last.groups[0][:0], waiting = waiting, []
                    self.statements.append(last)
                    edges += 1
            elif last is None:
                waiting += self._ends(clause)
            elif named := _NAMED_VALUE.match(clause):
                describe(last.groups[-1], {named[1]: named[2]})
            elif quantity := _QUANTITY.fullmatch(clause):
                describe(last.groups[-1][-1:], {"value": quantity[1]})
            elif is_number(clause) and _is_value(clause, last, sign is HYPHEN):
                describe(last.groups[-1][-1:], {"value": clause})
            else:
                last.groups[-1] += self._ends(clause)
                self.trailing += [n] * (edges > 1)
                self.has_commas = True
        if waiting:
            self.statements.append(Statement(n, [waiting]))

    def _chains(self, n: int, clause: str, sign: re.Pattern[str]) -> Iterator[Statement]:
        signs = list(sign.finditer(clause))
        cuts = [0, *(at for match in signs for at in match.span()), len(clause)]
        parts = [
            clause[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2], strict=True)
        ]
        groups = [self._ends(parts[0], whole=True)]
        for i, (match, part) in enumerate(zip(signs, parts[1:], strict=True), 1):
            words, following = _WORD.findall(part), None
            if i < len(signs) and len(words) > 1:
                self.has_spaces = True
                self.tight |= not clause[match.end()].isspace()
                if not self.spaced:
                    part, following = " ".join(words[:-1]).removesuffix(" and"), words[-1]
            # In "Room 1 -> Room 2" the number is part of the name.
            bare = not any(re.search(r" \d+$", end.name) for end in groups[-1])
            bare &= self.valued or all(" " not in end.name for end in groups[-1])
            ends = self._ends(part, valued=bare and (following is not None or i == len(signs)))
            if label := next(filter(None, match.groups()), None):
                describe(ends, {"value": label})
            groups.append(ends)
            if following:
                yield Statement(n, groups)
                groups = [self._ends(following)]
        yield Statement(n, groups)

    def _ends(
        self, text: str, many: bool = False, *, valued: bool = False, whole: bool = False
    ) -> list[End]:
        """The names in `text`. If `valued`, a last number may be the edge's value."""
        text = text.strip().rstrip(",;")
        if text[:1] + text[-1:] in ("[]", "{}"):
            text, many = text[1:-1], True
        items = [item.strip() for item in _CLAUSE.findall(text) if item != ";"] if many else [text]
        self.has_commas |= len(items) > 1
        ends = []
        for item in [each for joined in items for each in re.split(" [&|] ", joined) if each]:
            values: dict[str, object] = {}
            words = _WORD.findall(item)
            if not self.tuples and (match := _VALUED_PAIR.fullmatch(item)):
                item, values = match[1], {"value": match[2]}
            elif not whole and not many and (match := _LABEL.search(item)):
                item, values = item[: match.start()], {"label": match[1]}
            elif match := _ATTRIBUTES.search(item):
                item, values = (
                    item[: match.start()],
                    {k: self._name(v) for k, v in _ITEM.findall(match[1])},
                )
            elif len(words) > 1 and not whole and not self.spaced:
                self.has_spaces = True
                ends += [end for word in words for end in self._ends(word)]
                continue
            elif (match := _NAMED_VALUE.search(item)) and item[: match.start()].endswith(" "):
                item, values = item[: match.start()], {match[1]: match[2]}
                self.has_spaces = True
            elif _SUBSCRIPTED.fullmatch(item) and not whole:
                if self.takes_numbers:
                    self.numbers_taken.append(item)
                    item, _, number = item[:-1].partition("[")
                    values = {"value": number}
            elif (match := _VALUE.search(item)) and not whole and kind(item) != "time":
                item, values = item[: match.start()], {match[1] or "value": match[2] or match[3]}
                self.has_spaces |= " " in item
            elif len(words) > 1 and not whole:
                self.has_spaces = True
                if self.takes_numbers and (cut := self._cut(item, words, valued, len(items) > 1)):
                    self.numbers_taken.append(item)
                    item, values = cut[0], {"value": cut[1]}
            if name := self._name(item):
                ends.append(End(name, values))
        return ends

    def _cut(
        self, item: str, words: list[str], valued: bool, listed: bool
    ) -> tuple[str, str] | None:
        """A name and the value after it, as in "b 3"."""
        if valued and self.valued and is_number(words[-1]):
            return item.removesuffix(words[-1]), words[-1]
        if valued and self.valued and (quantity := re.search(rf" {_QUANTITY.pattern}$", item)):
            return item[: quantity.start()], quantity[1]
        if re.fullmatch(rf"\S+ +{_NUMBER}( ?k?m)?", item) and (
            (valued and (self.numbered or item.endswith("m")))
            or (is_short(words[0]) and (listed or not words[0].isdigit()))
        ):
            return words[0], words[1].rstrip("km")
        return None

    def _hold(self, match: re.Match[str]) -> str:
        self.held.append(match[match.lastindex or 0])
        return f"\ue000{len(self.held) - 1}\ue001"

    def _name(self, text: str) -> str:
        def restored(match: re.Match[str]) -> str:
            at = int(match[1][:9])
            return self.held[at] if at < len(self.held) else ""

        # TikZ and Cypher put a name in brackets.
        text = re.sub(r"\((\w+)\)$", r"\1", text) if re.search(r"(?:^|\\\S+ )\(", text) else text
        if " " in (text := text.strip()) and text not in self._spellings:
            typed = "  " in self._line and re.search(re.escape(text).replace(" ", " +"), self._line)
            self._spellings[text] = typed[0] if typed else text
        text = without_markup(self._spellings.get(text, text))
        return clean(_HELD.sub(restored, text) if self.held else text)


def tidied(line: str) -> str:
    return " ".join(line.translate(_WIDE_MARKS).split())


def head_of(text: str) -> re.Match[str] | None:
    return _COLON.match(text) or _TIGHT_COLON.match(text)


def sign_in(text: str) -> re.Pattern[str] | None:
    return next((sign for sign in (ARROW, _TO, HYPHEN) if sign.search(text)), None)


def describe(ends: list[End], values: dict[str, object]) -> None:
    for end in ends:
        end.values |= values


def _is_value(number: str, statement: Statement, hyphen: bool) -> bool:
    """In "a -> b, 4" the number is a value, and in "1 -> 2, 4" a vertex."""
    names = (end.name for group in statement.groups for end in group)
    return hyphen or kind(number) != "whole" or "whole" not in kinds(names)


def _closes_a_sentence(text: str, punctuated: bool) -> bool:
    """The full stop of "a-b." does, and that of "Main St." or "Washington D.C." does not."""
    last = re.split(r"[^\w.]|(?<=\d)\.", text[:-1])[-1]
    return is_short(last) or (punctuated and not re.fullmatch(r"(?:\w\.)+\w", last))
