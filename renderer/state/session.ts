import type { Failure } from '../../shared/refusal';
import { INITIAL_STATE, type ModeCounts } from '../../shared/session';
import { cell, usePart } from './cell';

/** The engine's state, as it last sent it. */
export const session = cell(INITIAL_STATE);

export function useCounts(key: string): ModeCounts | undefined {
  return usePart(session, ({ counts }) => counts[key]);
}

/** The failure that belongs in a field of the recipe. */
export function useFailure(field: string, rule?: number): Failure | null {
  return usePart(session, ({ failure }) => (failure?.field === field && failure.rule === rule ? failure : null));
}
