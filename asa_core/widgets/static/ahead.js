/**
 * Shows a picture that Python drew ahead, as soon as a slider reaches it. Python's own picture of
 * the move follows, and always has the last word.
 *
 * A picture's stamp lists the value of each control, in their order on the page.
 */

export default function ahead({ root, send, on, onMessage, onRedraw }) {
  const pictures = new Map();
  let held;
  let place;
  /** The slider's value, until Python has caught up with it. */
  let wanted;
  /** Python's latest picture of a real move. */
  let real;

  const screen = () => root.querySelector(".asa-screen .widget-html-content");
  const distance = (stamp) => Math.abs(Number(stamp.split(" ")[place]) - wanted);

  function show() {
    if (!real) return;
    if (distance(real.dataset.stamp) === 0) wanted = undefined;
    let nearest = real.dataset.stamp;
    for (const stamp of wanted === undefined ? [] : pictures.keys()) {
      if (distance(stamp) < distance(nearest)) nearest = stamp;
    }
    const content = screen();
    if (nearest === real.dataset.stamp) {
      if (!real.isConnected) content.replaceChildren(real);
    } else if (nearest !== content.firstElementChild.dataset.stamp) {
      content.innerHTML = pictures.get(nearest);
      content.firstElementChild.dataset.ahead = "";
    }
  }

  function take(event) {
    const track = event.target.closest(".asa-explorer .slider-container");
    const slider = track?.querySelector(".noUi-target")?.noUiSlider;
    if (!slider || (slider === held && event.type === "keydown")) return;
    if (slider !== held) pictures.clear();
    held?.off("slide.asa");
    held = slider;
    place = [...track.closest(".asa-controls").children].indexOf(track.parentElement);
    wanted = undefined;
    real ??= screen().firstElementChild;
    slider.on("slide.asa", ([value]) => {
      wanted = Number(value);
      show();
    });
    send("grab", { place });
  }

  on("pointerdown", take, true);
  on("keydown", take, true);
  onMessage(({ forget, picture, stamp, of }) => {
    if (forget) pictures.clear();
    else if (of === place) pictures.set(stamp, picture);
    show();
  });
  onRedraw((content) => {
    const drawn = content.firstElementChild;
    if (content !== screen() || !drawn || "ahead" in drawn.dataset) return;
    real = drawn;
    show();
  });
}
