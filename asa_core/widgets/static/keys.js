/** The keys that work anywhere in a workbench: stepping through the method, and undoing. */

const TAKES_KEYS = "input, select, textarea, [contenteditable=true], .noUi-handle";
const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };
// A lecturer's clicker sends these.
const PAGES = { PageUp: -1, PageDown: 1 };

export default function keys({ root, send, on, signal }) {
  function take(event, name, details) {
    event.preventDefault();
    event.stopPropagation();
    send(name, details);
  }

  function press(event) {
    if (event.defaultPrevented || event.target.closest(TAKES_KEYS)) return;
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      if (key === "z") take(event, event.shiftKey ? "redo" : "undo");
      if (key === "y") take(event, "redo");
    } else if (event.key in ARROWS && !event.altKey) {
      take(event, "step", { by: ARROWS[event.key] });
    } else if (event.key === "Escape") {
      send("enlarge", { panel: null });
    } else if (event.key.length === 1) {
      // To a notebook, a letter is a command: two d's would delete the cell.
      event.stopPropagation();
    }
  }

  on("keydown", press);

  const isWholePage = () => root.closest(".asa-projector") !== null;
  document.addEventListener(
    "keydown",
    (event) => {
      if (!isWholePage()) return;
      if (event.key in PAGES && !event.target.closest("textarea")) {
        take(event, "step", { by: PAGES[event.key] });
      } else if (!root.contains(event.target)) {
        press(event);
      }
    },
    { signal, capture: true },
  );
}
