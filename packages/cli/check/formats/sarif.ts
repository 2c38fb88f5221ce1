import { createHash } from 'node:crypto';
import manifest from '../../../../package.json' with { type: 'json' };
import { RULE_PREFIX, rules, validConfig, type RuleInfo } from '../../../../rules/index.ts';
import { keyOf } from '../../baseline/fingerprint.ts';
import { repositoryPaths, type FileReport, type Region, type Report } from '../report.ts';
import { lineHashesOfFile } from './line-hashes.ts';
import { helpOf } from './rule-help.ts';

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function descriptorOf({ name, description, group }: RuleInfo): object {
  const { summary, text, markdown } = helpOf(name, description);
  return {
    id: RULE_PREFIX + name,
    name,
    shortDescription: { text: description },
    fullDescription: { text: summary },
    help: { text, markdown },
    defaultConfiguration: { level: 'error' },
    properties: { tags: [group] },
  };
}

function locationOf(
  path: string,
  { line: startLine, column: startColumn, endLine, endColumn }: Region,
): object {
  const uri = path.split('/').map(encodeURIComponent).join('/');
  return {
    artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
    region: { startLine, startColumn, endLine, endColumn },
  };
}

function resultsOf(file: FileReport, pathOf: (path: string) => string, used: readonly RuleInfo[]): object[] {
  const { problems } = file;
  const lineHashes = problems.length > 0 ? lineHashesOfFile(file.path, file.text) : [];
  const occurrences = new Map<string, number>();
  return problems.map(({ rule, ruleId, severity, message, fingerprint, region, related }) => {
    const key = keyOf(fingerprint, ['scope', 'code']);
    const occurrence = (occurrences.get(key) ?? 0) + 1;
    occurrences.set(key, occurrence);
    const relatedLocations = related.map((place, id) => ({
      id,
      physicalLocation: locationOf(pathOf(place.path), place.region),
      message: messageOf(place.message),
    }));
    return {
      ruleId,
      ruleIndex: used.findIndex(({ name }) => name === rule),
      level: severity === 'error' ? 'error' : 'warning',
      message: messageOf(message),
      locations: [{ physicalLocation: locationOf(pathOf(file.path), region) }],
      relatedLocations: related.length > 0 ? relatedLocations : undefined,
      partialFingerprints: {
        primaryLocationLineHash: lineHashes[region.line - 1] ?? lineHashes.at(-1),
        'tenet/v1': `${createHash('sha256').update(key).digest('hex').slice(0, 16)}:${occurrence}`,
      },
    };
  });
}

/** SARIF 2.1.0, for code scanning services. */
export function sarif({ files, notices }: Report): string {
  const pathOf = repositoryPaths();
  const broken = new Set(files.flatMap((file) => file.problems).map(({ rule }) => rule));
  const used = [validConfig, ...rules].filter(({ name }) => broken.has(name));
  const run = {
    tool: { driver: { name: 'Tenet', version: manifest.version, rules: used.map(descriptorOf) } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r', '\u2028', '\u2029'],
    invocations: [
      {
        executionSuccessful: true,
        toolExecutionNotifications: notices.map((text) => ({ level: 'warning', message: messageOf(text) })),
      },
    ],
    results: files.flatMap((file) => resultsOf(file, pathOf, used)),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}
