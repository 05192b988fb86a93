"""Give a draft's columns their parts, build the instance, and say what was done."""

from collections import Counter
from dataclasses import asdict

from gsviz.formats.column_names import NORTHWARD, PARTS, POSITIONS, find_column, first_named, key
from gsviz.formats.draft import Clash, Draft, names
from gsviz.formats.numerals import NumberReader, is_number, number_fault
from gsviz.formats.source import ColumnError, Columns
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, amount_fault, simple_edges
from gsviz.model.limits import MAX_EDGES
from gsviz.model.words import count, plain, quoted, vertex_count

Position = tuple[float, float]


def assemble(draft: Draft, wanted: Columns) -> tuple[Instance, Columns, list[str]]:
    """The instance, the columns that it was made from, and the report."""
    if len(draft.links) > MAX_EDGES:
        pairs = {(u, v) if u < v else (v, u) for u, v, _, _ in draft.links if u != v}
        if len(pairs) > MAX_EDGES:
            raise InputError(f"The graph has {len(pairs):,} edges; the limit is {MAX_EDGES:,}.")
    parts = _choose_parts(draft, wanted)
    notes: list[str] = []
    weights, costs = (_amounts(draft, part, parts[part], notes) for part in ("weight", "cost"))
    positions = _positions(draft, parts, notes, asked=bool(wanted.x or wanted.y))
    labels = _labels(draft, parts["label"], notes)
    lengths = _amounts(draft, "length", parts["length"], notes)
    edges = (Edge(*link[:2], length) for link, length in zip(draft.links, lengths, strict=True))
    instance = Instance(
        tuple(map(Vertex, draft.vertices, labels, weights, costs, positions)),
        simple_edges(edges),
        draft.name,
        draft.description,
        draft.cost_formula,
        draft.cost_matrix,
        frozenset(draft.invented),
    )
    report = [*_shape_report(draft, instance, parts), *notes, *_unused_report(draft, parts)]
    return instance, Columns(**parts), report


def _choose_parts(draft: Draft, wanted: Columns) -> dict[str, str]:
    vertex_columns, edge_columns = list(draft.vertex_columns), list(draft.edge_columns)
    parts = asdict(draft.columns)
    for part in ("weight", "cost", "label", "x", "y", "length"):
        choice = getattr(wanted, part)
        if not choice:
            parts[part] = parts[part] if choice is None else ""
        elif part == "length":
            parts[part] = find_column(choice, edge_columns, "edge", part)
        else:
            if first_named([key(choice)], edge_columns) and not vertex_columns:
                raise ColumnError(
                    f"{quoted(choice)} is a column of the edges, but the {part} belongs to a "
                    "vertex. Add a vertex table, or choose it as the length column."
                )
            parts[part] = find_column(choice, vertex_columns, "vertex", part)
    filled = {column for attributes in draft.vertices.values() for column in attributes}
    free = [c for c in vertex_columns if c in filled and c not in parts.values()]
    if first_named(["h"], free):
        # Beside h, w is the width of a drawn box.
        free = [column for column in free if key(column) != "w"]
    # A single letter above words stands for something else, such as a class.
    amounts = [c for c in free if key(c) not in ("w", "c") or _holds_numbers(draft, c)]
    detected = {part: first_named(PARTS[part], amounts) for part in ("weight", "cost")}
    detected["length"] = first_named(
        PARTS["length"], (c for c in edge_columns if c not in (parts["source"], parts["target"]))
    )
    labels = (first_named([name], free) for name in PARTS["label"])
    detected["label"] = next((c for c in labels if c and not _holds_classes(draft, c)), None)
    for pair in POSITIONS:
        x, y = (parts[axis] or first_named([n], free) for axis, n in zip("xy", pair, strict=True))
        if x and y:
            detected |= {"x": x, "y": y}
            break
    return {
        part: (detected.get(part) if column is None else column) or ""
        for part, column in parts.items()
    }


def _holds_numbers(draft: Draft, column: str) -> bool:
    values = (attributes[column] for attributes in draft.vertices.values() if column in attributes)
    return any(is_number(str(value)) for value in values)


def _holds_classes(draft: Draft, column: str) -> bool:
    """In machine learning a "label" is one of a few numbered classes, and names nothing."""
    values = {str(attributes.get(column, 0)) for attributes in draft.vertices.values()}
    return len(values) * 5 < len(draft.vertices) and all(map(is_number, values))


def _amounts(draft: Draft, part: str, column: str, notes: list[str]) -> list[float]:
    on_edges = part == "length"
    rows = [link.attributes for link in draft.links] if on_edges else [*draft.vertices.values()]
    if not column:
        return [1] * len(rows)
    values = [row.get(column) for row in rows]
    read = NumberReader(values, draft.marks.get(column))
    amounts: list[float] = []
    for i, value in enumerate(values):
        number = 1 if value is None or value == "" else read(value)
        if isinstance(number, int | float) and not amount_fault(number):
            number = plain(number)
        if isinstance(number, Clash):
            fault: str | None = f"is given twice, as {names(number)}"
        else:
            fault = number_fault(number) or amount_fault(number)
        if fault or not isinstance(number, int | float):
            owner, place = _owner(draft, i, on_edges)
            raise ColumnError(
                f"The {part} of {owner} ({place}column {quoted(column)}) {fault}. "
                f"Correct it, or choose another {part} column or none."
            )
        amounts.append(number)
    notes.append(f"{part.capitalize()}s come from the column {quoted(column)}.")
    if read.doubt:
        notes.append(f"In the column {quoted(column)}, {read.doubt}")
    blank = [i for i, value in enumerate(values) if value is None or value == ""]
    if blank and not draft.verbatim:
        many = count(len(blank), "edge") if on_edges else vertex_count(len(blank))
        first = _owner(draft, blank[0], on_edges)[0]
        notes.append(f"No {part} is given for {many} (first: {first}), so 1 is used.")
    return amounts


