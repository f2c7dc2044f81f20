import { credentialParser, type Credential } from '../parsers/credential.ts';
import type { FieldOf, FieldOptions, NoOptions, Only } from '../schema/options.ts';
import { MASK } from '../errors/mask.ts';
import { single } from './single.ts';

/** `user:password@domain`, each part optional. Its password is masked. Unset, it is `null`. */
export function credential<const Options extends FieldOptions<Credential | string> = NoOptions>(
  options?: Only<Options, FieldOptions<Credential | string>>,
): FieldOf<Credential, Options> {
  return single(credentialParser, options, {
    masked: true,
    adapt(resolved) {
      const value = resolved.value as Credential;
      const shown = { ...value, password: value.password && MASK };
      return resolved.secret ? resolved : { ...resolved, show: () => shown };
    },
  });
}
