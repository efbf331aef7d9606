import { fixAge } from "../board/words.js";

/** @import { Crew, Fix, Position, Stop } from "../api/types.js" */

/**
 * @typedef {object} Whereabouts
 * @property {Position} position
 * @property {boolean} estimated
 * @property {string} [gps] the age of the fix that places it
 * @property {Position[]} behind the part of its first leg that it has driven
 * @property {Position[]} ahead the rest of that leg
 */

/**
 * Where a crew is taken to be. With no fresh fix, one on the road has come as far as its time since setting off allows, and
 * waits at its stop once that time is up. The planner's Departure reckons the same for a divert.
 * @param {Crew} crew
 * @param {number} now storm time
 * @param {(stop: Stop) => Position[]} lineTo
 * @param {Fix} [fix]
 * @returns {Whereabouts}
 */
export function whereaboutsOf({ status, anchor, confirmed_at, stops: [stop] }, now, lineTo, fix) {
  if (fix?.fresh) {
    const road = stop && status !== "on_site" ? lineTo(stop) : [];
    const away = road.map(({ lat, lon }) => Math.hypot(lat - fix.lat, lon - fix.lon));
    const passed = Math.min(away.indexOf(Math.min(...away)) + 1, road.length - 1);
    return {
      position: fix,
      estimated: false,
      gps: fixAge(fix, now),
      behind: [],
      ahead: road.length > 0 ? [fix, ...road.slice(passed)] : [],
    };
  }
  const estimated = status === "en_route";
  if (stop && status === "on_site") {
    return { position: stop, estimated, behind: [], ahead: [] };
  }
  const line = stop ? lineTo(stop) : [];
  if (!stop || stop.blocked || !estimated || !confirmed_at) {
    return { position: anchor, estimated, behind: [], ahead: line };
  }
  const [setOff, arrival] = [Date.parse(confirmed_at), Date.parse(stop.arrives_at)];
  return { estimated, ...cut(line, now >= arrival ? 1 : Math.max(0, now - setOff) / Math.max(1, arrival - setOff)) };
}

/**
 * @param {Position[]} line
 * @param {number} share of its length
 */
function cut(line, share) {
  const steps = line.slice(1).map((to, at) => {
    const from = line[at] ?? to;
    return {
      from,
      to,
      length: Math.hypot(to.lat - from.lat, (to.lon - from.lon) * Math.cos((from.lat * Math.PI) / 180)),
    };
  });
  let left = share * steps.reduce((sum, step) => sum + step.length, 0);
  for (const [at, { from, to, length }] of steps.entries()) {
    if (left < length && share < 1) {
      const part = left / length;
      const position = { lat: from.lat + (to.lat - from.lat) * part, lon: from.lon + (to.lon - from.lon) * part };
      return { position, behind: [...line.slice(0, at + 1), position], ahead: [position, ...line.slice(at + 1)] };
    }
    left -= length;
  }
  return { position: /** @type {Position} */ (line.at(-1)), behind: line, ahead: [] };
}
