import { library } from '../../tsdown.base.js';

export default library({ builtIn: ['toml-eslint-parser', 'eslint-visitor-keys'] });
