import * as v from 'valibot';
import { utf8 } from '../../core/basics/bytes';
import { parseJson } from '../../core/basics/json';
import { childOf, innermostOf, type Location, locationKey, sortedByLocation } from '../../core/basics/location';
import { type Contents, isTourFile, type MarkedNote, resolveMarkers, type Tour } from '../../core/workspace/contents';
import type { SourceFile } from '../../core/workspace/scan';
import type { Workspace } from '../../core/workspace/workspace';
import type { WritableFileSystem } from '../host/files';

type Known = Pick<Contents, 'notes' | 'tours'>;

/** A new shape takes a new name. */
const FILE_NAME = 'scan-1.json';

const PlaceSchema = v.object({ scheme: v.string(), authority: v.string(), path: v.string() });
const SiteSchema = v.looseObject({ id: v.string(), uri: PlaceSchema });
const NoteSchema = v.looseObject({
  site: SiteSchema,
  summary: v.looseObject({ uri: PlaceSchema, note: v.looseObject({ tags: v.looseObject({}) }) }),
});
const KnownSchema = v.object({
  notes: v.array(NoteSchema),
  tours: v.array(v.looseObject({ uri: PlaceSchema, steps: v.array(v.looseObject({ site: SiteSchema })) })),
});

/** What can be shown while a scan runs: the last one's result, corrected by each file that the new one has read. */
export class EarlyContents {
  private remembered?: Promise<Known>;
  private written?: string;
  private readonly scanned = new Set<string>();
  private unresolved: SourceFile[] = [];
  private found: Promise<MarkedNote[]> = Promise.resolve([]);

  /** A window with no folder has no `storage`. */
  constructor(
    private readonly files: Pick<WritableFileSystem, 'read' | 'write'>,
    private readonly storage: Location | undefined,
  ) {}

  restart(): void {
    this.scanned.clear();
    this.unresolved = [];
    this.found = Promise.resolve([]);
  }

  add(source: SourceFile): void {
    this.scanned.add(locationKey(source.uri));
    if (source.markers.length > 0 && !isTourFile(source.uri)) this.unresolved.push(source);
  }

  get hasNews(): boolean {
    return this.unresolved.length > 0;
  }

  async hasMemory(): Promise<boolean> {
    return (await this.recall()).notes.length > 0;
  }

  async contents(workspace: Workspace): Promise<Contents> {
    const { notes, tours } = await this.recall();
    const [scanned, sources] = [new Set(this.scanned), this.unresolved.splice(0)];
    this.found = this.found.then(async (found) => [
      ...found,
      ...(await resolveMarkers(workspace, sources)).filter((each) => 'summary' in each),
    ]);
    const isOurs = (uri: Location): boolean => innermostOf(workspace.roots, uri) !== undefined;
    const kept = notes.filter(({ site }) => isOurs(site.uri) && !scanned.has(locationKey(site.uri)));
    return {
      notes: sortedByLocation([...kept, ...(await this.found)], ({ site }) => site.uri),
      tours: tours.filter(({ uri }) => isOurs(uri)),
      broken: [],
      unused: [],
      unread: [],
    };
  }

  async remember({ notes, tours }: Known): Promise<void> {
    this.remembered = Promise.resolve({ notes, tours });
    // A `Uri` has a JSON form of its own, which leaves out what is empty.
    const json = JSON.stringify({ notes, tours }, function (this: Record<string, unknown>, key, value: unknown) {
      return key === 'uri' ? v.parse(PlaceSchema, this[key]) : value;
    });
    if (!this.storage || json === this.written) return;
    this.written = json;
    await this.files.write(childOf(this.storage, FILE_NAME), utf8(json));
  }

  private recall(): Promise<Known> {
    const read = async (): Promise<Known> => {
      const bytes = this.storage && (await this.files.read(childOf(this.storage, FILE_NAME)).catch(() => undefined));
      this.written = bytes && new TextDecoder().decode(bytes);
      const known = parseJson(KnownSchema, this.written ?? '') as { notes: MarkedNote[]; tours: Tour[] } | undefined;
      return known ?? { notes: [], tours: [] };
    };
    return (this.remembered ??= read());
  }
}
