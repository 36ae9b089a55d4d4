import assert from "node:assert/strict";
import test from "node:test";
import { Client, fixesOf } from "../src/client.js";

/**
 * A client whose requests are noted and answered with `body`.
 * @param {string} body
 */
function answering(body, status = 200) {
  /** @type {{url: unknown, fields: Record<string, unknown>, signal: unknown}[]} */
  const requests = [];
  const client = new Client("/api/", {
    language: "search",
    async fetch(url, init) {
      requests.push({ url, fields: JSON.parse(String(init?.body)), signal: init?.signal });
      return new Response(body, { status });
    },
  });
  return { client, requests };
}

test("a request counts UTF-16 units, names its language and can be aborted", async () => {
  const { client, requests } = answering('{"candidates": []}');
  const { signal } = new AbortController();
  assert.deepEqual(await client.complete("é😀", undefined, { signal }), { candidates: [] });
  const fields = { text: "é😀", at: 3, offsets: "utf-16", language: "search" };
  assert.deepEqual(requests, [{ url: "/api/complete", fields, signal }]);
});

test("half a surrogate pair is sent as a character of the same length", async () => {
  const { client, requests } = answering("{}");
  await client.parse("😀\ud83d");
  assert.equal(requests[0].fields.text, "😀\uFFFD");
});

test("a refusal carries the server's reason, or else a proxy's status", async () => {
  await assert.rejects(answering('{"error": "no"}', 400).client.parse(""), { message: "no", status: 400 });
  await assert.rejects(answering("<html>", 502).client.parse(""), { name: "ServerError", message: /502/ });
});

test("the best fix comes before the others", () => {
  const edits = [{ start: 0, end: 0, text: "(" }];
  const other = { title: "remove ')'", edits: [{ start: 1, end: 2, text: "" }] };
  const problem = { start: 1, end: 2, line: 1, column: 2, message: "", help: "insert '('", fixes: edits };
  assert.deepEqual(fixesOf({ ...problem, other_fixes: [other] }), [{ title: "insert '('", edits }, other]);
  assert.deepEqual(fixesOf({ ...problem, fixes: [] }), []);
});
