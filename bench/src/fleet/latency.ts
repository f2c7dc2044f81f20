import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { flush } from '@confstack/core';
import { median } from '../measure.ts';
import { report, reportTarget } from '../report.ts';
import type { Admin } from './admin.ts';
import { join } from './member.ts';
import type { Heard, Ready } from './worker.ts';

const PROCESSES = 4;
const EACH = 50;
const KEYS = 1000;
const WARM_UP = 50;
const MAX_ROUNDS = 1000;
const MAX_MILLISECONDS = 15_000;
const CHANNEL = 'bare';
const TARGET = 2;

const percentile99 = (samples: readonly number[]): number =>
  samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * 0.99) - 1] ?? NaN;

/** Times a write until its last listener, and a bare PUBLISH until its last subscriber, in turns. */
export async function reportLatency(url: string, admin: Admin, workerPath: string): Promise<void> {
  const workers = Array.from({ length: PROCESSES }, () =>
    fork(workerPath, [url, CHANNEL, `${EACH}`, `${KEYS}`], {
      execArgv: [...process.execArgv, '--expose-gc'],
      serialization: 'advanced',
    }).on('exit', (code) => {
      if (code) throw new Error(`A process of the fleet exited with ${code}`);
    }),
  );
  const fromAll = <Message>(): Promise<Message[]> =>
    Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0] as Message));

  const ready = await fromAll<Ready>();
  const clients = (await admin.send('CLIENT', 'LIST')).trim().split('\n');
  const connections = clients.filter((line) => !line.includes(` name=${CHANNEL} `)).length - 1;
  const { config, leave } = await join(url, KEYS);

  // Writing the value that is already there would call no listener.
  let round = config.flags.round;
  async function time(send: () => Promise<unknown>): Promise<number> {
    round++;
    const all = fromAll<Heard>();
    const start = process.hrtime.bigint();
    const [heard] = await Promise.all([all, send()]);
    if (heard.some((one) => one.round !== round)) throw new Error(`Round ${round} was misheard`);
    // So that the end of one round does not run into the next.
    await setTimeout(1);
    return Math.max(...heard.map(({ at }) => Number(at - start))) / 1e6;
  }
  const write = (): Promise<void> => {
    config.flags.round = round;
    return flush(config);
  };

  const bare: number[] = [];
  const ours: number[] = [];
  const end = performance.now() + MAX_MILLISECONDS;
  while (ours.length < WARM_UP + MAX_ROUNDS && performance.now() < end) {
    bare.push(await time(() => admin.send('PUBLISH', CHANNEL, `${round}`)));
    ours.push(await time(write));
  }
  // The least of several counts, since a poll may fall into any one.
  let bytes = Infinity;
  for (let count = 0; count < 12; count++) {
    bytes = Math.min(bytes, await admin.bytesOf(() => time(write)));
  }
  await leave();
  await Promise.all(workers.map((worker) => (worker.disconnect(), once(worker, 'exit'))));

  report('rounds of each', `${Math.max(0, ours.length - WARM_UP)}`);
  for (const [name, pick] of Object.entries({ median, '99th percentile': percentile99 })) {
    const [bareTime, ourTime] = [pick(bare.slice(WARM_UP)), pick(ours.slice(WARM_UP))];
    const ratio = ourTime / bareTime;
    report(`bare PUBLISH to ${PROCESSES * EACH}, ${name}`, `${bareTime.toFixed(2)} ms`);
    report(`write to last listener, ${name}`, `${ourTime.toFixed(2)} ms`);
    reportTarget(
      'against PUBLISH',
      `${ratio.toFixed(2)} times`,
      `at most ${TARGET}`,
      ratio <= TARGET,
    );
  }
  const heap = median(ready.map(({ heapEach }) => heapEach));
  const resident = median(ready.map(({ residentWithOne }) => residentWithOne));
  report(`one change, ${PROCESSES * EACH} listeners`, `${bytes} B`);
  report('connections of a configuration', `${connections / (PROCESSES * EACH)}`);
  report('heap of a configuration', `${(heap / 2 ** 10).toFixed(0)} KiB`);
  report('resident size of a process with one', `${(resident / 2 ** 20).toFixed(0)} MiB`);
}
