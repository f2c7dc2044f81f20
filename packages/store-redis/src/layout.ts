/*
 * Layout version 1.
 *
 * One hash holds a field for each key, spelt as first written. Of fields that differ only in letter
 * case, or in `:` for `.`, the first in UTF-16 order counts, and a write leaves only one.
 *
 * The field `$confstack` holds the revision: `1`, or `1:<count>:<id of the last write>`. The id
 * tells apart two histories that reach the same count, as after a restore. A hash without the field
 * is of version 1. If a write created the hash, its id stays in every later revision as the origin:
 * `1:<count>:<origin>:<id>`. A new origin shows that the hash was lost and begun again from nothing.
 *
 * Each write is announced on `<key>:changes` as the JSON array
 * `[database, revision before, revision after, field, text, field, text, ...]`, where a text of
 * `false` deletes. The revision before is `missing` if there was no hash, and `unmarked` if it had
 * no `$confstack`.
 */
import { isUtf8 } from 'node:buffer';
import { KeyMap, normalizeKey } from '@confstack/core';
import type { Batch } from './batch.ts';
import { foldsFor } from './folds.ts';

/** The reserved field. */
export const MARKER = '$confstack';
/** The revision of a hash that does not exist. */
export const MISSING = 'missing';

/** A field of the hash, with its text. */
export interface Entry {
  readonly field: string;
  readonly text: string;
}

/** The whole hash at one moment. */
export interface Snapshot {
  readonly revision: string;
  readonly entries: KeyMap<Entry>;
}

/** One write, as its subscribers hear of it. */
export interface Announcement {
  readonly database: number;
  readonly from: string;
  readonly to: string;
  readonly changes: readonly { readonly field: string; readonly text: string | null }[];
}

/** Where the changes of the hash at `key` are announced. */
export const channelOf = (key: string): string => `${key}:changes`;

/** Whether the write with this `id` made `revision`. */
export const isMadeBy = (revision: string, id: string): boolean => revision.endsWith(`:${id}`);

/** The id of the write that created the hash, if a write did. */
export const originOf = (revision: string): string | undefined =>
  /^1:\d+:([\w-]+):/.exec(revision)?.[1];

const REVISION = /^1(?::\d+(?::[\w-]+){1,2})?$/;

/** Reads the reply to HGETALL, or names what is wrong with it. */
export function parseHash(reply: readonly Buffer[]): Snapshot | 'LAYOUT' | { binary: string } {
  const entries = new KeyMap<Entry>();
  let revision = reply.length ? 'unmarked' : MISSING;
  let binary: string | undefined;
  for (let at = 0; at < reply.length; at += 2) {
    const [field, text] = [reply[at]!.toString(), reply[at + 1]!.toString()];
    if (!isUtf8(reply[at]!) || !isUtf8(reply[at + 1]!)) binary = field;
    if (field === MARKER) {
      if (!REVISION.test(text)) return 'LAYOUT';
      revision = text;
      continue;
    }
    const rival = entries.get(field);
    if (rival && rival.field < field) continue;
    if (rival) entries.set(field, null);
    entries.set(field, { field, text });
  }
  return binary === undefined ? { revision, entries } : { binary };
}

/** Reads a message from the channel. Gives nothing if it is no announcement of this layout. */
export function parseAnnouncement(message: string): Announcement | undefined {
  try {
    // Indexed, since destructuring is slow in code that runs too seldom to be optimized.
    const parts = JSON.parse(message) as unknown[];
    const database = parts[0];
    const from = parts[1];
    const to = parts[2];
    if (typeof database !== 'number' || typeof from !== 'string') return undefined;
    if (typeof to !== 'string' || !REVISION.test(to)) return undefined;
    const changes: Announcement['changes'][number][] = [];
    for (let at = 3; at < parts.length; at += 2) {
      const field = parts[at];
      const text = parts[at + 1];
      if (typeof field !== 'string' || (typeof text !== 'string' && text !== false))
        return undefined;
      changes.push({ field, text: text === false ? null : text });
    }
    return { database, from, to, changes };
  } catch {
    return undefined;
  }
}

/**
 * The script that makes and announces a write. Redis undoes nothing when a script fails, so all that
 * can be refused comes before the first change. It goes through every field name, since another
 * client may have added a spelling that would hide the write.
 */
export const WRITE: string = String.raw`
local hash, channel, write = KEYS[1], ARGV[1], cjson.decode(ARGV[2])
local from = redis.call('HGET', hash, '${MARKER}')
local origin = from and from:match('^1:%d+:([%w_-]+):[%w_-]+$')
if from and from ~= '1' and not origin and not from:find('^1:%d+:[%w_-]+$') then
  return redis.error_reply('LAYOUT unknown')
end
local fields = redis.call('HKEYS', hash)
if write.mustExist and (#fields == 0 or (origin and not write.origins[origin])) then
  return redis.error_reply('EMPTY hash')
end
if #fields == 0 then origin = write.id end
local may = redis.acl_check_cmd
if may and not (may('HSET', hash, '', '') and may('HDEL', hash, '') and may('PUBLISH', channel, '')) then
  return redis.error_reply('NOPERM to write')
end
from = from or (#fields == 0 and '${MISSING}' or 'unmarked')
local count = (from:match('^1:(%d+)') or 0) + 1
local to = string.format('1:%d:%s%s', count, origin and origin .. ':' or '', write.id)

local wanted, cleared, spelt, message = {}, {}, {}, { write.database, from, to }
for _, change in ipairs(write.keys) do wanted[change[1]] = change[3] end
for _, prefix in ipairs(write.prefixes) do cleared[prefix] = true end
local function isCleared(normal)
  for cut in normal:gmatch('()[.[]') do
    if cleared[normal:sub(1, cut - 1)] then return true end
  end
  return cleared['']
end
local function add(field, text)
  message[#message + 1] = field
  message[#message + 1] = text
end
local lower, find, clearing = string.lower, string.find, #write.prefixes > 0
for at = 1, #fields do
  local field = fields[at]
  local normal = lower(field)
  if find(normal, '[:\128-\255]') then
    normal = normal:gsub(':', '.'):gsub('[\194-\244][\128-\191]*', write.folds)
  end
  if field ~= '${MARKER}' then
    if wanted[normal] and not spelt[normal] then
      spelt[normal] = field
    elseif wanted[normal] ~= nil or (clearing and isCleared(normal)) then
      add(field, false)
    end
  end
end
for _, change in ipairs(write.keys) do
  if change[3] then add(spelt[change[1]] or change[2], change[3]) end
end
local announcement = cjson.encode(message)

redis.call('HSET', hash, '${MARKER}', to)
for at = 4, #message, 2 do
  if message[at + 1] then
    redis.call('HSET', hash, message[at], message[at + 1])
  else
    redis.call('HDEL', hash, message[at])
  end
end
redis.call('PUBLISH', channel, announcement)
return to
`;

/**
 * The arguments with which `WRITE` makes `batch`. With `mustExist` it refuses a hash that is missing,
 * or has an origin outside `origins`.
 */
export function writeArguments(
  key: string,
  batch: Batch,
  write: {
    id: string;
    database: number;
    mustExist: boolean;
    origins: Record<string, true>;
  },
): string[] {
  const prefixes = [...batch.prefixes];
  const keys = batch.keys
    .entries('')
    .map(([name, { text }]) => [normalizeKey(name), name, text ?? false] as const);
  const folds = foldsFor([...prefixes, ...keys.map(([normal]) => normal)]);
  const argument = JSON.stringify({ ...write, prefixes, keys, folds });
  return ['1', key, channelOf(key), argument];
}
