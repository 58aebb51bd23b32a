export interface TextProgress {
  /** The file that is being read; undefined for what is being written. */
  readonly file?: string;
  /** From 0 to 1; undefined where the length is not known beforehand. */
  readonly share?: number;
}

let listener: ((progress: TextProgress) => void) | undefined;

/** For a worker, which does one task: it hears of all text, and no format need pass a listener on. */
export function watchText(onProgress: typeof listener): void {
  listener = onProgress;
}

export function reportText(progress: TextProgress): void {
  listener?.(progress);
}
