"""Explains a keyword that a public function does not take."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from gsviz.model.errors import InputError
from gsviz.model.instance import Instance
from gsviz.model.words import quoted

P = ParamSpec("P")
T = TypeVar("T")


class _UnknownOption(InputError, TypeError):
    """Also what Python itself would raise."""


def naming_its_options(function: Callable[P, T]) -> Callable[P, T]:
    taken = inspect.signature(function).parameters
    options = ", ".join(name for name, each in taken.items() if each.kind is each.KEYWORD_ONLY)

    @wraps(function)
    def checked(*arguments: P.args, **keywords: P.kwargs) -> T:
        for name in keywords:
            if name not in taken:
                advice = f"It has {options}."
                if name in inspect.signature(Instance.from_networkx).parameters:
                    advice = f"Give it gsviz.Instance.from_networkx(graph, {name}=...)."
                raise _UnknownOption(f"{function.__name__} has no option {quoted(name)}. {advice}")
        return function(*arguments, **keywords)

    return checked
