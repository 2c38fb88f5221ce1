import { URI } from 'vscode-uri';
import { baseName, joinPath, normalizePath } from '../../model/index.ts';
import { LANGUAGES } from '../protocol.ts';

/** The model's path for a `file:` URI. Other schemes, such as a diff's old side, are not the project's files. */
export function pathOfUri(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? normalizePath(parsed.fsPath) : undefined;
}

export function uriOfPath(path: string): string {
  return URI.file(path).toString();
}

/** A buffer that was never saved stands in `folder`, so that its imports resolve. */
export function pathOfUntitled(uri: string, languageId: string, folder: string): string | undefined {
  const { scheme, path } = URI.parse(uri);
  const extension = LANGUAGES.get(languageId);
  return scheme === 'untitled' && extension ? joinPath(folder, `${baseName(path)}.${extension}`) : undefined;
}
