import { PlainTextResponse, Route, Starlace, WebSocketRoute } from "starlace";
import { serve } from "starlace/server";

const app = new Starlace({
  routes: [
    new Route("/", () => new PlainTextResponse("Hello")),
    new Route("/upload", async (request) => new PlainTextResponse(await (await request.form()).get("file").text()), {
      methods: ["POST"],
    }),
    new WebSocketRoute("/socket", async (socket) => {
      await socket.accept();
      await socket.sendText("Hello");
    }),
  ],
});

const { port } = await serve(app, { port: 0 });
console.log(JSON.stringify({ port }));
