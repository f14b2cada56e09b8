export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const epochSeconds = () => Math.floor(Date.now() / 1000);
