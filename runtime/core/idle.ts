/** What the host calls when no promise has work left. It tells whether it found something to run. */
export const idle = { runNext: (_isAwaited: boolean): boolean => false };
