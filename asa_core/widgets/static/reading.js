/**
 * Tells Python how far into the method the reader can see. While a slider moves, Python sends only
 * those steps. The rest are asked for when the slider stops.
 */

const PAUSE = 300;

export default function reading({ root, send, on, onRedraw, signal }) {
  let told;
  let timer;

  function look() {
    const pane = root.querySelector(".asa-screen .asa-method");
    if (!pane?.clientHeight) return;
    if (pane.classList.contains("partial")) {
      send("rest");
      return;
    }
    const all = [...pane.querySelectorAll(".live-step")];
    const bottom = pane.scrollTop + pane.clientHeight;
    const seen = all.filter((step) => step.offsetTop < bottom).length;
    // If all can be seen, so could one more that a move brought about.
    const steps = seen === all.length ? seen + 1 : seen;
    if (told !== `${pane.dataset.scroll} ${steps}`) {
      told = `${pane.dataset.scroll} ${steps}`;
      send("reading", { pane: pane.dataset.scroll, steps });
    }
  }

  function soon() {
    clearTimeout(timer);
    timer = setTimeout(look, PAUSE);
  }

  onRedraw((content) => content.closest(".asa-screen") && soon());
  on("scroll", soon, true);
  on("pointerdown", (event) => event.target.closest(".slider-container") && look(), true);
  signal.addEventListener("abort", () => clearTimeout(timer));
  soon();
}
