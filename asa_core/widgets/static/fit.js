/** Tells Python the room in each pane, so that figures are drawn to fit and never shrunk. */

const FIGURE_TEXT = 14;
const SETTLING = 120;

export default function fit({ root, send, onRedraw, signal }) {
  const told = new Map();
  let timer;

  function measure() {
    // A container's own height cannot follow its width by a query.
    const isStacked = getComputedStyle(root.lastElementChild).getPropertyValue("--stacked");
    root.toggleAttribute("data-stacked", Boolean(isStacked));
    for (const pane of root.querySelectorAll("[data-measure]")) {
      if (!pane.clientWidth) continue;
      const zoom = parseFloat(getComputedStyle(pane).fontSize) / FIGURE_TEXT;
      const unbounded = isStacked || "widthOnly" in pane.dataset;
      const width = Math.floor(pane.clientWidth / zoom);
      const height = unbounded ? 0 : Math.floor(pane.clientHeight / zoom);
      const name = pane.dataset.measure;
      if (told.get(name) !== `${width} ${height}`) {
        told.set(name, `${width} ${height}`);
        send(name, { width, height });
      }
    }
  }

  function soon() {
    clearTimeout(timer);
    timer = setTimeout(measure, SETTLING);
  }

  const watcher = new ResizeObserver(soon);
  watcher.observe(root);
  onRedraw(soon);
  signal.addEventListener("abort", () => {
    watcher.disconnect();
    clearTimeout(timer);
  });
}
