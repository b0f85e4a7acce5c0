// What is asked, what every server must answer, and Starlace's goal as a multiple of each peer.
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

const everywhere = { hono: 1, express: 2 };

const stack = {
  request: { headers: { origin: ORIGIN, authorization: "Bearer token-of-ada" } },
  answer: { user: "ada", theme: "dark" },
  answerHeaders: { "access-control-allow-origin": ORIGIN, "access-control-allow-credentials": "true" },
  refused: { headers: { authorization: "Bearer wrong" } },
};

export const scenarios = {
  json: { title: "Small JSON", request: {}, answer: hello, goals: { node: 0.9, fastify: 1, ...everywhere } },
  routes: {
    title: "Parameter and query, 200 routes",
    request: { path: "/resource150/42?sort=name" },
    answer: { id: 42, sort: "name" },
    goals: { fastify: 1.05, ...everywhere },
  },
  echo: { title: "JSON POST, echoed", request: postTask, answer: task, goals: { fastify: 1.1, ...everywhere } },
  validated: {
    title: "Validated JSON POST",
    request: postTask,
    answer: task,
    refused: { body: JSON.stringify({ ...task, priority: 9 }) },
    goals: { fastify: 1, ...everywhere },
  },
  stack: { ...stack, title: "CORS, session, bearer, scope", visitors: 50, goals: { fastify: 1.25, ...everywhere } },
  crowd: {
    ...stack,
    title: "The same, 5,000 sessions in turn",
    allRun: "stack",
    visitors: 5000,
    goals: { fastify: 1.25, ...everywhere },
  },
  middleware: { title: "Five middleware", request: {}, answer: hello, goals: { fastify: null, ...everywhere } },
  httpMiddleware: {
    title: "Five `httpMiddleware`",
    peersRun: "middleware",
    request: {},
    answer: hello,
    goals: everywhere,
  },
  static: {
    title: "A 20 kB static file",
    request: { path: "/static/site.css" },
    answer: stylesheet,
    goals: { fastify: 1.25, ...everywhere },
  },
  upload: {
    title: "A 5 MB upload",
    request: {
      method: "POST",
      headers: { "content-type": `multipart/form-data; boundary=${BOUNDARY}` },
      body: Buffer.concat([Buffer.from(UPLOAD_START), noise(5e6), Buffer.from(UPLOAD_END)]),
      connections: 4,
    },
    answer: { filename: "photo.jpg", size: 5e6 },
    goals: { fastify: 1, ...everywhere },
  },
  websocket: {
    title: "WebSocket echo",
    request: { message: JSON.stringify(task), connections: 20 },
    goals: { node: 0.9 },
  },
};
