import { type ChildProcess, spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { readJson, root, tarball } from './checkout.fixture.ts';
import { install, projectFolder } from './project.fixture.ts';
import { launchChromium } from './runtimes/chromium.fixture.ts';

const project = projectFolder();
const example = join(root, 'examples/browser');
let browser: Browser;
let server: ChildProcess;
let address: string;

beforeAll(async () => {
  browser = await launchChromium();
  const { devDependencies } = readJson(example, 'package.json');
  const stores = ['file', 'ini', 'json', 'memory', 'yaml'].map((name) => `store-${name}`);
  await install(project, [
    ...['core', 'testkit', ...stores].map(tarball),
    `esbuild@${devDependencies.esbuild}`,
  ]);
  for (const name of ['serve.js', 'src', 'public']) {
    cpSync(join(example, name), join(project, name), { recursive: true });
  }
  cpSync(join(import.meta.dirname, 'runtimes/strings.js'), join(project, 'strings.js'));

  server = spawn(process.execPath, ['serve.js'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  address = await new Promise((resolve, reject) => {
    server.stdout!.once('data', (line) => resolve(String(line).trim()));
    server.once('exit', () => reject(new Error("The example's server did not start.")));
  });
});

afterAll(async () => {
  server?.kill();
  await browser?.close();
});

/** Opens the example with empty storage, or in a second tab `beside` a page. */
async function open(beside?: Page): Promise<Page> {
  const context = beside?.context() ?? (await browser.newContext());
  const page = await context.newPage();
  const uncaught: Error[] = [];
  page.on('pageerror', (error) => uncaught.push(error));
  onTestFinished(async () => {
    await context.close();
    expect(uncaught).toEqual([]);
  });
  await page.goto(address);
  return page;
}

async function enter(page: Page, label: string, text: string): Promise<void> {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press('Enter');
}

const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 30_000 });
const problemsOn = (page: Page) => page.getByRole('alert').textContent();
const sizeOn = (page: Page) => page.getByLabel('Text size').inputValue();

it('runs core with memoryStore, jsonString, iniString and yamlString', async () => {
  const { buildSync } = createRequire(join(project, 'package.json'))('esbuild');
  const { outputFiles, warnings } = buildSync({
    entryPoints: [join(project, 'strings.js')],
    bundle: true,
    write: false,
  });
  expect(warnings).toEqual([]);
  const page = await open();
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate('outcome')).toEqual({
    password: 'hush',
    json: '{"port":81,"db":{"timeout":2000,"password":"***"},"hosts":["a.example","b.example"]}',
  });
});

it("passes the testkit with the example's store", async () => {
  const page = await open();
  await page.getByRole('link').click();
  const report = await page.getByText(/\d+ passed/).textContent();
  expect(report).toMatch(/^[1-9]\d+ passed, 0 failed/);
  expect(report).toMatch(/^passed +subscribe/m);
  expect(await page.evaluate('localStorage.length')).toBe(0);
});

it('keeps every setting over a reload, and text as text', async () => {
  const page = await open();
  await enter(page, 'Heading', '<i>Ferry</i>');
  await enter(page, 'Text size', '20');
  await page.getByLabel('Theme').selectOption('dark');
  await page.getByLabel('Serif letters').check();
  await page.reload();
  expect(await page.locator('h2').textContent()).toBe('<i>Ferry</i>');
  expect(await sizeOn(page)).toBe('20');
  expect(await page.getByLabel('Theme').inputValue()).toBe('dark');
  expect(await page.getByLabel('Serif letters').isChecked()).toBe(true);
});

it('says why a value is refused, and does not save it', async () => {
  const page = await open();
  await enter(page, 'Text size', '99');
  expect(await problemsOn(page)).toMatch(/^size: .*28/);
  expect(await page.evaluate('localStorage.length')).toBe(0);
  await enter(page, 'Text size', '16');
  expect(await problemsOn(page)).toBe('');
});

it('follows another tab', async () => {
  const first = await open();
  const second = await open(first);
  await enter(first, 'Text size', '24');
  await eventually(() => sizeOn(second)).toBe('24');
  await second.evaluate('localStorage.clear()');
  await eventually(() => sizeOn(first)).toBe('16');
});

it('shows an invalid stored value as text, and recovers by a reset', async () => {
  const first = await open();
  const second = await open(first);
  await second.evaluate("localStorage.setItem('reader:size', '<b>big</b>')");
  await eventually(() => problemsOn(first)).toContain('<b>big</b>');
  await first.reload();
  expect(await problemsOn(first)).toContain('<b>big</b>');
  await Promise.all([first.waitForEvent('load'), first.getByRole('button').click()]);
  expect([await sizeOn(first), await problemsOn(first)]).toEqual(['16', '']);
});
