import assert from 'node:assert/strict';
import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const { keybindings } = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url))).contributes;
// VS Code Web takes its system, and so its keymap, from the user agent.
const SYSTEMS = {
  Linux: ['X11; Linux x86_64', 'ctrl+shift+p'],
  Windows: ['Windows NT 10.0; Win64; x64', 'ctrl+shift+p'],
  macOS: ['Macintosh; Intel Mac OS X 10_15_7', 'shift+cmd+p'],
};

for (const [system, [platform, paletteKey]] of Object.entries(SYSTEMS)) {
  describe(`the keys on ${system}`, () => {
    const userAgent = `Mozilla/5.0 (${platform}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36`;
    const wb = useWorkbench({ browser: { userAgent } });

    it('are free in the default keymap, and are no AltGr character', async () => {
      await wb.workspace.execute('workbench.action.openDefaultKeybindingsFile');
      const keymap = parse(await eventually(() => wb.workspace.text()));
      const commandsOn = (wanted) =>
        keymap.flatMap(({ key, command }) => (key.split(' ')[0] === wanted ? command : []));
      assert.ok(
        commandsOn(paletteKey).includes('workbench.action.showCommands'),
        `this is not the keymap of ${system}`,
      );
      for (const { command, key, mac } of keybindings) {
        assert.deepEqual(commandsOn(system === 'macOS' ? mac : key), [command]);
        assert.ok(!(key.includes('ctrl') && key.includes('alt')));
      }
    });
  });
}
