// The measured process: runs one server, and tells its parent what it has used.
const [module, scenario] = process.argv.slice(2);
const { start } = await import(module);

process.on("message", () => {
  globalThis.gc?.();
  const { user, system } = process.cpuUsage();
  process.send({
    cpu: (user + system) / 1e6,
    peakRss: process.resourceUsage().maxRSS * 1024,
    ...process.memoryUsage(),
  });
});
process.on("disconnect", () => process.exit());
process.send(await start(scenario));
