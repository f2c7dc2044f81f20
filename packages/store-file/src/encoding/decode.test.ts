import { thrownBy } from '@confstack/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, type DecodeOptions } from './decode.ts';

const bytesOf = (binary: string) => Buffer.from(binary, 'latin1');
const open = (binary: string, options: DecodeOptions = {}) => decode(bytesOf(binary), 'f', options);
const written = (binary: string, text: string, options?: DecodeOptions) =>
  Buffer.from(open(binary, options).withText(text).bytes).toString('latin1');
const utf8 = (text: string) => Buffer.from(text).toString('latin1');
const little = (text: string) => Buffer.from(text, 'utf16le').toString('latin1');
const big = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('latin1');

const legacy = [
  ['windows-1251', 'Привет', '\xcf\xf0\xe8\xe2\xe5\xf2'],
  ['koi8-r', 'да', '\xc4\xc1'],
  ['ibm866', 'Привет', '\x8f\xe0\xa8\xa2\xa5\xe2'],
  ['windows-1250', 'Wrocław', 'Wroc\xb3aw'],
  ['greek', 'Αθήνα', '\xc1\xe8\xde\xed\xe1'],
  ['iso-8859-16', 'Știință', '\xaatiin\xfe\xe3'],
  ['Shift_JIS', 'テスト', '\x83e\x83X\x83g'],
  ['sjis', '日本', '\x93\xfa\x96{'],
  ['sjis', '表', '\x95\x5c'],
  ['euc-jp', '日本語ｱ', '\xc6\xfc\xcb\xdc\xb8\xec\x8e\xb1'],
  ['iso-2022-jp', '日本語', '\x1b$BF|K\x5c8l\x1b(B'],
  ['gbk', '中文', '\xd6\xd0\xce\xc4'],
  ['gb2312', 'Café', 'Caf\xa8\xa6'],
  ['gb18030', '中€ß😀', '\xd6\xd0\xa2\xe3\x810\x898\x949\xfc6'],
  ['big5', '十功能', '\xa4Q\xa5\x5c\xaf\xe0'],
  ['euc-kr', '똠방각하', '\x8cc\xb9\xe6\xb0\xa2\xc7\xcf'],
];

describe.each([utf8, little, big])('Unicode form %#', (form) => {
  it.each(['a=1', '{}', '名前=値\n', '一=上\r', 'имя=значение\n', 'é=😀\r\n', 'key=a\0b\nc=d\n'])(
    'reads and extends %j, with or without a mark',
    (text) => {
      for (const mark of ['', '\uFEFF']) {
        expect(open(form(mark + text)).text).toBe(text);
        expect(written(form(mark + text), `${text}\nb=ü`)).toBe(form(`${mark}${text}\nb=ü`));
      }
    },
  );

  it('lets the mark win over the option', () => {
    expect(open(form('\uFEFFa=é'), { encoding: 'koi8-r' }).text).toBe('a=é');
  });
});

