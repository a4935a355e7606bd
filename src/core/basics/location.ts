/** The parts of a URI that name a folder. `path` is absolute, with forward slashes. */
export interface Location {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
}

const DRIVE = /^\/?[a-z]:(\/|$)/i;

/** `base` followed by a relative path. Undefined if that leads above the file system's root. */
function joinLocation({ scheme, authority, path }: Location, relativePath: string): Location | undefined {
  const segments: string[] = [];
  const rootSegments = DRIVE.test(path) ? 1 : 0;
  for (const segment of `${path}/${relativePath}`.split('/')) {
    if (segment === '..') {
      if (segments.length <= rootSegments) return undefined;
      segments.pop();
    } else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return { scheme, authority, path: `/${segments.join('/')}` };
}

export function childOf({ scheme, authority, path }: Location, name: string): Location {
  return { scheme, authority, path: `${withSlash(path)}${name}` };
}

function withSlash(path: string): string {
  return path.endsWith('/') ? path : `${path}/`;
}

export function parentOf(location: Location): Location {
  return joinLocation(location, '..') ?? location;
}

export function baseName({ path }: Location): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The path from `folder` to something inside it. */
export function pathBelow(folder: Location, { path }: Location): string {
  return path.slice(folder.path.length).replace(/^\//, '');
}

/** `folder` and each folder above it, nearest first. */
export function ancestorsOf(folder: Location): Location[] {
  const ancestors: Location[] = [];
  for (let next = joinLocation(folder, '.'); next; next = joinLocation(next, '..')) ancestors.push(next);
  return ancestors;
}

/** Equal for two spellings of one place. */
export function locationKey({ scheme, authority, path }: Location): string {
  const isWindows = DRIVE.test(path) || (scheme === 'file' && authority !== '');
  return `${scheme}://${authority.toLowerCase()}${withSlash(isWindows ? path.toLowerCase() : path)}`;
}

export function isSameLocation(a: Location, b: Location): boolean {
  return locationKey(a) === locationKey(b);
}

export function compareLocations(a: Location, b: Location): number {
  const [first, second] = [locationKey(a), locationKey(b)];
  return first < second ? -1 : Number(first > second);
}

/** Stable, and makes each key once. */
export function sortedByLocation<T>(items: readonly T[], locate: (item: T) => Location): T[] {
  const keyed = items.map((item) => ({ item, key: locationKey(locate(item)) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

export function distinctLocations(locations: readonly (Location | undefined)[]): Location[] {
  const present = locations.filter((location) => location !== undefined);
  const keys = present.map(locationKey);
  return present.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}

/** The innermost of `folders` that is or holds `location`. */
export function innermostOf<Folder extends Location>(
  folders: readonly Folder[],
  location: Location,
): Folder | undefined {
  return folders.filter((folder) => isInside(location, folder)).sort((a, b) => b.path.length - a.path.length)[0];
}

/** Whether `location` is `folder` or lies below it. */
export function isInside(location: Location, folder: Location): boolean {
  return locationKey(location).startsWith(locationKey(folder));
}

/**
 * The folder that a setting names. A relative one starts from `base`, and is refused without one.
 * `root` is the workspace folder.
 */
export function resolveSetting(setting: string, base?: Location, root?: Location): Location | undefined {
  const text = withoutLongPathPrefix(setting.trim().replaceAll('\\', '/'));
  const [variable = ''] = /^\$\{workspace(Folder|Root)\}/.exec(text) ?? [];
  const rest = text.slice(variable.length);
  // Nothing in a browser host knows the home folder or the environment.
  if (/^~(\/|$)/.test(text) || rest.includes('${')) return undefined;
  if (variable)
    return root && joinLocation({ scheme: root.scheme, authority: root.authority, path: root.path + rest }, '.');

  const [, scheme, host = '', uriPath = ''] = /^([a-z][a-z\d+.-]+):(?:\/\/([^/]*)|(?=\/))(.*)$/is.exec(text) ?? [];
  if (scheme) {
    const authority = decode(host);
    // An escaped slash would let a server's name pass for the start of a local path.
    if (authority.includes('/')) return undefined;
    return joinLocation({ scheme: scheme.toLowerCase(), authority, path: decode(uriPath) }, '.');
  }

  const [, server, share = ''] = /^\/\/([^/]+)(.*)$/s.exec(text) ?? [];
  if (server) return joinLocation({ scheme: 'file', authority: server, path: share }, '.');

  if (!text.startsWith('/') && !DRIVE.test(text)) return base && joinLocation(base, text);
  const machine = root?.scheme === 'vscode-remote' ? root : { scheme: 'file', authority: '' };
  return joinLocation({ scheme: machine.scheme, authority: machine.authority, path: text }, '.');
}

/** Windows spells a long path `\\?\C:\…` or `\\?\UNC\server\…`. */
function withoutLongPathPrefix(path: string): string {
  return path.replace(/^\/\/\?\/UNC\//i, '//').replace(/^\/\/\?\//, '');
}

/** An escaped backslash separates folders on Windows too, so it must not hide a `..`. */
function decode(component: string): string {
  try {
    return decodeURIComponent(component).replaceAll('\\', '/');
  } catch {
    return component;
  }
}
