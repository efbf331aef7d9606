import { controlsOf } from "../board/board.js";
import { PROVIDERS } from "../board/words.js";
import { closureCaution } from "../dialogs/closure.js";
import { classMark } from "../panels/marks.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { useLayoutEffect, useMemo, useRef } from "../ui/libraries.js";
import { useStore } from "../ui/store.js";
import { Sketch } from "./sketch.js";
import { StormMap } from "./storm-map.js";

/** @import { Travel } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Desk } from "../desk/desk.js" */

/** @param {{ desk: Desk, picture: Picture }} props */
export function MapPanel({ desk, picture }) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  const map = useRef(/** @type {StormMap | undefined} */ (undefined));
  const sketch = useMemo(() => new Sketch(desk), []);
  const drawn = useStore(sketch.drawn);
  const { travel } = picture.board.status;

  useLayoutEffect(() => {
    map.current = new StormMap(/** @type {HTMLElement} */ (element.current), desk, sketch);
    return () => map.current?.remove();
  }, []);
  // Some providers' terms forbid another vendor's map.
  useLayoutEffect(() => void map.current?.background.load(), [travel.provider]);

  /** @param {"Polygon" | "LineString"} shape */
  const start = (shape) => (sketch.start(shape), element.current?.focus());
  return html`<section class=${classes("map", drawn && "sketching")} aria-label="Map">
    <div
      ref=${element}
      role="application"
      aria-label="Map of tickets, crews and routes. Arrow keys pan; plus and minus zoom."
    ></div>
    <div class="map-tools">
      <div class="cluster">
        <button aria-label="Zoom in" onClick=${() => map.current?.zoom(1)}>${icon("plus")}</button>
        <button aria-label="Zoom out" onClick=${() => map.current?.zoom(-1)}>${icon("minus")}</button>
        <button aria-label="Show everything" title="Show everything" onClick=${() => map.current?.fit()}>
          ${icon("fit")}
        </button>
      </div>
      ${
        desk.mayOperate &&
        !drawn &&
        html`<div class="cluster">
          <button onClick=${() => start("LineString")}>${icon("road")}Close road</button>
          <button onClick=${() => start("Polygon")}>${icon("area")}Close area</button>
        </div>`
      }
    </div>
    ${drawn && sketchBar(sketch, drawn.shape)}
    <div class="map-notes">${(drawn || controlsOf(picture.board, "closure").length > 0) && closureCaution(travel)}</div>
    ${legend(travel)}
  </section>`;
}

/**
 * @param {Sketch} sketch
 * @param {string} shape
 */
function sketchBar(sketch, shape) {
  return html` <div class="sketch-bar">
    <p role="status">
      <b>${shape === "Polygon" ? "Click around the area." : "Click along or across the road."}</b>
      <span class="muted">Space adds a point at the cross; Backspace takes one back.</span>
    </p>
    <button onClick=${() => sketch.cancel()}>Cancel</button>
    <button class="primary" disabled=${!sketch.isComplete()} onClick=${() => sketch.finish()}>Finish</button>
  </div>`;
}

/** @param {Travel} travel */
function legend({ provider, credit }) {
  return html`<div class="legend">
    <ul aria-label="Legend">
      <li>${classMark("FPS1", false)}FPS</li>
      <li>${classMark("Critical", false)}Critical</li>
      <li title="The larger, the more customers">${classMark("Single", false)}Outage</li>
      <li>${classMark("NonOutage", false)}No outage</li>
      <li title="Outages that wait. Click one, or zoom in, to open it"><i class="several">5</i>Several</li>
      <li title="With no recent GPS position, it is placed by its time on the road">
        <i class="estimated">≈</i>Crew on the road
      </li>
      <li><i class="route"></i>Published</li>
      <li><i class="route proposed"></i>Proposed</li>
    </ul>
    <p class="provider">
      Travel: <b>${provider === "estimate" && "≈ "}${PROVIDERS[provider]}</b>${credit && ` · ${credit}`}
    </p>
  </div>`;
}
