import assert from "node:assert/strict";
import { test } from "node:test";
import { Refusal, request } from "../../main/resources/console/api/request.js";

function answered(context, body, status) {
  context.mock.method(globalThis, "fetch", async () => new Response(body, { status }));
  return request("GET", "/damage");
}

const isWorthRepeating = (error) => !(error instanceof Refusal) && /could not be read/.test(error.message);

test("an answer is its JSON, or nothing if it has no body", async (context) => {
  assert.deepEqual(await answered(context, '{"poles": 2}', 200), { poles: 2 });
  assert.equal(await answered(context, null, 204), undefined);
  assert.equal(await answered(context, "", 202), undefined);
});

test("a proxy's page does not pass for a good answer", async (context) => {
  await assert.rejects(answered(context, "<html>Sign in</html>", 200), isWorthRepeating);
});

test("an answer that breaks off does not pass for a good one", async (context) => {
  const broken = new ReadableStream({ pull: (stream) => stream.error(new TypeError("connection lost")) });

  await assert.rejects(answered(context, broken, 200), isWorthRepeating);
});

test("a refusal keeps its status whatever its body", async (context) => {
  await assert.rejects(answered(context, "<html>Bad gateway</html>", 502), { status: 502, body: undefined });
  await assert.rejects(answered(context, '{"detail": "No such crew"}', 404), { status: 404, message: "No such crew" });
});
