import { ipcMain, type BrowserWindow } from 'electron';
import { CHANNELS } from '../../shared/channels';
import { APP_REQUESTS, SESSION_REQUESTS, type Events, type Handlers } from '../../shared/ipc';
import { Refusal, toResult } from '../../shared/refusal';
import type { EngineThread } from './engine-thread';
import { PAGE_URL } from './security';

const SCHEMAS = { ...SESSION_REQUESTS, ...APP_REQUESTS };

/** The one door into the main process. It checks who asks and what they send. */
export function answerRequests(
  window: BrowserWindow,
  engine: EngineThread,
  handlers: Handlers<keyof typeof APP_REQUESTS>,
): void {
  ipcMain.handle(CHANNELS.request, ({ sender, senderFrame }, name: unknown, payload: unknown) =>
    toResult<unknown>(() => {
      const isOurs = sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
      if (!isOurs) throw new Refusal('usage', 'The request came from an unknown sender.');
      if (typeof name !== 'string' || !Object.hasOwn(SCHEMAS, name))
        throw new Refusal('usage', 'There is no such request.');
      const parsed = SCHEMAS[name as keyof typeof SCHEMAS].safeParse(payload);
      if (!parsed.success)
        throw new Refusal(
          'usage',
          `The request ${name} is not valid at ${parsed.error.issues[0].path.join(' › ') || 'its top'}.`,
        );
      if (Object.hasOwn(APP_REQUESTS, name)) return handlers[name as keyof typeof APP_REQUESTS](parsed.data as never);
      return engine.call(name as keyof typeof SESSION_REQUESTS, parsed.data as never);
    }),
  );
}

export function sendEvent<Name extends keyof Events>(
  window: BrowserWindow | null,
  name: Name,
  payload: Events[Name],
): void {
  if (window && !window.isDestroyed()) window.webContents.send(CHANNELS.event, name, payload);
}
