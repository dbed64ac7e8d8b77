import path from 'node:path';
import { app, protocol, session } from 'electron';
import { readOwnFile } from '../disk/fs';

export const PAGE_ORIGIN = 'app://namesake';
export const PAGE_URL = `${PAGE_ORIGIN}/index.html`;

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** All that the page can load. */
const ASSETS: Record<string, string> = {
  '/index.html': 'text/html; charset=utf-8',
  '/index.js': 'text/javascript; charset=utf-8',
  '/index.css': 'text/css; charset=utf-8',
};

/** Must run before the app is ready. */
export function lockDownEarly(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  // Chromium would otherwise look for a proxy on the network.
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function lockDownSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker downloads its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest({ urls: ['*://*/*', 'ws://*/*', 'wss://*/*', 'file://*/*'] }, (_, decide) =>
    decide({ cancel: true }),
  );
  protocol.handle('app', ({ url }) => {
    const asset = url.slice(PAGE_ORIGIN.length);
    if (!url.startsWith(PAGE_ORIGIN) || !Object.hasOwn(ASSETS, asset)) return new Response(null, { status: 404 });
    const headers = { 'content-type': ASSETS[asset], 'content-security-policy': POLICY };
    return new Response(readOwnFile(path.join(__dirname, 'renderer', asset)), { headers });
  });
}
