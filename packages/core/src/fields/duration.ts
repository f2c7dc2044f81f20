import { durationParser, type DurationUnit } from '../parsers/duration.ts';
import { compile } from '../schema/compile.ts';
import { Definition } from '../schema/definition.ts';
import type { FieldOf, NoOptions, Only, RangeOptions } from '../schema/options.ts';
import { single } from './single.ts';

/** The options of `duration`. With a `unit`, its `default`, `min` and `max` must be text. */
export type DurationOptions =
  | (RangeOptions<number | string> & { readonly unit?: undefined })
  | (RangeOptions<string> & {
      /** What a bare number in a store means. The value is in milliseconds all the same. */
      readonly unit: DurationUnit;
    });

/** A span of time such as `30s`, `00:05:00` or `PT1M`, in milliseconds. Unset, it is `0`. */
export function duration<const Options extends DurationOptions = NoOptions>(
  options: Only<Options, DurationOptions> = {} as never,
): FieldOf<number, Options, never> {
  return new Definition(options, (scope) => {
    const { unit } = options;
    if (unit !== undefined && !/^(ms|[smhd])$/.test(unit)) {
      throw new Error('has an unknown unit; write ms, s, m, h or d');
    }
    for (const name of ['default', 'min', 'max'] as const) {
      if (unit && typeof options[name] === 'number') {
        throw new Error(`has a unit, so its ${name} must be text such as '30${unit}'`);
      }
    }
    return compile(single(durationParser(unit), options, { unset: 0 }), scope);
  }) as never;
}
