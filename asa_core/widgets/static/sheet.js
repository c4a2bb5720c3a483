/**
 * The boxes of a blank sheet. Python is sent each box that is left, and sends back verdicts. A
 * verdict shows only while its box still holds the text that was marked.
 */

export default function sheet({ root, send, on, onRedraw }) {
  const unsent = new Map();
  const isBox = (event) => event.target.matches("input[data-path]");
  const boxes = () => [...root.querySelectorAll("input[data-path]")];

  function judge(box, verdict) {
    box.parentElement.dataset.verdict = verdict;
    box.setAttribute("aria-invalid", verdict === "wrong" || verdict === "unread");
    box.setAttribute("aria-description", verdict);
  }

  function showVerdicts() {
    const marked = JSON.parse(root.querySelector("[data-verdicts]")?.dataset.verdicts ?? "{}");
    for (const box of boxes()) {
      const [text, verdict] = marked[box.dataset.path] ?? ["", ""];
      if (!("edited" in box.dataset)) box.value = text;
      judge(box, box.value.trim() === text ? verdict : "");
    }
  }

  function write(path, text) {
    for (const box of boxes().filter((one) => one.dataset.path === path)) {
      if (box.value !== text) box.value = text;
      box.dataset.edited = "";
      judge(box, "");
    }
    unsent.set(path, text);
  }

  function hand(at) {
    if (unsent.size) send("boxes", { texts: Object.fromEntries(unsent), at });
    unsent.clear();
  }

  /** Along the row, as Tab goes, and then on to the next. */
  function move(box, by) {
    const all = boxes();
    all[all.indexOf(box) + by]?.focus();
  }

  function moveDown(box, by) {
    const cell = box.closest("td");
    if (!cell) return move(box, by);
    const rows = [...cell.closest("tbody").rows];
    const column = rows.map((row) => row.cells[cell.cellIndex].querySelector("input"));
    const filled = column.filter(Boolean);
    return filled[filled.indexOf(box) + by]?.focus();
  }

  function paste(box, text) {
    const grid = text.replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    const cell = box.closest("td");
    const all = boxes();
    const rows = cell ? [...cell.closest("tbody").rows].slice(cell.parentElement.sectionRowIndex) : [];
    const targets = cell
      ? grid.flatMap((line, i) => line.map((_, j) => rows[i]?.cells[cell.cellIndex + j]?.querySelector("input")))
      : all.slice(all.indexOf(box));
    grid.flat().forEach((one, n) => targets[n] && write(targets[n].dataset.path, one.trim()));
    hand(box.dataset.path);
  }

  on("input", (event) => isBox(event) && write(event.target.dataset.path, event.target.value));
  on("focusout", (event) => isBox(event) && hand(event.target.dataset.path));
  on("focusin", (event) => {
    if (!isBox(event)) return;
    event.target.select();
    send("box", { at: event.target.dataset.path });
  });
  on("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!isBox(event) || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    paste(event.target, text);
  });
  on(
    "keydown",
    (event) => {
      if (!isBox(event) || event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "Enter") {
        hand(event.target.dataset.path);
        move(event.target, event.shiftKey ? -1 : 1);
      } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        moveDown(event.target, event.key === "ArrowDown" ? 1 : -1);
      } else {
        return;
      }
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  onRedraw((content) => content.querySelector("[data-verdicts], [data-sheet]") && showVerdicts());
  showVerdicts();
}
