import assert from "node:assert/strict";
import { test } from "node:test";
import { finishRange, loanWords, share, targetsMet } from "../../main/resources/console/board/territory.js";

test("a share is 100% only when it is all", () => {
  assert.equal(share(999, 1000), "99%");
});

test("an overdue emergency counts as missed before it has ended", () => {
  const summary = { assessed: 4, closed: 0, in_time: 3, late: 1, longest_wait_minutes: 40, left_out: 0 };
  assert.deepEqual(targetsMet(summary, 2), { met: 3, of: 6 });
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
