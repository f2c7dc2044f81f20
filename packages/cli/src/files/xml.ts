import { ConfigError } from '@confstack/core';
import { appConfig, xmlFile } from '@confstack/store-xml';
import { rawText } from './raw-text.ts';
import type { OpenOptions, Store } from './settings-file.ts';

const APP_CONFIG_ROOTS = ['configuration', 'appSettings', 'connectionStrings'];
const TAG = /<!--.*?-->|<\?.*?\?>|<(?:[^\s!/:>]+:)?([^\s!/:>]+)/gs;

/** An XML file as an app.config if that gives any keys, and otherwise as plain XML. */
export function xmlStore(path: string, options: Pick<OpenOptions, 'encoding'>): Store {
  try {
    const store = appConfig(path, options) as Store;
    if (store.keys('').length) return store;
  } catch (error) {
    if (!(error instanceof ConfigError) || error.code !== 'WRONG_SHAPE') throw error;
    // Plain XML would only hide the fault of a real app.config.
    if (APP_CONFIG_ROOTS.includes(rootOf(rawText(path, options.encoding)))) throw error;
  }
  return xmlFile(path, options) as Store;
}

/** The name of the root element of a well-formed document, without its namespace. */
function rootOf(text: string): string {
  for (const [, name] of text.matchAll(TAG)) if (name) return name;
  return '';
}
