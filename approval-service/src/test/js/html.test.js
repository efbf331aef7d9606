import "./browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { html } from "../../main/resources/console/ui/html.js";

test("no part of a drawing is kept for the next, where it would hold the old page in memory", () => {
  const draw = (name) => html`<p><b>Crew</b>${name}</p>`;
  const [first] = draw("A").props.children;
  const [second, name] = draw("B").props.children;

  assert.notEqual(second, first);
  assert.deepEqual([second.type, second.props.children, name], ["b", "Crew", "B"]);
});
