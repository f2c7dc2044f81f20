// The `ini` package, which judges the npm dialect in tests, brings no types.
declare module 'ini' {
  export function parse(text: string): Record<string, unknown>;
  export function stringify(data: object): string;
}
