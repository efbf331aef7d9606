import { TYPES } from "./words.js";

/** @import { Ticket } from "../api/types.js" */
/** @import { Picture } from "./picture.js" */

/** @type {Record<string, { label: string, compare: (a: Ticket, b: Ticket) => number }>} */
export const ORDERS = {
  urgency: { label: "Most urgent", compare: (a, b) => rank(a) - rank(b) || b.customers - a.customers },
  age: { label: "Oldest", compare: (a, b) => reported(a) - reported(b) },
  customers: { label: "Largest", compare: (a, b) => b.customers - a.customers },
};

/**
 * The tickets in no published line. A search looks through the published ones too, since a caller may ask about any.
 * @param {Picture} picture
 * @param {string} search words that must all be in a ticket's id, class, device, details, needs or standing
 * @param {string} order one of ORDERS
 */
export function backlog(picture, search, order) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  /** @param {Ticket} ticket */
  const matches = (ticket) => {
    const { id, type, device, details = {}, needs = [] } = ticket;
    const text = [id, type, device, ...Object.values(details), ...needs, picture.standingOf(ticket)]
      .join(" ")
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return [...picture.board.tickets.values()]
    .filter((ticket) => (words.length > 0 ? matches(ticket) : !picture.published.has(ticket.id)))
    .sort((a, b) => ORDERS[order]?.compare(a, b) || (a.id < b.id ? -1 : 1));
}

/** @param {Ticket} ticket */
function rank(ticket) {
  return TYPES.indexOf(ticket.type);
}

/** @param {Ticket} ticket */
function reported(ticket) {
  return ticket.reported_at ? Date.parse(ticket.reported_at) : Number.MAX_SAFE_INTEGER;
}
