import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '../../shared/channels';
import type { Bridge, Events } from '../../shared/ipc';

const bridge: Bridge<Parameters<typeof webUtils.getPathForFile>[0]> = {
  request: (name, payload) => ipcRenderer.invoke(CHANNELS.request, name, payload),
  listen: (listener) =>
    void ipcRenderer.on(CHANNELS.event, (_, name: keyof Events, payload: Events[keyof Events]) =>
      listener(name, payload),
    ),
  pathOf: (file) => webUtils.getPathForFile(file),
  platform: process.platform,
};

contextBridge.exposeInMainWorld('namesake', bridge);
