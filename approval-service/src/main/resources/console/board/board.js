/** @import * as T from "../api/types.js" */

/**
 * An AWC as the service last told it. A part that has not changed stays the same object.
 * @typedef {object} Board
 * @property {T.Status} status
 * @property {T.ProposedChanges | undefined} proposal the newest
 * @property {ReadonlyMap<string, T.Crew>} crews
 * @property {ReadonlyMap<string, T.Ticket>} tickets
 * @property {ReadonlyMap<string, T.SetAside>} setAside
 * @property {ReadonlyMap<string, T.ControlInForce>} controls
 * @property {ReadonlyMap<string, T.Notice>} notices
 */

/**
 * @param {Board | undefined} board left out for a snapshot
 * @param {T.BoardUpdate} event
 * @returns {Board} the same one if only the clock has moved
 */
export function updated(board, event) {
  const { removed } = event;
  const next = {
    status: /** @type {T.Status} */ (event.status ?? board?.status),
    proposal: event.proposal ?? board?.proposal,
    crews: merged(board?.crews, event.crews, removed?.crews),
    tickets: merged(board?.tickets, event.tickets, removed?.tickets),
    setAside: merged(board?.setAside, event.set_aside, removed?.set_aside),
    controls: merged(board?.controls, event.controls, removed?.controls),
    notices: merged(board?.notices, event.notices, removed?.notices),
  };
  const parts = /** @type {(keyof Board)[]} */ (Object.keys(next));
  return board && parts.every((part) => next[part] === board[part]) ? board : next;
}

/**
 * @template {{ id: string }} Item
 * @param {ReadonlyMap<string, Item> | undefined} items
 * @param {Item[]} [changed]
 * @param {string[]} [removed]
 */
function merged(items, changed = [], removed = []) {
  if (items && changed.length + removed.length === 0) {
    return items;
  }
  const next = new Map(items);
  removed.forEach((id) => next.delete(id));
  changed.forEach((item) => next.set(item.id, item));
  return next;
}

/**
 * The tickets of some stops in the order that the OMS holds them, duplicates too.
 * @param {T.Stop[]} stops
 */
export function lineOf(stops) {
  return stops.flatMap((stop) => [stop.ticket, ...stop.merged]);
}

/**
 * The controls of one kind that are in force.
 * @template {T.Control["kind"]} Kind
 * @param {Board} board
 * @param {Kind} kind
 */
export function controlsOf(board, kind) {
  const all = [...board.controls.values()].map((inForce) => inForce.control);
  return /** @type {(T.Control & { kind: Kind })[]} */ (all.filter((control) => control.kind === kind));
}

/** Orders DA-9 before DA-10. */
export const byName = new Intl.Collator("en", { numeric: true }).compare;
