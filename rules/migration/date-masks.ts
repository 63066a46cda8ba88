/** The mask of each CONVERT style. A style below 100 is the same with a year of two digits. */
const STYLES: Record<number, string | undefined> = {
  100: 'MON _D YYYY _H:MIAM',
  101: 'MM/DD/YYYY',
  102: 'YYYY.MM.DD',
  103: 'DD/MM/YYYY',
  104: 'DD.MM.YYYY',
  105: 'DD-MM-YYYY',
  106: 'DD MON YYYY',
  107: 'MON DD, YYYY',
  108: 'HH24:MI:SS',
  109: 'MON _D YYYY _H:MI:SS:FF3AM',
  110: 'MM-DD-YYYY',
  111: 'YYYY/MM/DD',
  112: 'YYYYMMDD',
  113: 'DD MON YYYY HH24:MI:SS:FF3',
  114: 'HH24:MI:SS:FF3',
  120: 'YYYY-MM-DD HH24:MI:SS',
  121: 'YYYY-MM-DD HH24:MI:SS.FF3',
  126: 'YYYY-MM-DD"T"HH24:MI:SS.FF3',
  127: 'YYYY-MM-DD"T"HH24:MI:SS.FF3',
};
const SAME_AS: Record<number, number | undefined> = {
  0: 100,
  8: 108,
  9: 109,
  13: 113,
  14: 114,
  20: 120,
  21: 121,
  24: 108,
  25: 121,
};

/** `_D` and `_H` stand for a day and an hour that are padded with a blank. */
const ELEMENT = /YYYY|YY|MONTH|MON|MM|DAY|DY|DD|HH24|HH12|MI|SS|FF3|AM|_D|_H|"[^"]*"|./g;

export function maskOfStyle(style: number): string | undefined {
  if (style === 23) return 'YYYY-MM-DD';
  if (style === 22) return 'MM/DD/YY _H:MI:SS AM';
  return STYLES[SAME_AS[style] ?? style] ?? (style <= 12 ? STYLES[style + 100]?.replace('YYYY', 'YY') : undefined);
}

function widthOf(element: string): number {
  return element.startsWith('HH') ? 2 : element.replaceAll('"', '').length;
}

export function maskWidth(mask: string): number {
  return (mask.match(ELEMENT) ?? []).reduce((sum, element) => sum + widthOf(element), 0);
}

/** The mask of the first characters of a date's text. Undefined if the cut falls inside a field. */
export function cutMask(mask: string, length: number): string | undefined {
  let cut = '';
  let width = 0;
  for (const element of mask.match(ELEMENT) ?? []) {
    if (width >= length) break;
    cut += element;
    width += widthOf(element);
  }
  return width <= length ? cut : undefined;
}

/** A template that writes `$1` by a mask. HANA gives the names of months and days in upper case. */
export function formatTemplate(mask: string, format = 'TO_VARCHAR'): string {
  const hasOnlyNames = !/_[DH]|AM|"/.test(mask) && /MON|DAY|DY/.test(mask);
  if (hasOnlyNames) return `INITCAP(${format}($1, '${mask}'))`;
  const pieces = mask
    .split(/(MONTH|MON|DAY|DY|_D|_H|"[^"]*")/)
    .filter(Boolean)
    .map((piece) => {
      if (piece === '_D') return 'LPAD(DAYOFMONTH($1), 2)';
      if (piece === '_H') return 'LPAD(MOD(HOUR($1) + 11, 12) + 1, 2)';
      if (!/^[^"]*[A-Z]/.test(piece)) return `'${piece.replaceAll('"', '')}'`;
      return /^(?:MON|DAY|DY)/.test(piece) ? `INITCAP(${format}($1, '${piece}'))` : `${format}($1, '${piece}')`;
    });
  return pieces.join(' || ');
}

const DOT_NET: Record<string, string | undefined> = {
  yyyy: 'YYYY',
  yy: 'YY',
  MMMM: 'MONTH',
  MMM: 'MON',
  MM: 'MM',
  dddd: 'DAY',
  ddd: 'DY',
  dd: 'DD',
  HH: 'HH24',
  hh: 'HH12',
  mm: 'MI',
  ss: 'SS',
  fff: 'FF3',
  tt: 'AM',
};

/** The mask for a date pattern of FORMAT. Undefined if a part of it has no counterpart. */
export function maskOfPattern(pattern: string): string | undefined {
  const elements = (pattern.match(/([a-zA-Z])\1*|./g) ?? []).map((part) =>
    /^[-/.,: ]$/.test(part) ? part : DOT_NET[part],
  );
  return elements.length > 0 && !elements.includes(undefined) ? elements.join('') : undefined;
}
