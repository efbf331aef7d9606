import assert from "node:assert/strict";
import { test } from "node:test";
import { editFor } from "../../main/resources/console/board/edits.js";
import { Picture } from "../../main/resources/console/board/picture.js";
import { NO_REVIEW } from "../../main/resources/console/board/review.js";
import { boardWith, inForce, lock } from "./boards.js";

function edit(ticket, crew, place, ...controls) {
  const board = boardWith({ A: ["T1", "T2", "T3"], B: ["T4", "T5"] }, controls);
  const { set, lift } = editFor(new Picture(board, NO_REVIEW), { ticket, crew, place });
  return { set, lift };
}

test("a waiting ticket at a free place needs one lock", () => {
  assert.deepEqual(edit("T7", "A", 2), { set: [lock("A", "T7", 2)], lift: [] });
});

test("the first place of a busy crew needs its release", () => {
  assert.deepEqual(edit("T7", "A", 1).set, [lock("A", "T7", 1), { kind: "release", crew: "A", ticket: "T1" }]);
});

test("taking another crew's frozen stop releases that crew", () => {
  assert.deepEqual(edit("T4", "A", 2).set, [lock("A", "T4", 2), { kind: "release", crew: "B", ticket: "T4" }]);
});

test("a ticket locked to another crew loses that lock in the same request", () => {
  assert.deepEqual(edit("T5", "A", 3, inForce("lock:T5", lock("B", "T5", 2))).lift, ["lock:T5"]);
});

test("reordering locks both stops, so that neither leaves the crew", () => {
  assert.deepEqual(edit("T3", "A", 2).set, [lock("A", "T3", 2), lock("A", "T2", 3)]);
});

test("locks in the way move down, and the one that falls off the end is lifted", () => {
  const locks = [inForce("lock:T2", lock("A", "T2", 2)), inForce("lock:T3", lock("A", "T3", 3))];

  assert.deepEqual(edit("T7", "A", 2, ...locks), { set: [lock("A", "T7", 2), lock("A", "T2", 3)], lift: ["lock:T3"] });
});

test("an edit lifts a withhold on its ticket and a frozen next stop at its place, and no other", () => {
  const controls = [
    inForce("withhold:T7", { kind: "withhold", ticket: "T7" }),
    inForce("withhold:T8", { kind: "withhold", ticket: "T8" }),
    inForce("next:A", { kind: "freeze_next", crew: "A", ticket: "T2" }),
    inForce("next:B", { kind: "freeze_next", crew: "B", ticket: "T5" }),
  ];

  assert.deepEqual(edit("T7", "A", 2, ...controls).lift, ["withhold:T7", "next:A"]);
});
