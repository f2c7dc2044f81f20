import fc from 'fast-check';
import { dateParser } from './date.ts';
import { itParses } from './parser.fixture.ts';

const instants = {
  '2024-03-01T00:00:00Z': [
    '2024-03-01',
    '2024/03/01',
    '2024/3/1',
    '1 Mar 2024',
    'March 1, 2024',
    '01-MAR-2024',
    'Friday, March 1, 2024',
    '1 Mar 2024 12:00 AM',
  ],
  '2024-03-01T14:30:00Z': [
    '2024-03-01T14:30',
    '2024-03-01 14:30:00',
    '2024-03-01 14:30 UTC',
    '2024-03-01T20:00+05:30',
    '2024-03-01T11:30-03',
    '1 Mar 2024 2:30 PM',
    'Fri, 01 Mar 2024 14:30:00 GMT',
    'Fri, 1 Mar 2024 15:30:00 +0100 (CET)',
    '1 Mar 2024 09:30 EST',
    '1 Mar 2024 07:30 PDT',
    '1 Mar 2024 14:30 UT',
  ],
  '2024-12-25T00:00:00Z': ['25/12/2024', '12/25/2024', '25.12.2024'],
  '2024-03-03T00:00:00Z': ['03/03/2024'],
  '2024-02-29T23:59:59.999Z': ['2024-02-29T23:59:59.9999999Z'],
  '0050-01-01T00:00:00.500Z': ['0050-01-01T00:00:00,5'],
  '+275760-09-13T00:00:00Z': ['+275760-09-13'],
  '-000001-01-01T00:00:00Z': ['-000001-01-01'],
};

itParses(dateParser, {
  reads: Object.entries(instants).flatMap(([iso, texts]) =>
    texts.map((text): [string, Date] => [text, new Date(iso)]),
  ),
  refuses: {
    'could have the day or the month first': ['03/04/2024', '3.4.2024 10:00'],
    'is not a day in the calendar': [
      '2024-02-30',
      '2023-02-29',
      '2024-13-01',
      '2024-00-10',
      '2024-01-00',
      '13/13/2024',
      '1 Marx 2024',
    ],
    'has the wrong day of the week': ['Mon, 1 Mar 2024'],
    'is not a date': [
      '',
      '1',
      'tomorrow',
      '1709251200',
      '1 Mar 24',
      '2024-03-01T24:00',
      '2024-03-01T10:60',
      '2024-03-01T10:00:60',
      '2024-03-01 13:00 PM',
      '2024-03-01T10:00+24:00',
      '1 Mar 2024 10:00 IST',
      '+275760-09-13T00:01',
    ],
  },
  values: fc.date({ noInvalidDate: true }),
  wrong: [new Date(NaN), '2024-03-01', 0, {}],
});
