import type { Frame, Traceback } from "./traceback.ts";

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; --accent: light-dark(#b3261e, #ff8a80); }
body { max-width: 60rem; margin: 0 auto; padding: 1.5rem 1rem; font: 16px/1.5 system-ui, sans-serif; }
h1, h2 { margin: 1.5rem 0 0; color: var(--accent); }
p, summary { overflow-wrap: anywhere; }
.request, .file { opacity: 0.7; font-size: 0.875rem; }
.message { margin: 0.25rem 0 1rem; font-size: 1.125rem; white-space: pre-wrap; }
details { margin: 0.5rem 0; border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
summary { padding: 0.5rem 0.75rem; background: var(--soft); cursor: pointer; }
pre { margin: 0; overflow-x: auto; font: 13px/1.7 ui-monospace, monospace; }
pre span { display: block; width: max-content; min-width: 100%; }
pre span::before { content: attr(data-line); display: inline-block; width: 3em; margin-right: 1em; text-align: right; opacity: 0.5; }
.current { background: #f443362b; }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function renderFrame({ functionName, file, line, source }: Frame, open: boolean): string {
  const lines = source.map(
    ({ number, text }) =>
      `<span data-line="${number}"${number === line ? ' class="current"' : ""}>${escapeHtml(text)}</span>`,
  );
  const title = `<b>${escapeHtml(functionName)}</b> <span class="file">${escapeHtml(file)}:${line}</span>`;
  return `<details${open ? " open" : ""}><summary>${title}</summary><pre>${lines.join("")}</pre></details>`;
}

function renderTraceback({ name, message, frames }: Traceback, index: number): string {
  const heading = index === 0 ? `<h1>${escapeHtml(name)}</h1>` : `<h2>Caused by ${escapeHtml(name)}</h2>`;
  const culprit = frames.find((frame) => !frame.isLibrary);
  const rendered = frames.map((frame) => renderFrame(frame, frame === culprit));
  return `${heading}<p class="message">${escapeHtml(message)}</p>${rendered.join("\n")}`;
}

export function renderPage(request: string, tracebacks: Traceback[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>500: ${escapeHtml(tracebacks[0]?.name ?? "")}</title>
<style>${STYLE}</style>
<p class="request">500 Internal Server Error · ${escapeHtml(request)}</p>
${tracebacks.map(renderTraceback).join("\n")}
<p class="request">You see this page because the application runs with <code>debug: true</code>.</p>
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
