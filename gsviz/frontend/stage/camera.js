// vis-network under our overlay: it pans and zooms, and draws the faded edges.
import { visNetwork } from "../assets.js";

/** @import { Point } from "../types.js" */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

export class Camera {
  /**
   * @param {HTMLElement} element
   * @param {() => void} onMove
   */
  constructor(element, onMove) {
    this.network = new visNetwork.Network(
      element,
      {},
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        nodes: { shape: "dot", size: 0.01, borderWidth: 0, color: "transparent", chosen: false },
        edges: { smooth: false, chosen: false },
        interaction: { dragNodes: false, selectable: false, zoomSpeed: 0.8 },
      },
    );
    element.querySelector("[tabindex]")?.removeAttribute("tabindex");
    this.onMove = onMove;
    this.width = this.height = 0;
    this.centre = { x: 0, y: 0 };
    this.scale = 1;
    /** The view that shows everything, and how far in the user has zoomed from it. */
    this.whole = { left: 0, top: 0, right: 0, bottom: 0 };
    this.margin = { x: 0, y: 0 };
    this.spacing = Infinity;
    this.largestFit = 1.6;
    this.zoom = 1;
    this.fitted = this.pans = true;
    // vis-network fits new data to the window by itself; the view is ours to choose.
    this.network.view.fit = () => {};
    for (const event of ["zoom", "dragging"]) this.network.on(event, () => this.readBack());
  }

  /** @param {boolean} allowed  Even with nothing to draw, it would clear its canvas at each move. */
  allowDrawing(allowed) {
    this.network.body.emitter.emit(allowed ? "_allowRedraw" : "_blockRedraw");
  }

  /** @param {boolean} allowed */
  allowPanning(allowed) {
    if (allowed !== this.pans) this.network.setOptions({ interaction: { dragView: allowed } });
    this.pans = allowed;
  }

  readBack() {
    if (!this.pans && this.network.getScale() === this.scale) return;
    this.centre = this.network.getViewPosition();
    this.scale = this.network.getScale();
    this.zoom = this.scale / this.scaleFor(this.whole);
    this.fitted = false;
    this.onMove();
  }

  /** @param {Box} box */
  scaleFor(box) {
    const across = fitting(this.width, box.right - box.left, this.spacing, this.margin.x);
    const down = fitting(this.height, box.bottom - box.top, this.spacing, this.margin.y);
    return Math.min(across, down, this.largestFit);
  }

  /** The least room, in px, between the points and the frame when all of them show. */
  get rim() {
    const { left, right, top, bottom } = this.whole;
    const scale = this.scaleFor(this.whole);
    return Math.min(this.width - scale * (right - left), this.height - scale * (bottom - top)) / 2;
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    const showedAll = this.showsAll;
    Object.assign(this, { width, height });
    this.network.setSize(`${width}px`, `${height}px`);
    this.settle();
    if (showedAll && !this.showsAll) this.fit();
  }

  get showsAll() {
    const { left, right, top, bottom } = this.whole;
    const [first, last] = [
      this.toScreen({ x: left, y: top }),
      this.toScreen({ x: right, y: bottom }),
    ];
    return first.x >= 0 && first.y >= 0 && last.x <= this.width && last.y <= this.height;
  }

  /** Bring the view in line with the size and the content, keeping the user's zoom. */
  settle() {
    if (this.fitted) this.centre = middle(this.whole);
    this.scale = this.scaleFor(this.whole) * this.zoom;
    if (!this.width) return;
    this.network.moveTo({ position: this.centre, scale: this.scale, animation: false });
  }

  fit() {
    Object.assign(this, { fitted: true, zoom: 1 });
    this.settle();
  }

  /** @param {Box} box */
  frame(box) {
    this.moveTo(middle(box), this.scaleFor(box));
  }

  /**
   * @param {Point} centre
   * @param {number} scale
   */
  moveTo(centre, scale) {
    const zoom = Math.min(scale, 10) / this.scaleFor(this.whole);
    Object.assign(this, { centre, fitted: false, zoom: Math.max(zoom, 0.1) });
    this.settle();
  }

  /** @param {Point} point */
  toScreen({ x, y }) {
    return {
      x: (x - this.centre.x) * this.scale + this.width / 2,
      y: (y - this.centre.y) * this.scale + this.height / 2,
    };
  }

  /** @param {Point} point */
  toWorld({ x, y }) {
    return {
      x: (x - this.width / 2) / this.scale + this.centre.x,
      y: (y - this.height / 2) / this.scale + this.centre.y,
    };
  }
}

/**
 * The scale at which an extent fills a side. Small vertices need less than the full margin.
 * @param {number} side
 * @param {number} extent
 * @param {number} spacing  Between neighbours, in the units of the extent.
 * @param {number} margin
 */
export function fitting(side, extent, spacing, margin) {
  /** @param {number} each */
  const between = (each) => Math.max(20, side - 2 * each) / extent;
  return Math.max(
    between(margin),
    Math.min(side / (extent + 1.1 * spacing), between(0.5 * margin)),
  );
}

/** @param {Box} box */
function middle(box) {
  return { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
export function boxOf(points) {
  const { x, y } = points[0] ?? { x: 0, y: 0 };
  const box = { left: x, right: x, top: y, bottom: y };
  for (const point of points) {
    box.left = Math.min(box.left, point.x);
    box.right = Math.max(box.right, point.x);
    box.top = Math.min(box.top, point.y);
    box.bottom = Math.max(box.bottom, point.y);
  }
  return box;
}
