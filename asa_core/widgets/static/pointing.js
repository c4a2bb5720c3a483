/** Pointing at a number or a section, by pointer or by keys, and lighting what Python names. */

const PAUSE = 40;
const UP_AND_DOWN = { ArrowUp: -1, ArrowDown: 1 };

export default function pointing({ root, send, on, onRedraw }) {
  let asked;
  let waiting;
  let timer;

  /** Sends the latest request, and no more often than Python can answer. */
  function ask(event, details) {
    const request = JSON.stringify([event, details]);
    if (request === asked || (event === "leave" && !asked)) return;
    asked = event === "leave" ? undefined : request;
    waiting = [event, details];
    timer ??= setTimeout(() => {
      timer = undefined;
      send(...waiting);
    }, PAUSE);
  }

  /** On a phone the top of the workbench may be out of sight, so the readout comes to the finger. */
  function readOutAt(y) {
    const top = y - root.getBoundingClientRect().top;
    root.querySelector(".asa-readout").style.setProperty("--pointed-at", `${top}px`);
  }

  function pointAt(number) {
    root.querySelector(".pointed")?.classList.remove("pointed");
    number?.classList.add("pointed");
    if (!number) return;
    readOutAt(number.getBoundingClientRect().top);
    ask("number", { number: Number(number.dataset.line) });
  }

  function follow(event) {
    const number = event.target.closest("[data-line]");
    const panel = event.target.closest(".asa-picture [data-panel]");
    pointAt(number);
    if (panel) {
      const box = panel.getBoundingClientRect();
      readOutAt(box.bottom - 40);
      const zoom = box.width / panel.width.baseVal.value;
      ask("section", {
        panel: Number(panel.dataset.panel),
        x: Math.round((event.clientX - box.left) / zoom),
        y: Math.round((box.bottom - event.clientY) / zoom),
      });
    } else if (!number) {
      ask("leave");
    }
  }

  function leave() {
    pointAt(null);
    ask("leave");
  }

  function nextNumber(pane, by) {
    const numbers = [...pane.querySelectorAll("[data-line]")];
    const now = numbers.indexOf(pane.querySelector(".pointed"));
    const next = numbers.at(now < 0 ? Math.min(by, 0) : (now + by) % numbers.length);
    next?.scrollIntoView({ block: "nearest", inline: "nearest" });
    pointAt(next);
  }

  on("pointermove", follow);
  on("pointerdown", follow);
  on("pointerleave", (event) => event.pointerType === "mouse" && leave());
  on("focusin", (event) => event.target.matches(":focus-visible") && leave());
  on("click", (event) => {
    const panel = event.target.closest(".asa-picture [data-panel]");
    if (panel) send("enlarge", { panel: Number(panel.dataset.panel) });
  });
  on(
    "keydown",
    (event) => {
      const { panel } = event.target.dataset;
      const by = UP_AND_DOWN[event.key];
      if (panel && (event.key === " " || (event.key === "Enter" && !event.shiftKey))) {
        send("enlarge", { panel: Number(panel) });
      } else if (panel && by) {
        asked = "walk";
        readOutAt(event.target.getBoundingClientRect().bottom - 40);
        send("walk", { by });
      } else if (by && event.target.matches(".asa-method")) {
        nextNumber(event.target, by);
      } else {
        if (event.key === "Escape") leave();
        return;
      }
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );

  onRedraw((content) => {
    if (!content.closest(".asa-readout")) {
      if (asked && content.querySelector("[data-line], [data-panel]")) asked = "stale";
      return;
    }
    root.querySelectorAll(".asa-figure .lit").forEach((old) => old.remove());
    root.querySelectorAll(".source").forEach((old) => old.classList.remove("source"));
    const sources = content.querySelector("[data-sources]")?.dataset.sources;
    for (const source of sources ? sources.split(" ") : []) {
      const numbers = root.querySelectorAll(`[data-line="${source}"]`);
      numbers.forEach((number) => number.classList.add("source"));
    }
    const panels = root.querySelectorAll(":is(.asa-picture, .question) > svg > svg");
    for (const marks of content.querySelectorAll("[data-over]")) {
      panels[marks.dataset.over]?.append(marks.cloneNode(true));
    }
  });
}
