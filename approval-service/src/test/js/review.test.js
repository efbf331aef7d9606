import assert from "node:assert/strict";
import { test } from "node:test";
import { updated } from "../../main/resources/console/board/board.js";
import {
  advanced,
  chosen,
  NO_REVIEW,
  newerProposal,
  publishersOf,
  showing,
  stateOf,
} from "../../main/resources/console/board/review.js";
import { boardWith, CLOCK, crews, proposing } from "./boards.js";

const first = proposing(boardWith({ A: [], B: [] }), "P1", { A: ["T1"], B: ["T2"] });
const second = proposing(first, "P2", { A: ["T3"], B: ["T2"] });
const reviewing = advanced(NO_REVIEW, first);

test("a newer proposal is announced and does not replace the one under review", () => {
  const review = advanced(reviewing, second);

  assert.equal(review.shown.id, "P1");
  assert.equal(newerProposal(review, second).id, "P2");
});

test("a proposal stays while even one of its lines can be published", () => {
  const board = updated(second, { clock: CLOCK, crews: crews({ A: ["T7"] }) });

  assert.equal(advanced(reviewing, board).shown.id, "P1");
});

test("a proposal with nothing left to publish gives way to the newer one", () => {
  const board = updated(second, { clock: CLOCK, crews: crews({ A: ["T7"] }), removed: { tickets: ["T2"] } });

  assert.equal(advanced(reviewing, proposing(board, "P3", { B: ["T4"] })).shown.id, "P3");
});

test("the plan that the operator asked for is shown, and the one after it only announced", () => {
  const asked = advanced({ ...reviewing, followUntil: (board) => board.proposal.id === "P2" }, first);
  const answered = advanced(asked, second);

  assert.equal(answered.shown.id, "P2");
  assert.equal(advanced(answered, proposing(second, "P3", { A: ["T4"] })).shown.id, "P2");
});

test("fail-safe takes the proposal off the screen", () => {
  const board = updated(first, { clock: CLOCK, status: { ...first.status, mode: "fail_safe" } });

  assert.equal(advanced(reviewing, board).shown, undefined);
  assert.equal(newerProposal(NO_REVIEW, board), undefined);
});

test("withholding a crew withholds those tied to it", () => {
  const lines = { A: ["T1"], B: ["T3", "T2"], C: ["T4"] };
  const board = proposing(boardWith({ A: ["T1", "T2"], B: ["T3"], C: [] }), "P1", lines, ["A", "B"]);

  assert.deepEqual(chosen({ ...advanced(NO_REVIEW, board), withheld: ["B"] }, board), ["C"]);
});

test("a crew stays withheld across proposals until one is published", () => {
  const withheld = { ...reviewing, withheld: ["B"] };

  assert.deepEqual(chosen(showing(withheld, second.proposal), second), ["A"]);
  assert.deepEqual(showing({ ...withheld, published: ["A"] }, second.proposal).withheld, []);
});

test("a line that a colleague has published is not sent again", () => {
  const board = updated(first, { clock: CLOCK, crews: crews({ A: ["T1"] }) });

  assert.deepEqual(chosen(advanced(reviewing, board), board), ["B"]);
});

const states = (board) => first.proposal.changes.map((change) => stateOf(change, reviewing, board));

test("a line that another publish replaced is told from one that the OMS changed, and neither is sent", () => {
  const [a, b] = crews({ A: ["T7"], B: ["T8"] });
  const board = updated(first, { clock: CLOCK, crews: [{ ...a, author: { by: "ann", proposal: "P0" } }, b] });

  assert.deepEqual(states(board), ["replaced", "outdated"]);
  assert.deepEqual(chosen(reviewing, board), []);
});

test("a line is out of date once its new ticket is with another crew", () => {
  assert.deepEqual(states(updated(first, { clock: CLOCK, crews: crews({ C: ["T2"] }) })), ["pending", "outdated"]);
});

test("a line that an emergency stops takes those tied to it along", () => {
  const lines = { A: ["T1"], B: ["T2"], C: ["T4"] };
  const open = proposing(boardWith({ A: ["T1", "T2"], B: [], C: [] }), "P1", lines, ["A", "B"]);
  const status = { ...open.status, stopped: [{ proposal: "P1", crew: "B", ticket: "T9" }] };

  assert.deepEqual(chosen(advanced(NO_REVIEW, open), updated(open, { clock: CLOCK, status })), ["C"]);
});

test("a proposal whose lines are all in the OMS goes away, whichever proposal they came from", () => {
  const board = updated(first, { clock: CLOCK, crews: crews({ A: ["T1"], B: ["T2"] }) });
  const review = advanced(reviewing, board);

  assert.equal(review.shown, undefined);
  assert.equal(newerProposal(review, board), undefined);
});

test("a colleague has not published a line that is still on its way to the OMS", () => {
  const author = { by: "pat", proposal: "P1" };
  const [taken] = crews({ A: ["T1"] });
  const waiting = { ...first.crews.get("A"), writing: ["T1"], author };

  assert.deepEqual(publishersOf(updated(first, { clock: CLOCK, crews: [waiting] })), []);
  assert.deepEqual(publishersOf(updated(first, { clock: CLOCK, crews: [{ ...taken, author }] })), ["pat"]);
});
