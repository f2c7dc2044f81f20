import { dirname, relative, resolve } from 'node:path';
import { ConfigError, type Problem } from '@confstack/core';
import type TS from 'typescript';
import { isFile } from '../path-kind.ts';
import { UsageError } from '../usage-error.ts';
import { loadCompiler, type Compiler } from './compiler.ts';

/** A user's file, with the program that gives its types their meaning. */
export interface Project {
  readonly ts: Compiler;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly file: TS.SourceFile;
  /** The folder that printed paths start from. */
  readonly folder: string;
}

/** Loads the file at `path` under its own tsconfig.json, but always with strict null checks. */
export function openProject(path: string, folder: string): Project {
  const full = resolve(folder, path);
  if (!/\.([cm]?ts|tsx)$/.test(full) || !isFile(full)) {
    throw new UsageError('<file> must be a TypeScript file that exists, such as src/settings.ts');
  }
  const ts = loadCompiler([full, import.meta.url]);
  const nearest = ts.findConfigFile(dirname(full), ts.sys.fileExists);
  const config = nearest ? configFor(ts, full, nearest, folder) : undefined;
  const options = config?.options ?? {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  // The project's other files may declare global types, or add members to the interface.
  const roots = [full, ...(config?.fileNames ?? [])];
  const program = ts.createProgram(roots, { ...options, strictNullChecks: true, noEmit: true });
  const file = program.getSourceFile(full);
  if (!file) throw new Error(`cannot read ${path}; check its permissions`);
  return { ts, program, checker: program.getTypeChecker(), file, folder };
}

/** A place in a file, as `src/settings.ts:12`. */
export function lineAt(folder: string, file: TS.SourceFile, position: number): string {
  const { line } = file.getLineAndCharacterOfPosition(position);
  return `${relative(folder, file.fileName)}:${line + 1}`;
}

/** The error that lists why there is no schema. */
export function cannotGenerate(problems: readonly Problem[]): ConfigError {
  return new ConfigError('CANNOT_GENERATE', problems, { heading: 'cannot generate a schema' });
}

// Faults of a tsconfig.json that leave types as they are: no inputs, and unknown options.
const HARMLESS = [18002, 18003, 5023, 5025];

function configFor(ts: Compiler, file: string, path: string, folder: string): TS.ParsedCommandLine {
  const read = (name: string): TS.ParsedCommandLine => {
    const faults: TS.Diagnostic[] = [];
    const config = ts.getParsedCommandLineOfConfigFile(name, undefined, {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: (fault) => faults.push(fault),
    });
    if (config) faults.push(...ts.getConfigFileParsingDiagnostics(config));
    const problems = faults
      .filter(({ code }) => !HARMLESS.includes(code))
      .map(({ messageText, file, start = 0 }) => ({
        key: '',
        message: ts.flattenDiagnosticMessageText(messageText, ' '),
        source: file ? lineAt(folder, file, start) : relative(folder, name),
      }));
    if (!config || problems.length) throw cannotGenerate(problems);
    return config;
  };
  const holdsFile = ({ fileNames }: TS.ParsedCommandLine): boolean =>
    fileNames.some((name) => resolve(name) === file);

  const nearest = read(path);
  if (holdsFile(nearest)) return nearest;
  // A tsconfig.json may only refer to others, as in Vite's templates.
  for (const reference of nearest.projectReferences ?? []) {
    const config = read(ts.resolveProjectReferencePath(reference));
    if (holdsFile(config)) return config;
  }
  return nearest;
}
