import { call } from "../api/session.js";
import { L } from "../ui/libraries.js";
import { around, distance, square } from "./crowding.js";

/** @import { Coords, DoneCallback, TileEvent } from "leaflet" */
/** @import { StreetName, StreetTile } from "../api/types.js" */
/** @import { Brush } from "./brush.js" */
/** @import { Point } from "./crowding.js" */

const TILE_PIXELS = 512;
const TILE_UNITS = 2048;
const RETRY_MILLIS = 5000;
const SAME_NAME_APART = 260;

/**
 * From the bottom up, each with its colour and its width at zoom 14.
 * @type {[kind: string, colour: string, pixels: number][]}
 */
const LINES = [
  ["lake", "water", 0],
  ["river", "water", 3],
  ["railway", "street", 0.8],
  ["service", "street", 0.8],
  ["street", "street", 1.6],
  ["secondary", "road", 2.4],
  ["primary", "highway", 3],
  ["motorway", "motorway", 3.6],
];

/**
 * In the order in which they get room, each with the size and weight of its letters.
 * @type {[kind: string, pixels: number, weight: number][]}
 */
const NAMES = [
  ["city", 14, 700],
  ["town", 12.5, 700],
  ["village", 11.5, 600],
  ["motorway", 10.5, 600],
  ["primary", 10.5, 400],
  ["neighbourhood", 11, 600],
  ["secondary", 10.5, 400],
  ["river", 10.5, 400],
  ["street", 10, 400],
  ["service", 10, 400],
];

/**
 * The background from Firstlook's own extract. A tile's lines are painted once, and slide with the map. Names are painted
 * with the marks, since they must give way to them.
 */
export class Streets extends L.GridLayer {
  /** @type {Map<HTMLElement, { coords: Coords, tile?: StreetTile }>} */
  #held = new Map();

  /** @param {string} attribution */
  constructor(attribution) {
    super({ attribution, tileSize: TILE_PIXELS, className: "streets", noWrap: true, keepBuffer: 1 });
    this.on("tileunload", (/** @type {TileEvent} */ event) => this.#held.delete(event.tile));
  }

  /**
   * @param {Coords} coords
   * @param {DoneCallback} done
   */
  createTile(coords, done) {
    const canvas = document.createElement("canvas");
    // Between two zooms a tile is stretched by up to √2.
    canvas.width = canvas.height = TILE_PIXELS * Math.max(1.5, devicePixelRatio);
    this.#held.set(canvas, { coords });
    const fetchTile = async () => {
      // Leaflet counts zooms in tiles of 256 pixels.
      const tile = await call("GET", `/console/streets/${coords.z - 1}/${coords.x}/${coords.y}`).catch(() => undefined);
      if (this.#held.has(canvas) && tile) {
        this.#held.set(canvas, { coords, tile });
        this.#paint(canvas, tile, coords.z);
        done(undefined, canvas);
      } else {
        setTimeout(() => this.#held.has(canvas) && fetchTile(), RETRY_MILLIS);
      }
    };
    fetchTile();
    return canvas;
  }

  /** In the theme's present colours. */
  repaint() {
    this.#held.forEach(({ coords, tile }, canvas) => tile && this.#paint(canvas, tile, coords.z));
  }

  /** Whether the view lies beyond the extract. */
  isBlank() {
    return [...this.#held.values()].every(({ tile }) => tile && Object.keys(tile.lines).length === 0);
  }

  /**
   * Beneath all that is painted, and only where there is room.
   * @param {Brush} brush
   */
  paintNames(brush) {
    const inView = this.#namesInView(brush);
    /** @type {(Point & { text: string })[]} */
    const written = [];
    brush.context.globalCompositeOperation = "destination-over";
    for (const [kind, pixels, weight] of NAMES) {
      const font = brush.font(pixels, weight);
      for (const name of inView.filter((each) => each.kind === kind)) {
        if (!written.some((other) => other.text === name.text && distance(other, name) < SAME_NAME_APART)) {
          const spots = name.room > 0 ? [name] : besides(name, brush.widthOf(name.text, font));
          spots.some((spot) => paintName(brush, spot, font)) && written.push(name);
        }
      }
    }
    brush.context.globalCompositeOperation = "source-over";
  }

  /**
   * In the brush's pixels.
   * @param {Brush} brush
   */
  #namesInView({ map, width, height }) {
    const zoom = Math.round(map.getZoom());
    const scale = (map.getZoomScale(map.getZoom(), zoom) * TILE_PIXELS) / TILE_UNITS;
    const corner = map.getPixelBounds().getTopLeft();
    return [...this.#held.values()]
      .filter(({ coords }) => coords.z === zoom)
      .flatMap(({ coords, tile }) =>
        (tile?.names ?? []).map((name) => ({
          ...name,
          x: (coords.x * TILE_UNITS + name.x) * scale - corner.x,
          y: (coords.y * TILE_UNITS + name.y) * scale - corner.y,
          room: name.room * scale,
        })),
      )
      .filter(({ x, y }) => x > 0 && y > 0 && x < width && y < height)
      .sort((a, b) => b.room - a.room || a.x - b.x || a.y - b.y);
  }

  /**
   * @param {HTMLElement} element
   * @param {StreetTile} tile
   * @param {number} zoom
   */
  #paint(element, tile, zoom) {
    const canvas = /** @type {HTMLCanvasElement} */ (element);
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const style = getComputedStyle(this._map.getContainer());
    context.reset();
    context.scale(canvas.width / TILE_UNITS, canvas.width / TILE_UNITS);
    context.lineJoin = context.lineCap = "round";
    for (const [kind, colour, pixels] of LINES) {
      context.strokeStyle = context.fillStyle = style.getPropertyValue(`--${colour}`);
      context.lineWidth = (Math.max(0.6, pixels * (zoom < 14 ? 1.2 : 1.35) ** (zoom - 14)) * TILE_UNITS) / TILE_PIXELS;
      for (const line of tile.lines[kind] ?? []) {
        context.beginPath();
        for (let at = 0; at < line.length; at += 2) {
          context.lineTo(line[at] ?? 0, line[at + 1] ?? 0);
        }
        kind === "lake" ? context.fill() : context.stroke();
      }
    }
  }
}

/**
 * Outages gather where people live, so a town's name would seldom find room on its very centre.
 * @param {StreetName} place
 * @param {number} width
 */
function besides(place, width) {
  const spots = [8, 20].flatMap((radius) => around(place, radius, width, 14));
  return [place, ...spots.map(({ x, y }) => ({ ...place, x, y }))];
}

/**
 * @param {Brush} brush
 * @param {StreetName} name
 * @param {string} font
 * @returns {boolean} whether it had room
 */
function paintName(brush, { text, kind, x, y, angle, room }, font) {
  const { context } = brush;
  const width = brush.widthOf(text, font);
  const radians = (angle * Math.PI) / 180;
  const steps = Math.ceil(width / 10);
  const boxes = Array.from({ length: steps + 1 }, (_, step) => {
    const along = width * (step / steps - 0.5);
    return square({ x: x + along * Math.cos(radians), y: y + along * Math.sin(radians) }, 14);
  });
  if ((room > 0 && room < 0.85 * width) || !boxes.every((box) => brush.hasRoom(box))) {
    return false;
  }
  boxes.forEach((box) => brush.space.take(box));
  context.save();
  context.translate(x, y);
  context.rotate(radians);
  brush.write(text, { x: 0, y: 0 }, kind === "river" ? "water-name" : room > 0 ? "street-name" : "muted", font);
  brush.halo(text, { x: 0, y: 0 }, font);
  context.restore();
  return true;
}
