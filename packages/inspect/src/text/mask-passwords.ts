import { ConfigurationBuilder, string } from '@confstack/core';

let current = '';
let config: object | undefined;

/**
 * `text` with the passwords of its URLs and connection strings masked. It is printed as the value of
 * a setting, so the rule is the core's own, in whichever version is installed.
 */
export function maskPasswords(text: string): string {
  config ??= new ConfigurationBuilder({ text: string() })
    .use({ canRead: true, canWrite: false, read: () => current, write() {} })
    .build();
  current = text;
  return (JSON.parse(JSON.stringify(config)) as { text: string }).text;
}
