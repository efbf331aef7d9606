import { lineOf } from "./board.js";

/** @import { LineChange, Proposal } from "../api/types.js" */
/** @import { Board } from "./board.js" */

/**
 * The proposal on the operator's screen. It stays while any of its lines can be published, and a newer one is only offered.
 * @typedef {object} Review
 * @property {Proposal} [shown]
 * @property {string[]} withheld the crews left out of the next publish
 * @property {string[]} published the crews whose lines from it the OMS has
 * @property {(board: Board) => boolean} [followUntil] the operator has asked for a new plan, and this says when it is there
 */

/** @typedef {"pending" | "writing" | "published" | "outdated"} LineState */

/** @type {Review} */
export const NO_REVIEW = { withheld: [], published: [] };

/**
 * The review once the board has changed.
 * @param {Review} review
 * @param {Board} board
 * @returns {Review}
 */
export function advanced(review, board) {
  const { proposal, status } = board;
  if (!proposal || status.mode !== "proposing") {
    return NO_REVIEW;
  }
  const followUntil = review.followUntil?.(board) ? undefined : review.followUntil;
  const stage = stageOf(board);
  if (stage === "published" || stage === "overtaken") {
    return { ...NO_REVIEW, followUntil };
  }
  const free = review.followUntil !== undefined || isSpent(review, board);
  const next = free && offered(review, board) ? showing(review, proposal) : review;
  if (next.shown?.id !== proposal.id) {
    return { ...next, followUntil };
  }
  const echoed = status.progress?.proposal === proposal.id ? status.progress.published : [];
  return { ...next, shown: proposal, published: [...new Set([...next.published, ...echoed])], followUntil };
}

/**
 * The open proposal that is newer than the one shown.
 * @param {Review} review
 * @param {Board} board
 */
export function offered(review, board) {
  const open = board.status.mode === "proposing" && stageOf(board) === "open";
  return open && board.proposal?.id !== review.shown?.id ? board.proposal : undefined;
}

/**
 * @param {Review} review
 * @param {Proposal} proposal
 * @returns {Review}
 */
export function showing(review, proposal) {
  // A crew is withheld from one publish, however many proposals come before it.
  return { shown: proposal, withheld: review.published.length === 0 ? review.withheld : [], published: [] };
}

/**
 * Where one line of the shown proposal stands, as far as the board tells. The verdict on a publish is the service's.
 * @param {LineChange} change
 * @param {Review} review
 * @param {Board} board
 * @returns {LineState}
 */
export function stateOf(change, review, board) {
  const crew = board.crews.get(change.crew);
  const wanted = lineOf(change.stops);
  if (review.published.includes(change.crew)) {
    return "published";
  }
  if (!crew || crew.writing) {
    return crew ? "writing" : "outdated";
  }
  const held = lineOf(crew.stops);
  const before = change.from.filter((ticket) => board.tickets.has(ticket));
  if (same(held, before)) {
    return wanted.every((ticket) => board.tickets.has(ticket)) ? "pending" : "outdated";
  }
  return same(held, wanted) ? "published" : "outdated";
}

/**
 * Lines tied by a moved ticket are published together or not at all.
 * @param {LineChange} change
 * @param {Review} review
 */
export function groupOf(change, review) {
  return (review.shown?.changes ?? []).filter((other) => other.group === change.group).map((other) => other.crew);
}

/**
 * @param {LineChange} change
 * @param {Review} review
 */
export function isWithheld(change, review) {
  return groupOf(change, review).some((crew) => review.withheld.includes(crew));
}

/**
 * The crews that Publish would send. An outdated line goes too: its refusal starts a fresh run.
 * @param {Review} review
 * @param {Board} board
 */
export function chosen(review, board) {
  return (review.shown?.changes ?? [])
    .filter((change) => ["pending", "outdated"].includes(stateOf(change, review, board)))
    .filter((change) => !isWithheld(change, review))
    .map((change) => change.crew);
}

/**
 * @param {Review} review
 * @param {Board} board
 */
function isSpent(review, board) {
  return (review.shown?.changes ?? []).every((change) => stateOf(change, review, board) !== "pending");
}

/** @param {Board} board */
function stageOf({ proposal, status }) {
  // A proposal can arrive a moment before the status that tells of it.
  return status.progress && status.progress.proposal === proposal?.id ? status.progress.stage : "open";
}

/**
 * @param {string[]} some
 * @param {string[]} others
 */
function same(some, others) {
  return some.length === others.length && some.every((ticket, index) => ticket === others[index]);
}
