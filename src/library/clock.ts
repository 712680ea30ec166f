/** The time in whole Unix seconds, which the plugin's exports take as `now`. */
export const unixSeconds = (): number => Math.floor(Date.now() / 1000);
