export const TARGETS = ['hana1', 'hana2', 'cloud'] as const;

/** The HANA release that the code must run on. */
export type Target = (typeof TARGETS)[number];

export const DEFAULT_TARGET: Target = 'hana2';

export const TARGET_NAMES: Record<Target, string> = { hana1: 'HANA 1', hana2: 'HANA 2', cloud: 'HANA Cloud' };
