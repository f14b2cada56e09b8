/** Takes `prod` too, and the quotes that `docker --env-file` leaves in: a miss means development. */
export const isProduction = (value = '') => /^\W*prod(uction)?\W*$/i.test(value);

export const isOn = (value = '') => /^(on|true|yes|1)$/i.test(value);

export const isOff = (value = '') => /^(off|false|no|0)$/i.test(value);
