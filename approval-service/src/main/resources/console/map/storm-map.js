import { isEmergency } from "../board/words.js";
import { count } from "../ui/format.js";
import { L } from "../ui/libraries.js";
import { theme } from "../ui/preferences.js";
import { MapCanvas } from "./canvas.js";
import { paintClosures, paintSketch } from "./closures.js";
import { paintCrews } from "./crews.js";
import { Framing } from "./framing.js";
import { paintGraticule } from "./graticule.js";
import { RouteLines } from "./route-lines.js";
import { paintRoutes } from "./routes.js";
import { nameTickets, paintTickets, placeTickets } from "./tickets.js";

/** @import { LeafletMouseEvent, TileLayer } from "leaflet" */
/** @import { Tiles } from "../api/types.js" */
/** @import { Desk, Selection } from "../desk/desk.js" */
/** @import { Brush, Point } from "./brush.js" */
/** @import { Sketch } from "./sketch.js" */

/**
 * Something painted that the pointer can find.
 * @typedef {Point & Selection & { reach: number }} Target
 */

/** The map of one desk. It follows the desk by itself, outside Preact. */
export class StormMap {
  /** @type {Target[]} */
  #targets = [];
  /** @type {TileLayer | undefined} */
  #tiles;
  #tilesSeen = false;
  /** @type {string | undefined} */
  #paintedCrew;
  /** Rings the selected ticket, and is the handle to drag it by. */
  #ring = L.marker([0, 0], { keyboard: false, icon: L.divIcon({ className: "handle", iconSize: [30, 30] }) });
  #desk;
  #sketch;
  #map;
  #canvas;
  #framing;
  #routes;
  #endings;

