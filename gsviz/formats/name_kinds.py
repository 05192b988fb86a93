"""What a name looks like."""

import re
from collections.abc import Iterable

# What programs and people write for "nothing here".
MISSING = frozenset({"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "-1", "-1.0", "\\N"})
MISSING |= {"NULL", "null", "None", "none", "nil", "(none)", "(null)", "-", "–", "—", "∅"}
MISSING |= {"Null", "NONE", "NIL", "Nil", "--", "-999", "-9999", "set()"}
_NO_PARENT = re.compile(
    r"(?i)\W*|no parent|unknown|undefined|false|n\.a\.?|[(<\[]\w+[)>\]]|nobody|no one|0+(?:-0+)+"
    r"|keine?r?|ningun[oa]|aucune?|nessuno|brak|nenhum|geen|нет|无|なし"
)
# These are as good names for a root.
_PLACEHOLDER = re.compile(r"(?i)root|top|self|vacant|tb[acd]|empty|blank|9{3,}")
ELLIPSES = frozenset({"...", "..", "…", "⋮"})

_KIND = re.compile(
    r"(?P<whole>[+-]?\d+(?:\.0*)?|\d\.\d+[eE]\+\d+)"
    r"|(?P<fraction>[+-]?\d*[.,]\d+(?:[eE][+-]?\d+)?)"
    r"|(?P<time>(?:\d{4}-\d\d(?:-\d\d)?|\d\d?[/.]\d\d?[/.]\d{4}|\d{4}/\d\d?/\d\d?|\d\d?:\d\d)"
    r"(?:[T :][\d:.+Z -]*+)?(?: ?[AaPp][Mm])?)"
    r"|(?P<letter>[^\W\d_])"
    r"|(?P<code>[^\W\d]++[ _-]?\d++)"
)
_ARROW = re.compile(r"->|<-|--|=>|[→←↔⟶⇒]")
_SYNTAX = re.compile(
    r"^[,;:=|]|[,;:=|]$|: |=|^[!-/:-@\[-^`{-~]+$|^\{|^\[.*[ ,].*\]$|</?\w+>|[─-╿]|^\\\w"
    r'|\(\[|\[.*\[.*\]\]|^".*" +".*"$|\.{4}| {3}'
)
# Words with the punctuation of prose or of a file's name, and perhaps an aside; or a tuple.
_WORDS = r"[^\s()\[\]{}<>=|\\\"`^;─-╿]++"
_PLAIN = re.compile(
    rf"{_WORDS}(?:  ?(?:& |- )?(?![-+%/:]){_WORDS})*+(?: \([^()]++\))?|\([\w, ]++\)"
)
_MARKUP = re.compile(r"(\*{1,2}|`|\$)(?P<stressed>[^*`$]++)\1|\[(?P<linked>[^\]]++)\]\([^()]*+\)")
_BRACKETS = ("()", "[]", "{}")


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


def without_markup(text: str) -> str:
    """Markdown's **bold**, `code`, $maths$ or [link](target), where it is the whole text."""
    marked = _MARKUP.fullmatch(text)
    return marked["stressed"] or marked["linked"] if marked else text


def means_no_parent(name: str) -> bool:
    return name in MISSING or bool(_NO_PARENT.fullmatch(name))


def may_mean_no_parent(name: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(name))


def is_plain(name: str) -> bool:
    sentence = name.endswith(".") and name.count(" ") > 1
    return bool(_PLAIN.fullmatch(name)) and ": " not in name and not sentence


def syntax_fault(name: str) -> str | None:
    if any(name.count(pair[0]) != name.count(pair[1]) for pair in _BRACKETS):
        return "with a bracket that has no partner"
    if _ARROW.search(name):
        return "with an arrow in it"
    return "with stray punctuation" if _SYNTAX.search(name) else None
