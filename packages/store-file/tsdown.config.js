export { compact as default } from '../../tsdown.base.js';
