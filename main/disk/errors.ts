import { messageOf } from '../../shared/refusal';
import type { Issue, Problem } from '../../shared/rows';

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function systemError(code: string): NodeJS.ErrnoException {
  return Object.assign(new Error(code), { code });
}

/** A step that was given up for a reason of our own. */
export class StepError extends Error {
  constructor(readonly issue: Issue) {
    super(issue.message);
  }
}

const MEANINGS: Record<string, [Problem, string]> = {
  EEXIST: ['exists', 'Something with this name is already there.'],
  ENOTEMPTY: ['exists', 'The folder holds something that was not in the preview.'],
  ENOENT: ['missing', 'It, or a folder on its way, is not there.'],
  ENOTDIR: ['missing', 'A file stands where a folder was expected.'],
  EISDIR: ['unsupported', 'It is a folder, not a file.'],
  EACCES: ['permission', 'Permission was denied.'],
  EPERM: ['permission', 'The system does not permit it. The item may be protected or in use.'],
  EROFS: ['permission', 'The disk is read-only.'],
  EBUSY: ['io', 'It is in use by another program. Close that program and try again.'],
  ENOSPC: ['no-space', 'The disk is full.'],
  EDQUOT: ['no-space', 'Your quota on the disk is used up.'],
  EFBIG: ['unsupported', 'The file is too large for this disk.'],
  ENAMETOOLONG: ['too-long', 'The name or its path is too long for this disk.'],
  EINVAL: ['invalid-name', 'The disk does not accept this name.'],
  EILSEQ: ['invalid-name', 'The disk does not accept these characters.'],
  EXDEV: ['unsupported', 'The system treats the two places as different disks.'],
  ENOTSUP: ['unsupported', 'The disk does not support this.'],
  EMLINK: ['unsupported', 'The file has as many hard links as the disk allows.'],
  ELOOP: ['io', 'Its path runs through a loop of links.'],
};

/** The one place that turns a system error into a problem and a sentence. */
export function issueOf(error: unknown): Issue {
  if (error instanceof StepError) return error.issue;
  const [problem, message] = MEANINGS[codeOf(error)] ?? ['io', `The disk reported an error: ${messageOf(error)}.`];
  return { problem, message };
}
