import { clock, count, MINUTE } from "../ui/format.js";

/** @import { Centre, Loan, StormSummary } from "../api/types.js" */

const QUARTER = 15 * MINUTE;
const WEEKDAY = new Intl.DateTimeFormat("en-US", { weekday: "short" });
const DATE = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric" });

/**
 * Rounded down, so that 100% means all.
 * @param {number} part
 * @param {number} all
 */
export function share(part, all) {
  return all === 0 ? "–" : `${Math.floor((100 * part) / all)}%`;
}

/**
 * An emergency that is overdue has missed its target already, though it has not ended.
 * @param {StormSummary} summary
 * @param {number} overdue
 */
export function targetsMet(summary, overdue) {
  return { met: summary.in_time, of: summary.in_time + summary.late + overdue };
}

/**
 * Infinite if it has work that no shift will get to.
 * @param {Centre} awc
 * @param {number} now
 */
export function hoursLeft({ summary }, now) {
  return summary.finish ? (Date.parse(summary.finish.expected) - now) / (60 * MINUTE) : Infinity;
}

/**
 * "21:30 to Tue 01:15", widened to quarters of an hour.
 * @param {NonNullable<StormSummary["finish"]>} finish
 * @param {number} now
 */
export function finishRange(finish, now) {
  const from = Math.max(now, Math.floor(Date.parse(finish.earliest) / QUARTER) * QUARTER);
  const to = Math.ceil(Date.parse(finish.latest) / QUARTER) * QUARTER;
  return `${dayAndClock(from, now)} to ${dayAndClock(to, from)}`;
}

/**
 * The day is named unless it is that of `beside`.
 * @param {number} time
 * @param {number} beside
 */
export function dayAndClock(time, beside) {
  const day = Math.abs(time - beside) > 6 * 24 * 60 * MINUTE ? DATE : WEEKDAY;
  return DATE.format(time) === DATE.format(beside) ? clock(time) : `${day.format(time)} ${clock(time)}`;
}

/** @param {Loan} loan */
export function loanWords(loan) {
  const gain =
    loan.sooner_minutes === undefined
      ? "and it cannot finish without them"
      : `finished ${roughly(loan.sooner_minutes)} sooner`;
  const loss = loan.later_minutes < 15 ? "" : `; ${loan.from} ${roughly(loan.later_minutes)} later`;
  return {
    move: `Move ${count(loan.crews.length, "crew")} from ${loan.from} to ${loan.to}`,
    worth: `${roughly(loan.drive_minutes)} on the road, ${gain}${loss}`,
  };
}

/** @param {number} minutes */
function roughly(minutes) {
  return minutes < 55 ? `${Math.max(5, Math.round(minutes / 5) * 5)} min` : `${Math.round(minutes / 30) / 2} h`;
}
