import { L } from "../ui/libraries.js";
import { distance } from "./crowding.js";
import { ALL_OPEN } from "./layout.js";

/** @import { LeafletMouseEvent, Map as LeafletMap } from "leaflet" */
/** @import { Position } from "../api/types.js" */
/** @import { Desk, Selection } from "../desk/desk.js" */
/** @import { Point } from "./crowding.js" */
/** @import { Sketch } from "./sketch.js" */

/**
 * Something painted that the pointer can find. A click on one with `places` zooms in on them.
 * @typedef {Point & Selection & { reach: number, title: string, places?: Position[] }} Target
 */

/** What the pointer does on the map. */
export class Pointer {
  /** @type {Target[]} */
  targets = [];
  #map;

  /**
   * @param {LeafletMap} map
   * @param {Desk} desk
   * @param {Sketch} sketch
   */
  constructor(map, desk, sketch) {
    this.#map = map;
    map.on("mousemove", (event) => this.#hover(event));
    map.on("click", (event) => {
      const { ticket, crew, places } = targetAt(this.targets, event.containerPoint) ?? {};
      if (sketch.drawn.value) {
        sketch.add(event.latlng);
      } else if (places && map.getZoom() < ALL_OPEN) {
        const bounds = L.latLngBounds(places.map(({ lat, lon }) => [lat, lon]));
        map.fitBounds(bounds, { padding: [90, 90], maxZoom: ALL_OPEN, animate: false });
      } else {
        desk.select({ ticket, crew });
      }
    });
  }

  /** @param {LeafletMouseEvent} event */
  #hover(event) {
    const target = targetAt(this.targets, event.containerPoint);
    const element = this.#map.getContainer();
    element.title = target?.title ?? "";
    element.classList.toggle("over-target", target !== undefined);
    // While the pointer is on a crew, the whole map stands for that crew as a place to drop a ticket.
    if (target?.crew) {
      element.dataset.crew = target.crew;
    } else {
      delete element.dataset.crew;
    }
  }
}

/**
 * The nearest target within its reach. Of equals it is the one on top.
 * @param {Target[]} targets
 * @param {Point} point
 */
export function targetAt(targets, point) {
  /** @param {Target} target */
  const away = (target) => distance(target, point) / target.reach;
  return targets
    .filter((target) => away(target) <= 1)
    .reverse()
    .sort((a, b) => away(a) - away(b))[0];
}
