import { statusOf } from "../board/words.js";
import { around, distance, gather, Space, square } from "./crowding.js";

/** @import { Crew } from "../api/types.js" */
/** @import { Brush } from "./brush.js" */
/** @import { Box, Point } from "./crowding.js" */
/** @import { Target } from "./pointer.js" */
/** @import { Whereabouts } from "./whereabouts.js" */

/** @typedef {Whereabouts & { crew: Crew }} Located */
/** @typedef {[Located & Point, ...(Located & Point)[]]} Spot */
/** @typedef {{ here: Spot, text: string, box: Box }} Flag */

const HEIGHT = 15;

/** The second clears an emergency that the crew is at. The long ones reach out of a crowd, for a flag that cannot share. */
const POLES = [7, 11];
const LONG_POLES = [18, 26, 34];
const SAME_SPOT_PIXELS = 8;
const NEIGHBOUR_PIXELS = 20;

/**
 * A flag for each crew: solid where it was confirmed or has a fix, whose age it shows, and hollow and marked ≈ where it is estimated. Crews at one spot, such as the
 * yard, share a flag, and so do neighbours that have no room for their own.
 * @param {Brush} brush
 * @param {Located[]} located
 * @param {string | undefined} crewInView
 * @param {Space} clear what a flag must leave in sight
 * @returns {Target[]}
 */
export function paintCrews(brush, located, crewInView, clear) {
  const onShift = located.filter(({ crew }) => crew.status !== "off_shift");
  const shared = sharedPrefix(onShift.map(({ crew }) => crew.id));
  const seen = onShift.map((each) => ({ ...each, ...brush.at(each.position) })).filter((each) => brush.sees(each));
  /** @param {Located} each */
  const inView = (each) => each.crew.id === crewInView;
  /** @param {Spot} here */
  const textOf = (here) => {
    const names = here.map((each) => `${each.estimated ? "≈ " : ""}${each.crew.id.slice(inView(each) ? 0 : shared)}`);
    const many = `${here.every((each) => each.estimated) ? "≈ " : ""}${here.length} crews`;
    return `${isNamed(here) ? names.join(" · ") : many}${isStale(here) ? " ?" : ""}${here.length === 1 && here[0].gps ? ` · ${here[0].gps}` : ""}`;
  };
  seen.forEach((each) => each.estimated && paintHeading(brush, each, inView(each) ? "accent" : "crew"));
  const others = seen.filter((each) => !inView(each));
  const spots = [...gather(seen.filter(inView), 0), ...gather(others, SAME_SPOT_PIXELS)];
  const flags = hoist(brush, spots, textOf, clear, (here) => !inView(here[0]));
  return flags.reverse().map((flag) => {
    const { here, box } = flag;
    brush.space.take(box);
    paintFlag(brush, flag, inView(here[0]) ? "accent" : isStale(here) ? "warn" : crewInView ? "muted" : "crew");
    const lines = here.map(
      ({ crew, estimated, gps }) =>
        `${crew.id} · ${statusOf(crew)}${estimated ? " · position estimated" : gps ? ` · GPS ${gps} ago` : ""}`,
    );
    const places = isNamed(here) ? undefined : here.map((each) => each.position);
    return { x: box.x, y: box.y, reach: 14, crew: here[0].crew.id, places, title: lines.join("\n") };
  });
}

/**
 * Finds each flag a side of its spot. One that has none joins a neighbour's, and all are hoisted afresh.
 * @param {Brush} brush
 * @param {Spot[]} spots
 * @param {(here: Spot) => string} textOf
 * @param {Space} clear
 * @param {(here: Spot) => boolean} mayShare
 * @returns {Flag[]}
 */
