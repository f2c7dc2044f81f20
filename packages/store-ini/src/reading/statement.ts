/** The characters from `start` up to `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** A value's share of one line. An inline comment may stand between `end` and `lineEnd`. */
export interface Part extends Span {
  readonly lineStart: number;
  readonly lineEnd: number;
}

interface Lines extends Span {
  /** The white space between `start` and the first character. */
  readonly indent: string;
  /** What the dialect's program would refuse or misread in it. It was read as plain INI. */
  readonly refused?: 'name' | 'value';
}

/** A `[section]` line. */
export interface Header extends Lines {
  readonly kind: 'header';
  readonly path: readonly string[];
}

/** A key with its value. It spans whole lines, less the last line break. */
export interface Assignment extends Lines {
  readonly kind: 'assignment';
  readonly name: string;
  readonly nameEnd: number;
  /** Whether it is written `name[]`. */
  readonly element: boolean;
  /** The `=` or `:` with the spaces around it. A bare key has none. */
  readonly separator: string;
  /** The value as it is written after the separator, quotes included. */
  readonly value: Part;
  /** The lines that continue the value, with the blank ones between them. */
  readonly continued: readonly Part[];
  /** The quotes around the value, if any. */
  readonly quote: string;
  readonly takes: Takes;
  /** The line that it is indented under, as AWS has keys under `s3 =`. */
  readonly parent?: Assignment;
  /** The value, or `undefined` for a `null` and for a parent. */
  readonly text: string | undefined;
}

/**
 * Which lines continue a value: all `deeper` ones, those that are not a section after a blank line
 * (`sectionless`), those that also have no `=` (`keyless`), or the one after each `backslash`.
 */
export type Takes = 'deeper' | 'sectionless' | 'keyless' | 'backslash' | 'none';

/** A line that is only kept: a directive, or one with a `problem` at the index `at`. */
export interface Other extends Lines {
  readonly kind: 'other';
  readonly problem?: string;
  readonly at?: number;
}

/** Anything but a comment or a blank line. */
export type Statement = Header | Assignment | Other;
