import fc from 'fast-check';
import { uuidParser } from './uuid.ts';
import { itParses } from './parser.fixture.ts';

const id = '0a1b2c3d-4e5f-6789-abcd-ef0123456789';
const bare = id.replaceAll('-', '');

itParses(uuidParser, {
  reads: [id, id.toUpperCase(), bare, `{${id}}`, `{${bare}}`].map((text) => [text, id]),
  refuses: {
    'is not a UUID': [
      '',
      `{${id}`,
      `${id}}`,
      `${id}0`,
      id.slice(1),
      id.replace('a', 'g'),
      `-${bare}`,
    ],
  },
  values: fc.uuid(),
  wrong: ['x', 1, [id]],
});
