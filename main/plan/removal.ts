import type { Issue } from '../../shared/rows';
import { isSameItem, isUnedited, type Identity } from '../common/identity';
import { Kind, type Changes } from './changes';

export const MISSING: Issue = {
  problem: 'missing',
  message: 'It is no longer there. It was moved, renamed or deleted since.',
};
export const REPLACED: Issue = { problem: 'changed', message: 'Another item has taken its place since.' };

const kept = (reason: string): Issue => ({ problem: 'changed', message: `${reason}, so it is kept.` });

/** Why a copy or link that a batch made may not be removed again. Nothing overrides this. */
export function removalIssue(changes: Changes, index: number, now: Identity, original: Identity | null): Issue | null {
  const kind = changes.kind[index];
  const was = changes.identities.get(index);
  const made = kind === Kind.HardLink ? was : changes.copies.get(index);
  if (!made || !isSameItem(made, now)) return kept('This is no longer the item that the batch made');
  if (kind === Kind.Symlink) return null;
  if (kind === Kind.Copy && !isUnedited(made, now)) return kept('The copy was edited since');
  if (!original || !isSameItem(was, original)) return kept('The original is gone, and this may be the only one left');
  return kind === Kind.Copy && !isUnedited(was, original)
    ? kept('The original was edited, and only the copy has the earlier contents')
    : null;
}
