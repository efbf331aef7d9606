import assert from "node:assert/strict";
import { test } from "node:test";
import {
  finishRange,
  loanWords,
  longestWait,
  noLoanWords,
  share,
  targetsMet,
} from "../../main/resources/console/board/territory.js";

test("a share is 100% only when it is all", () => {
  assert.equal(share(999, 1000), "99%");
});

test("the share is the service's own count, and a wait that goes on is only the least", () => {
  const counts = { assessed: 4, closed: 0, in_time: 3, late: 3, closed_unvisited: 0, left_out: 0 };
  const summary = { ...counts, longest_wait_minutes: 40, longest_wait_at_least: true };
  assert.deepEqual(targetsMet(summary), { met: 3, of: 6 });
  assert.equal(longestWait(summary), "at least 40 min");
  assert.equal(longestWait({ ...counts, longest_wait_minutes: 0, longest_wait_at_least: false }), "");
});

test("no AWC is said to have no spare crew when it was left out", () => {
  assert.match(noLoanWords([], 3), /^No AWC can spare/);
  assert.match(noLoanWords(["KEENE"], 3), /^No other AWC can spare/);
  assert.equal(noLoanWords(["KEENE", "NASHUA"], 3), "");
});

test("a finish is widened to quarters, and names a day that is not today", () => {
  /** @param {number} day @param {number} hour @param {number} minute */
  const at = (day, hour, minute) => new Date(2025, 2, day, hour, minute).toISOString();
  const finish = { earliest: at(7, 21, 40), expected: at(7, 23, 0), latest: at(8, 1, 5) };
  assert.equal(finishRange(finish, Date.parse(at(7, 12, 0))), "21:30 to Sat 01:15");
});

test("advice says what the move costs as well as what it gains", () => {
  const loan = { from: "A", to: "B", crews: ["1", "2"], drive_minutes: 58, sooner_minutes: 305, later_minutes: 41 };
  assert.deepEqual(loanWords(loan), {
    move: "Move 2 crews from A to B",
    worth: "1 h on the road, finished 5 h sooner; A 40 min later",
  });
});
