/** Why something was refused. Programs may rely on these words; messages may be reworded. */
export type ErrorCode =
  | 'file-missing'
  | 'file-unreadable'
  | 'file-empty'
  | 'file-truncated'
  | 'file-damaged'
  | 'format-unknown'
  | 'unsupported'
  | 'too-large'
  | 'wrong-input'
  | 'grid-mismatch'
  | 'bad-parameter'
  | 'bad-command'
  | 'output-exists'
  | 'output-unwritable'
  | 'worker-died'
  | 'cancelled';

/** A refusal that the user can act on. The message names the culprit, the cause and the way out. */
export class SulcusError extends Error {
  override readonly name = 'SulcusError';
  readonly code: ErrorCode;
  /** The parameter or input at fault, so that a form can show the message beside its field. */
  readonly field?: string;
  /** The names of two inputs whose grids differ in space, so that resampling either would help. */
  readonly mismatched?: readonly [string, string];

  constructor(
    code: ErrorCode,
    message: string,
    field?: string,
    mismatched?: readonly [string, string],
  ) {
    super(message);
    this.code = code;
    this.field = field;
    this.mismatched = mismatched;
  }
}

export function badParameter(field: string, message: string): SulcusError {
  return new SulcusError('bad-parameter', message, field);
}

export function cancelled(): SulcusError {
  return new SulcusError('cancelled', 'Cancelled.');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
