import type { Frame, Traceback } from "./traceback.ts";

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --muted: light-dark(#5f6368, #a5a9b0); --card: light-dark(#fff, #1d1f23);
  --accent: light-dark(#b3261e, #ff8a80); --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
body { margin: 0; border-top: 4px solid var(--accent); background: light-dark(#f6f6f7, #131417); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 1.75rem 1rem 2.5rem; overflow-wrap: anywhere; }
header, footer { color: var(--muted); font-size: 0.875rem; }
header b { margin-right: 0.5rem; padding: 0.125rem 0.5rem; border-radius: 4px; background: var(--accent); color: var(--card); }
footer { margin-top: 2rem; }
code { font-family: var(--mono); }
h1, h2 { margin: 1rem 0 0; color: var(--accent); font-size: 1.75rem; line-height: 1.2; }
h2 { margin-top: 2.25rem; font-size: 1.25rem; }
h2 span { color: var(--muted); font-weight: 400; }
.message { margin: 0.375rem 0 1.25rem; font-size: 1.125rem; white-space: pre-wrap; }
.frames { border: 1px solid var(--line); border-radius: 8px; background: var(--card); overflow: hidden; }
.frames > * + * { border-top: 1px solid var(--line); }
.frame { position: relative; display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem;
  padding: 0.625rem 1rem 0.625rem 2rem; font: 13px/1.6 var(--mono); }
.frame span, .library b { color: var(--muted); font-weight: 400; }
summary { cursor: pointer; }
summary:hover { background: #8881; }
summary::-webkit-details-marker { display: none; }
summary::before { content: ""; position: absolute; top: 1.05rem; left: 0.8rem; padding: 2.5px; border: solid var(--muted);
  border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
[open] > summary::before { rotate: 45deg; }
pre { margin: 0; padding: 0.5rem 0; border-top: 1px solid var(--line); overflow-x: auto; font: 13px/1.7 var(--mono); tab-size: 2; }
pre code { display: block; width: max-content; min-width: 100%; }
pre span { display: block; padding-right: 1rem; }
pre span::before { content: attr(data-line); display: inline-block; width: 4ch; margin: 0 2ch 0 1ch; color: var(--muted); text-align: right; }
.current { background: #f4433626; box-shadow: inset 3px 0 var(--accent); }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function renderFrame({ functionName, file, line, isLibrary, source }: Frame, open: boolean): string {
  const classes = isLibrary ? "frame library" : "frame";
  const title = `<b>${escapeHtml(functionName)}</b> <span>${escapeHtml(file)}:${line}</span>`;
  if (source.length === 0) return `<div class="${classes}">${title}</div>`;
  const lines = source.map(
    ({ number, text }) =>
      `<span data-line="${number}"${number === line ? ' class="current"' : ""}>${escapeHtml(text)}</span>`,
  );
  const code = `<pre><code>${lines.join("")}</code></pre>`;
  return `<details${open ? " open" : ""}><summary class="${classes}">${title}</summary>${code}</details>`;
}

function renderTraceback({ name, message, frames }: Traceback, index: number): string {
  const heading = index === 0 ? `<h1>${escapeHtml(name)}</h1>` : `<h2><span>Caused by</span> ${escapeHtml(name)}</h2>`;
  const readable = frames.filter((frame) => frame.source.length > 0);
  const culprit = readable.find((frame) => !frame.isLibrary) ?? readable[0];
  const rendered = frames.map((frame) => renderFrame(frame, frame === culprit)).join("\n");
  return `${heading}<p class="message">${escapeHtml(message)}</p>${rendered && `<div class="frames">${rendered}</div>`}`;
}

export function renderPage(request: string, tracebacks: Traceback[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>500: ${escapeHtml(tracebacks[0]?.name ?? "")}</title>
<style>${STYLE}</style>
<main>
<header><b>500</b> <code>${escapeHtml(request)}</code></header>
${tracebacks.map(renderTraceback).join("\n")}
<footer>You see this page because the application runs with <code>debug: true</code>. Turn that off in production.</footer>
</main>
</html>`;
}

export function renderText(tracebacks: Traceback[]): string {
  const renderOne = ({ name, message, frames }: Traceback) => {
    const lines = frames.flatMap(({ functionName, file, line, source }) => [
      `    at ${functionName} (${file}:${line})`,
      ...source.filter(({ number }) => number === line).map(({ text }) => `        ${text.trim()}`),
    ]);
    return [`${name}: ${message}`, ...lines, ""].join("\n");
  };
  return tracebacks.map(renderOne).join("\nCaused by ");
}
