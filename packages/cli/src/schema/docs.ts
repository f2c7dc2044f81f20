import { ConfigError } from '@confstack/core';
import { toEnvExample, toJsonSchema, toMarkdown } from '@confstack/inspect';
import { printData, valueLines } from '../output/print.ts';
import { UsageError } from '../usage-error.ts';

/** Generates a reference from the schema, and reads no store. Gives the function that prints it. */
export function docs(
  builder: object,
  { format, prefix = '' }: { readonly format: string; readonly prefix?: string },
): () => void {
  if (format === 'json-schema') {
    const schema = toJsonSchema(builder);
    return () => printData(schema, { json: true }, () => []);
  }
  const text = format === 'env' ? envExample(builder, prefix) : toMarkdown(builder);
  return () => printData(text, {}, () => valueLines(text.replace(/\n$/, '')));
}

function envExample(builder: object, prefix: string): string {
  try {
    return toEnvExample(builder, { prefix });
  } catch (error) {
    const isWrongPrefix = error instanceof ConfigError && error.code === 'INVALID_ARGUMENT';
    throw isWrongPrefix ? new UsageError(error.message) : error;
  }
}
