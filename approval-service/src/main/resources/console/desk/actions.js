import { openAssign } from "../dialogs/assign.js";
import { openCrewLink } from "../dialogs/crew-link.js";
import { markSeen } from "../panels/calls.js";

/** @import { Control } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Desk } from "./desk.js" */

/** @typedef {{ label: string, key?: string, run: () => void }} Action */

/**
 * What can be done with the selection. It is the same whether that was made in a list, on the map or in the timeline.
 * @param {Desk} desk
 * @returns {Action[]}
 */
export function actionsOf(desk) {
  const picture = desk.picture.value;
  const { ticket, crew } = desk.selection.value;
  if (!picture || !desk.mayOperate) {
    return [];
  }
  if (ticket !== undefined) {
    return picture.board.tickets.has(ticket) ? ticketActions(desk, picture, ticket) : [];
  }
  return crew !== undefined && picture.board.crews.has(crew) ? crewActions(desk, picture, crew) : [];
}

/**
 * @param {Desk} desk
 * @param {Picture} picture
 * @param {string} ticket
 * @returns {Action[]}
 */
function ticketActions(desk, picture, ticket) {
  const booking = picture.bookingOf(ticket);
  const published = picture.published.get(ticket);
  const frozen = published?.stop.frozen ?? false;
  const lock = booking && !frozen ? { crew: booking.crew, ticket, place: booking.place } : undefined;
  return [
    { label: booking ? "Move…" : "Assign…", key: "a", run: () => openAssign(desk, { ticket }) },
    ...toggle(desk, `lock:${ticket}`, lock && { kind: "lock", ...lock }, {
      key: "l",
      set: ["Lock", `Locked ${ticket} to ${lock?.crew}.`],
      lift: ["Unlock", `Unlocked ${ticket}.`],
    }),
    ...toggle(desk, `withhold:${ticket}`, frozen ? undefined : { kind: "withhold", ticket }, {
      key: "w",
      set: ["Withhold", `Withheld ${ticket}.`],
      lift: ["Stop withholding", `${ticket} is planned again.`],
    }),
    ...(published?.place === 1 ? release(desk, published.crew, ticket) : []),
    ...(published?.place === 2 ? freezeNext(desk, published.crew, ticket) : []),
  ];
}

/**
 * @param {Desk} desk
 * @param {Picture} picture
 * @param {string} crew
 * @returns {Action[]}
 */
function crewActions(desk, picture, crew) {
  const shown = picture.board.crews.get(crew);
  const [first, next] = shown?.stops ?? [];
  return [
    ...toggle(
      desk,
      `freeze:${crew}`,
      { kind: "freeze_crew", crew },
      {
        key: "f",
        set: ["Pause crew", `${crew} gets no new work.`],
        lift: ["Resume crew", `${crew} gets work again.`],
      },
    ),
    ...(next ? freezeNext(desk, crew, next.ticket) : []),
    ...(first ? release(desk, crew, first.ticket) : []),
    ...(shown?.phone?.changed ? [{ label: "Mark as told", run: () => markSeen(desk, shown) }] : []),
    { label: "Phone page…", run: () => openCrewLink(desk, crew) },
  ];
}

/**
 * @param {Desk} desk
 * @param {string} crew
 * @param {string} ticket
 */
function release(desk, crew, ticket) {
  /** @type {Control} */
  const control = { kind: "release", crew, ticket };
  return toggle(desk, `release:${crew}`, control, {
    set: ["Allow a divert", `${crew} may be diverted from ${ticket}.`],
    lift: ["Keep current stop", `${ticket} stays the current stop of ${crew}.`],
  });
}

/**
 * @param {Desk} desk
 * @param {string} crew
 * @param {string} ticket
 */
function freezeNext(desk, crew, ticket) {
  /** @type {Control} */
  const control = { kind: "freeze_next", crew, ticket };
  return toggle(desk, `next:${crew}`, control, {
    set: ["Keep next stop", `${ticket} stays the next stop of ${crew}.`],
    lift: ["Let next stop move", `The next stop of ${crew} can move again.`],
  });
}

/**
 * Lifts the control with this id if it is in force, and else sets it, if there is one to set.
 * @param {Desk} desk
 * @param {string} id
 * @param {Control | undefined} control
 * @param {{ key?: string, set: [label: string, done: string], lift: [label: string, done: string] }} words
 * @returns {Action[]}
 */
function toggle(desk, id, control, { key, set, lift }) {
  if (desk.live.board.value?.controls.has(id)) {
    return [{ label: lift[0], key, run: () => desk.controls.attempt({ lift: [id] }, lift[1]) }];
  }
  return control ? [{ label: set[0], key, run: () => desk.controls.attempt({ set: [control] }, set[1]) }] : [];
}
