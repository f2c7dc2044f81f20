import { KeyMap } from '@confstack/core';
import type { Fault } from '../model-store.fixture.ts';

const fail = () => {
  throw new Error('broken');
};
const reads =
  (alter): Fault =>
  (_, good) => ({
    read: (key) => (good.read(key) === undefined ? null : alter(good.read(key))),
  });
const writes =
  (alter): Fault =>
  (_, good) => ({
    write: (key, text) => good.write(key, text === null ? null : alter(text)),
  });
const ignoresWrite =
  (when): Fault =>
  (_, good) => ({
    write: (key, text) => when(key, text, good) || good.write(key, text),
  });
const hides =
  (when): Fault =>
  (_, good) => ({ read: (key) => (when(key, good) ? null : good.read(key)) });
const lists =
  (alter): Fault =>
  (_, good) => ({ keys: (prefix) => alter(good.keys(prefix), prefix, good) });
const batches =
  (alter): Fault =>
  (_, good) => ({ writeMany: (changes) => good.writeMany(alter(changes)) });
const describes =
  (alter): Fault =>
  (_, good) => ({ entriesAt: (prefix) => alter(good.entriesAt(prefix), prefix, good) });
const warns =
  (message): Fault =>
  (_, good) => ({
    warningsFor: (key = '') => [{ code: 'ODD', key, message: message(good.read(key)) }],
  });
const oneByOne: Fault = (_, good) => ({
  writeMany: (changes) => changes.forEach((change) => good.writeMany([change])),
});

const manglers = {
  spaces: (text) => text.trim(),
  quotes: (text) => text.replace(/^"(.*)"$/, '$1'),
  punctuation: (text) => text.split(';')[0],
  'line breaks': (text) => text.replaceAll('\r\n', '\n'),
  'non-Latin scripts': (text) => Buffer.from(text, 'latin1').toString('latin1'),
  'long values': (text) => text.slice(0, 65_535),
};

