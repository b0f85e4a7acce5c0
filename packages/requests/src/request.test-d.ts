import { Response as OurResponse, Request, type UploadFile } from "starlace";
import { expectTypeOf } from "vitest";

const request = Request.from({ pathParams: { id: 1 } });
expectTypeOf(request.pathParams).toEqualTypeOf<{ id: number }>();
expectTypeOf(await request.json()).toBeUnknown();
expectTypeOf(await request.json<{ a: 1 }>()).toEqualTypeOf<{ a: 1 }>();
expectTypeOf((await request.form()).get("a")).toEqualTypeOf<string | UploadFile | null>();
expectTypeOf(request.cookies.sid).toEqualTypeOf<string | undefined>();
expectTypeOf<UploadFile>().toExtend<File>();

// Standard objects go in wherever ours do, and ours go to the standard APIs.
Request.from({ url: new URL("https://app.example"), headers: new Headers(), form: new FormData() });
new OurResponse(await request.body(), { headers: request.headers });
new Response(await request.body());

// @ts-expect-error: a request's headers are immutable.
request.headers.set("a", "b");
// @ts-expect-error: a URL goes to Request.from.
new Request("https://app.example");
