"""The instances that ship with gsviz."""

import json
from functools import cache

from gsviz.formats.instance_json import from_document
from gsviz.home import HOME
from gsviz.model.instance import Instance

_FOLDER = HOME / "sample_instances"


@cache
def sample_names() -> tuple[str, ...]:
    return tuple(sorted(file.stem for file in _FOLDER.glob("*.json")))


@cache
def load_sample(name: str) -> Instance:
    if name not in sample_names():
        raise KeyError(name)
    return from_document(json.loads((_FOLDER / f"{name}.json").read_text(encoding="utf-8")))
