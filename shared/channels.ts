export const CHANNELS = { request: 'namesake:request', event: 'namesake:event' } as const;
