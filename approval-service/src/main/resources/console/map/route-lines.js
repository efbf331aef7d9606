import { controlsOf } from "../board/board.js";

/** @import { AwcApi } from "../api/awc.js" */
/** @import { Position, Stop } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */

const MOST_AT_ONCE = 200;
const RETRY_MILLIS = 15_000;

/** The roads that the legs on screen take. A leg is straight until its road is known, and one that cannot be driven has no line. */
export class RouteLines {
  /** @type {Map<string, { line?: Position[], askedAt: number }>} */
  #known = new Map();
  #closures = "";
  #asking = false;
  #api;
  #onArrival;

  /**
   * @param {AwcApi} api
   * @param {() => void} onArrival
   */
  constructor(api, onArrival) {
    this.#api = api;
    this.#onArrival = onArrival;
  }

  /**
   * @param {Stop} stop
   * @returns {Position[]}
   */
  lineTo(stop) {
    return stop.blocked ? [] : (this.#known.get(keyOf(stop))?.line ?? [stop.from, stop]);
  }

  /**
   * Asks for the lines that are missing, and forgets those that have left the screen.
   * @param {Picture} picture
   */
  async fetchFor({ board, rows }) {
    const closures = JSON.stringify(controlsOf(board, "closure"));
    const stops = rows.flatMap(({ crew, visits }) => [...crew.stops, ...visits.map((visit) => visit.stop)]);
    const legs = new Map(stops.filter(followsRoads).map((stop) => [keyOf(stop), stop]));
    this.#known = new Map(closures === this.#closures ? [...this.#known].filter(([key]) => legs.has(key)) : []);
    this.#closures = closures;
    const missing = [...legs].filter(([key]) => this.#isDue(key)).slice(0, MOST_AT_ONCE);
    if (this.#asking || missing.length === 0) {
      return;
    }
    this.#asking = true;
    const { lines } = await this.#api
      .routeLines(missing.map(([, { from, ticket, lat, lon }]) => ({ from, to: { id: ticket, lat, lon } })))
      .catch(() => ({ lines: [] }));
    this.#asking = false;
    if (closures === this.#closures) {
      missing.forEach(([key], at) => {
        const points = lines[at] ?? [];
        const line = points.length > 2 ? points.map(([lon, lat]) => ({ lat, lon })) : undefined;
        this.#known.set(key, { line, askedAt: performance.now() });
      });
    }
    this.#onArrival();
  }

  /** @param {string} key */
  #isDue(key) {
    const known = this.#known.get(key);
    return !known || (!known.line && performance.now() - known.askedAt > RETRY_MILLIS);
  }
}

/** @param {Stop} stop */
function followsRoads({ travel_source }) {
  return travel_source !== "estimate" && travel_source !== "matrix";
}

/** @param {Stop} stop */
function keyOf({ from, lat, lon, travel_km }) {
  return `${from.lat},${from.lon} ${lat},${lon} ${travel_km}`;
}
