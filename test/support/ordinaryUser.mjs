import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const NOBODY = 65534;

/** Runs programs as a user whom file permissions bind, which they do not root. Linux only. */
export class OrdinaryUser {
  home = fs.mkdtempSync(path.join(os.tmpdir(), 'voice-annotation-home-'));
  #isRoot = process.getuid() === 0;
  /** In the tests' network namespace an ordinary user looks like root, and is the only user there is. */
  #isRealRoot = this.#isRoot && !/^\s*0\s+\d+\s+1\s*$/.test(fs.readFileSync('/proc/self/uid_map', 'utf8'));
  #prefix = this.#isRealRoot
    ? ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups']
    : this.#isRoot
      ? ['unshare', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`]
      : [];

  constructor() {
    if (this.#isRealRoot) fs.chownSync(this.home, NOBODY, NOBODY);
  }

  /** Gives what it printed. */
  run(command, cwd = this.home) {
    const [program, ...args] = [...this.#prefix, ...command];
    return execFileSync(program, args, { cwd, env: this.#env(), encoding: 'utf8', stdio: 'pipe' });
  }

  /** Starts `command` in `folder`. */
  spawnIn(folder, command, env) {
    // The folder may be under root's home, so this process alone also gets it at a path that anybody can reach.
    const mount = ['unshare', '--mount', 'sh', '-c', 'mount --bind . "$0" && cd "$0" && exec "$@"'];
    const reach = this.#isRealRoot ? [...mount, fs.mkdtempSync(path.join(this.home, 'mount-'))] : [];
    const [program, ...args] = [...reach, ...this.#prefix, ...command];
    return spawn(program, args, { cwd: folder, env: this.#env(env) });
  }

  removeHome() {
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }

  #env(more) {
    return { PATH: process.env.PATH, HOME: this.home, LANG: 'C.UTF-8', ...more };
  }
}
