// The only globals that core may use beyond the language: every host, and Node for the unit tests, has them.
declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}
declare class TextDecoder {
  constructor(encoding?: string);
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}
declare function atob(base64: string): string;
declare function btoa(binary: string): string;
