import { Refusal } from '../errors/refusal.ts';
import { unicodePattern } from '../keys/spelling.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import type { ITypeParser } from '../schema/type-parser.ts';
import { isHostName } from './host.ts';
import { strictField } from './strict.ts';

const wordPattern = unicodePattern("^[\\p{L}\\p{M}\\w!#$%&'*+/=?^`{|}~-]+$");

/** Reads one bare e-mail address, and keeps its letter case. */
export const emailParser: ITypeParser<string> = {
  type: 'email',
  parse(text) {
    const [, mailbox = '', domain = ''] = /^([^@]{1,64})@(.*)$/.exec(text) ?? [];
    if (mailbox.split('.').every((word) => wordPattern().test(word)) && isHostName(domain))
      return text;
    throw new Refusal('is not an e-mail address; write one alone, such as ops@example.com');
  },
  format: String,
};

/** An e-mail address, without a display name. Unset, it is `null`. */
export function email<const Options extends FieldOptions<string> = NoOptions>(
  options?: Only<Options, FieldOptions<string>>,
): FieldOf<string, Options> {
  return strictField(emailParser, options);
}
