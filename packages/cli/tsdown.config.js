import { base } from '../../tsdown.base.js';

// Each dynamic import becomes a file of its own, so a command loads only what it needs.
export default { ...base, entry: ['src/main.ts'] };
