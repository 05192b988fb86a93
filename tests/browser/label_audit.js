// Gives what is wrong with the labels of a stage. It shares no geometry with the code that places
// them, and measures the text as it is really painted.
(stage) => {
  const context = stage.canvas.getContext("2d");
  const painted = [];
  context.fillText = (text, x, y) => {
    const ink = context.measureText(text);
    const [left, right] = [x - ink.width / 2, x + ink.width / 2];
    const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
    painted.push({ text, x, y, left, right, top, bottom });
  };
  stage.repaint();
  delete context.fillText;

  const { picture, labels, radius, camera } = stage;
  const { at } = stage.projection;
  const apart = (box, { x, y }) =>
    Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
  const pointsOn = (from, to) => {
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y)) + 1;
    return Array.from({ length: count + 1 }, (_, k) => ({
      x: from.x + ((to.x - from.x) * k) / count,
      y: from.y + ((to.y - from.y) * k) / count,
    }));
  };
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const strikes = (from, to, box) => {
    const [left, right] = [Math.min(from.x, to.x), Math.max(from.x, to.x)];
    const span = { left, right, top: Math.min(from.y, to.y), bottom: Math.max(from.y, to.y) };
    return overlap(span, box) && pointsOn(from, to).some((point) => !apart(box, point));
  };
  const nearest = (measure) =>
    picture.vertices.reduce((best, v) => (measure(at[v]) < measure(at[best]) ? v : best));

  const faults = [];
  for (const text of painted) {
    const v = nearest((point) => Math.hypot(point.x - text.x, point.y - text.y));
    const reach = Math.max(at[v].x - text.left, text.right - at[v].x, text.bottom - at[v].y);
    const isOwn = text.text === picture.name(v) || picture.amounts?.[v].includes(text.text);
    const inLabel = labels.some(({ box }) => text.left > box.left - 2 && text.right < box.right + 2 && !apart(box, text));
    if (!inLabel && !(isOwn && reach <= radius + 1)) faults.push(`${text.text} is astray`);
  }
  for (const label of labels.filter(({ owner }) => owner)) {
    const { box, leader, plate, lines } = label;
    const fault = (what) => faults.push(`${lines.map(({ text }) => text)} ${what}`);
    const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    // Whom a reader would take it for: whom its leader points at, or else the nearest.
    const readers = leader
      ? [nearest(({ x, y }) => Math.hypot(x - leader[0].x, y - leader[0].y))]
      : [
          nearest((point) => apart(box, point)),
          nearest(({ x, y }) => Math.hypot(x - middle.x, y - middle.y)),
        ];
    for (const v of readers) {
      const tags = picture.marks.filter(({ vertices }) => vertices.includes(v)).map(({ tag }) => tag);
      const truths = [picture.name(v), picture.value?.(v), picture.amounts?.[v], ...tags];
      const isTrue = ({ text }) =>
        truths.includes(text) || (text.includes("…") && truths[0].startsWith(text.split("…")[0]));
      if (!lines.every(isTrue)) fault(`seems to be of ${picture.name(v)}`);
    }
    if (box.left < 0 || box.top < 0 || box.right > camera.width || box.bottom > camera.height)
      fault("is cut off");
    if (picture.vertices.some((v) => apart(box, at[v]) < radius)) fault("covers a vertex");
    if (!plate && picture.edges.some(([u, v]) => strikes(at[u], at[v], box))) fault("is struck");
    for (const other of labels.filter((each) => each !== label && each.owner)) {
      if (overlap(box, other.box)) fault("overlaps a label");
      if (other.leader && strikes(...other.leader, box)) fault("is struck by a leader");
    }
  }
  for (const { box, lines } of labels.filter(({ owner }) => !owner)) {
    const covered = picture.vertices.filter((v) => !apart(box, at[v]) && !picture.folded?.has(v));
    if (covered.length && !picture.links?.length) faults.push(`${lines[0].text} covers a vertex`);
  }
  return faults;
};
