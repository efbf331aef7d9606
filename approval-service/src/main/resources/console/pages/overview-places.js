import { itemsText } from "../findings/words.js";
import { MapCanvas } from "../map/canvas.js";
import { targetAt } from "../map/pointer.js";

/** @import { Map as LeafletMap } from "leaflet" */
/** @import { Damage, Position } from "../api/types.js" */
/** @import { Brush } from "../map/brush.js" */
/** @import { Target } from "../map/pointer.js" */

/** The territory's open tickets and the damage found. They are painted, since a long storm has thousands of each. */
export class PlaceMarks {
  /** @type {Position[]} */
  #sites = [];
  /** @type {Damage | undefined} */
  #damage;
  /** @type {Target[]} */
  #targets = [];
  #canvas;

  /** @param {LeafletMap} map */
  constructor(map) {
    this.#canvas = new MapCanvas(map, (brush) => this.#paint(brush));
    map.on("mousemove", ({ containerPoint }) => {
      map.getContainer().title = targetAt(this.#targets, containerPoint)?.title ?? "";
    });
  }

  /**
   * @param {Position[]} sites
   * @param {Damage | undefined} damage
   */
  show(sites, damage) {
    this.#sites = sites;
    this.#damage = damage;
    this.repaint();
  }

  repaint() {
    this.#canvas.repaint();
  }

  /** @param {Brush} brush */
  #paint(brush) {
    for (const site of this.#sites) {
      brush.circle(brush.at(site), 1.5);
      brush.fill("waiting", 0.7);
    }
    this.#targets = this.#damage ? paintDamage(brush, this.#damage) : [];
  }
}

/**
 * @param {Brush} brush
 * @param {Damage} damage
 * @returns {Target[]}
 */
function paintDamage(brush, { places = [], item_list }) {
  const most = Math.max(...places.map((place) => place.crew_hours), 1);
  return places.map((place) => {
    const centre = brush.at(place);
    const radius = 2 + 7 * Math.sqrt(place.crew_hours / most);
    brush.circle(centre, radius);
    brush.fill("critical", 0.6);
    brush.stroke("critical", 0.5);
    return { ...centre, reach: radius + 1, title: itemsText(place.items, item_list) };
  });
}
