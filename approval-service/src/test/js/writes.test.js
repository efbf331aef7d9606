import assert from "node:assert/strict";
import { test } from "node:test";
import { writtenUnattended } from "../../main/resources/console/board/writes.js";

const sent = (sequence, by = "Standing approval of pat") => ({ by, write: { sequence } });
const settled = (sequence, outcome) => ({ by: "OMS", write: { sequence, outcome } });

test("only a standing approval's writes that the OMS took went out by themselves", () => {
  const entries = [
    sent(5),
    settled(4, "written"),
    sent(4, "pat"),
    settled(3, "expired"),
    settled(2, "rejected"),
    settled(1, "written"),
    sent(3),
    sent(2),
    sent(1),
  ];

  assert.deepEqual(writtenUnattended(entries), [sent(1)]);
});
