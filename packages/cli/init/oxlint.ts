import { entriesOfPreset } from '../../../rules/index.ts';
import { joinPath, type PresetName } from '../../model/index.ts';
import { shown } from '../files/places.ts';
import { parseSettings, withAdded } from '../setup/json.ts';
import { isJsonConfig, loadsPlugin } from '../setup/oxlint-config.ts';
import { ESLINT_PLUGIN, type Survey } from '../setup/survey.ts';
import { editOrManual, manual, withSnippet, type Step } from './step.ts';

export function planOxlint({ workspace, root, oxlint, oxlintConfig }: Survey, preset: PresetName): Step[] {
  if (!oxlint && !oxlintConfig) return [];
  const path = oxlintConfig ?? joinPath(root, '.oxlintrc.json');
  const before = workspace.text(path) ?? '';
  if (loadsPlugin(path, before)) return [{ kind: 'done', text: `${shown(path)} already loads the plugin.` }];

  // oxlint takes no presets from a plugin, so each rule is listed.
  const rules = entriesOfPreset(preset);
  const wanted = { jsPlugins: [ESLINT_PLUGIN], rules };
  const instruction = withSnippet(`Add this to ${shown(path)}:`, JSON.stringify(wanted, undefined, 2));
  if (!isJsonConfig(path)) return [manual(instruction)];
  const listed = Object.keys(parseSettings(path, before).rules ?? {});
  const after = Object.keys(rules)
    .filter((id) => !listed.includes(id))
    .reduce(
      (text, id) => text && withAdded(text, ['rules', id], rules[id]),
      withAdded(before, ['jsPlugins'], [ESLINT_PLUGIN]),
    );
  return [editOrManual(path, after, `turns on the ${preset} rules`, instruction)];
}
