import { eventually } from './wait.mjs';

/** The floating controls open with a take if the tab has just had a gesture, and the driver's every look counts as one. */
export const isFloating = (page) => page.url() === 'about:blank';

/** Drives the recorder, in a tab or in the view. */
export class RecorderUi {
  constructor(page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true }).first();
  }

  click(name) {
    return this.button(name).click();
  }

  shows(text) {
    return this.page.getByText(text).first().waitFor();
  }

  async seconds() {
    const [minutes, seconds] = (await this.page.getByRole('timer').textContent()).split(':').map(Number);
    return 60 * minutes + seconds;
  }

  untilSeconds(seconds, timeoutMs) {
    return eventually(async () => (await this.seconds()) >= seconds, timeoutMs);
  }

  async start(seconds = 1, button = 'Record') {
    if (button !== 'Record') await this.click(button);
    // A tab that the editor opened starts by itself.
    await eventually(async () => {
      if (button === 'Record' && !(await this.button('Stop').isVisible()))
        await this.button(button).click({ timeout: 500 });
      await this.button('Stop').waitFor({ timeout: 2000 });
      return true;
    });
    await this.untilSeconds(seconds);
  }

  async stop() {
    await this.click('Stop');
    await this.button('Re-record').waitFor();
  }

  async record(seconds = 1) {
    await this.start(seconds);
    await this.stop();
  }

  async copy() {
    await this.click('Save to project');
    await this.shows('Go back to the editor and press');
  }
}
