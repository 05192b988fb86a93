"""GraphML and GEXF, in any version and with or without their namespaces."""

import io
import re
from collections import Counter
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from gsviz.formats.draft import Draft, choose_graph
from gsviz.formats.instance_json import FORMAT_VERSION, check_version, graph_costs
from gsviz.formats.json_text import json_values
from gsviz.formats.numerals import plain_number
from gsviz.formats.source import check_counts, check_nesting
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

Attributes = dict[str, str]


def read_xml(text: str, number: int) -> Draft:
    root = _parse(text)
    if root.tag not in ("graphml", "gexf"):
        what = "a web page" if root.tag.lower() == "html" else f"XML of the kind {quoted(root.tag)}"
        raise InputError(f"The file is {what}, not GraphML or GEXF.")
    graphs = root.findall("graph")
    read = _graphml if root.tag == "graphml" else _gexf
    draft = read(root, choose_graph(graphs, number))
    draft.graph_count = len(graphs)
    draft.declare_ends()
    return draft


def _parse(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    if re.match(r"\s*<(!doctype\s+)?html", text, re.IGNORECASE):
        return Element("html")
    # The text is decoded already, so what it declares about its encoding no longer holds.
    text = re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text)
    depth, seen = 0, Counter[str]()
    try:
        for event, element in iterparse(io.StringIO(text), ("start", "end")):
            depth += 1 if event == "start" else -1
            check_nesting(depth)
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
                seen[element.tag] += 1
                check_counts(seen["node"], seen["edge"])
    except DefusedXmlException:
        raise InputError("The XML declares entities, which gsviz does not expand.") from None
    except ParseError as error:
        reason = ErrorString(error.code)
        raise InputError(f"Line {error.position[0]}: this is not valid XML ({reason}).") from None
    except UnicodeError:
        raise InputError("The XML holds a broken character.") from None
    root: Element = element
    return root


def _graphml(root: Element, graph: Element) -> Draft:
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, Attributes] = {"graph": {}, "node": {}, "edge": {}}
    for key in root.iter("key"):
        title = key.get("attr.name") or key.get("id", "")
        for owner, values in defaults.items():
            if key.get("for", "all") in (owner, "all"):
                titles[owner, key.get("id", "")] = title
                if default := key.findtext("default", "").strip():
                    values[title] = default

    def data(element: Element) -> Attributes:
        values = dict(defaults[element.tag])
        for item in element.iterfind("data"):
            if not len(item):
                key = item.get("key", "")
                values[titles.get((element.tag, key), key)] = item.text or ""
        return values

    about = data(graph)
    draft = Draft("GraphML", about.get("name", ""), about.get("description", ""))
    if "gsviz" in about:
        check_version(plain_number(about["gsviz"].strip()), FORMAT_VERSION)
        draft.verbatim = True
    matrix = next(iter(json_values(about.get("cost_matrix", ""))), None)
    draft.cost_formula, draft.cost_matrix = graph_costs({**about, "cost_matrix": matrix})
    if "crs" in about:
        # A map, as OSMnx writes it.
        draft.upward.add("y")
    for node in graph.iter("node"):
        drawn = _drawn(node)
        given = {k: v for k, v in data(node).items() if v.strip() or k not in drawn}
        draft.declare(node.get("id", ""), drawn | given)
    if groups := graph.findall(".//node[graph]"):
        draft.notes.append(f"Groups ({len(groups)}) were read as vertices, beside their members.")
    if graph.find(".//hyperedge") is not None:
        raise InputError("The GraphML has hyperedges. An edge must join exactly two vertices.")
    default = "true" if graph.get("edgedefault") == "directed" else "false"
    for edge in graph.iter("edge"):
        draft.directed |= edge.get("directed", default) == "true"
        draft.add_edge(edge.get("source", ""), edge.get("target", ""), _own(edge) | data(edge))
    return draft


def _own(element: Element) -> Attributes:
    """What some tools put on the element itself, such as weight="3"."""
    structure = {"id", "source", "target", "directed", "type", "sourceport", "targetport"}
    return {k: v for k, v in element.attrib.items() if k not in structure and "{" not in k}


def _drawn(node: Element) -> Attributes:
    """The label and the centre of a node that yEd drew."""
    values = _own(node)
    for tag in ("NodeLabel", "Label.Text", "Label"):
        for label in node.iterfind(f"data//{tag}"):
            if text := (label.get("Text") or label.text or "").strip():
                values.setdefault("label", text)
    for box in (*node.findall("data//Geometry")[:1], *node.findall("data/RectD")[:1]):
        sizes = {name.lower(): plain_number(value) for name, value in box.attrib.items()}
        for axis, extent in (("x", "width"), ("y", "height")):
            if (corner := sizes.get(axis)) is not None:
                values[axis] = str(corner + (sizes.get(extent) or 0) / 2)
    return values


def _gexf(root: Element, graph: Element) -> Draft:
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
    for group in graph.iter("attributes"):
        owner = group.get("class", "node")
        for attribute in group.iter("attribute"):
            key = attribute.get("id", "")
            title = titles[owner, key] = attribute.get("title") or key
            if default := attribute.findtext("default", "").strip():
                defaults.setdefault(owner, {})[title] = default

    def data(element: Element) -> Attributes:
        values = defaults[element.tag] | _own(element)
        for item in element.iterfind("attvalues/attvalue"):
            key = item.get("for") or item.get("id", "")
            values[titles.get((element.tag, key), key)] = item.get("value", "")
        return values

    description = root.findtext("meta/description", "").strip()
    draft = Draft("GEXF", graph.get("name", ""), description)
    for node in graph.iter("node"):
        values = data(node)
        if (position := node.find("position")) is not None:
            values |= {axis: position.get(axis, "") for axis in "xy"}
            draft.upward.add("y")
        if (size := node.find("size")) is not None:
            values.setdefault("size", size.get("value", ""))
        draft.declare(node.get("id", ""), values)
    for edge in graph.iter("edge"):
        draft.directed |= edge.get("type", graph.get("defaultedgetype")) == "directed"
        draft.add_edge(edge.get("source", ""), edge.get("target", ""), data(edge))
    if graph.get("mode") == "dynamic":
        draft.notes.append("The graph changes over time; all its vertices and edges were read.")
    return draft
