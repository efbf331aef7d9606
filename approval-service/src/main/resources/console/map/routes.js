/** @import { Stop } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Brush } from "./brush.js" */
/** @import { RouteLines } from "./route-lines.js" */

/**
 * Published legs are solid and proposed ones dashed. Later legs, and other crews than the one in view, recede.
 * @param {Brush} brush
 * @param {Picture} picture
 * @param {RouteLines} routes
 * @param {string | undefined} crewInView
 */
export function paintRoutes(brush, { rows }, routes, crewInView) {
  const { context } = brush;
  for (const { crew, visits, difference } of rows) {
    const inView = crew.id === crewInView;
    /**
     * @param {Stop} stop
     * @param {number} at
     * @param {boolean} proposed
     */
    const paint = (stop, at, proposed) => {
      context.globalAlpha = inView ? 1 : crewInView ? 0.14 : at === 0 ? 0.8 : 0.42;
      context.beginPath();
      brush.trace(routes.lineTo(stop).map((position) => brush.at(position)));
      brush.stroke(proposed ? "accent" : "route", inView ? 2.5 : 1.25, proposed ? [5, 4] : []);
    };
    crew.stops.forEach((stop, at) => paint(stop, at, false));
    if (difference && !difference.withheld) {
      visits.forEach(({ stop }, at) => crew.stops.some((held) => isSameLeg(held, stop)) || paint(stop, at, true));
    }
  }
  context.globalAlpha = 1;
}

/**
 * @param {Stop} one
 * @param {Stop} other
 */
function isSameLeg(one, other) {
  return one.ticket === other.ticket && one.from.id === other.from.id;
}
