import 'mocha/mocha.js';

/** Runs the tests that `define` declares, or those whose titles hold `grep`. Each result is one log line, which the Node side counts. */
export function run(define, grep) {
  const { mocha } = globalThis;
  function reporter(runner) {
    runner.on('pass', (test) => console.log(`    ✔ ${test.fullTitle()}`));
    runner.on('fail', (test, error) => console.log(`    ✘ ${test.fullTitle()}\n      ${error.message}`));
  }
  mocha.setup({ ui: 'bdd', reporter, timeout: 30_000 });
  if (grep) mocha.fgrep(grep);
  define();
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures > 0 ? reject(new Error(`${failures} failed`)) : resolve()));
  });
}
