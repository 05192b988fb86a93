"""JSON text, with faults told by their place."""

import json
import re
from typing import Any

from gsviz.formats.draft import fault_at
from gsviz.formats.source import MAX_NESTING, check_nesting
from gsviz.model.errors import InputError

# Strings are matched so that what is inside them is left alone.
_RELAXED = re.compile(
    r'("(?:[^"\\\n]|\\.)*+"?)|//[^\n]*|/\*.*?(?:\*/|\Z)|,(?=\s*+[\]}])', re.DOTALL
)
_SPACE = re.compile(r"\s*")


def json_values(text: str) -> list[Any]:
    """Every value in the text: one, or one a line. Comments and trailing commas are forgiven."""
    try:
        try:
            return _values(text)
        except json.JSONDecodeError:
            return _values(_RELAXED.sub(lambda m: m[1] or re.sub(".", " ", m[0]), text))
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        message = f"this is not valid JSON ({reason[0].lower()}{reason[1:]})"
        raise fault_at(text, error.pos, message) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None


def _values(text: str) -> list[Any]:
    decoder = json.JSONDecoder(strict=False)
    values, at = [], 0
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        try:
            value, at = decoder.raw_decode(text, space.end())
        except RecursionError:
            check_nesting(MAX_NESTING + 1)
        values.append(value)
    level, depth = values, 0
    while level := [each for each in level if isinstance(each, dict | list)]:
        check_nesting(depth := depth + 1)
        level = [v for each in level for v in (each.values() if isinstance(each, dict) else each)]
    return values


def json_id(value: object) -> str | None:
    """Ids are text: 1, 1.0 and "1" are one vertex. None if the value cannot be an id."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value) if isinstance(value, str | int | float) and type(value) is not bool else None


def kind_of(value: object) -> str:
    """What a JSON value is, for a message."""
    kinds = {dict: "an object", list: "a list", str: "text", bool: "true or false"}
    return "null" if value is None else kinds.get(type(value), "a number")
