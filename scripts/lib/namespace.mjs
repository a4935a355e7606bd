import { spawnSync } from 'node:child_process';
import { findOnPath, installDebianPackages } from './browser.mjs';

const INSIDE = 'VOICE_ANNOTATION_NAMESPACE';
export const LINK_INTERFACE = 'link0';

/** A browser offers no WebRTC address on loopback alone, so there is one interface more. Its other end leads nowhere. */
export const INTERFACE_UP = `ip link set ${LINK_INTERFACE} up && ip route add default via 192.0.2.2`;
const SET_UP = [
  'ip link set lo up',
  `ip link add ${LINK_INTERFACE} type veth peer name nowhere0`,
  `ip address add 192.0.2.1/24 dev ${LINK_INTERFACE}`,
  'ip link set nowhere0 up',
  INTERFACE_UP,
].join(' && ');

export function isInNamespace() {
  return process.env[INSIDE] === '1';
}

/** Whether a browser started from here may open a peer connection. */
export function mayLink() {
  return isInNamespace() || process.env.LINK_TESTS === 'unconfined';
}

/**
 * Runs this script again, with its servers and browsers, in a network namespace that no packet can leave, and exits
 * with its result. Returns if it is in one already, or if none can be made. Whatever must be downloaded comes first.
 */
export function enterNamespace() {
  if (isInNamespace()) return;
  const isLinux = process.platform === 'linux';
  const env = { ...process.env, [INSIDE]: '1', PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  if (isLinux && !findOnPath(['ip'])) installDebianPackages(['iproute2']);
  const unshare = (...command) =>
    spawnSync(
      'unshare',
      [process.getuid() === 0 ? '-n' : '-rn', 'sh', '-c', `${SET_UP} && exec "$@"`, 'sh', ...command],
      {
        stdio: command.length > 1 ? 'inherit' : 'ignore',
        env,
      },
    );
  // Microsoft's build is downloaded by the server itself, which a namespace would cut off.
  if (isLinux && process.env.VSCODE_BUILD !== 'microsoft' && unshare('true').status === 0)
    process.exit(unshare(process.execPath, ...process.execArgv, ...process.argv.slice(1)).status ?? 1);
  if (process.env.LINK_TESTS === 'required')
    throw new Error(
      'No network namespace could be made. It needs Linux, "unshare", "ip", and root or user namespaces.',
    );
}
