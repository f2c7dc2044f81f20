import { cpSync, readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { tarball } from './checkout.fixture.ts';
import { consumer } from './consumer.fixture.ts';

// An application, and a library with a core of its own. `ours` and `theirs` are all their exports.
const app = consumer();
const library = consumer();
// The same library with another release of the core.
const stranger = consumer();
const INI = '; by hand\nport = 80\ntoken = hunter2\n';

beforeAll(() => {
  const names = ['core', 'inspect', 'store-file', 'store-ini'];
  const all = names.map((name) => `export * from '@confstack/${name}';`).join('\n');
  for (const project of [app, library]) {
    project.install(...names.map(tarball));
    project.write({ 'all.js': all });
  }
  cpSync(library.folder, stranger.folder, { recursive: true });
  const dist = 'node_modules/@confstack/core/dist';
  for (const name of readdirSync(`${stranger.folder}/${dist}`)) {
    const file = `${dist}/${name}`;
    stranger.write({ [file]: stranger.read(file).replace('`confstack:', '`confstack:other') });
  }
});

/** Runs the body of a function, and gives its result or what it threw. */
function outcomeOf(body: string, file = INI, other = library) {
  app.write({ 'app.ini': file });
  const output = app.node(`
    import * as ours from './all.js';
    import * as theirs from ${JSON.stringify(`${other.folder}/all.js`)};
    const builder = (copy, store = copy.iniFile('app.ini')) =>
      new copy.ConfigurationBuilder({
        port: copy.int({ writable: true }),
        token: copy.string({ secret: true }),
      }).use(store);
    const build = (schema) => new ours.ConfigurationBuilder(schema).use(ours.iniFile('app.ini')).build();
    const foreign = () => builder(theirs).build();
    try {
      console.log(JSON.stringify({ value: await (async () => { ${body} })() }));
    } catch (error) {
      const { name, code, message } = error;
      console.log(JSON.stringify({ name, code, message, isOurs: error instanceof ours.ConfigError }));
    }`);
  expect(output).not.toContain('hunter2');
  return JSON.parse(output);
}

const refusal = (code: string) => ({
  name: 'ConfigError',
  code,
  message: expect.stringContaining('this copy of confstack'),
  isOurs: true,
});

/** Expects `code` to do with another install what it does with one copy, and with another release to fail. */
function expectSharing(code: string, refusedAs: string) {
  const alone = outcomeOf(`return ${code}`, INI, app);
  expect(alone).not.toHaveProperty('code');
  expect(outcomeOf(`return ${code}`)).toEqual(alone);
  expect(outcomeOf(`return ${code}`, INI, stranger)).toEqual(refusal(refusedAs));
  expect(app.read('app.ini')).toBe(INI);
}

test('the two copies are distinct', () => {
  expect(outcomeOf('return ours.int === theirs.int')).toEqual({ value: false });
});

test.each([
  'build({ port: theirs.int() })',
  'build({ db: { port: theirs.int() } })',
  'build({ db: theirs.group({ port: ours.int() }) })',
  'build({ db: ours.group({ port: theirs.int() }) })',
  'build({ ports: ours.list(theirs.int()) })',
  'build({ ports: theirs.list(ours.int()) })',
  'build({ ports: ours.list({ port: theirs.int() }) })',
  'build({ ports: ours.record(theirs.int()) })',
  'build({ getPort: ours.getter(theirs.int()) })',
  "ours.section(build({})).get('port', theirs.int())",
  'ours.section(build({})).bind({ port: theirs.int() })',
  'ours.toMarkdown({ port: theirs.int() })',
  'ours.toMarkdown(builder(theirs))',
  'ours.toJsonSchema(foreign())',
])('a schema works across installs of one release only: %s', (code) => {
  expectSharing(code, 'INVALID_SCHEMA');
});

test.each([
  'ours.update(foreign(), { port: 1 })',
  'ours.snapshot(foreign()).port',
  'ours.section(foreign())',
  'ours.onChange(foreign(), () => {})',
  'ours.onError(foreign(), () => {})',
  'ours.onReload(foreign(), () => {})',
  'ours.reload(foreign())',
  'ours.flush(foreign())',
  'ours.dispose(foreign())',
  'ours.explain(foreign())',
  'ours.explain(builder(theirs))',
  'ours.unknownKeys(foreign())',
])('a configuration works across installs of one release only: %s', (code) => {
  expectSharing(code, 'INVALID_ARGUMENT');
});

test('a store from the other copy reads, writes and keeps secrets masked', () => {
  const body = `
    const config = builder(ours, theirs.iniFile('app.ini')).build();
    config.port++;
    return config;`;
  expect(outcomeOf(body)).toEqual({ value: { port: 81, token: '***' } });
  expect(app.read('app.ini')).toBe(INI.replace('80', '81'));
});

test('a store that the other copy made read-only is not written', () => {
  const body = `
    const config = builder(ours, theirs.readOnly(theirs.iniFile('app.ini'))).build();
    return config.port++;`;
  expect(outcomeOf(body)).toEqual({ value: 80 });
  expect(app.read('app.ini')).toBe(INI);
});

test('a store that both copies use shows each the writes of the other', () => {
  const body = `
    const store = theirs.iniFile('app.ini');
    const [first, second] = [ours, theirs].map((copy) => builder(copy, store).build());
    first.port = second.port + 1;
    second.port++;
    return first.port;`;
  expect(outcomeOf(body)).toEqual({ value: 82 });
});

test.each([
  ['a damaged file', "builder(ours, COPY.iniFile('app.ini')).build()", '[db\n'],
  ['a missing file', "builder(ours, COPY.iniFile('none.ini')).build()", INI],
  ['a wrong value', "builder(ours, COPY.iniFile('app.ini')).build()", 'port = many\n'],
  [
    'a failed write',
    "builder(ours, COPY.iniFile('app.ini/x', { optional: true })).build().port = 1",
    INI,
  ],
  [
    'a failed load',
    `await builder(ours, { canRead: true, read() {}, async load() {
      throw new COPY.ConfigError('OFFLINE', [{ key: '', message: 'is offline' }]);
    } }).buildAsync()`,
    INI,
  ],
])('%s gives the same error from a store of either copy', (_, body, file) => {
  const own = outcomeOf(body.replaceAll('COPY', 'ours'), file);
  expect(own.name).toBe('ConfigError');
  const passedOn = body.replaceAll('COPY', 'theirs');
  expect(outcomeOf(passedOn, file)).toEqual(own);
  // The error of another release keeps its own class, so it is known by its name and code.
  const { name, code, message } = own;
  expect(outcomeOf(passedOn, file, stranger)).toMatchObject({ name, code, message });
});
