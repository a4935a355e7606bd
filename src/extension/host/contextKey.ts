import * as vscode from 'vscode';

/** Gives a setter for a key of the manifest's `when` clauses. Only a change reaches the workbench. */
export function contextKey(name: string): (value: boolean | string) => void {
  let current: boolean | string = false;
  return (value) => {
    if (value !== current) void vscode.commands.executeCommand('setContext', `voiceAnnotation.${name}`, value);
    current = value;
  };
}
