"""How large an instance may be."""

MAX_VERTICES = 100_000
MAX_EDGES = 500_000
# Costs that depend on the target fill an n × n matrix.
MAX_MATRIX_VERTICES = 3_000
# Keeps sums of weight × cost finite.
MAX_VALUE = 1e140
