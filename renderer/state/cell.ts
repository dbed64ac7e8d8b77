import { useSyncExternalStore } from 'react';

/** One value that components can follow. */
export interface Cell<T> {
  get(this: void): T;
  set(this: void, value: T): void;
  subscribe(this: void, listener: () => void): () => void;
}

export function cell<T>(initial: T): Cell<T> {
  let value = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set(next) {
      value = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useCell<T>(source: Cell<T>): T {
  return useSyncExternalStore(source.subscribe, source.get);
}

/** Follows one part of a value, so that a change to the rest does not redraw. */
export function usePart<T, Part>(source: Cell<T>, pick: (value: T) => Part): Part {
  return useSyncExternalStore(source.subscribe, () => pick(source.get()));
}
