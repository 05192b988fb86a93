"""Matrix Market: an entry that is not zero is an edge."""

import io
import math
import re

from gsviz.formats.draft import Draft
from gsviz.formats.numerals import plain_number, whole_number
from gsviz.formats.source import check_counts, numbered_lines
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted


def read_matrix_market(text: str, number: int) -> Draft:
    from scipy.io import mmread
    from scipy.sparse import coo_array

    banner = re.match(r"\s*%+ ?matrixmarket(.*)", text[:500].lower())
    kinds = banner[1].split() if banner else []
    dense, mirrored = "array" in kinds, bool(kinds) and "general" not in kinds
    lines = [(n, line) for n, line in numbered_lines(text) if line.strip()[:1] not in "%"]
    check_counts(edges=len(lines) - 1)
    rows, columns, promised = _size(lines, dense, kinds)
    body = [_entry(n, line, () if dense else (rows, columns)) for n, line in lines[1:]]
    if len(body) != promised:
        entries = count(promised, "entry", "entries")
        raise InputError(f"The header promises {entries}, but the file has {len(body):,}.")
    draft = Draft("Matrix Market", directed=not mirrored and rows == columns)
    if rows == columns:
        draft.add_numbered(rows)
    else:
        draft.notes.append("The matrix is not square: rows are r1, r2… and columns c1, c2….")
        for side, size in (("r", rows), ("c", columns)):
            for v in range(size):
                draft.add_vertex(f"{side}{v + 1}")
    if not body:
        return draft
    # SciPy gets a tidy copy: it refuses the banners, blank lines and comments of real files.
    symmetry = "skew-symmetric" if "skew-symmetric" in kinds else "symmetric"
    header = f"array real {symmetry if mirrored else 'general'}\n{rows} {columns}"
    if not dense:
        header = f"coordinate real general\n{rows} {columns} {promised}"
    tidy = "\n".join([f"%%MatrixMarket matrix {header}", *body, ""])
    matrix = coo_array(mmread(io.BytesIO(tidy.encode())))
    row, column = ("", "") if rows == columns else "rc"
    valued = "pattern" not in kinds and (dense or len(lines[1][1].split()) > 2)
    for u, v, value in zip(*(a.tolist() for a in (*matrix.coords, matrix.data)), strict=True):
        if value and not (dense and mirrored and u < v):
            draft.add_edge(f"{row}{u + 1}", f"{column}{v + 1}", {"value": value} if valued else {})
    if zeros := int((matrix.data == 0).sum()):
        draft.notes.append(f"Left out {count(zeros, 'entry', 'entries')} of zero.")
    return draft


def _size(lines: list[tuple[int, str]], dense: bool, kinds: list[str]) -> tuple[int, int, int]:
    words = lines[0][1].split() if lines else []
    sizes = [size for word in words if (size := whole_number(word)) is not None]
    if not len(words) == len(sizes) == (2 if dense else 3):
        raise InputError("The Matrix Market file has no line with its size, such as “5 5 8”.")
    rows, columns = sizes[:2]
    check_counts(rows if rows == columns else rows + columns, 0 if dense else sizes[2])
    if not dense:
        return rows, columns, sizes[2]
    if "general" in kinds:
        return rows, columns, rows * columns
    if rows != columns:
        raise InputError(f"A symmetric matrix cannot have {rows} rows and {columns} columns.")
    return rows, rows, rows * (rows + (-1 if "skew-symmetric" in kinds else 1)) // 2


def _entry(line: int, content: str, bounds: tuple[int, ...]) -> str:
    words = content.split()
    indices = [whole_number(word) or 0 for word in words[: len(bounds)]]
    values = [plain_number(word) for word in words[len(bounds) :]]
    if len(indices) < len(bounds) or None in values or len(values) > 2:
        raise InputError(f"Line {line}: {quoted(content.strip())} is not a matrix entry.")
    if not all(1 <= index <= bound for index, bound in zip(indices, bounds, strict=True)):
        raise InputError(f"Line {line}: {quoted(content.strip())} lies outside the matrix.")
    # A complex entry counts by its size.
    parts = [value or 0.0 for value in values] or [1.0]
    value = parts[0] if len(parts) == 1 else math.hypot(*parts)
    return " ".join(map(str, [*indices, value]))
