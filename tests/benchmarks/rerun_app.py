"""The baseline for stepping: a button that reruns the script and sends a fresh pyvis page."""

import re

import streamlit as st
from pyvis.network import Network

from gsviz.editing.generators import generated
from gsviz.render.layout import placed

# Reports at the end of the frame in which the first vertex is drawn.
REPORT = """<script>{
  const { prototype } = CanvasRenderingContext2D, { arc } = prototype;
  prototype.arc = function (...place) {
    prototype.arc = arc;
    requestAnimationFrame(() => setTimeout(() => parent.postMessage("painted", "*")));
    this.arc(...place);
  };
}</script>"""

tree = st.cache_resource(lambda n: placed(generated("random tree", n, 1)))(
    int(st.query_params["n"])
)
step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")
network = Network(cdn_resources="in_line", height="500px")
for v, vertex in enumerate(tree.vertices):
    x, y = vertex.position
    network.add_node(v, vertex.id, x=x, y=y, color="orange" if v == step % tree.n else "skyblue")
for u, v in tree.pairs:
    network.add_edge(u, v)
network.toggle_physics(False)
network.options.edges.smooth.enabled = False
# pyvis's template calls a CDN for Bootstrap even when asked to inline.
page = re.sub(
    r'<(link|script)\s+(href|src)="https://cdn.*?(/>|</script>)',
    "",
    network.generate_html(),
    flags=re.S,
)
st.iframe(page.replace("<head>", f"<head>{REPORT}", 1), height=520)
