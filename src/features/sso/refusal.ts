import { AppError } from '../../platform/index.ts';

/** `problem` chooses the text for the user. The message is the cause, for the administrator. */
export class SignOnRefusal extends AppError {
  constructor(
    readonly problem: 'failed' | 'denied' | 'outside' | 'removed' | 'full' | 'suspended',
    cause: string,
  ) {
    super('FORBIDDEN', cause);
  }
}

export const removed = (subject: string) =>
  new SignOnRefusal(
    'removed',
    `the user was removed or deactivated, or has left (subject ${subject})`,
  );
