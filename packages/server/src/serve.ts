import { type App, checkOptions, startLifespan } from "@starlace/types";
import { createContext } from "./context.ts";
import { Listener } from "./listener.ts";
import { SERVE_OPTIONS, type ServeOptions, toSettings } from "./options.ts";
import { closeOnSignals } from "./signals.ts";

/** A listening server. */
export interface Server extends AsyncDisposable {
  /** Such as `http://127.0.0.1:8000`, without a trailing slash, or `http+unix://%2Frun%2Fapp.sock`. */
  readonly url: string;
  /** 0 on a Unix socket. */
  readonly port: number;
  /** Drains requests and background tasks, aborts them at `shutdownTimeout`, and runs the lifespan's clean-up. */
  close(): Promise<void>;
}

/** Starts the app's lifespan and then listens. Rejects with the cause if either fails. */
export async function serve(app: App, options: ServeOptions = {}): Promise<Server> {
  const settings = toSettings(checkOptions("serve", options, SERVE_OPTIONS));
  const context = createContext(app, settings);
  const listener = await Listener.create(context);
  const lifespan = await startLifespan(app);
  context.state = lifespan.state;
  const address = await listener.listen().catch(async (error) => {
    await lifespan.stop().catch((failure) => settings.logger.error(failure, "The lifespan's clean-up failed"));
    throw error;
  });

  let closed: Promise<void> | undefined;
  const close = () => {
    closed ??= listener.close().finally(lifespan.stop).finally(stopListening);
    return closed;
  };
  const stopListening = settings.signals
    ? closeOnSignals(close, (error, message) => settings.logger.error(error, message))
    : undefined;
  return { ...address, close, [Symbol.asyncDispose]: close };
}
