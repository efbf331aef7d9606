import { openClosure } from "../dialogs/closure.js";
import { Store } from "../ui/store.js";

/** @import { Coordinates } from "../api/types.js" */
/** @import { Desk } from "../desk/desk.js" */
/** @typedef {{ shape: "Polygon" | "LineString", points: Coordinates[] }} Drawn */

/** A closure while it is being drawn. */
export class Sketch {
  drawn = new Store(/** @type {Drawn | undefined} */ (undefined));
  #desk;

  /** @param {Desk} desk */
  constructor(desk) {
    this.#desk = desk;
  }

  /** @param {Drawn["shape"]} shape */
  start(shape) {
    this.drawn.set({ shape, points: [] });
  }

  /** @param {import("leaflet").LatLng} position */
  add(position) {
    const { lat, lng } = position.wrap();
    this.drawn.update((drawn) => {
      const [lastLng, lastLat] = drawn?.points.at(-1) ?? [];
      return drawn && (lastLng !== lng || lastLat !== lat)
        ? { ...drawn, points: [...drawn.points, [lng, lat]] }
        : drawn;
    });
  }

  /**
   * @param {KeyboardEvent} event
   * @param {import("leaflet").LatLng} centre of the map, where the keyboard draws
   */
  press(event, centre) {
    const action = {
      " ": () => this.add(centre),
      Backspace: () => this.drawn.update((drawn) => drawn && { ...drawn, points: drawn.points.slice(0, -1) }),
      Enter: () => this.finish(),
      Escape: () => this.cancel(),
    }[event.key];
    if (action && this.drawn.value) {
      event.preventDefault();
      action();
    }
  }

  isComplete() {
    const drawn = this.drawn.value;
    return drawn !== undefined && drawn.points.length >= (drawn.shape === "Polygon" ? 3 : 2);
  }

  finish() {
    if (this.drawn.value && this.isComplete()) {
      const { shape, points } = this.drawn.value;
      const ring = [...points, ...points.slice(0, 1)];
      this.cancel();
      openClosure(
        this.#desk,
        shape === "Polygon" ? { type: shape, coordinates: [ring] } : { type: shape, coordinates: points },
      );
    }
  }

  cancel() {
    this.drawn.set(undefined);
  }
}
