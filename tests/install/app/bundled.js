import { JSONResponse, Route, Starlace, WebSocketRoute } from "starlace";
import { serve } from "starlace/server";

async function upload(request) {
  const form = await request.form();
  return new JSONResponse(await form.get("file").text());
}

async function greet(socket) {
  await socket.accept();
  await socket.sendText("Hello");
  await socket.close();
}

const app = new Starlace({
  routes: [new Route("/upload", upload, { methods: ["POST"] }), new WebSocketRoute("/socket", greet)],
});
console.log((await serve(app, { port: 0, signals: true })).url);
