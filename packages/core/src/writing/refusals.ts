/** Said of a name that the schema does not have. */
export const NOT_DECLARED = 'is not a declared setting';

/** Said of a setting, group or method that cannot be assigned. */
export const NOT_WRITABLE = 'is not a setting with writable: true';
