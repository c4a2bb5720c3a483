/**
 * Finds the workbench that holds this widget, and gives each behaviour its means:
 * `root`, `send(event, details)`, `on(type, handler)`, `onRedraw(handler)`, `onMessage(handler)`
 * and `signal`.
 */
export default function workbench(behaviours) {
  function start(root, model, signal) {
    const redrawn = [];
    const watcher = new MutationObserver((changes) => {
      const contents = new Set(changes.map((change) => change.target));
      for (const content of contents) {
        if (content.classList?.contains("widget-html-content")) {
          redrawn.forEach((handler) => handler(content));
        }
      }
    });
    watcher.observe(root, { childList: true, subtree: true });
    signal.addEventListener("abort", () => watcher.disconnect());
    const bench = {
      root,
      signal,
      send: (event, details = {}) => model.send({ event, ...details }),
      on: (type, handler, capture = false) =>
        root.addEventListener(type, handler, { signal, capture }),
      onRedraw: (handler) => redrawn.push(handler),
      onMessage(handler) {
        model.on("msg:custom", handler);
        signal.addEventListener("abort", () => model.off("msg:custom", handler));
      },
    };
    behaviours.forEach((behaviour) => behaviour(bench));
    root.dataset.listening = "";
  }

  return {
    render({ model, el }) {
      const life = new AbortController();
      // A view is rendered before it is put in its box.
      function wait() {
        const root = el.closest(".asa-widget");
        if (life.signal.aborted) return;
        if (root) start(root, model, life.signal);
        else setTimeout(wait, 30);
      }
      wait();
      return () => life.abort();
    },
  };
}
