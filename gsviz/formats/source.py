"""What readers are given: a file's bytes, the user's choice of columns, and the limits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from gsviz.model.errors import InputError
from gsviz.model.limits import MAX_EDGES, MAX_VERTICES
from gsviz.model.words import quoted

MAX_FILE_BYTES = 50_000_000
MAX_NESTING = 100
MAX_CELLS = 10_000_000
MAX_LINES = 2_500_000
MAX_COLUMNS = 10_000
# A file may list every edge in both directions, and a loop at every vertex.
MAX_ENTRIES = 2 * MAX_EDGES + MAX_VERTICES


@dataclass(frozen=True)
class Source:
    """A file's name and content. Readers never touch the disk."""

    name: str
    data: bytes

    @property
    def stem(self) -> str:
        return self._path.stem

    @property
    def extension(self) -> str:
        return self._path.suffix.lower().lstrip(".")

    @property
    def _path(self) -> PurePosixPath:
        # A name that the system could not decode holds surrogates, which no writer accepts.
        return PurePosixPath(self.name.encode(errors="replace").decode().removesuffix(".gz"))


@dataclass(frozen=True)
class Columns:
    """Which column or attribute plays which part. None detects it; "" uses none."""

    source: str | None = None
    target: str | None = None
    id: str | None = None
    weight: str | None = None
    cost: str | None = None
    length: str | None = None
    label: str | None = None
    x: str | None = None
    y: str | None = None


class ColumnError(InputError):
    """The file was understood, but its columns were not: another choice may open it."""

    def __init__(
        self, message: str, vertex_columns: Iterable[str] = (), edge_columns: Iterable[str] = ()
    ) -> None:
        super().__init__(message)
        self.vertex_columns = list(vertex_columns)
        self.edge_columns = list(edge_columns)


def read_file(path: Path) -> Source:
    name = quoted(path, 200)
    try:
        if path.is_dir():
            raise InputError(f"{name} is a folder, not a file.")
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {name}.") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}.") from None
    check_size(len(data), name)
    return Source(path.name, data)


def check_size(size: int, what: str = "The file") -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"The file is nested deeper than the limit of {MAX_NESTING} levels.")


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"The file has more lines than the limit of {MAX_LINES:,}.")
    return enumerate(text.split("\n"), 1)


def check_cells(cells: int) -> None:
    """Empty cells and default values count too: they cost the file no bytes, but us memory."""
    if cells > MAX_CELLS:
        raise InputError(f"The file has more values than the limit of {MAX_CELLS:,}.")


def check_counts(vertices: int = 0, edges: int = 0) -> None:
    """Refuse a graph that is past the limits before anything is built for it."""
    if vertices > MAX_VERTICES:
        raise InputError(f"The file has more vertices than the limit of {MAX_VERTICES:,}.")
    if edges > MAX_ENTRIES:
        raise InputError(f"The file has more edges than the limit of {MAX_EDGES:,}.")
