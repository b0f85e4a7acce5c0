import { kindOf } from "./app.ts";

/** Bounds on what a client may send. Sizes are bytes; `Infinity` lifts a limit. */
export interface Limits {
  /** A body held in memory, and all of a form's text. Default: 10 MiB. */
  maxBodySize?: number;
  /** A multipart body, files included. Default: 1 GiB. */
  maxMultipartSize?: number;
  /** Text fields in a form. Default: 1,000. */
  maxFields?: number;
  /** Files in a form. Default: 1,000. */
  maxFiles?: number;
  /** One text field of a form. Default: 1 MiB. */
  maxPartSize?: number;
  /** Nested arrays and objects in JSON. Default: 512. */
  maxJsonDepth?: number;
  /** Ranges in a `Range` header; with more, the whole file is sent. Default: 100. */
  maxRanges?: number;
  /** One incoming WebSocket message. Default: 16 MiB. */
  maxMessageSize?: number;
}

const MiB = 1024 * 1024;

/**
 * The limits that apply where none is set.
 *
 * @category For package authors
 */
export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  maxBodySize: 10 * MiB,
  maxMultipartSize: 1024 * MiB,
  maxFields: 1000,
  maxFiles: 1000,
  maxPartSize: MiB,
  maxJsonDepth: 512,
  maxRanges: 100,
  maxMessageSize: 16 * MiB,
};

/**
 * The limits that an options object sets, checked; `undefined` when it sets none.
 *
 * @category For package authors
 */
export function pickLimits(options: Limits): Limits | undefined {
  let limits: Limits | undefined;
  for (const name of Object.keys(DEFAULT_LIMITS) as (keyof Limits)[]) {
    const value = options[name];
    if (value === undefined) continue;
    if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
      const shown = typeof value === "number" ? value : kindOf(value);
      throw new TypeError(`${name} must be a whole number from 0, or Infinity, but got ${shown}.`);
    }
    limits = { ...limits, [name]: value };
  }
  return limits;
}
