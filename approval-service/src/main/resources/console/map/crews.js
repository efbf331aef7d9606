/** @import { Crew } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Brush, Point } from "./brush.js" */
/** @import { Target } from "./storm-map.js" */

const HEIGHT = 16;
const LIFT = 15;
const SAME_SPOT_PIXELS = 14;

/**
 * A flag at each crew's anchor. Crews at one spot, such as the yard, share a flag.
 * @param {Brush} brush
 * @param {Picture} picture
 * @param {string | undefined} crewInView
 * @returns {Target[]}
 */
export function paintCrews(brush, { board }, crewInView) {
  const crews = [...board.crews.values()].filter((crew) => crew.status !== "off_shift");
  const shared = sharedPrefix(crews.map((crew) => crew.id));
  /** @type {{ point: Point, crews: Crew[] }[]} */
  const spots = [];
  for (const crew of crews) {
    const point = brush.at(crew.anchor);
    const spot = spots.find((other) => Math.hypot(other.point.x - point.x, other.point.y - point.y) < SAME_SPOT_PIXELS);
    if (spot) {
      spot.crews.push(crew);
    } else if (brush.sees(point)) {
      spots.push({ point, crews: [crew] });
    }
  }
  for (const { point, crews: here } of spots) {
    const stale = here.some((crew) => crew.stale_position);
    const text = here.length > 2 ? `${here.length} crews` : here.map((crew) => crew.id.slice(shared)).join(" · ");
    paintFlag(brush, point, stale ? `${text} ?` : text, stale ? "warn" : crewInView ? "faint" : "crew");
  }
  const inView = crews.find((crew) => crew.id === crewInView);
  if (inView) {
    paintFlag(brush, brush.at(inView.anchor), inView.id, "accent");
  }
  return spots.map(({ point, crews: here }) => ({ x: point.x, y: point.y - LIFT, crew: here[0]?.id, reach: 14 }));
}

/**
 * @param {Brush} brush
 * @param {Point} point
 * @param {string} text
 * @param {string} colour
 */
function paintFlag(brush, { x, y }, text, colour) {
  const { context } = brush;
  context.font = brush.font(10.5, 700);
  const width = context.measureText(text).width + 10;
  const foot = y - LIFT + HEIGHT / 2;
  context.beginPath();
  context.roundRect(x - width / 2, foot - HEIGHT, width, HEIGHT, 4);
  brush.trace([
    { x: x + 4, y: foot },
    { x, y: y - 2 },
    { x: x - 4, y: foot },
  ]);
  brush.stroke("map", 2);
  brush.fill(colour);
  context.textAlign = "center";
  context.fillStyle = brush.colour("panel");
  context.fillText(text, x, y - LIFT + 0.5);
}

/**
 * The length of the "DA-" that every name begins with. Sixty flags have no room for it.
 * @param {string[]} names
 */
function sharedPrefix(names) {
  const prefix = names[0]?.match(/^.*[-_ ](?=.)/)?.[0] ?? "";
  return names.every((name) => name.startsWith(prefix)) ? prefix.length : 0;
}
