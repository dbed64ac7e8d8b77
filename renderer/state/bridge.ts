import type { Bridge, Payload, RequestName, Response } from '../../shared/ipc';
import { notify } from './ui';

export const bridge = (window as unknown as { namesake: Bridge<File> }).namesake;

/** Makes a request. A failure is shown to the user, and gives undefined. */
export async function ask<Name extends RequestName>(
  name: Name,
  payload: Payload<Name>,
): Promise<Response<Name> | undefined> {
  const result = await bridge.request(name, payload);
  if (result.ok) return result.value;
  if (result.failure.code !== 'cancelled') notify(result.failure.message, 'error');
  return undefined;
}

export function tell<Name extends RequestName>(name: Name, payload: Payload<Name>): void {
  void ask(name, payload);
}
