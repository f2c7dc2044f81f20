export { hasProgram } from './has-program.ts';
export { freePort, hasRedis, startRedis, type RedisServer } from './redis-server.ts';
export { scratchFolder } from './scratch-folder.ts';
export { thrownBy } from './thrown-by.ts';
