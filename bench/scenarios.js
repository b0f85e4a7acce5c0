// What is asked, what every server must answer, and which peers Starlace runs against on Node.
import { createCipheriv } from "node:crypto";
import { ORIGIN } from "./fixtures.js";

const hello = { hello: "world" };
const task = {
  title: "Write the release notes",
  notes: "Say what users gain, link the upgrade steps, and thank everyone who reported a fault.",
  priority: 2,
  done: false,
  tags: ["docs", "release"],
};
const postTask = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(task) };

export const stylesheet = ".task { margin: 0; }\n".repeat(1000).slice(0, 20_000);

export const BOUNDARY = "----WebKitFormBoundary7MA4YWxkTrZu0gW1";
export const UPLOAD_START = `--${BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="photo.jpg"\r\nContent-Type: image/jpeg\r\n\r\n`;
export const UPLOAD_END = `\r\n--${BOUNDARY}--\r\n`;

/** Bytes that look like a compressed file's, and are the same in every run. */
export const noise = (size) =>
  createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));

const peers = ["fastify", "hono", "express"];

const stack = {
  request: { headers: { origin: ORIGIN, authorization: "Bearer token-of-ada" } },
  answer: { user: "ada", theme: "dark" },
  answerHeaders: { "access-control-allow-origin": ORIGIN, "access-control-allow-credentials": "true" },
  refused: { headers: { authorization: "Bearer wrong" } },
  visitors: 5000,
};

const validated = { request: postTask, answer: task, refused: { body: JSON.stringify({ ...task, priority: 9 }) } };

export const scenarios = {
  json: { title: "Small JSON", isMain: true, request: {}, answer: hello, peers: [...peers, "node", "canned"] },
  routes: {
    title: "200 routes",
    isMain: true,
    request: { path: "/resource150/42?sort=name" },
    answer: { id: 42, sort: "name" },
    peers,
  },
  echo: { title: "JSON echo", isMain: true, request: postTask, answer: task, peers },
  validated: { ...validated, title: "Validated POST", peers },
  checked: { ...validated, title: "Validated POST, checked response", peers: ["fastify"] },
  session: { ...stack, title: "CORS, bearer token, 5,000 signed sessions", peers },
  encrypted: { ...stack, title: "The same, where Fastify encrypts its sessions", peers: ["fastify"] },
  middleware: { title: "Five middleware", request: {}, answer: hello, peers: ["fastify", "hono"] },
  static: { title: "A 20 kB file from disk", request: { path: "/static/site.css" }, answer: stylesheet, peers },
  upload: {
    title: "A 5 MB upload",
    request: {
      method: "POST",
      headers: { "content-type": `multipart/form-data; boundary=${BOUNDARY}` },
      body: Buffer.concat([Buffer.from(UPLOAD_START), noise(5e6), Buffer.from(UPLOAD_END)]),
      connections: 4,
    },
    answer: { filename: "photo.jpg", size: 5e6 },
    peers: ["fastify"],
  },
  websocket: { title: "WebSocket echo", request: { message: JSON.stringify(task), connections: 20 }, peers: ["node"] },
};
