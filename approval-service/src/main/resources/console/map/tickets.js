import { isEmergency, TYPES } from "../board/words.js";
import { shapeOf, SHAPES } from "../panels/marks.js";

/** @import { Ticket } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Brush, Point } from "./brush.js" */
/** @import { Target } from "./storm-map.js" */

const PATHS = new Map(Object.entries(SHAPES).map(([shape, path]) => [shape, new Path2D(path)]));
const CROWDED = 600;
const SPARSE = 200;
const FEW_ENOUGH_TO_NAME = 40;

/** @typedef {{ ticket: Ticket, point: Point, pixels: number }} Placed */

/**
 * The tickets in view, the most urgent last so that they lie on top. Size stands for customers.
 * @param {Brush} brush
 * @param {Picture} picture
 * @returns {Placed[]}
 */
export function placeTickets(brush, { board }) {
  const seen = [...board.tickets.values()]
    .map((ticket) => ({ ticket, point: brush.at(ticket) }))
    .filter(({ point }) => brush.sees(point))
    .sort((a, b) => TYPES.indexOf(b.ticket.type) - TYPES.indexOf(a.ticket.type));
  const scale = seen.length > CROWDED ? 0.75 : seen.length > SPARSE ? 1 : 1.3;
  return seen.map((placed) => ({ ...placed, pixels: sizeOf(placed.ticket) * scale }));
}

/**
 * @param {Brush} brush
 * @param {Placed[]} placed
 * @param {Picture} picture
 * @returns {Target[]}
 */
export function paintTickets(brush, placed, picture) {
  return placed.map(({ ticket, point, pixels }) => {
    paintTicket(brush, ticket, point, pixels, picture);
    return { ...point, ticket: ticket.id, reach: Math.max(8, pixels / 2) };
  });
}

/**
 * Numbers the stops of the crew in view. With no crew in view, names every ticket once there is room.
 * @param {Brush} brush
 * @param {Placed[]} placed
 * @param {Picture} picture
 * @param {string | undefined} crewInView
 */
export function nameTickets(brush, placed, picture, crewInView) {
  const visits = picture.rowOf(crewInView)?.visits ?? [];
  for (const { ticket, point } of placed) {
    const visit = visits.find(({ stop }) => stop.ticket === ticket.id);
    const below = { x: point.x, y: point.y + 22 };
    if (visit) {
      brush.label(`${visit.place} · ${ticket.id}`, below, "text");
    } else if (!crewInView && placed.length <= FEW_ENOUGH_TO_NAME) {
      brush.label(ticket.id, below, "muted");
    }
  }
}

/** @param {Ticket} ticket */
function sizeOf({ type, customers }) {
  const magnitude = Math.log10(customers + 1);
  return isEmergency(type) ? 15 + magnitude : type === "Critical" ? 12 + 2 * magnitude : 9 + 2.2 * magnitude ** 1.8;
}

/**
 * @param {Brush} brush
 * @param {Ticket} ticket
 * @param {Point} point
 * @param {number} pixels
 * @param {Picture} picture
 */
function paintTicket(brush, { id, type }, { x, y }, pixels, { published, proposed }) {
  const { context } = brush;
  const shape = shapeOf(type);
  const path = /** @type {Path2D} */ (PATHS.get(shape));
  const plain = published.has(id) ? "route" : proposed.has(id) ? "accent" : "waiting";
  if (shape === "emergency" && !published.has(id)) {
    context.beginPath();
    context.arc(x, y + 1, pixels * 0.85, 0, 2 * Math.PI);
    brush.fill("emergency", 0.22);
  }
  if (proposed.has(id) && !published.has(id)) {
    context.beginPath();
    context.arc(
      x,
      y + (shape === "emergency" ? 1 : 0),
      pixels * (shape === "emergency" ? 0.85 : 0.4) + 3,
      0,
      2 * Math.PI,
    );
    brush.stroke("accent", 1.5, [3, 2]);
  }
  const zoom = (devicePixelRatio * pixels) / 16;
  context.setTransform(zoom, 0, 0, zoom, (x - pixels / 2) * devicePixelRatio, (y - pixels / 2) * devicePixelRatio);
  context.fillStyle = brush.colour(shape === "emergency" || shape === "critical" ? shape : plain);
  context.fill(path);
  if (shape === "emergency") {
    context.font = brush.font(9, 700);
    context.textAlign = "center";
    context.fillStyle = brush.colour("on-emergency");
    context.fillText(type.slice(-1), 8, 10.6);
  }
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
}
