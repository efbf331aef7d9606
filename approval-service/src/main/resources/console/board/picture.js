import { byName, lineOf } from "./board.js";
import { offered } from "./review.js";
import { kept, rowsOf } from "./rows.js";
import { isEmergency, TYPES } from "./words.js";

/** @import { Ticket, TicketType } from "../api/types.js" */
/** @import { Board } from "./board.js" */
/** @import { Review } from "./review.js" */
/** @import { Row, Visit } from "./rows.js" */

/** The further from having a crew, the earlier. */
const STATES = /** @type {const} */ (["not planned", "set aside", "in newer proposal", "proposed"]);

/** @typedef {Visit & { crew: string }} Booking */

/**
 * An FPS ticket that no published line holds.
 * @typedef {{ id: string, type: TicketType, reportedAt?: string, state: typeof STATES[number] }} Emergency
 */

/** The board and the proposal under review, worked out once for all the panels. */
export class Picture {
  /**
   * @param {Board} board
   * @param {Review} review
   */
  constructor(board, review) {
    this.board = board;
    this.review = review;
    this.rows = rowsOf(board, review);
    /** By ticket, where the OMS has it. */
    this.published = bookings([...board.crews.values()].map((crew) => ({ crew, visits: kept(crew) })));
    /** By ticket, where the shown proposal would put it. */
    this.proposed = bookings(this.rows.filter((row) => row.difference && row.difference.state !== "published"));
    this.emergencies = this.#emergencies();
  }

  /** @param {string} ticket */
  bookingOf(ticket) {
    return this.proposed.get(ticket) ?? this.published.get(ticket);
  }

  /** @param {string | undefined} crew */
  rowOf(crew) {
    return this.rows.find((row) => row.crew.id === crew);
  }

  /**
   * Where a ticket stands, or why it waits.
   * @param {Ticket} ticket
   */
  standingOf(ticket) {
    const published = this.published.get(ticket.id);
    const proposed = this.proposed.get(ticket.id);
    if (proposed && proposed.crew !== published?.crew) {
      return `Proposed for ${proposed.crew}, stop ${proposed.place}`;
    }
    return published ? `With ${published.crew}, stop ${published.place}` : (ticket.why ?? "In a newer plan");
  }

  /**
   * Those that not even the proposal serves come first.
   * @returns {Emergency[]}
   */
  #emergencies() {
    /** @type {Emergency[]} */
    const all = [];
    const newer = offered(this.review, this.board)?.changes.flatMap((change) => lineOf(change.stops)) ?? [];
    for (const { id, type, reported_at } of this.board.tickets.values()) {
      if (isEmergency(type) && !this.published.has(id)) {
        const state = this.proposed.has(id) ? "proposed" : newer.includes(id) ? "in newer proposal" : "not planned";
        all.push({ id, type, reportedAt: reported_at, state });
      }
    }
    for (const { id, type } of this.board.setAside.values()) {
      if (type && isEmergency(type)) {
        all.push({ id, type, state: "set aside" });
      }
    }
    return all.sort(
      (a, b) =>
        STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
        TYPES.indexOf(a.type) - TYPES.indexOf(b.type) ||
        byName(a.reportedAt ?? "", b.reportedAt ?? "") ||
        byName(a.id, b.id),
    );
  }
}

/** @param {Pick<Row, "crew" | "visits">[]} rows */
function bookings(rows) {
  /** @type {Map<string, Booking>} */
  const byTicket = new Map();
  for (const { crew, visits } of rows) {
    visits.forEach((visit) => lineOf([visit.stop]).forEach((id) => byTicket.set(id, { ...visit, crew: crew.id })));
  }
  return byTicket;
}
