/**
 * Dragging a moment diagram into shape. The curve is drawn here, so that it never lags, and Python
 * is sent the ordinates when a point is let go. It alone knows whether they are right.
 */

const SVG = "http://www.w3.org/2000/svg";
const KEY_STEP = 0.1;
const SNAP = 0.05;
const FURTHEST = 1.25;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function element(name, attributes) {
  const made = document.createElementNS(SVG, name);
  Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, value));
  return made;
}

const shifted = (point, reach, size) => point.map((x, axis) => x + size * reach[axis]);

/** Each stretch is the parabola through its three ordinates, closed along its member. */
function outline({ handles, portions }, ordinates) {
  const parts = portions.map((numbers) => {
    const [a, b, c] = numbers.map((n) => shifted(handles[n].at, handles[n].reach, ordinates[n]));
    const control = b.map((x, axis) => 2 * x - (a[axis] + c[axis]) / 2);
    return `M${handles[numbers[0]].at}L${a}Q${control} ${c}L${handles[numbers[2]].at}`;
  });
  return parts.join("");
}

export default function sketch({ root, send, on, onRedraw }) {
  let drawn;
  let held;
  let lastKeyed;

  const pad = () => root.querySelector("[data-sketch]");

  function paint() {
    pad().querySelector(".drawn").setAttribute("d", outline(drawn, drawn.ordinates));
    for (const grip of pad().querySelectorAll("[data-handle]")) {
      const size = drawn.ordinates[grip.dataset.handle];
      const { grip: place, reach } = drawn.handles[grip.dataset.handle];
      grip.setAttribute("transform", `translate(${shifted(place, reach, size)})`);
      grip.setAttribute("aria-valuenow", size.toFixed(2));
    }
  }

  function begin() {
    if (!pad()) return;
    const sent = JSON.parse(pad().dataset.sketch);
    // Python's picture may be a move or two behind the hand.
    const isBehind = held !== undefined || lastKeyed !== undefined;
    if (isBehind && drawn?.ordinates.length === sent.ordinates.length) sent.ordinates = drawn.ordinates;
    drawn = sent;
    const picture = pad().querySelector("svg");
    picture.setAttribute("role", "group");
    if (drawn.truth) picture.append(element("path", { class: "truth", d: outline(drawn, drawn.truth) }));
    picture.append(element("path", { class: "drawn" }));
    drawn.handles.forEach(({ name }, n) => {
      const grip = element("g", { "data-handle": n, tabindex: 0, role: "slider", "aria-label": name });
      const isMiddle = drawn.portions.some((portion) => portion[1] === n);
      grip.append(
        element("circle", { class: "touch", r: 13 }),
        isMiddle ? element("rect", { x: -5, y: -5, width: 10, height: 10 }) : element("circle", { r: 6.5 }),
      );
      picture.append(grip);
      if (n === lastKeyed) grip.focus({ preventScroll: true });
    });
    paint();
  }

  /** A stretch keeps its bulge when an end moves. Near zero, or near straight, it snaps. */
  function set(n, wanted) {
    const { ordinates, portions } = drawn;
    const own = portions.find((portion) => portion[1] === n);
    const rest = own ? (ordinates[own[0]] + ordinates[own[2]]) / 2 : 0;
    const size = Math.abs(wanted - rest) < SNAP ? rest : Math.min(Math.max(wanted, -FURTHEST), FURTHEST);
    for (const [start, middle, end] of portions) {
      if (n === start || n === end) ordinates[middle] += (size - ordinates[n]) / 2;
    }
    ordinates[n] = size;
    paint();
  }

  const along = ([x, y], reach) => (x * reach[0] + y * reach[1]) / Math.hypot(...reach) ** 2;
  // A slider's handle has this attribute too.
  const handleOf = (event) => event.target.closest(".asa-sketchpad [data-handle]")?.dataset.handle;

  on("pointerdown", (event) => {
    lastKeyed = undefined;
    if (handleOf(event) === undefined || event.button) return;
    held = Number(handleOf(event));
    event.target.closest(".asa-sketchpad").setPointerCapture(event.pointerId);
  });
  on("mousedown", (event) => event.target.closest(".asa-sketchpad") && event.preventDefault());
  on("pointermove", (event) => {
    if (held === undefined) return;
    const toPicture = pad().querySelector("svg").getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
    const { grip, reach } = drawn.handles[held];
    set(held, along([x - grip[0], y - grip[1]], reach));
  });
  for (const type of ["pointerup", "pointercancel"]) {
    on(type, () => {
      if (held !== undefined) send("sketched", { ordinates: drawn.ordinates });
      held = undefined;
    });
  }
  on("focusin", (event) => {
    lastKeyed = handleOf(event) === undefined ? undefined : Number(handleOf(event));
  });
  on(
    "keydown",
    (event) => {
      if (handleOf(event) === undefined || !(event.key in ARROWS)) return;
      event.preventDefault();
      event.stopPropagation();
      const n = Number(handleOf(event));
      const way = Math.sign(along(ARROWS[event.key], drawn.handles[n].reach));
      set(n, drawn.ordinates[n] + KEY_STEP * way);
      send("sketched", { ordinates: drawn.ordinates });
    },
    true,
  );
  onRedraw((content) => content.closest(".asa-sketchpad") && begin());
  begin();
}
