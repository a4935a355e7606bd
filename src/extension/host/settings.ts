import * as vscode from 'vscode';
import type { Quality } from '../../core/protocol/recorderOptions';
import type { SettingValues } from '../../core/workspace/folderRules';

export const SETTINGS_SECTION = 'voiceAnnotation';

function section(scope?: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration(SETTINGS_SECTION, scope);
}

function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value.trim() : undefined;
}

/** For the settings that are on unless turned off. */
export function isEnabled(name: 'playOnHover' | 'codeLens' | 'recordCues' | 'linkMicrophone'): boolean {
  return section().get(name) !== false;
}

export function quality(): Quality {
  return section().get('quality') === 'high' ? 'high' : 'speech';
}

/** Never the workspace's value: a repository must not choose the author, the page that gets the microphone, or a download. */
export function userSetting(name: 'author' | 'recorderUrl' | 'transcripts' | 'speechModel'): string {
  return asText(section().inspect(name)?.globalValue) ?? '';
}

export async function setUserSetting(name: 'transcripts', value: string): Promise<void> {
  await section().update(name, value, vscode.ConfigurationTarget.Global);
}

/** Undefined for `auto`. */
export function speechLanguage(): string | undefined {
  const code = asText(section().get('speechLanguage'));
  return code === '' || code === 'auto' ? undefined : code;
}

export function folderSettings(root?: vscode.Uri): { dirPath: SettingValues; globalDirPath: SettingValues } {
  const dirPath = section(root).inspect('dirPath');
  const globalDirPath = section(root).inspect('globalDirPath');
  return {
    // A folder's own dirPath is read from its file, because VS Code's copy goes stale where there is no watcher.
    dirPath: {
      workspace: vscode.workspace.workspaceFile && asText(dirPath?.workspaceValue),
      user: asText(dirPath?.globalValue),
    },
    globalDirPath: {
      workspace: asText(globalDirPath?.workspaceFolderValue ?? globalDirPath?.workspaceValue),
      user: asText(globalDirPath?.globalValue),
    },
  };
}

/** What the user hides from the Explorer or from search. */
export function excludeGlobs(root: vscode.Uri): string[] {
  return ['files', 'search'].flatMap((name) => {
    const globs = vscode.workspace.getConfiguration(name, root).get<Record<string, unknown>>('exclude') ?? {};
    return Object.keys(globs).filter((glob) => globs[glob]);
  });
}
