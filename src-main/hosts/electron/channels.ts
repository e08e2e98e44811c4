/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  call: 'headrace:call',
  saveFile: 'headrace:save-file',
  printReport: 'headrace:print-report',
  /** The page is ready for events. */
  listening: 'headrace:listening',
  event: 'headrace:event',
} as const;
