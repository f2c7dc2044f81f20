// Without ÿ: byte 0xFF is far more often damage, or the Cyrillic я.
const LETTER = 'À-ÖØ-öø-þŒœŠšŽž';
/** A letter or two beyond ASCII, or one symbol, with the punctuation that may stand around a word. */
const RUN = new RegExp(
  `^[\u00a0«»“„‘¡¿]{0,2}(?:([${LETTER}]{1,2})|([€£¥¢§©®™°±²³µªº¼½¾×÷•])|[’´·–—\u00ad])?[\u00a0«»“”‘’…®™]{0,3}$`,
);
/** The letters that Western languages put side by side, as in Größe, ação and créée. */
const PAIR =
  /^(?:[äöü]ß|ç[ãõàáâéêíóôú]|[éíóú][çñ]|[äö]{2}|é[éèâï]|[ñðþ][áéíóúýæö]|[áéíóúýæö][ðþ]|åå)$/i;
/** The letters that are a word by themselves. */
const WORD = /^[àáåèéíóôöø]$/i;
/** Two or more bytes that are a character in UTF-8, but for the ends of „Gruß“ and « été ». */
const UTF_8 =
  /(?!\xdf[\x93\xab]|\xe9\xa0\xbb)(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

function isWestern(run: string, before: string, after: string): boolean {
  const match = RUN.exec(run);
  if (!match) return false;
  const [, letters, symbol] = match;
  const [follows, precedes] = [/[a-z]/i.test(before), /[a-z]/i.test(after)];
  if (letters) {
    // A capital after a small letter is half of a UTF-8 character, as in cafÃ.
    if (/[a-z]/.test(before) && /^[ÂÃ]/.test(run)) return false;
    const inWord = (follows && run.startsWith(letters)) || (precedes && run.endsWith(letters));
    return letters.length === 1 ? inWord || WORD.test(letters) : inWord && PAIR.test(letters);
  }
  // Inside a word, a symbol is a letter of another code page: ³ is the Polish ł.
  if (follows && precedes) return /^[’´·–—…×\u00a0\u00ad]$/.test(run);
  // In Shift_JIS and Big5, these are second bytes.
  return !/[@\\^_`{|~]/.test(after) && !(symbol && precedes && /[£¥³¼¾±]/.test(symbol));
}

/**
 * Whether the bytes `binary`, which Windows-1252 reads as `text`, look like Western text: accents
 * and symbols that stand alone among ASCII, and no UTF-8.
 */
export function looksWestern(binary: string, text: string): boolean {
  // eslint-disable-next-line no-control-regex -- text has none of these
  if (/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(binary) || UTF_8.test(binary)) return false;
  for (const { 0: run, index } of text.matchAll(/[\x80-\uffff]{1,8}/g)) {
    if (!isWestern(run, text.charAt(index - 1), text.charAt(index + run.length))) return false;
  }
  return true;
}