function hoist(brush, spots, textOf, clear, mayShare) {
  const flying = new Space();
  const flags = [];
  for (const here of spots) {
    const text = textOf(here);
    const width = brush.widthOf(text, brush.font(10, 700)) + 8;
    /** @param {number[]} poles */
    const sidesOn = (poles) => poles.flatMap((pole) => around(here[0], pole, width, HEIGHT));
    const near = sidesOn(POLES).filter((side) => flying.isFree(side) && clear.isFree(side));
    const [neighbour] = (near.length > 0 || !mayShare(here) ? [] : spots)
      .filter((other) => other !== here && mayShare(other))
      .filter(([leader]) => here.every((each) => distance(leader, each) < NEIGHBOUR_PIXELS))
      .sort((a, b) => distance(a[0], here[0]) - distance(b[0], here[0]));
    if (neighbour) {
      neighbour.push(...here);
      return hoist(brush, spots.toSpliced(spots.indexOf(here), 1), textOf, clear, mayShare);
    }
    /** @param {Box} side */
    const covered = (side) =>
      100 * flying.overlapping(side).length +
      10 * clear.overlapping(side).length +
      brush.space.overlapping(side).length;
    const box = (near.length > 0 ? near : sidesOn([...POLES, ...LONG_POLES])).reduce((best, side) =>
      covered(side) < covered(best) ? side : best,
    );
    flying.take(box);
    flags.push({ here, text, box });
  }
  return flags;
}

/**
 * A flag names only crews that are where it points.
 * @param {Spot} here
 */
function isNamed(here) {
  return here.length <= 2 && here.every((each) => distance(each, here[0]) < SAME_SPOT_PIXELS);
}

/** @param {Spot} here */
function isStale(here) {
  return here.some(({ crew }) => crew.stale_position);
}

/**
 * An arrowhead that points the way the crew drives.
 * @param {Brush} brush
 * @param {Located & Point} crew
 * @param {string} colour
 */
function paintHeading(brush, { x, y, ahead }, colour) {
  const next = ahead.map((position) => brush.at(position)).find((point) => distance(point, { x, y }) > 6);
  if (next) {
    const heading = Math.atan2(next.y - y, next.x - x);
    /** @param {number} turn @param {number} out */
    const corner = (turn, out) => ({ x: x + out * Math.cos(heading + turn), y: y + out * Math.sin(heading + turn) });
    brush.context.beginPath();
    brush.trace([corner(0, 6), corner(2.4, 5.5), corner(Math.PI, 1.5), corner(-2.4, 5.5), corner(0, 6)]);
    brush.stroke("map", 2.5);
    brush.fill(colour);
    brush.space.take(square({ x, y }, 10));
  }
}

/**
 * @param {Brush} brush
 * @param {Flag} flag
 * @param {string} colour
 */
function paintFlag(brush, { here, text, box }, colour) {
  const { context } = brush;
  const [{ x, y }] = here;
  const hollow = here.every((each) => each.estimated);
  const [across, down] = [Math.sign(box.x - x), Math.sign(box.y - y)];
  const pole = distance(box, { x, y }) - (across ? box.width : box.height) / 2;
  /** @param {number} out @param {number} aside */
  const from = (out, aside) => ({ x: x + across * out + down * aside, y: y + down * out + across * aside });
  context.beginPath();
  const foot = Math.min(3, 24 / pole);
  brush.trace([from(pole + 1, foot), from(2, 0), from(pole + 1, -foot)]);
  brush.fill(colour);
  context.beginPath();
  context.roundRect(box.x - box.width / 2, box.y - box.height / 2, box.width, box.height, 4);
  brush.fill(hollow ? "panel" : colour);
  brush.stroke(hollow ? colour : "map", 1);
  brush.write(text, { x: box.x, y: box.y + 0.5 }, hollow ? colour : "panel", brush.font(10, 700));
}

/**
 * The length of the "DA-" that every name begins with. Sixty flags have no room for it.
 * @param {string[]} names
 */
function sharedPrefix(names) {
  const prefix = names[0]?.match(/^.*[-_ ](?=.)/)?.[0] ?? "";
  return names.every((name) => name.startsWith(prefix)) ? prefix.length : 0;
}
