/**
 * Taps and drags on the drawing grid, by pointer or by keys. The line that follows the pointer is
 * drawn here, so that it never lags. Python is sent the finished gesture, and decides what it does.
 */

const SVG = "http://www.w3.org/2000/svg";
const LEAST_DRAG = 6;
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function element(name, attributes) {
  const made = document.createElementNS(SVG, name);
  Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, value));
  return made;
}

/** The map between the structure's coordinates and the picture's. */
function gridIn(root) {
  const holder = root.querySelector("[data-grid]");
  const [x0, y0, scale, spacing] = holder.dataset.grid.split(" ").map(Number);
  const picture = holder.querySelector("svg");
  const { width, height } = picture.viewBox.baseVal;
  return {
    holder,
    picture,
    spacing,
    width,
    pixel: ([x, y]) => [x0 + x * scale, y0 - y * scale],
    snap: (place) => place.map((x) => Number((Math.round(x / spacing) * spacing).toPrecision(12))),
    holds: ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height,
    middle: [(width / 2 - x0) / scale, (y0 - height / 2) / scale],
    place(event) {
      const point = new DOMPoint(event.clientX, event.clientY);
      const { x, y } = point.matrixTransform(picture.getScreenCTM().inverse());
      return [(x - x0) / scale, (y0 - y) / scale];
    },
  };
}

export default function canvas({ root, send, on, onRedraw }) {
  let cursor;
  let start;
  let pressed;

  function paint() {
    const grid = gridIn(root);
    grid.picture.querySelector(".cursor")?.remove();
    if (!cursor) return;
    const marks = element("g", { class: "cursor" });
    const place = grid.snap(cursor);
    const [x, y] = grid.pixel(place);
    if (start) {
      const [x1, y1] = grid.pixel(grid.snap(start));
      marks.append(element("line", { x1, y1, x2: x, y2: y }));
    }
    const words = element("text", {
      x: Math.min(Math.max(x, 45), grid.width - 45),
      y: y < 50 ? y + 34 : y - 24,
    });
    words.textContent = place.join(", ").replaceAll("-", "−");
    marks.append(element("circle", { cx: x, cy: y, r: 7 }), words);
    grid.picture.append(marks);
  }

  function finish(end) {
    // On a slow network, the tool's own message may be held back until after this one.
    const tool = root.querySelector(".asa-tool .mod-active").dataset.value;
    send("gesture", { tool, start, end });
    start = undefined;
    pressed = undefined;
  }

  function cancel() {
    cursor = undefined;
    start = undefined;
    pressed = undefined;
    paint();
  }

  const onCanvas = (event) => event.target.closest(".asa-canvas");

  on("pointerdown", (event) => {
    if (!onCanvas(event) || !event.isPrimary || event.button) return;
    const grid = gridIn(root);
    // The picture may be replaced during the drag, but its widget stays.
    onCanvas(event).setPointerCapture(event.pointerId);
    grid.holder.focus({ preventScroll: true });
    cursor = grid.place(event);
    start = cursor;
    pressed = event;
    paint();
  });
  // Otherwise the notebook would take the focus, or begin to select text.
  on("mousedown", (event) => onCanvas(event) && event.preventDefault());
  // Otherwise a quick drag counts as a fling, and the browser swallows the next tap.
  on("touchstart", (event) => onCanvas(event) && event.preventDefault());
  on("pointermove", (event) => {
    if (!onCanvas(event) || !event.isPrimary) return;
    cursor = gridIn(root).place(event);
    paint();
  });
  on("pointerup", (event) => {
    if (!pressed || event.pointerId !== pressed.pointerId) return;
    const moved = Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY);
    finish(moved < LEAST_DRAG ? start : gridIn(root).place(event));
    cancel();
  });
  on("pointercancel", (event) => onCanvas(event) && cancel());
  on("pointerleave", (event) => event.target.matches(".asa-canvas") && cancel(), true);

  function press(key) {
    const grid = gridIn(root);
    const here = grid.snap(cursor ?? grid.middle);
    if (key in STEPS) {
      const next = grid.snap(here.map((size, axis) => size + STEPS[key][axis] * grid.spacing));
      cursor = cursor && grid.holds(grid.pixel(next)) ? next : here;
    } else if (key === " " && !start) {
      cursor = here;
      start = here;
    } else if (key === " " || key === "Enter") {
      cursor = here;
      start ??= here;
      finish(here);
    } else if (key === "Delete" || key === "Backspace") {
      send("remove");
    } else if (key === "Escape" && start) {
      cancel();
    } else {
      return false;
    }
    paint();
    return true;
  }

  on(
    "keydown",
    (event) => {
      const plain = !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey);
      if (onCanvas(event) && plain && press(event.key)) {
        event.preventDefault();
        event.stopPropagation();
      }
    },
    true,
  );
  onRedraw((content) => content.closest(".asa-canvas") && paint());
}
