import { parseSettings } from './json.ts';
import { ESLINT_PLUGIN } from './survey.ts';

export function isJsonConfig(path: string): boolean {
  return /\.jsonc?$/.test(path);
}

/** Whether an oxlint config lists the plugin, by name or as `{ specifier }`. */
export function loadsPlugin(path: string, text: string): boolean {
  const listed = isJsonConfig(path) ? JSON.stringify(parseSettings(path, text).jsPlugins ?? []) : text;
  return listed.includes(ESLINT_PLUGIN);
}
