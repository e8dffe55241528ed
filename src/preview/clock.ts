/** What a frame number is taken to stand for when time is set. */
const FRAMES_PER_SECOND = 60;

/** A longer gap between frames is a hidden tab, and no reason for the scene to jump. */
const LONGEST_STEP = 1;

/** The scene's time, which passes only between frames that follow each other while it runs. */
export class Clock {
  time = 0;
  frame = 0;
  private lastTick: number | null = null;

  set(seconds: number): void {
    this.time = seconds;
    this.frame = Math.max(0, Math.round(seconds * FRAMES_PER_SECOND));
    this.lastTick = null;
  }

  tick(milliseconds: number, running: boolean): void {
    if (running && this.lastTick !== null) {
      this.time += Math.min((milliseconds - this.lastTick) / 1000, LONGEST_STEP);
      this.frame++;
    }
    this.lastTick = running ? milliseconds : null;
  }
}
