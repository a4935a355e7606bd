import * as v from 'valibot';

/** Untrusted JSON as the value that `schema` describes, or undefined if it is anything else. */
export function parseJson<T>(schema: v.GenericSchema<unknown, T>, json: string): T | undefined {
  try {
    return v.parse(schema, JSON.parse(json), { abortEarly: true });
  } catch {
    return undefined;
  }
}
