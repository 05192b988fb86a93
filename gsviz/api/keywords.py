"""Turns a public function's options into the plain values that their annotations name."""

import inspect
from collections.abc import Callable
from functools import wraps
from types import NoneType, UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from gsviz.model.errors import InputError
from gsviz.model.instance import Instance
from gsviz.model.python_values import name_of, number_of
from gsviz.model.words import quoted

P = ParamSpec("P")
T = TypeVar("T")


class _WrongCall(InputError, TypeError):
    """Also what Python itself would raise."""


def with_plain_options(function: Callable[P, T]) -> Callable[P, T]:
    """An option may come as numpy's scalar or as text. One that is unknown is explained."""
    signature, called = inspect.signature(function), function.__name__
    taken = signature.parameters
    options = {name: each for name, each in taken.items() if each.kind is each.KEYWORD_ONLY}

    @wraps(function)
    def checked(*arguments: P.args, **keywords: P.kwargs) -> T:
        for name, value in keywords.items():
            if name in options:
                keywords[name] = _plain(name, value, options[name].annotation)
            elif name not in taken:
                advice = f"It has {', '.join(options)}."
                if name in inspect.signature(Instance.from_networkx).parameters:
                    advice = f"Give it gsviz.Instance.from_networkx(graph, {name}=...)."
                raise _WrongCall(f"{called} has no option {quoted(name)}. {advice}")
        try:
            signature.bind(*arguments, **keywords)
        except TypeError as error:
            by_name = f"Its options go by name: {', '.join(options)}."
            raise _WrongCall(f"{called}: {error}. {by_name}") from None
        return function(*arguments, **keywords)

    return checked


def _plain(name: str, value: Any, annotation: Any) -> Any:
    kinds = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    if NoneType in kinds and (value is None or (value is False and str in kinds)):
        return None
    kind, *others = (each for each in kinds if each is not NoneType)
    if others or not (reader := _READERS.get(get_origin(kind) or kind)):
        return value
    read, what = reader
    try:
        return read(value)
    except (TypeError, ValueError, ArithmeticError):
        raise InputError(f"“{name}” must be {what}, not {quoted(value)}.") from None


def _number(value: Any) -> float:
    number = number_of(value)
    if isinstance(number, bool | bytes):
        raise TypeError
    # This also refuses an int that no float can hold.
    as_float = float(number)
    return number if isinstance(number, int) else as_float


def _whole(value: Any) -> int:
    if (whole := int(number := number_of(value))) != number:
        raise ValueError
    return whole


def _text(value: Any) -> str:
    return value if isinstance(value, str) else name_of(value)


_READERS: dict[Any, tuple[Callable[[Any], Any], str]] = {
    float: (_number, "a number"),
    int: (_whole, "a whole number"),
    bool: (bool, "True or False"),
    str: (_text, "text"),
    Literal: (_text, "text"),
}
