// The canvas's own copy of the graph. Edits show here at once; gsviz/editing/canvas.py has the last word.

/**
 * @typedef {{id: string, label?: string, weight: number, cost: number, x: number, y: number}} Vertex
 * @typedef {{source: string, target: string, length?: number}} Edge
 * @typedef {[string, string]} Ends
 * @typedef {{type: "add", id: string, x: number, y: number, from?: string}
 *   | {type: "link", ends: Ends}
 *   | {type: "move", to: [string, number, number][]}
 *   | {type: "set", ids: string[], field: "weight"|"cost", value: number}
 *   | {type: "rename", id: string, name: string}
 *   | {type: "length", ends: Ends, value: number}
 *   | {type: "remove", ids: string[], ends: Ends|null}
 *   | {type: "clear"|"undo"|"redo"|"tidy"}} Edit
 */

export class Drawing {
  /**
   * @param {Vertex[]} vertices
   * @param {Edge[]} edges
   */
  constructor(vertices, edges) {
    this.vertices = vertices.map((vertex) => ({ ...vertex }));
    this.edges = edges.map((edge) => ({ ...edge }));
  }

  /** @param {string} id */
  vertex(id) {
    return this.vertices.find((vertex) => vertex.id === id);
  }

  /** @param {Ends|null} ends */
  edge(ends) {
    return this.edges.find(({ source, target }) => ends?.includes(source) && ends.includes(target));
  }

  /** The next of a, b, … z, aa, …; or the next number, if the vertices are numbered. */
  freshId() {
    const taken = new Set(this.vertices.flatMap(({ id, label }) => [id, label]));
    const numbered = this.vertices.length > 0 && this.vertices.every(({ id }) => /^\d+$/.test(id));
    for (let count = 1; ; count++) {
      let id = numbered ? String(count) : "";
      for (let rest = numbered ? 0 : count; rest; rest = Math.floor((rest - 1) / 26))
        id = String.fromCharCode(97 + ((rest - 1) % 26)) + id;
      if (!taken.has(id)) return id;
    }
  }

  /** @param {Edit} edit  Undo, redo and tidy show when Python has done them. */
  apply(edit) {
    switch (edit.type) {
      case "add":
        if (!this.vertex(edit.id))
          this.vertices.push({ id: edit.id, x: edit.x, y: edit.y, weight: 1, cost: 1 });
        if (edit.from !== undefined) this.apply({ type: "link", ends: [edit.from, edit.id] });
        break;
      case "link":
        if (!this.edge(edit.ends) && edit.ends.every((id) => this.vertex(id)))
          this.edges.push({ source: edit.ends[0], target: edit.ends[1] });
        break;
      case "move":
        this.change(new Map(edit.to.map(([id, x, y]) => [id, { x, y }])));
        break;
      case "set":
        this.change(new Map(edit.ids.map((id) => [id, { [edit.field]: edit.value }])));
        break;
      case "rename":
        this.rename(edit.id, edit.name);
        break;
      case "length":
        Object.assign(this.edge(edit.ends) ?? {}, { length: edit.value });
        break;
      case "remove": {
        const [gone, cut] = [new Set(edit.ids), this.edge(edit.ends)];
        this.vertices = this.vertices.filter(({ id }) => !gone.has(id));
        this.edges = this.edges.filter(
          (edge) => edge !== cut && !gone.has(edge.source) && !gone.has(edge.target),
        );
        break;
      }
      case "clear":
        Object.assign(this, { vertices: [], edges: [] });
    }
  }

  /** @param {Map<string, Partial<Vertex>>} changes */
  change(changes) {
    for (const vertex of this.vertices) Object.assign(vertex, changes.get(vertex.id));
  }

  /**
   * A vertex that has a label keeps its id.
   * @param {string} id
   * @param {string} name
   */
  rename(id, name) {
    const vertex = this.vertex(id);
    if (!vertex) return;
    if (vertex.label) return void (vertex.label = name);
    vertex.id = name;
    for (const edge of this.edges) {
      if (edge.source === id) edge.source = name;
      if (edge.target === id) edge.target = name;
    }
  }
}
