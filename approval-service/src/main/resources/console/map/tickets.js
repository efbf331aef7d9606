import { isEmergency, TYPES } from "../board/words.js";
import { shapeOf, SHAPES } from "../panels/marks.js";

/** @import { Ticket } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Brush, Point } from "./brush.js" */
/** @import { Target } from "./storm-map.js" */

const PATHS = new Map(Object.entries(SHAPES).map(([shape, path]) => [shape, new Path2D(path)]));
const CROWDED = 400;
const FEW_ENOUGH_TO_NAME = 40;

/**
 * The shape is the class and the size the customers. The most urgent lie on top.
 * @param {Brush} brush
 * @param {Picture} picture
 * @param {string | undefined} crewInView
 * @returns {Target[]}
 */
export function paintTickets(brush, picture, crewInView) {
  const seen = [...picture.board.tickets.values()]
    .map((ticket) => ({ ticket, point: brush.at(ticket) }))
    .filter(({ point }) => brush.sees(point))
    .sort((a, b) => TYPES.indexOf(b.ticket.type) - TYPES.indexOf(a.ticket.type));
  const scale = seen.length > CROWDED ? 0.75 : 1;
  const targets = seen.map(({ ticket, point }) => {
    const pixels = sizeOf(ticket) * scale;
    paintTicket(brush, ticket, point, pixels, picture);
    return { ...point, ticket: ticket.id, reach: Math.max(8, pixels / 2) };
  });
  for (const { ticket, point } of seen) {
    const booking = picture.bookingOf(ticket.id);
    const inView = booking !== undefined && booking.crew === crewInView && booking.stop.ticket === ticket.id;
    if (inView || (!crewInView && seen.length <= FEW_ENOUGH_TO_NAME)) {
      brush.label(
        inView ? `${booking.place} · ${ticket.id}` : ticket.id,
        { x: point.x, y: point.y + 20 },
        inView ? "text" : "muted",
      );
    }
  }
  return targets;
}

/** @param {Ticket} ticket */
function sizeOf({ type, customers }) {
  const magnitude = Math.log10(customers + 1);
  return isEmergency(type) ? 16 + magnitude : type === "Critical" ? 12 + 2 * magnitude : 9 + 2.2 * magnitude ** 1.8;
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
