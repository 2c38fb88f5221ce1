import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { PRESET_NAMES, RULE_PREFIX, rules, rulesOfPreset } from '../index.ts';
import { optionsSchemaOf } from '../runner/rule.ts';

// `npm run generate` runs these tests so that they rewrite the files.

async function expectCurrent(relative: string, update: (text: string) => string) {
  const filepath = fileURLToPath(new URL(`../../${relative}`, import.meta.url));
  const text = await format(update(readFileSync(filepath, 'utf8')), {
    ...(await resolveConfig(filepath)),
    filepath,
  });
  await expect(text, 'Run `npm run generate`.').toMatchFileSnapshot(filepath);
}

test('the config schema lists every rule with its options', async () => {
  await expectCurrent('tenet.schema.json', (text) => {
    const schema = JSON.parse(text);
    const severity = { $ref: '#/definitions/severity' };
    const settings = rules.map((rule) => {
      const list = { type: 'array', minItems: 1, maxItems: 2, items: [severity, optionsSchemaOf(rule)] };
      return [RULE_PREFIX + rule.name, { description: rule.description, anyOf: [severity, list] }];
    });
    schema.properties.rules.properties = Object.fromEntries(settings);
    return JSON.stringify(schema);
  });
});

test('the rule table is current', async () => {
  const rows = rules.map((rule) => {
    const preset = PRESET_NAMES.find((name) => rulesOfPreset(name).includes(rule));
    const cures = [rule.hasFixes && 'fix', rule.hasSuggestions && 'suggestions'].filter(Boolean).join(', ');
    return `| [\`${rule.name}\`](${rule.name}.md) | ${rule.description} | \`${preset}\` | ${cures} |`;
  });
  const table = ['| Rule | Checks that | From preset | Offers |', '| --- | --- | --- | --- |', ...rows].join(
    '\n',
  );
  await expectCurrent('docs/rules/README.md', (text) =>
    text.replace(
      /(<!-- generated -->)[^]*(<!-- end -->)/,
      (_, start, end) => `${start}\n\n${table}\n\n${end}`,
    ),
  );
});