  /**
   * @param {HTMLElement} element
   * @param {Desk} desk
   * @param {Sketch} sketch
   */
  constructor(element, desk, sketch) {
    this.#desk = desk;
    this.#sketch = sketch;
    const map = L.map(element, {
      zoomControl: false,
      zoomAnimation: false,
      zoomSnap: 0.25,
      minZoom: 2,
      maxZoom: 19,
      trackResize: false,
    });
    this.#map = map.setView([0, 0], 2);
    map.attributionControl.setPrefix(false);
    L.control.scale().addTo(map);
    this.#framing = new Framing(map);
    this.#canvas = new MapCanvas(map, (brush) => this.#paint(brush));
    this.#routes = new RouteLines(desk.api, () => this.#refresh());
    map.on("click", (event) => this.#click(event)).on("mousemove", (event) => this.#hover(event));
    map
      .on("dblclick", () => sketch.finish())
      .on("keydown", (event) => sketch.press(event.originalEvent, map.getCenter()));
    // Leaflet would pan the map under a ticket that is being dragged.
    this.#ring.on("add", () =>
      L.DomEvent.disableClickPropagation(/** @type {HTMLElement} */ (this.#ring.getElement())),
    );
    const resizing = new ResizeObserver(() => (this.#framing.resized(), this.#refresh()));
    resizing.observe(element);
    this.#endings = [
      () => resizing.disconnect(),
      desk.picture.follow(() => this.#refresh()),
      desk.selection.follow(() => this.#showSelection()),
      sketch.drawn.follow((drawn) => (map.doubleClickZoom[drawn ? "disable" : "enable"](), this.#canvas.repaint())),
      theme.follow(() => this.#canvas.repaint()),
    ];
  }

  remove() {
    this.#endings.forEach((end) => end());
    this.#endings = [];
    this.#map.remove();
  }

  /** @param {number} steps */
  zoom(steps) {
    this.#map.setZoom(this.#map.getZoom() + steps);
  }

  fit() {
    const board = this.#desk.live.board.value;
    if (board) {
      this.#framing.resume(board);
    }
  }

  /** @param {Tiles | undefined} tiles */
  useTiles(tiles) {
    this.#tiles?.remove();
    this.#tilesSeen = false;
    if (tiles && this.#endings.length > 0) {
      this.#tiles = L.tileLayer(tiles.url, {
        attribution: creditOf(tiles),
        maxNativeZoom: tiles.max_zoom,
        maxZoom: 19,
        referrerPolicy: "origin",
      });
      this.#tiles.once("tileload", () => ((this.#tilesSeen = true), this.#canvas.repaint())).addTo(this.#map);
    }
  }

  #refresh() {
    const picture = this.#desk.picture.value;
    if (!picture || this.#endings.length === 0) {
      return;
    }
    if (!this.#sketch.drawn.value) {
      this.#framing.keep(picture.board);
    }
    this.#placeRing();
    this.#routes.fetchFor(picture);
    this.#canvas.repaint();
  }

  #placeRing() {
    const ticket = this.#desk.live.board.value?.tickets.get(this.#desk.selection.value.ticket ?? "");
    if (ticket) {
      this.#ring.setLatLng([ticket.lat, ticket.lon]).addTo(this.#map);
      this.#ring.getElement()?.setAttribute("data-ticket", ticket.id);
    } else {
      this.#ring.remove();
    }
  }

  #showSelection() {
    this.#placeRing();
    if (this.#desk.crewInView() !== this.#paintedCrew) {
      this.#canvas.repaint();
    }
    const { ticket = "", crew = "" } = this.#desk.selection.value;
    const board = this.#desk.live.board.value;
    const place = board?.tickets.get(ticket) ?? board?.crews.get(crew)?.anchor;
    if (place) {
      this.#framing.reveal(place);
    }
  }

  /** @param {Brush} brush */
  #paint(brush) {
    const picture = this.#desk.picture.value;
    if (!this.#tilesSeen) {
      paintGraticule(brush);
    }
    if (picture) {
      const crew = (this.#paintedCrew = this.#desk.crewInView());
      paintClosures(brush, picture.board);
      paintRoutes(brush, picture, this.#routes, crew);
      const placed = placeTickets(brush, picture);
      // No flag may hide an emergency.
      this.#targets = [
        ...paintTickets(
          brush,
          placed.filter(({ ticket }) => !isEmergency(ticket.type)),
          picture,
        ),
        ...paintCrews(brush, picture, crew),
        ...paintTickets(
          brush,
          placed.filter(({ ticket }) => isEmergency(ticket.type)),
          picture,
        ),
      ];
      nameTickets(brush, placed, picture, crew);
    }
    paintSketch(brush, this.#sketch.drawn.value);
  }

  /** @param {LeafletMouseEvent} event */
  #click(event) {
    if (this.#sketch.drawn.value) {
      this.#sketch.add(event.latlng);
    } else {
      const { ticket, crew } = this.#targetAt(event.containerPoint) ?? {};
      this.#desk.select({ ticket, crew });
    }
  }

  /** @param {LeafletMouseEvent} event */
  #hover(event) {
    const target = this.#targetAt(event.containerPoint);
    const ticket = this.#desk.live.board.value?.tickets.get(target?.ticket ?? "");
    const element = this.#map.getContainer();
    element.title = ticket
      ? `${ticket.id} · ${ticket.type} · ${count(ticket.customers, "customer")}`
      : (target?.crew ?? "");
    element.classList.toggle("over-target", target !== undefined);
    // While the pointer is on a crew, the whole map stands for that crew as a place to drop a ticket.
    if (target?.crew) {
      element.dataset.crew = target.crew;
    } else {
      delete element.dataset.crew;
    }
  }

  /**
   * The nearest target within its reach.
   * @param {Point} point
   */
  #targetAt({ x, y }) {
    /** @param {Target} target */
    const distance = (target) => Math.hypot(target.x - x, target.y - y) / target.reach;
    return this.#targets.filter((target) => distance(target) <= 1).sort((a, b) => distance(a) - distance(b))[0];
  }
}

/**
 * Leaflet takes a credit as markup, so it is built as an element and never joined from text.
 * @param {Tiles} tiles
 */
function creditOf({ credit, credit_url }) {
  const link = document.createElement("a");
  link.textContent = credit;
  if (credit_url) {
    Object.assign(link, { href: credit_url, target: "_blank", rel: "noreferrer" });
  }
  return new XMLSerializer().serializeToString(link);
}
