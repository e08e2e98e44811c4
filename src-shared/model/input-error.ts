/** Keys and indices that lead from a document's root to one field. */
export type FieldPath = (string | number)[];

/** Something wrong or doubtful at one field. The message names the place, so it reads on its own. */
export interface FieldProblem {
  path: FieldPath;
  message: string;
}

/** Bad input, as opposed to a fault in Headrace: shown to the user as it is, with no stack trace. */
export class InputError extends Error {
  readonly problems: FieldProblem[];

  constructor(message: string, problems: FieldProblem[] = []) {
    super(message);
    this.name = 'InputError';
    this.problems = problems;
  }
}
