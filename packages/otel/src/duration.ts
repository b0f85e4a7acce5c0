import { type Attributes, type Histogram, type MeterProvider, metrics } from "@opentelemetry/api";

/** The boundaries that the conventions advise, in seconds. */
const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

export const INSTRUMENTATION = "@starlace/otel";

/** Records into the `http.server.request.duration` histogram of whichever provider is in force at the time. */
export function durationRecorder(given: MeterProvider | undefined): (seconds: number, attributes: Attributes) => void {
  let current: { provider: MeterProvider; histogram: Histogram } | undefined;
  return (seconds, attributes) => {
    // A meter that is made before the SDK starts stays silent for ever.
    const provider = given ?? metrics.getMeterProvider();
    if (current?.provider !== provider) {
      const histogram = provider.getMeter(INSTRUMENTATION).createHistogram("http.server.request.duration", {
        description: "Duration of HTTP server requests.",
        unit: "s",
        advice: { explicitBucketBoundaries: BUCKETS },
      });
      current = { provider, histogram };
    }
    current.histogram.record(seconds, attributes);
  };
}