def _owner(draft: Draft, i: int, on_edges: bool) -> tuple[str, str]:
    if on_edges:
        source, target, _, place = draft.links[i]
        owner = f"the edge {quoted(source)}–{quoted(target)}"
    else:
        name = list(draft.vertices)[i]
        owner, place = f"vertex {quoted(name)}", draft.places.get(name, "")
    return owner, place and f"{place}, "


def _labels(draft: Draft, column: str, notes: list[str]) -> list[str]:
    labels = []
    for name, attributes in draft.vertices.items():
        value = attributes.get(column, "") if column else ""
        label = str(value.first if isinstance(value, Clash) else value)
        if not draft.verbatim:
            label = " ".join(label.split())
        labels.append(label if draft.verbatim or label != name else "")
    if column:
        notes.append(f"Labels come from the column {quoted(column)}.")
    return labels


def _positions(
    draft: Draft, parts: dict[str, str], notes: list[str], *, asked: bool
) -> list[Position | None]:
    nowhere: list[Position | None] = [None] * len(draft.vertices)
    x, y = parts["x"], parts["y"]
    if not (x and y):
        if asked:
            notes.append("Positions need both an x column and a y column, so none are used.")
        else:
            parts["x"] = parts["y"] = ""
        return nowhere
    upward = y in draft.upward or key(y) in NORTHWARD
    found = [
        None if across is None or down is None else (across, 0 - down if upward else down)
        for across, down in zip(*(_axis(draft, c, notes) for c in (x, y)), strict=True)
    ]
    placed = [position for position in found if position]
    columns = f"the columns {quoted(x)} and {quoted(y)}"
    if not placed or (len(placed) > 1 and len(set(placed)) == 1 and not draft.verbatim):
        if asked and not placed:
            raise ColumnError(f"No vertex has numbers in both of {columns}. Choose others.")
        notes.append(f"There are no usable positions in {columns}.")
        parts["x"] = parts["y"] = ""
        return nowhere
    notes.append(f"Positions come from {columns}{', with y upwards' if upward else ''}.")
    if missing := [name for name, at in zip(draft.vertices, found, strict=True) if not at]:
        notes.append(f"No position is given for {vertex_count(len(missing))}: {names(missing)}.")
    return found


def _axis(draft: Draft, column: str, notes: list[str]) -> list[float | None]:
    values = [attributes.get(column) for attributes in draft.vertices.values()]
    read = NumberReader(values, draft.marks.get(column))
    numbers = [read(value.first if isinstance(value, Clash) else value) for value in values]
    if read.doubt:
        notes.append(f"In the column {quoted(column)}, {read.doubt}")
    return [
        plain(number)
        if isinstance(number, int | float)
        and not amount_fault(abs(number))
        and type(number) is not bool
        else None
        for number in numbers
    ]


def _shape_report(draft: Draft, instance: Instance, parts: dict[str, str]) -> list[str]:
    edges = count(len(instance.edges), "edge")
    report = [f"Read {vertex_count(instance.n)} and {edges} ({draft.format}).", *draft.notes]
    if draft.repeated:
        report.append(f"Merged the vertices that share an id: {names(draft.repeated)}.")
    if draft.directed and draft.links:
        report.append("Directions were dropped.")
    loops = sum(link.source == link.target for link in draft.links)
    if loops:
        report.append(f"Dropped {count(loops, 'loop')}.")
    if merged := len(draft.links) - loops - len(instance.edges):
        kept = ", keeping the shortest" if parts["length"] else ""
        report.append(f"Merged {count(merged, 'parallel or reversed edge')}{kept}.")
    if len(instance.components) > 1:
        spellings = Counter(name.casefold() for name in instance.ids)
        if alike := [n for n in instance.ids if spellings[n.casefold()] > 1 and len(n) > 1]:
            report.append(f"Names that differ only in case are different vertices: {names(alike)}.")
    return report


def _unused_report(draft: Draft, parts: dict[str, str]) -> list[str]:
    report = []
    spare = [
        c for c in draft.edge_columns if c not in map(parts.get, ("source", "target", "length"))
    ]
    used = [parts[part] for part in ("id", "weight", "cost", "label", "x", "y")]
    unused = [column for column in draft.vertex_columns if column not in used]
    has_costs = parts["cost"] or draft.cost_formula or draft.cost_matrix
    if plain_parts := ["weight"] * (not parts["weight"]) + ["cost"] * (not has_costs):
        report.append(f"Every vertex has {' and '.join(f'{part} 1' for part in plain_parts)}.")
    if parts["cost"] and draft.cost_matrix and not draft.verbatim:
        report.append("The cost matrix applies, in place of the vertices' own costs.")
    if misleading := first_named([*PARTS["weight"], *PARTS["cost"], "value"], spare):
        spare.remove(misleading)
        report.append(
            f"The edges' {quoted(misleading)} is not used, since weights and costs belong to "
            "vertices. If it is a distance, choose it as the length column."
        )
    for kind, columns in (("Vertex", unused), ("Edge", spare)):
        if columns:
            report.append(f"{kind} columns not used: {names(columns, 8)}.")
    return report


def check_text(instance: Instance) -> None:
    """Escapes in a file can spell half a character, which nothing could then save or show."""
    texts = (instance.name, instance.description, *instance.ids, *instance.names)
    for text in texts:
        try:
            text.encode()
        except UnicodeEncodeError:
            raise InputError(f"The text {text[:40]!a} holds a broken character.") from None
