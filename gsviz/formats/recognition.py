"""Which format a text is in. Its content decides; the extension only settles what is left."""

import re
from collections.abc import Callable

from gsviz.formats.draft import Draft
from gsviz.formats.readers.dimacs import read_dimacs
from gsviz.formats.readers.dot import read_dot
from gsviz.formats.readers.epanet import read_epanet
from gsviz.formats.readers.gml import read_gml
from gsviz.formats.readers.graph6 import is_graph6, read_graph6
from gsviz.formats.readers.matrix_market import read_matrix_market
from gsviz.formats.readers.newick import NEXUS, read_newick
from gsviz.formats.readers.pajek import read_pajek
from gsviz.formats.readers.xml_graphs import read_xml
from gsviz.model.errors import InputError

# A reader takes the text and the number of the graph that is wanted.
Reader = Callable[[str, int], Draft]

_COMMENTS = r"(?:\s++|(?:[#%;]|//)[^\n]*+|/\*(?s:.*?)\*/)*+"
_SIGNS: list[tuple[Reader, str]] = [
    (read_matrix_market, r"\s*%+ ?MatrixMarket"),
    (read_newick, NEXUS),
    (read_xml, r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|graph|html|svg)[\s>])"),
    (
        read_dot,
        _COMMENTS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*"|[\w.]+)?' + _COMMENTS + "{",
    ),
    (
        read_gml,
        _COMMENTS
        + r'(?:(?!graph\b)\w++\s++(?:"[^"]*"|[^\s\[]++)\s++){0,20}graph\s*\[(?!\s*[{<"\']|\w+\]'
        r"|(?-i:[A-Z]\w++\[))",
    ),
    (read_pajek, _COMMENTS + r"\*(?:vertices|network|arcs|edges)(?:list)?\b"),
    (
        read_epanet,
        r"(?s:.*?)^[ \t]*\[(?:TITLE|JUNCTIONS|RESERVOIRS|TANKS|PIPES)\][ \t]*(?:;.*)?$",
    ),
    (
        read_dimacs,
        r"(?:\s++|(?:c\b|[#%])[^\n]*+)*+"
        r"(?:p[ \t]+[a-z]{2,}(?:[ \t]+\d+){2,}[ \t]*$(?!\s*+[^\dacenvx#%\s])"
        r"|33D32945|SECTION +(?:Graph|Comment) *$)",
    ),
]
# These would pass for edge lists, and give the wrong graph.
_UNREAD = {
    "a Git LFS pointer, not the file itself": r"version https://git-lfs",
    "a web server's error message": r"\d{3}: [A-Z][a-z]+ [A-Za-z ]+\s*\Z",
    "an HTML table. Copy the table from the page that shows it": r"(?:<div>\s*)?<(?:table|style)\b",
    "in the GDF format": r"nodedef>",
    "in the LEDA format": r"(?:#.*\n)*+LEDA\.GRAPH",
    "in the UCINET DL format": r"(?i:dl[\s,]+n[rc]?\s*=)",
    "in the Netdraw VNA format": r"(?i:\*node data)",
    "in the Tulip format": r"\(tlp\s",
    "a tree decomposition": r"(?:c\b.*\n)*+s td \d",
    "YAML with records in it. Convert it to JSON": (
        r"(?:.*\n){0,20}?[a-z_]+: *\n *- +[a-z_]+: [^\[\n]*\n *(?:- +)?[a-z_]+:"
        r"|(?:---\n)?- ([a-z_]{2,}): [^\[\n]*\n(?:  [a-z_]+:.*\n)++- \1:"
    ),
    "YAML with lists inside lists. Convert it to JSON": r"(?:\w+: *\n *)?- - .+\n +- ",
    "a TSPLIB problem": r"NAME ?:(?s:.*?)\nDIMENSION ?:",
}
_EXTENSIONS: list[tuple[Reader, str, str]] = [
    (read_xml, "graphml gexf xml", r"^\s*<"),
    (read_gml, "gml", r"\["),
    (read_dot, "dot gv", r"[{}]|graph"),
    (read_pajek, "net paj", r"^\*"),
    (read_dimacs, "gr col clq dimacs edge", r"^[pe] +\w+ +\d"),
    (read_matrix_market, "mtx", r"\A(?:\s*%.*\n)*+\s*(\d+)\s+\1\s+\d+\s*$"),
    (read_graph6, "g6 s6", r"\A\s*\S+\s*$"),
]


def recognise(text: str, extension: str) -> Reader | None:
    """The reader for the text, or None if its readings have to be weighed."""
    if is_graph6(text):
        return read_graph6
    head = text[:200_000]
    for what, sign in _UNREAD.items():
        if re.match(sign, head.lstrip()):
            raise InputError(f"The file is {what}. gsviz reads GraphML, CSV edge lists and more.")
    for reader, sign in _SIGNS:
        if re.match(sign, head, re.IGNORECASE | re.MULTILINE):
            return reader
    # A damaged file gets its own format's message, rather than a reading as a table.
    for reader, extensions, trace in _EXTENSIONS:
        if extension in extensions.split() and re.search(trace, head[:5000], re.MULTILINE):
            return reader
    return None
