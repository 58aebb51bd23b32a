import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { BUILD_FOLDER } from '../entry-path';

/** A sandboxed window that can show the page at `address` and nothing else. */
export function createWindow(address: string): BrowserWindow {
  nativeTheme.themeSource = 'dark';
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Worldline',
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: 960,
    minHeight: 600,
    // Shown until the page has painted, in place of a white flash.
    backgroundColor: '#14161a',
    webPreferences: {
      preload: join(BUILD_FOLDER, 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });

  const { webContents } = window;
  const { origin } = new URL(address);
  webContents.on('will-frame-navigate', (event) => {
    if (!event.url.startsWith(`${origin}/`)) event.preventDefault();
  });
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  webContents.session.setPermissionCheckHandler((_page, permission) => isAllowed(permission));
  webContents.session.setPermissionRequestHandler((_page, permission, answer) =>
    answer(isAllowed(permission)),
  );

  // Electron shows nothing by itself when the page objects to being closed.
  webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'The latest edits are not saved yet.',
      buttons: ['Keep working', 'Discard them'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });

  // The service holds the work, so a page that has crashed only needs loading again.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const message = `The window stopped (${reason}) and will be loaded again.`;
    void dialog.showMessageBox(window, { type: 'error', message }).then(() => {
      if (!window.isDestroyed()) webContents.reload();
    });
  });
  return window;
}
