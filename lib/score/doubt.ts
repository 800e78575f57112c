/** A reason to expect rules to fail on unseen data, as one or two whole sentences for the user. */
export type Doubt = string;
