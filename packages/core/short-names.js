import { transformSync } from 'esbuild';

/**
 * Properties of objects that never leave the core. An application's minifier cannot know that, so
 * the build shortens them. Each gets the letter in its place, and this order compresses best.
 */
const INTERNAL = `
  stores options reloaded masked reason taken busy resolved members live parsers show shape id
  targets store merge readers errors encode unset parts readAt byName byKey methods segment
  engine unsubscribes nodes nested attach origin compile notify adapt hasLongerName plan stale
  disposed declare open changes beyond subscribers within`.match(/\w+/g);

const LETTERS = 'etrnosiaclfudpmhgybwvxkjqzETRNOSIACLFUDPMHGYBWVXKJQZ';
const names = INTERNAL.join('|');
const publicMember = new RegExp(`(?:^\\s*|readonly )(${names})\\??[:(<]`, 'm');

/** The build plugin that renames them. It fails the build if a public type has such a member. */
export const shortNames = {
  name: 'short-names',
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith('.js')) return null;
    return transformSync(code, {
      mangleProps: new RegExp(`^(${names})$`),
      mangleQuoted: true,
      mangleCache: Object.fromEntries(INTERNAL.map((name, index) => [name, LETTERS[index]])),
      sourcemap: true,
    });
  },
  generateBundle(_, bundle) {
    for (const { fileName, code } of Object.values(bundle)) {
      const name = fileName.endsWith('.d.ts') && publicMember.exec(code)?.[1];
      if (name) this.error(`"${name}" is public in ${fileName}; take it out of short-names.js`);
    }
  },
};
