import { ConfigError } from '@confstack/core';

/** Where something starts. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** `place` as an error gives it: `app.config:12:3`. */
export const pinpoint = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

/** The error for a fault at `place`. `message` must quote no value. */
export function errorAt(place: Place, code: string, message: string): ConfigError {
  return new ConfigError(code, [{ key: '', message, source: pinpoint(place) }]);
}

/** Turns offsets in `text` into places, in linear time as long as the offsets rise. */
export function placesIn(text: string, file: string): (offset: number) => Place {
  let [reached, line, lineStart] = [0, 1, 0];
  return (offset) => {
    if (offset < reached) [reached, line, lineStart] = [0, 1, 0];
    for (; reached < offset; reached++) {
      if (text[reached] === '\n') [line, lineStart] = [line + 1, reached + 1];
    }
    return { file, line, column: offset - lineStart + 1 };
  };
}
