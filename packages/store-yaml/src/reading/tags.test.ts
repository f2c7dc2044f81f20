import { ConfigurationBuilder, int, list, record, string } from '@confstack/core';
import { thrownBy } from '@confstack/test-support';
import { expect, it } from 'vitest';
import { yamlString } from '../index.ts';
import { open } from '../yaml-store.fixture.ts';

const tagged = ['!Ref x', '!!binary |\n  aGk=', '!If [c, 1]', '!Sub\n  c: 1', '!!set {c}', '!x'];

it.each(tagged)('reads and writes the keys beside %j', (value) => {
  const { store, saved } = open(`a: ${value}\nb: 1\n`);
  new ConfigurationBuilder({ b: int({ writable: true }) }).use(store).build().b += 1;
  expect(saved()).toBe(`a: ${value}\nb: 2\n`);
});

it.each(tagged)('fails a setting of any shape that reads %j', (value) => {
  for (const a of [string(), list(string()), record(string()), { c: int() }]) {
    const builder = new ConfigurationBuilder({ a }).use(yamlString(`a: ${value}`));
    expect(() => builder.build()).toThrow(/starts a tag.*YAML text:1:4/);
  }
});

it.each(tagged)('replaces %j together with its tag', (value) => {
  const { store, saved } = open(`a: ${value}\nb: 1\n`);
  store.write('a', 'x');
  expect(saved()).toBe('a: x\nb: 1\n');
});

it.each([
  ['a: !Sub {c: 1}', 'a.c'],
  ['d: &d {p: !Ref x}\ne: *d', 'e.q'],
])('in %j refuses %s, which would not keep the meaning of the tag', (text, key) => {
  const { store, saved } = open(text);
  expect(thrownBy(() => store.write(key, '2')).code).toBe('CANNOT_STORE');
  expect(saved()).toBe(text);
});
