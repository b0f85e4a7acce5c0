import fc from "fast-check";

// `npm run test:long` raises the runs, and SEED tries other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 100) });
