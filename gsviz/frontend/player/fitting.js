// Text that nearly fits its box is set smaller, so that nobody has to scroll during a lecture.

// In px, and as a share of the usual size.
const SMALLEST_TEXT = 12;
const SHARES = [0.93, 0.86, 0.8];

/** @param {HTMLElement} box */
function textSizeOf(box) {
  return parseFloat(getComputedStyle(box).fontSize);
}

/** @param {HTMLElement} box  Holds a formula or a row that cannot wrap. */
export function narrowToFit(box) {
  box.style.removeProperty("font-size");
  const share = box.clientWidth / box.scrollWidth;
  if (share >= 1 || !share) return;
  box.style.fontSize = `${Math.max(SMALLEST_TEXT, 0.97 * share * textSizeOf(box))}px`;
}

/** @param {HTMLElement} box  It keeps its size if it would have to scroll anyway. */
export function shortenToFit(box) {
  const room = box.clientHeight / box.scrollHeight;
  if (room >= 1 || !room) return;
  const [before, usual] = [box.style.fontSize, textSizeOf(box)];
  // Smaller text also wraps less, so it can save as much as the square of its share.
  for (const share of SHARES.filter((each) => each ** 2 <= room)) {
    if (share * usual < SMALLEST_TEXT) break;
    box.style.fontSize = `${share * usual}px`;
    if (box.scrollHeight <= box.clientHeight) return;
  }
  box.style.fontSize = before;
}
