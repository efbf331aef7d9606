import { hazardOf } from "../board/details.js";
import { isEmergency, TIMELINESS } from "../board/words.js";
import { clock, count } from "../ui/format.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Crew, Stop, TicketType, Timeliness, TravelSource } from "../api/types.js" */
/** @import { Board } from "../board/board.js" */

/** On a grid of 16 by 16. Each class has a shape of its own, so colour is never the only sign. */
export const SHAPES = {
  emergency: "M8 .8 15.8 14.6H.2z",
  critical: "M8 1.8 14.2 8 8 14.2 1.8 8z",
  single: "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
  ring: "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zm0 1.5a2.5 2.5 0 1 1 0 5 2.5 2.5 0 0 1 0-5z",
};

/** @param {TicketType} type */
export function shapeOf(type) {
  return isEmergency(type) ? "emergency" : type === "Critical" ? "critical" : type === "Single" ? "single" : "ring";
}

/**
 * @param {TicketType} type
 * @param {boolean} [labelled] false where the class stands beside it in words
 */
export function classMark(type, labelled = true) {
  const shape = shapeOf(type);
  return html`<svg
    class=${`class-mark ${shape}`}
    viewBox="0 0 16 16"
    role=${labelled ? "img" : undefined}
    aria-hidden=${!labelled}
  >
    ${labelled && html`<title>${type}</title>`}
    <path d=${SHAPES[shape]} />
    ${isEmergency(type) && html`<text x="8" y="13.2">${type.at(-1)}</text>`}
  </svg>`;
}

/**
 * What is at stake at a ticket, on one line.
 * @param {Board} board
 * @param {string} id
 */
export function ticketInWords(board, id) {
  const ticket = board.tickets.get(id);
  const facts = ticket && [
    ticket.type,
    count(ticket.customers, "customer"),
    hazardOf(ticket.details),
    ticket.details?.address,
  ];
  return html`<p><b>${id}</b> · ${facts?.filter(Boolean).join(" · ")}</p>`;
}

/**
 * A ticket in a line that is shown before it is published.
 * @param {Board} board
 * @param {string} id
 * @param {string | false} look "new" or "lost", if it is either
 * @param {ComponentChildren} [more]
 */
export function ticketChip(board, id, look, more) {
  const type = board.tickets.get(id)?.type;
  return html`<span class=${classes("chip", look)}
    >${look === "lost" && icon("minus", "Removed")}${type && classMark(type)}<span class="name">${id}</span
    >${more}</span
  >`;
}

const TIMELINESS_ICONS = /** @type {const} */ ({ overdue: "alert", at_risk: "clock", on_time: "check" });

/** @param {Timeliness} timeliness */
export function timelinessMark(timeliness) {
  return html`<span class=${`timeliness ${timeliness}`}
    >${icon(TIMELINESS_ICONS[timeliness])}${TIMELINESS[timeliness]}</span
  >`;
}

/** @param {Crew} crew */
export function unreadableNote({ unreadable }) {
  return (
    unreadable &&
    html`<p class="caution">
      ${icon("alert")}<span>It keeps its stops and gets no new ones. In the OMS, ${unreadable}</span>
    </p>`
  );
}

/**
 * An arrival time, marked if it rests on an estimate.
 * @param {{ arrives_at: string, travel_source: TravelSource, blocked?: string }} leg
 */
export function arrival({ arrives_at, travel_source, blocked }) {
  if (blocked) {
    return html`<span class="arrival urgent" title=${blocked}>cut off</span>`;
  }
  return travel_source === "estimate"
    ? html`<time class="arrival estimated" title="Estimated travel time">≈${clock(arrives_at)}</time>`
    : html`<time class="arrival">${clock(arrives_at)}</time>`;
}

/**
 * A stop's time is the present once its crew is there, and must not read as an arrival.
 * @param {Crew | undefined} crew
 * @param {Stop} stop
 */
export function arrivalOf(crew, stop) {
  return isAt(crew, stop) ? html`<span class="arrival">here</span>` : arrival(stop);
}

/**
 * @param {Crew | undefined} crew
 * @param {Stop} stop
 */
export function isAt(crew, stop) {
  return crew?.status === "on_site" && crew.stops[0]?.ticket === stop.ticket;
}
