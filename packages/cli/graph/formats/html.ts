import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../package-folder.ts';
import type { Graph } from '../graph.ts';

function asset(name: string): string {
  // A browser turns CRLF into LF before it checks a hash.
  return readFileSync(join(PACKAGE_FOLDER, 'dist/graph-page', name), 'utf8').replaceAll('\r\n', '\n');
}

function hashOf(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** One file that needs nothing else. Its policy lets no other script run, and nothing be fetched. */
export function html(graph: Graph, project: string): string {
  const [script, style] = [asset('page.iife.js'), asset('page.css')];
  const data = JSON.stringify({ project, graph }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Architecture</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
