import * as vscode from 'vscode';
import { within } from '../host/events';
import { userSetting } from '../host/settings';

const LAST_AUTHOR_KEY = 'lastAuthor';
const ACCOUNT_TIMEOUT_MS = 500;

/** The name to offer for a new note. */
export class Author {
  constructor(private readonly globalState: vscode.Memento) {}

  async name(): Promise<string> {
    return userSetting('author') || this.globalState.get<string>(LAST_AUTHOR_KEY) || (await gitHubAccountName());
  }

  async remember(name: string | undefined): Promise<void> {
    if (name) await this.globalState.update(LAST_AUTHOR_KEY, name);
  }
}

/** `getAccounts` never prompts, but it waits for seconds on a host with no GitHub provider. */
async function gitHubAccountName(): Promise<string> {
  const accounts = await within(ACCOUNT_TIMEOUT_MS, vscode.authentication.getAccounts('github'), []).catch(() => []);
  return accounts[0]?.label ?? '';
}
