"""Every reading of a text that has no signature to tell its format."""

from collections.abc import Iterator

from gsviz.formats.literals.programs import literal_readings
from gsviz.formats.readers.listings import multiline_readings, tgf_readings
from gsviz.formats.readers.mermaid import mermaid_readings
from gsviz.formats.readers.metis import metis_readings
from gsviz.formats.readers.newick import newick_readings
from gsviz.formats.tables.sheets import split_tables, table_readings
from gsviz.formats.tables.text_rows import text_grid
from gsviz.formats.text import Text, is_own_csv
from gsviz.formats.typed.arrows import arrow_readings
from gsviz.formats.typed.outlines import outline_readings, path_readings
from gsviz.formats.typed.pairs import pair_readings
from gsviz.formats.typed.valued_lists import valued_list_readings
from gsviz.formats.weighing import Outcome, attempt, is_hopeless, is_settled

# Each yields nothing for a text that is plainly not its own. Of equal readings, the first is taken.
_NOTATIONS = (
    mermaid_readings,
    newick_readings,
    literal_readings,
    tgf_readings,
    metis_readings,
    multiline_readings,
    outline_readings,
    arrow_readings,
    valued_list_readings,
    pair_readings,
    path_readings,
)


def text_readings(text: Text) -> list[Outcome]:
    """It may stop at a reading, or a fault, that leaves no room for another."""
    if is_own_csv(text.content):
        return attempt(_as_table, text)
    outcomes: list[Outcome] = []
    # Whoever names the columns of the ends has a table.
    tabular = text.wanted.source or text.wanted.target
    for notation in (*([literal_readings] if tabular else _NOTATIONS), _as_table):
        outcomes += attempt(notation, text)
        if is_hopeless(outcomes) or (is_settled(outcomes) and not text.thorough):
            break
    return outcomes


def notation_readings(text: Text) -> list[Outcome]:
    """The readings that do not take the text for a table."""
    return [outcome for notation in _NOTATIONS for outcome in attempt(notation, text)]


def _as_table(text: Text) -> Iterator[Outcome]:
    yield from table_readings(split_tables(text_grid(text.content)), text)
