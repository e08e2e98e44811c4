/** About one second's work on a desktop processor. */
export const SECOND_OF_WORK = 6e8;

/** Counts arithmetic instead of reading a clock, so that a search ends at the same place on every machine. */
export class Budget {
  spent = 0;

  spend(work: number): void {
    this.spent += work;
  }

  /** A test that holds until `work` more has been spent. */
  allow(work: number): () => boolean {
    const end = this.spent + work;
    return () => this.spent < end;
  }
}
