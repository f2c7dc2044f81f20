import { base } from '../../tsdown.base.js';

// Each dynamic import becomes a file of its own, so a command loads only what it needs.
// The files of inspect/src/text are built in, so that both packages print alike with no public export.
export default { ...base, entry: ['src/main.ts'], dts: false };
