export { override, type Overrides, type Restore } from './config/override.ts';
