"""What a name looks like, and the names that show a text was cut in the wrong places."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from gsviz.formats.draft import Draft
from gsviz.model.words import quoted

# What programs and people write for "nothing here".
MISSING = frozenset({"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "-1", "-1.0", "\\N"})
MISSING |= {"NULL", "null", "None", "none", "nil", "(none)", "(null)", "-", "–", "—", "∅"}
MISSING |= {"Null", "NONE", "NIL", "Nil", "--", "-999", "-9999"}

_KIND = re.compile(
    r"(?P<whole>[+-]?\d+(?:\.0*)?|\d\.\d+[eE]\+\d+)"
    r"|(?P<fraction>[+-]?\d*[.,]\d+(?:[eE][+-]?\d+)?)"
    r"|(?P<time>(?:\d{4}-\d\d(?:-\d\d)?|\d\d?[/.]\d\d?[/.]\d{4}|\d{4}/\d\d?/\d\d?|\d\d?:\d\d)"
    r"(?:[T :][\d:.+Z -]*+)?(?: ?[AaPp][Mm])?)"
    r"|(?P<letter>[^\W\d_])"
    r"|(?P<code>[^\W\d]++[ _-]?\d++)"
)
_SUSPECT = re.compile(r"[^\w\n. ]")
_ARROW = re.compile(r"->|<-|--|=>|[→←↔⟶⇒]")
_SYNTAX = re.compile(
    r"^[,;:=|]|[,;:=|]$|: |=|^[!-/:-@\[-^`{-~]+$|^\{|^\[.*[ ,].*\]$|</?\w+>|[─-╿]|^\\\w"
    r'|\(\[|\[.*\[.*\]\]|^".*" +".*"$|\.{4}'
)
_JOINED = re.compile(r"(\w+)( ?[-–—:] ?|[ ,;])(\w+)(?: ?\([\d.]+\))?")
_AMOUNT = re.compile(r"\d++\.\d++|[\d.]++ (?:k?m|kg|mi|min)")
_BRACKETS = ("()", "[]", "{}")
_SAMPLE = 2000


def kind(name: str) -> str:
    """One of whole, fraction, time, letter, code (such as v12) and word."""
    match = _KIND.fullmatch(name[:80])
    return match.lastgroup or "" if match else "word"


def kinds(names: Iterable[str]) -> set[str]:
    return {kind(name) for name in set(names) if name and name not in MISSING}


def style(name: str) -> tuple[str, bool, str]:
    """Finer than its kind: v1 and v2 are of one style, and p1 of another."""
    return kind(name), name[:1].isupper(), name.rstrip("0123456789") * name[-1:].isdigit()


def is_short(name: str) -> bool:
    """A name such as 7, b or v12, which is no part of a longer one."""
    return " " not in name and kind(name) in ("whole", "letter", "code")


def is_remark(text: str) -> bool:
    """Whether it reads like a title or a footnote rather than a name."""
    return text.count(" ") > 3 or bool(
        re.search(r"\d (?:vertices|nodes|edges)\b|\w: |\w:$|^[*†‡(\[©¹²³].* |^\d[.)] \w", text)
    )


def misfit_name(draft: Draft) -> str | None:
    """A sentence about a name that is really a piece of some notation, if there is one."""
    names = [name for name in draft.vertices if name not in draft.invented]
    if _SUSPECT.search("\n".join(names)):
        for name in names:
            listed = "; " in name and not draft.vertices.keys().isdisjoint(name.split("; "))
            if fault := "like a list" if listed else syntax_fault(name):
                return f"{_place(draft, name)} would give a vertex called {quoted(name)}, {fault}."
    if name := _amount_as_name(draft, names[:_SAMPLE]) or "":
        return f"{_place(draft, name)} would give a vertex called {quoted(name)}, like a value."
    if name := _edge_as_name(draft, names[:_SAMPLE]) or "":
        return f"{_place(draft, name)} would give a vertex called {quoted(name)}, like an edge."
    return None


def syntax_fault(name: str) -> str | None:
    if any(name.count(pair[0]) != name.count(pair[1]) for pair in _BRACKETS):
        return "with a bracket that has no partner"
    if _ARROW.search(name):
        return "with an arrow in it"
    return "with stray punctuation" if _SYNTAX.search(name) else None


def _amount_as_name(draft: Draft, names: list[str]) -> str | None:
    """Such as 2.5 or 3 km, at the far end of edges that otherwise join words."""
    amounts = [name for name in names if _AMOUNT.fullmatch(name)]
    if len(amounts) < 2 or any(link.source[0].isdigit() for link in draft.links[:_SAMPLE]):
        return None
    return None if draft.format in ("outline", "paths", "nested lists") else amounts[0]


def _edge_as_name(draft: Draft, names: Collection[str]) -> str | None:
    """A name such as "a-b" that is used once, where "a" or "b" turns up again."""
    joined: dict[str, tuple[str, str]] = {
        name: (match[1], match[3])
        for name in names
        if (match := _JOINED.fullmatch(name))
        and kind(name) in ("word", "code")
        and match[1].isdigit() == match[3].isdigit()
        and (match[2] not in " ,;" or (is_short(match[1]) and is_short(match[3])))
    }
    if not joined:
        return None
    uses = Counter(end for pair in draft.pairs for end in pair)
    if any(uses[name] > 1 for name in joined):
        return None
    parts = Counter(part for pair in joined.values() for part in pair)
    for name, pair in joined.items():
        known = [part in draft.vertices for part in pair]
        short = all(map(is_short, pair))
        recurs = any(parts[part] > 1 for part in pair) and (short or len(joined) * 2 >= len(names))
        if recurs or (any(known) and short) or (all(known) and not uses[name]):
            return name
    return None


def _place(draft: Draft, name: str) -> str:
    places = (link.place for link in draft.links if name in link[:2])
    place = draft.places.get(name) or next(places, "") or "this"
    return place[0].upper() + place[1:]
