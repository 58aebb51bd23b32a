/** macOS announces files that are opened together one by one, within about this long. */
const GATHERING_MILLISECONDS = 100;

/** Paths that the system has asked the app to open, held until the page collects them. */
export class WaitingPaths {
  /** Called once for paths that came together, so that a video opens with its detections. */
  onAdded?: () => void;
  private readonly paths: string[] = [];
  private gathering?: NodeJS.Timeout;

  add(paths: readonly string[]): void {
    this.paths.push(...paths);
    clearTimeout(this.gathering);
    this.gathering = setTimeout(() => this.onAdded?.(), GATHERING_MILLISECONDS);
  }

  take(): string[] {
    return this.paths.splice(0);
  }
}