describe('detection', () => {
  it.each([
    ['Café Zürich', 'Caf\xe9 Z\xfcrich'],
    ['Größe', 'Gr\xf6\xdfe'],
    ['configuração', 'configura\xe7\xe3o'],
    ['5 €', '5 \x80'],
    ['“quoted” – it’s', '\x93quoted\x94 \x96 it\x92s'],
    ['© 2024, 20 °C', '\xa9 2024, 20 \xb0C'],
    ['¿Qué año?', '\xbfQu\xe9 a\xf1o?'],
    ['« été » à Noël', '\xab\xa0\xe9t\xe9\xa0\xbb \xe0 No\xebl'],
    ['„Gruß“', '\x84Gru\xdf\x93'],
    ['cœur', 'c\x9cur'],
  ])('takes %s for Windows-1252', (text, binary) => {
    expect(open(`a=${binary}\n`).text).toBe(`a=${text}\n`);
    expect(written('a=caf\xe9\n', `a=${text}\n`)).toBe(`a=${binary}\n`);
  });

  it.each<[string, string, number]>([
    ...legacy.map(([label, , binary]): [string, string, number] => [label!, `a=1\rb=${binary}`, 2]),
    ['UTF-8 with one bad byte', `${utf8('a=é\uFFFD\r\n\r\n')}b=caf\xe9\n`, 3],
    ['UTF-8 that is cut short', 'a=1\nb=caf\xc3', 2],
    ['ASCII with a stray byte', 'a=b\xffc', 1],
    ['a bad byte after a mark', '\xef\xbb\xbfa=1\nb=caf\xe9', 2],
    ['UTF-16 that is cut short', little('a=1\nb=2').slice(0, -1), 2],
    ['half a surrogate pair', big('\uFEFFa=1\nb=\ud800\n'), 2],
    ['UTF-32 LE', little('a\0=\x001\0'), 1],
    ['UTF-32 BE', big('\0a\0=\x001'), 1],
    ['UTF-32 with a mark', little('\uFEFF\0a\0'), 1],
    ['an image', '\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 1],
    ['the zeros that a crash leaves', 'a=1\n\0\0\0\0\0\0', 2],
  ])('refuses %s, with the line', (_, binary, line) => {
    const error = thrownBy(() => open(binary));
    expect(error.code).toBe('FILE_UNREADABLE');
    expect(error.problems[0]).toMatchObject({
      source: `f:${line}`,
      message: expect.stringContaining('encoding option'),
    });
  });

  it('gives back the very bytes that it read, or refuses them', () => {
    const binary = fc.string({ unit: fc.constantFrom(...'a=\n\0\x1b$B\x81\xa4\xe9\xfe\xff') });
    const label = fc.constantFrom(undefined, 'utf-16', 'sjis', 'gbk', 'big5', 'iso-2022-jp');
    const property = fc.property(binary, label, (bytes, encoding) => {
      let result;
      try {
        result = written(bytes, open(bytes, { encoding }).text, { encoding });
      } catch (error: any) {
        return void expect(['FILE_UNREADABLE', 'CANNOT_STORE']).toContain(error.code);
      }
      expect(result).toBe(bytes);
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

describe('a named encoding', () => {
  it.each(legacy)('%s reads and writes %s', (encoding, text, binary) => {
    expect(open(`a=${binary}\n`, { encoding }).text).toBe(`a=${text}\n`);
    expect(written('', `a=${text}\n`, { encoding })).toBe(`a=${binary}\n`);
  });

  it('has a byte order, unless it is plain utf-16', () => {
    expect(written('', 'a=1', { encoding: 'utf-16be' })).toBe(big('a=1'));
    expect(open(big('a=1'), { encoding: 'utf-16' }).text).toBe('a=1');
  });

  it.each([
    ['sjis', '\x87\x90\x81\xe0\xed\x40', '≒≒纊'],
    ['iso-2022-jp', '\x1b$@F|\x1b(J\\\x1b(B', '日¥'],
  ])('%s keeps the unusual bytes between two changes', (encoding, binary, text) => {
    expect(written(`a=1\nb=${binary}\nc=1`, `a=22\nb=${text}\nc=`, { encoding })).toBe(
      `a=22\nb=${binary}\nc=`,
    );
  });

  it.each(['', 'utf-32', 'klingon', 'iso-2022-kr'])('cannot be %j', (encoding) => {
    expect(thrownBy(() => open('\xef\xbb\xbf', { encoding })).code).toBe('INVALID_ARGUMENT');
  });

  it.each(['utf-8', 'sjis', 'big5'])('%s refuses bytes that it does not have', (encoding) => {
    expect(thrownBy(() => open('a=1\nb=\x81\n', { encoding })).problems[0].source).toBe('f:2');
  });

  it('may be declared by the file, below the option', () => {
    const declaredEncoding = (head: string) => /^#(\S+)/.exec(head)?.[1];
    expect(open('#cp1251 \xe4\xe0', { declaredEncoding }).text).toBe('#cp1251 да');
    expect(written('#cp1251 ', '#cp1251 да', { declaredEncoding })).toBe('#cp1251 \xe4\xe0');
    expect(open('#cp1251 \x80', { declaredEncoding, encoding: 'latin1' }).text).toBe('#cp1251 €');
    expect(open(utf8('#utf-16 é'), { declaredEncoding }).text).toBe('#utf-16 é');
    expect(thrownBy(() => open('#klingon', { declaredEncoding })).code).toBe('FILE_UNREADABLE');
  });
});

it.each([
  ['a character that Windows-1252 lacks', 'a=caf\xe9', 'a=日本', undefined],
  ['a character that Shift_JIS lacks', '', 'a=😀', 'sjis'],
  ['text that would be read as UTF-8', 'a=caf\xe9', 'a=cafÃ©', undefined],
  ['text that would not look Western', 'a=caf\xe9', 'a=ÿþýü', undefined],
  ['text that would be read as a mark', '', '\uFEFFa=1', undefined],
  ['half a surrogate pair', '', 'a=\ud800', undefined],
  ['a change that blurs two spellings', '1\x87\x90\x81\xe01', '2≒2', 'sjis'],
])('refuses to write %s', (_, binary, text, encoding) => {
  const file = open(binary, { encoding });
  expect(thrownBy(() => file.withText(text)).code).toBe('CANNOT_STORE');
});
