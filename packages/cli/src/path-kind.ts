import { existsSync, statSync } from 'node:fs';

// `statSync` alone throws for a path that leads through a file.

/** Whether there is a file at `path`. */
export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** Whether there is a folder at `path`. */
export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
