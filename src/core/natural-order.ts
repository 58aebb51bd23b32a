/** Made on first use, since it takes a command some milliseconds. */
let collator: Intl.Collator | undefined;

/** Puts 2.jpg before 10.jpg. Names that would tie, such as 01 and 1, go by their characters. */
export function compareNaturally(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b) || Number(a > b) - Number(a < b);
}
