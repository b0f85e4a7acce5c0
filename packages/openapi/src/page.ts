/** Everything comes from the page's own origin. Requests may go to whichever servers the document lists. */
export const POLICY: string =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src *; " +
  "base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

export const SCRIPT = `const root = document.getElementById("docs");
SwaggerUIBundle({
  domNode: root,
  url: root.dataset.url,
  validatorUrl: null,
  deepLinking: true,
  displayRequestDuration: true,
});
`;

export const STYLE = `body { margin: 0; background: #fafafa; }
.swagger-ui .info { margin: 32px 0; }
.swagger-ui .scheme-container { padding: 16px 0; }
.swagger-ui .response-col_links { display: none; }
@media (max-width: 640px) {
  .swagger-ui .wrapper { padding: 0 12px; }
  .swagger-ui .info { margin: 24px 0; }
  .swagger-ui .info .title { font-size: 28px; }
  .swagger-ui .opblock-tag { font-size: 20px; }
  .swagger-ui .opblock .opblock-summary-method { min-width: 60px; font-size: 12px; }
  .swagger-ui .table-container, .swagger-ui .responses-inner, .swagger-ui .execute-wrapper { padding: 12px; }
  .swagger-ui .opblock .opblock-summary .view-line-link { display: none; }
  .swagger-ui table tbody tr td:first-of-type { min-width: 3em; padding-right: 8px; }
  .swagger-ui .live-responses-table .highlight-code > .microlight { padding-bottom: 48px !important; }
  .swagger-ui .dialog-ux .modal-ux { width: calc(100% - 24px); min-width: 0; }
}
`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** The page is served with a trailing slash, so its assets are found beside it under any prefix. */
export function renderPage({ title, url }: { title: string; url: string }): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="favicon-32x32.png">
<link rel="stylesheet" href="swagger-ui.css">
<link rel="stylesheet" href="page.css">
</head>
<body>
<div id="docs" data-url="${escapeHtml(url)}"></div>
<noscript>This page needs JavaScript. The API is described in <a href="${escapeHtml(url)}">its OpenAPI document</a>.</noscript>
<script src="swagger-ui-bundle.js"></script>
<script src="page.js"></script>
</body>
</html>
`;
}
