import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/host.mjs';
import { eventually, throughout } from './wait.mjs';

/** What a user sees of a workbench, and does to it. A subclass supplies `page` and `workspace`. */
export class WorkbenchUi {
  screenshot(name) {
    const folder = path.join(ROOT, 'out/screenshots');
    fs.mkdirSync(folder, { recursive: true });
    return this.page.screenshot({ path: path.join(folder, `${name.replace(/\W+/g, '-').slice(0, 80)}.png`) });
  }

  /** In words too, since a run elsewhere may leave only its log. */
  async reportFailure(title) {
    await this.screenshot(`failed ${title}`);
    const shown = { statusBar: await this.statusBar.allInnerTexts(), notifications: await this.notifications() };
    console.log(`After "${title}" failed, the window showed ${JSON.stringify(shown)}`);
  }

  /** The middle of the first `text` that an editor shows. */
  pointAt(text, within = ':is(.part.editor, .notebookOverlay)') {
    const locate = ([text, within]) => {
      for (const line of document.querySelectorAll(`${within} .view-line`)) {
        let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(text);
        if (offset < 0) continue;
        offset += text.length >> 1;
        const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
        const range = new Range();
        range.setStart(walker.currentNode, offset);
        range.setEnd(walker.currentNode, offset + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        if (width > 0 && x < innerWidth) return { x: x + width / 3, y: y + height / 2 };
      }
      throw new Error(`No editor shows "${text}".`);
    };
    return eventually(() => this.page.evaluate(locate, [text, within]));
  }

  async moveTo(text, within) {
    const { x, y } = await this.pointAt(text, within);
    await this.page.mouse.move(x - 1, y);
    await this.page.mouse.move(x, y);
  }

  /** Decorations and code lenses shift the text when they arrive, so the aim is checked. */
  async click(text, options) {
    await this.closeHover();
    await eventually(async () => {
      const { x, y } = await this.pointAt(text);
      await this.page.mouse.click(x, y);
      const line = await this.workspace.run(({ vscode }) => {
        const { document, selection } = vscode.window.activeTextEditor;
        return document.lineAt(selection.active.line).text;
      });
      assert.ok(line.includes(text));
    });
    if (options) await this.page.mouse.click(...Object.values(await this.pointAt(text)), options);
  }

  get hoverWidget() {
    return this.page.locator('.part.editor .monaco-hover:visible').first();
  }

  async closeHover() {
    await this.page.mouse.move(640, 4);
    await this.hoverWidget.waitFor({ state: 'hidden' });
  }

  /** Rests the mouse on `text` until its hover shows, and gives the hover's text. */
  async hover(text, within) {
    await this.closeHover();
    let aim;
    return eventually(async () => {
      const point = JSON.stringify(await this.pointAt(text, within));
      if (point !== aim) await this.moveTo(text, within);
      aim = point;
      const shown =
        (await this.hoverWidget.isVisible()) &&
        (await this.hoverWidget.innerText({ timeout: 500 })).replaceAll('\u00a0', ' ').trim();
      // A warning from Problems shows first, by itself.
      return shown && /Play|⚠/.test(shown) && !shown.includes('Loading...') ? shown : false;
    }, 30_000);
  }

  clickInHover(link) {
    return this.hoverWidget.locator('a', { hasText: link }).first().click();
  }

  async palette(title) {
    const row = this.quickPickRows.filter({ hasText: title }).first();
    // The list is made as it opens, which may be just before a command comes to apply.
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 3000 });
      await row.waitFor({ timeout: 3000 }).catch(async (error) => {
        await this.page.keyboard.press('Escape');
        throw error;
      });
      return true;
    });
    await this.chooseByKeys(row);
  }

  /** Walks down a list to `row`, and presses Enter. */
  async chooseByKeys(row) {
    await eventually(async () => {
      if ((await row.getAttribute('class')).includes('focused')) return true;
      await this.page.keyboard.press('ArrowDown');
      return false;
    });
    await this.page.keyboard.press('Enter');
  }

  /** Answers VS Code's own file dialog. */
  async pickPath(target) {
    const input = this.page.locator('.quick-input-widget input');
    await eventually(
      async () => (await input.first().inputValue()).startsWith('/') && (await this.quickPickRows.count()) > 0,
    );
    // While it is still listing or checking, the dialog rewrites its path and drops an Enter.
    await eventually(async () => {
      await input.fill(target, { timeout: 1000 });
      await throughout(400, async () => assert.equal(await input.inputValue(), target));
      await this.page.keyboard.press('Enter');
      await input.waitFor({ state: 'hidden', timeout: 1000 });
      return true;
    });
  }

  async explorerRow(name) {
    await this.workspace.execute('workbench.files.action.refreshFilesExplorer');
    await this.workspace.execute('workbench.files.action.collapseExplorerFolders');
    await this.page.locator('.explorer-folders-view').hover();
    await this.page.mouse.wheel(0, -2000);
    return this.page.getByRole('treeitem', { name });
  }

  /** Drags a file onto `text` in the editor, with Shift held. */
  async dropFromExplorer(name, text) {
    const { mouse, keyboard } = this.page;
    await (await this.explorerRow(name)).hover();
    const { x, y } = await this.pointAt(text);
    await mouse.down();
    await mouse.move(x - 200, y + 50, { steps: 3 });
    await keyboard.down('Shift');
    await mouse.move(x, y, { steps: 5 });
    await mouse.up();
    await keyboard.up('Shift');
  }

  async chooseFromMenu(label) {
    const item = this.page.getByRole('menuitem', { name: label }).first();
    // A menu ignores a click that comes at once after it opens.
    await item.hover();
    await item.click({ delay: 150 });
  }

  async notification(pattern) {
    const toast = this.page.locator('.notification-toast', { hasText: pattern }).first();
    await toast
      .waitFor({ timeout: 10_000 })
      .catch(async () => assert.fail(`No "${pattern}" among: ${await this.notifications()}`));
    return toast;
  }

  async answer(pattern, button) {
    await (await this.notification(pattern)).getByRole('button', { name: button, exact: true }).click();
  }

  notifications() {
    return this.page.locator('.notification-toast .notification-list-item-message').allInnerTexts();
  }

  /** Answers a modal dialog, and gives what it said. */
  async confirm(button) {
    const dialog = this.page.locator('.monaco-dialog-box');
    const text = await dialog.innerText();
    await dialog.getByRole('button', { name: button, exact: true }).click();
    return text;
  }

  get quickPickRows() {
    return this.page.locator('.quick-input-widget:visible .quick-input-list .monaco-list-row');
  }

  get statusBar() {
    return this.page.locator('.part.statusbar');
  }

  /** The extension's view. Using it counts as a user's gesture in that frame. */
  get view() {
    return this.page.frameLocator('iframe.webview[src*="voice-annotation"]').frameLocator('#active-frame');
  }

  clickInView(name) {
    return this.view.getByRole('button', { name, exact: true }).click();
  }
}
