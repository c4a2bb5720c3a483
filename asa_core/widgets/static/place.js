/** Keeps the reader's place when Python redraws: the focus, the scrolling, and the newest row. */

/** The step at the top of a pane, and how far into it the pane is scrolled. */
function placeIn(pane) {
  const steps = [...pane.querySelectorAll(".live-step")];
  const step = Math.max(0, steps.findLastIndex((one) => one.offsetTop <= pane.scrollTop));
  const into = pane.scrollTop - (steps[step]?.offsetTop ?? 0);
  return { step, into, left: pane.scrollLeft };
}

function returnTo(pane, was) {
  const step = pane.querySelectorAll(".live-step")[was.step];
  if (step) step.style.contentVisibility = "visible";
  pane.scrollTo(was.left, (step?.offsetTop ?? 0) + was.into);
}

/** Scrolls the pane, and never the page. */
function showNewest(pane) {
  const marked = [...pane.querySelectorAll("[data-newest], .marked")];
  if (!marked.length) return;
  const boxes = marked.map((one) => one.getBoundingClientRect());
  const view = pane.getBoundingClientRect();
  const room = 3 * parseFloat(getComputedStyle(pane).fontSize);
  const below = Math.max(...boxes.map((box) => box.bottom)) + room - view.bottom;
  const beyond = Math.max(...boxes.map((box) => box.right)) + room - view.right;
  const first = Math.min(...boxes.map((box) => box.left)) - view.left;
  pane.scrollBy(Math.max(0, Math.min(beyond, first)), Math.max(0, below));
}

export default function place({ root, on, onRedraw, signal }) {
  let focused;
  let scrolled = new Map();

  on("focusin", (event) => {
    focused = event.target.dataset.focus;
  });
  document.addEventListener(
    "pointerdown",
    (event) => {
      if (!root.contains(event.target)) focused = undefined;
    },
    { signal, capture: true },
  );
  on(
    "scroll",
    (event) => {
      const name = event.target.dataset?.scroll;
      if (name && event.target.isConnected) scrolled.set(name, placeIn(event.target));
    },
    true,
  );

  onRedraw((content) => {
    if (focused && document.activeElement === document.body) {
      const same = content.querySelector(`[data-focus="${focused}"]`);
      (same ?? content.querySelector("[data-focus]"))?.focus({ preventScroll: true });
    }
    if (!content.closest(".asa-screen")) return;
    const before = scrolled;
    scrolled = new Map();
    for (const pane of content.querySelectorAll("[data-scroll]")) {
      const was = before.get(pane.dataset.scroll);
      if (was) {
        scrolled.set(pane.dataset.scroll, was);
        returnTo(pane, was);
      } else if (pane.classList.contains("stage")) {
        showNewest(pane);
      }
    }
  });
}
