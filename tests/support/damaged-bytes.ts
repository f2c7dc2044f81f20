import fc from 'fast-check';

/** Noise, alone or in the place of a part of `sample` in some encoding, which gets it past the decoder. */
export function damagedBytes(sample: string): fc.Arbitrary<Buffer> {
  const start = fc.constantFrom(
    Buffer.alloc(0),
    ...['', '\ufeff'].flatMap((mark) => [
      Buffer.from(mark + sample),
      Buffer.from(mark + sample, 'utf16le'),
      Buffer.from(mark + sample, 'utf16le').swap16(),
    ]),
    Buffer.from(sample, 'latin1'),
  );

  return fc
    .tuple(
      start,
      fc.nat(150),
      fc.nat(4),
      fc.oneof(fc.uint8Array({ maxLength: 2 }), fc.uint8Array({ size: 'medium' })),
    )
    .map(([whole, at, cut, noise]) =>
      Buffer.concat([whole.subarray(0, at), noise, whole.subarray(at + cut)]),
    );
}
