const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^Max buffer/,
    'this name, attribute or comment has more than 4,000,000 characters; shorten it, or write the value as the text of an element',
  ],
  [
    /entity/i,
    'this & starts no entity that XML has built in, and none from a DTD is expanded; write &amp; for an ampersand, or the character itself',
  ],
  [/^Unencoded </, 'this < starts no tag; write &lt; instead'],
  [/^Unquoted attribute/, 'the value of this attribute has no quotes; put " around it'],
  [/^No whitespace between/, 'write a space between attributes, and &quot; for a quote in a value'],
  [/attribute/i, 'write an attribute as name="value", with &quot; for a quote in the value'],
  [/^Malformed comment/, 'a comment cannot hold --; end it with -->, or part the hyphens'],
  [/before first tag|outside of root/, 'this stands outside the root element; move or remove it'],
  [/^Un(closed root|expected end)/, 'the file ends too early; close every quote, comment and tag'],
  [/clos(e|ing) tag/, 'this end tag does not match the open element; spell both alike'],
  [/doctype/, 'a DOCTYPE can only stand once, before the root element; remove this one'],
];

/** What to tell of a fault that the parser found. Its own message may quote the text. */
export function adviceFor(fault: Error): string {
  const [reason = ''] = fault.message.split(/[:\n]/, 1);
  return (
    ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ??
    'this is not a well-formed tag; write <name>, </name> or <name/>, and &lt; for a < in text'
  );
}
