"""The layers of docs/architecture.md: a layer imports only from those before it."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
LAYERS = re.findall(
    r"^\| `(\w+)(?:/|\.py)` \|", (ROOT / "docs/architecture.md").read_text("utf-8"), re.M
)


def imports():
    """Each layer with each module it imports, inside functions too."""
    for file in (ROOT / "gsviz").rglob("*.py"):
        layer = file.relative_to(ROOT / "gsviz").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"relative import in {file}"
                yield from ((layer, f"{node.module}.{each.name}".split(".")) for each in node.names)
            elif isinstance(node, ast.Import):
                yield from ((layer, each.name.split(".")) for each in node.names)


def test_imports_point_one_way():
    inner = {(layer, module[1]) for layer, module in imports() if module[0] == "gsviz"}
    inner = {(layer, used) for layer, used in inner if not layer.startswith("__")}
    assert ("ui", "model") in inner
    assert {(a, b) for a, b in inner if LAYERS.index(b) > LAYERS.index(a)} == set()


def test_only_the_page_imports_streamlit():
    assert {layer for layer, module in imports() if module[0] == "streamlit"} == {"ui"}
