import { L } from "../ui/libraries.js";
import { Brush } from "./brush.js";

/** One canvas over the whole map. Two thousand tickets as elements would make panning stutter. */
export class MapCanvas {
  #element = document.createElement("canvas");
  #frame = 0;
  #map;
  #paint;

  /**
   * @param {import("leaflet").Map} map
   * @param {(brush: Brush) => void} paint
   */
  constructor(map, paint) {
    this.#map = map;
    this.#paint = paint;
    map.getPanes().overlayPane.append(this.#element);
    // While the map is dragged the canvas slides along with it, which costs nothing.
    map.on("moveend zoom viewreset resize", () => this.repaint());
    map.on("unload", () => cancelAnimationFrame(this.#frame));
  }

  /** Paints once before the next frame, however often it is asked. */
  repaint() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const context = this.#cleared();
      if (context) {
        this.#paint(new Brush(context, this.#map));
      }
    });
  }

  #cleared() {
    const canvas = this.#element;
    const { x, y } = this.#map.getSize();
    if (x === 0 || y === 0) {
      return null;
    }
    L.DomUtil.setPosition(canvas, this.#map.containerPointToLayerPoint([0, 0]));
    canvas.width = x * devicePixelRatio;
    canvas.height = y * devicePixelRatio;
    canvas.style.width = `${x}px`;
    canvas.style.height = `${y}px`;
    const context = canvas.getContext("2d");
    context?.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }
}