/** For each rule, a mistake that it exists to catch. */
export const faults: Record<string, Fault> = {
  'members: the four are there, and every member has its type': () => ({ canWrite: 'yes' }),
  'expects: the store has every ability that the suite names': batches((changes) => changes),
  'read-only: a write changes nothing': () => ({ canWrite: false }),
  'write-only: writes and deletions are taken': () => ({ canRead: false, write: fail }),

  'read: plain text comes back exactly, as text': reads((text) => Number(text) || text),
  'read: a missing key gives null or undefined': (_, good) => ({
    read: (key) => good.read(key) ?? '',
  }),
  'read: empty text is not a missing key': reads((text) => text || null),
  'read: nested keys and list keys are found': hides((key) => key.includes('[')),
  'read: a key may be the prefix of another': hides((key, good) => good.keys(key).length),

  'write: plain text reads back exactly, and other keys stay': writes((text) =>
    String(Number(text) || text),
  ),
  'write: the new text can be read as soon as write returns': (_, good) => ({
    write: (key, text) => Promise.resolve().then(() => good.write(key, text)),
  }),
  'write: new text replaces the old': ignoresWrite((key, _, good) => good.read(key)),
  'write: empty text is kept, not deleted': writes((text) => text || null),
  'write: nested keys and list keys are kept apart': (_, good) => {
    const short = (key) => key.replace(/\[\d+\]/g, '');
    return {
      read: (key) => good.read(short(key)),
      write: (key, text) => good.write(short(key), text),
    };
  },
  'write: a key may be the prefix of another': (_, good) => ({
    write: (key, text) =>
      good.writeMany([
        { key, text: null, below: true },
        { key, text },
      ]),
  }),
  'write: null deletes a key, which can then be set again': (_, good) => ({
    write: (key, text) => good.write(key, String(text)),
  }),
  'write: deleting a missing key changes nothing': ignoresWrite(
    (key, _, good) => !good.read(key) && fail(),
  ),
  'write: deleting a key leaves the keys below it': (_, good) => ({
    write: (key, text) => good.writeMany([{ key, text, below: text === null }]),
  }),
  'reopen: writes and deletions last, and add no other key': (store) => ({
    write: (key, text) => store.texts.set(key, text),
  }),

  'letter case: a key is found in any case': hides((key, good) => !good.keys('').includes(key)),
  'letter case: a write in another case reaches the same key': ignoresWrite(
    (key, _, good) => good.read(key) && !good.keys('').includes(key),
  ),
  'colon: a store that takes : for . does so in reads and writes alike': ignoresWrite(
    (key, _, good) => good.keys('').includes(key.replaceAll('.', ':')),
  ),
  'read: __proto__, constructor and prototype are ordinary keys': (store) => ({
    read: (key) => Object.fromEntries(store.texts.entries(''))[key],
  }),
  'write: __proto__, constructor and prototype are ordinary keys': (_, good) => ({
    write(key, text) {
      const path = key.split('.');
      const last = path.pop();
      path.reduce((node, name) => (node[name] ??= {}), {})[last] = text;
      good.write(key, text);
    },
  }),

  ...Object.fromEntries(
    Object.entries(manglers).flatMap(([kind, mangle]) => [
      [`read: text with ${kind} comes back exactly`, reads(mangle)],
      [`write: text with ${kind} is kept exactly, or refused`, writes(mangle)],
    ]),
  ),
  'write: an awkward key is kept exactly, or refused': (_, good) => ({
    write: (key, text) => good.write(key.split('=')[0], text),
  }),

  'name: it is text that is not empty': () => ({ name: '' }),
  'locate: a key that is there has a place': () => ({ locate: () => 12 }),
  'locate: a missing key is no error': (_, good) => ({
    locate: (key) => good.locate(key) ?? fail(),
  }),
  'secret: name and locate give no value away': (_, good) => ({
    locate: (key) => `${key}=${good.read(key)}`,
  }),

  'keys: an empty prefix lists every key once': lists((keys) => [...keys, ...keys]),
  'keys: a prefix lists the keys below it, without it': lists((keys, prefix) =>
    keys.map((key) => `${prefix}.${key}`),
  ),
  'keys: the elements of a list are below it': lists((keys) =>
    keys.filter((key) => key[0] !== '['),
  ),
  'keys: a prefix matches whole segments, and is not below itself': lists((_, prefix, good) =>
    good
      .keys('')
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length + 1)),
  ),
  'keys: a prefix is matched in any case': lists((keys, prefix, good) =>
    good.keys('').some((key) => key.startsWith(prefix)) ? keys : [],
  ),
  'keys: the list follows writes and deletions': (store) => {
    const first = new KeyMap(store.texts.entries(''));
    return { keys: (prefix) => first.keys(prefix) };
  },

  'subscribe: it returns the function that unsubscribes': () => ({ subscribe() {} }),
  'subscribe: every listener hears of a changed, added or deleted key': (_, good) => ({
    announce: ({ keys }) => good.announce({ keys: keys.filter(good.read) }),
  }),
  'subscribe: the new text is in place when a listener is called': (store) => ({
    write(key, text) {
      store.announce({});
      store.texts.set(key, text);
    },
  }),
  'subscribe: unsubscribing stops that listener and no other': (store) => ({
    subscribe(listener) {
      store.listeners.add(listener);
      return () => store.listeners.clear();
    },
  }),
  'subscribe: listeners hear of a change in the source, at the latest on reload': () => ({
    announce() {},
  }),

  'writeMany: the changes are made in order': batches((changes) => changes.toReversed()),
  'writeMany: below deletes a key and all below it, and nothing else': batches((changes) =>
    changes.map(({ key, text }) => ({ key, text })),
  ),
  'writeMany: a list is kept as its one text or as its elements': batches((changes) =>
    changes.filter(({ elements }) => !elements),
  ),
  'writeMany: a batch that is refused changes nothing': oneByOne,
  'writeMany: listeners hear of every key, once the whole batch is in place': oneByOne,

  'undoWith: its function takes the whole batch back': (_, good) => ({
    writeMany(changes, undoWith) {
      good.writeMany(changes.slice(0, 1), undoWith);
      good.writeMany(changes.slice(1));
    },
  }),
  'undoWith: its function keeps what others changed meanwhile': (store, good) => ({
    writeMany(changes, undoWith) {
      const old = new KeyMap(store.source.entries(''));
      good.writeMany(changes);
      undoWith(() => (store.source = old));
    },
  }),

  'entriesAt: they agree with keys and read': describes((entries) =>
    entries.filter(({ text }) => text),
  ),
  'entriesAt: a prefix matches whole segments, and its own entry is listed': describes(
    (entries, prefix) => entries.filter(({ key }) => key !== prefix),
  ),
  'entriesAt: they follow writes and deletions': (_, good) => {
    const first = good.entriesAt('');
    return { entriesAt: () => first };
  },
  'namesFor: any key may be asked about, set or not, with placeholders too': (_, good) => ({
    namesFor: (key) => (key.includes('<') ? fail() : good.namesFor(key)),
  }),
  'namesFor: two keys share no name, and none holds a value': (_, good) => ({
    namesFor: (key) => good.namesFor(key.split('.').pop()),
  }),
  'warningsFor: plain text and a missing key give none': warns(() => 'is odd'),
  'warningsFor: none quotes a value, which may be a secret': warns((text) => `${text} is odd`),

  'prepare: calls add up, and declared keys keep their text': (store, good) => ({
    prepare(settings) {
      store.read = (key) =>
        settings.some((setting) => setting.key === key) ? good.read(key) : null;
    },
  }),
  'reload: nothing is lost when the source has not changed': (store) => ({
    reload: () => void (store.texts = new KeyMap()),
  }),
  'reload: a change in the source is taken up': () => ({ reload() {} }),
  'load: it returns a promise, and may be called again': () => ({ load() {} }),
  'unload: the store can be loaded again, and then reads the source as it is': (store) => ({
    unload: () => void (store.load = async () => {}),
  }),
  'flush: it returns a promise, which resolves when nothing was written': () => ({
    flush: async () => fail(),
  }),
  'dispose: it may be called twice': (store) => ({ dispose: () => void (store.dispose = fail) }),
  'dispose: read still gives the last text': (store) => ({
    dispose: () => void (store.texts = new KeyMap()),
  }),
};
