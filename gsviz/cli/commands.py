"""What each verb does."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gsviz.algorithms.base import Options
from gsviz.algorithms.solving import Result, run_algorithm
from gsviz.analysis.comparison import compare_all
from gsviz.api import open_path
from gsviz.cli import reports
from gsviz.cli.arguments import PARTS
from gsviz.formats.reading import Imported, read_file
from gsviz.formats.writing import write_graph
from gsviz.frontend.exports import KINDS, exported
from gsviz.model.errors import GsvizError, InputError
from gsviz.model.instance import Instance
from gsviz.model.words import listing, quoted
from gsviz.render.scene import check_showable

# What a file gives: an object for --json, and text for people.
Answer = tuple[dict[str, Any], Callable[[], str]]


def _columns(given: Namespace) -> dict[str, str]:
    named = {part: getattr(given, f"{part}_column") for part in PARTS}
    return {part: name for part, name in named.items() if name is not None}


def _read(file: str, given: Namespace) -> Imported:
    imported = open_path(
        file, given.vertices, given.cost_matrix, _columns(given), given.graph, given.encoding
    )
    instance = imported.instance
    if given.largest_component:
        instance = instance.largest_component()
    if given.spanning_tree:
        instance = instance.spanning_tree()
    if given.cost is not None:
        instance = instance.with_formula(given.cost)
    return replace(imported, instance=instance)


def _options(given: Namespace) -> Options:
    return Options(
        given.objective, given.epsilon, given.oracle, given.time_limit, not given.no_exact
    )


def _solve(instance: Instance, given: Namespace, *, record: bool) -> Result:
    if len(instance.components) > 1:
        raise InputError(f"{instance.disconnection()} Add --largest-component to search that one.")
    with reports.progress_line() as progress:
        result = run_algorithm(
            instance, given.algorithm, _options(given), record=record, progress=progress
        )
    for warning in result.warnings:
        print(f"gsviz: warning: {reports.printable(warning)}", file=sys.stderr)
    return result


def _each_file(given: Namespace, answer: Callable[[Imported], Answer]) -> int:
    status = 0
    for file in given.files:
        try:
            data, text = answer(_read(file, given))
        except (GsvizError, MemoryError) as error:
            status, message = 2, str(error) or "It ran out of memory."
            if given.json:
                print(json.dumps({"file": file, "error": message}), flush=True)
            else:
                print(f"gsviz: {file}: {reports.printable(message)}", file=sys.stderr)
        else:
            print(
                json.dumps({"file": file} | data) if given.json else f"{file}\n{text()}", flush=True
            )
    return status


def solve(given: Namespace) -> int:
    def answer(imported: Imported) -> Answer:
        result = _solve(imported.instance, given, record=False)
        return reports.result_data(result), lambda: reports.result_text(imported, result)

    return _each_file(given, answer)


def info(given: Namespace) -> int:
    return _each_file(
        given, lambda each: (reports.info_data(each), lambda: reports.info_text(each))
    )


def export(given: Namespace) -> int:
    output = Path(given.output)
    name = output.name.lower()
    kind = next((kind for kind, each in KINDS.items() if name.endswith(each.suffix)), None)
    others = (".csv", ".json", ".graphml")
    if kind is None and not name.endswith(others):
        endings = listing([*(each.suffix for each in KINDS.values()), *others], most=20)
        raise InputError(f"{quoted(output)} has no ending that I can write. There are {endings}.")
    if output.exists() and Path(given.file).exists() and output.samefile(given.file):
        raise InputError(f"{quoted(output)} is the file being read. Give the output another name.")
    instance = _read(given.file, given).instance
    if kind:
        result = _solve(instance, given, record=True)
        data = exported(
            result,
            kind,
            _step(result, kind, given.step),
            _target(instance, given.target),
            given.dark,
        )
    elif name.endswith(".csv"):
        with reports.progress_line() as progress:
            data = compare_all(instance, _options(given), progress).to_csv().encode()
    else:
        data = write_graph(instance, "json" if name.endswith(".json") else "graphml")
    try:
        output.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from error
    print(f"Wrote {output}")
    return 0


def _step(result: Result, kind: str, number: int | None) -> int:
    story = result.trace.story
    if number is None:
        return 0 if kind == "html" else story[-1]
    if not 1 <= number <= len(story):
        raise InputError(f"There is no step {number}: this run has steps 1 to {len(story)}.")
    return story[number - 1]


def _target(instance: Instance, name: str | None) -> int | None:
    if name is None or name in instance.index:
        return None if name is None else instance.index[name]
    if name not in instance.names:
        raise InputError(f"--target names {quoted(name)}, which is not a vertex.")
    return instance.names.index(name)


def app(given: Namespace) -> int:
    from gsviz.jobs.tasks import OpenRequest
    from gsviz.ui.launch import OPENING, launch

    if given.file:
        OPENING.imported = _read(given.file, given)
        check_showable(OPENING.imported.instance)
    if given.file and Path(given.file).is_file():
        files = filter(None, [given.file, given.vertices, given.cost_matrix])
        sources = tuple(read_file(Path(file)) for file in files)
        OPENING.request = OpenRequest(sources, _columns(given), given.graph, given.encoding)
    launch(given.host, given.port, open_browser=not given.no_browser)
    return 0


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "app": app,
    "solve": solve,
    "info": info,
    "export": export,
}
