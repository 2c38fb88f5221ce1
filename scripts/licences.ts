import { readdirSync, readFileSync } from 'node:fs';
import type { Rolldown } from 'tsdown';

/** Writes the licence of each package that goes into a bundle next to that bundle. */
export function licences(): Rolldown.Plugin {
  return {
    name: 'licences',
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const folders = new Set(
        modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
      );
      const texts = [...folders].sort().map((folder) => {
        const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
        if (!file) this.error(`${folder} has no licence file.`);
        return `# ${folder.replace(/^.*node_modules[\\/]/, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
      });
      if (texts.length > 0)
        this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: texts.join('\n') });
    },
  };
}
