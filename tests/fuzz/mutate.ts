/** Damage for fuzz targets: a few small changes to a valid input reach deeper than noise does. */

const EDGE_BYTES = [0, 1, 0x7f, 0x80, 0xfe, 0xff];

function damage(random, items, pieces) {
  for (let changes = random.integer(1, 4); changes > 0; changes--) {
    const at = random.integer(0, items.length), span = random.integer(1, 8), piece = pieces();
    random.pick([
      () => items.splice(at, piece.length, ...piece),
      () => items.splice(at, piece.length, ...piece),
      () => items.splice(at, piece.length, ...piece),
      () => items.splice(at, 0, ...piece),
      () => items.splice(at, span),
      () => items.splice(random.integer(0, items.length), 0, ...items.slice(at, at + span)),
      () => random.uniform() < 0.3 && items.splice(at),
    ])();
  }
  return items;
}

/** `bytes` with some overwritten, inserted, repeated, removed or cut off. */
export function mutateBytes(random, bytes) {
  const piece = () =>
    random.uniform() < 0.5
      ? [random.integer(0, 255)]
      : Array(random.pick([1, 2, 4])).fill(random.pick(EDGE_BYTES));
  return Uint8Array.from(damage(random, Array.from(bytes), piece));
}

/** The same for text, with `tokens` of its language among what is put in. */
export function mutateText(random, text, tokens = []) {
  const piece = () => [
    ...(tokens.length > 0 && random.uniform() < 0.7
      ? random.pick(tokens)
      : String.fromCharCode(random.integer(0, 255))),
  ];
  return damage(random, [...text], piece).join("");
}
