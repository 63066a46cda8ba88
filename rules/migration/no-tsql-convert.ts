import {
  defineRule,
  isDate,
  isNumeric,
  type Cast,
  type Expression,
  type RuleContext,
  type SqlType,
  type TypeKind,
} from '../../src/plugin';
import { cutMask, formatTemplate, maskOfStyle, maskWidth } from './date-masks';
import { asDate, isNow, isoDate, speaksEnglish } from './dates';
import { reportTranslation, type Translation } from './translation';
import { integerValue, isProven, isString, stringValue } from '../types/values';

const CAST: Translation = { template: 'CAST($1 AS $2)' };
const VALID_TEXT: Partial<Record<TypeKind, string>> = {
  integer: String.raw`^\s*[-+]?\d+\s*$`,
  decimal: String.raw`^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$`,
  float: String.raw`^\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*$`,
};

/** `CONVERT(date, GETDATE())` and its like have names of their own. */
function currentTime(operand: Expression, { kind }: SqlType): string | undefined {
  if (operand.type !== 'FunctionCall' || (kind !== 'date' && kind !== 'time')) return undefined;
  const zone = isNow(operand)
    ? ''
    : /^(?:GETUTCDATE|SYSUTCDATETIME|CURRENT_UTCTIMESTAMP)$/.test(operand.name)
      ? 'UTC'
      : undefined;
  return zone === undefined ? undefined : `CURRENT_${zone}${kind.toUpperCase()}`;
}

function toText({ sourceCode, semantic }: RuleContext, cast: Cast, style: number | undefined): Translation {
  const from = semantic.typeOf(cast.operand);
  if (isProven(from, isString) || from.kind === 'integer') return CAST;
  if (from.kind === 'binary') return style ? { advice: 'Use BINTOHEX.' } : CAST;
  if (isNumeric(from))
    return style
      ? { ...CAST, guess: 'The fix assumes that the value is not money or float, which the style would format.' }
      : CAST;
  const mask = maskOfStyle(style ?? (isProven(from, ({ kind }) => kind === 'timestamp') ? 0 : NaN));
  if (!mask) return style === undefined ? CAST : {};
  if (mask.includes('MON') && !speaksEnglish(sourceCode, cast))
    return { advice: 'HANA knows the English names of months only; use MAP for others.' };
  const { name, size } = cast.dataType;
  const length = size[0]?.type === 'Keyword' ? Infinity : (semantic.typeOf(cast).length ?? 30);
  const format = name.startsWith('N') ? 'TO_NVARCHAR' : 'TO_VARCHAR';
  const cut = cutMask(mask, length);
  const text = cut === undefined ? `LEFT(${formatTemplate(mask, format)}, ${length})` : formatTemplate(cut, format);
  const padded =
    /^N?CHAR$/.test(name) && length > maskWidth(mask) && length < Infinity ? `RPAD(${text}, ${length})` : text;
  const guess =
    from.kind === 'unknown' && style !== undefined && style <= 2
      ? 'The fix assumes a date; for money the style means something else.'
      : (style === 126 || style === 127) && length > 19
        ? 'The fix writes the milliseconds even when they are 0.'
        : undefined;
  return { template: padded, guess };
}

function toDate({ semantic }: RuleContext, cast: Cast, style: number | undefined): Translation {
  const { operand } = cast;
  const from = semantic.typeOf(operand);
  const date = asDate(semantic, operand, '$1');
  if (date !== '$1') return { template: `CAST(${date} AS $2)` };
  const mask = style === undefined ? undefined : maskOfStyle(style)?.replace('_D', 'DD').replace('_H', 'HH12');
  const text = stringValue(operand);
  if (!mask || isDate(from) || from.kind === 'time' || mask.includes('"') || /^\[%\d+\]$/.test(text ?? '')) return CAST;
  const name = { date: 'TO_DATE', time: 'TO_TIME' }[semantic.typeOf(cast).kind as string] ?? 'TO_TIMESTAMP';
  if (text === undefined) {
    // HANA reads a date that starts with its year without a mask, with or without a time.
    if (mask.startsWith('YYYY-')) return CAST;
    return {
      template: `${name}($1, '${mask}')`,
      guess: from.kind === 'string' ? undefined : 'The fix assumes text in exactly this format.',
    };
  }
  const shape = (each: string): string =>
    each
      .replace(/HH(?:24|12)/, '00')
      .replace('FF3', '000')
      .replace(/[a-z\d]+/gi, (run) => (run.length > 4 ? `${run.length}` : '0'));
  const fitting = [mask, `${mask} HH24:MI:SS`, `${mask} HH24:MI`].find(
    (each) => shape(each) === shape(text) && each.includes('YYYY') === /\d{4}/.test(text),
  );
  if (fitting) return { template: `${name}($1, '${fitting}')` };
  const iso = /^\d{8}$|^\d{4}-/.test(text) ? text : isoDate(text, mask.startsWith('DD'));
  return iso === undefined
    ? { advice: `Use ${name} with a mask that fits the text.` }
    : { template: `CAST('${iso}' AS $2)` };
}

/** TRY_CAST and its like give NULL where HANA raises an error, so the text is tested first. */
function orNull({ semantic }: RuleContext, cast: Cast, plain: Translation): Translation {
  const [from, to] = [semantic.typeOf(cast.operand), semantic.typeOf(cast)];
  if (to.kind === 'string' || (isProven(from, isDate) && isDate(to))) return plain;
  if (isProven(from, isNumeric) && isNumeric(to))
    return { ...plain, guess: 'The fix assumes that the number fits the type.' };
  const pattern = VALID_TEXT[to.kind];
  if (!pattern || !plain.template)
    return { advice: 'Test the text with LIKE_REGEXPR first, or convert it in a function with an error handler.' };
  const text = cast.form === 'TRY_PARSE' ? "REPLACE($1, ',', '')" : '$1';
  const template = `CASE WHEN ${text} LIKE_REGEXPR '${pattern}' THEN CAST(${text} AS $2) END`;
  return { template, guess: 'The fix assumes plain digits that fit the type.' };
}

function translate(context: RuleContext, cast: Cast): Translation {
  const { form, operand } = cast;
  const to = context.semantic.typeOf(cast);
  const style = integerValue(cast.style);
  if (cast.style && style === undefined) return {};
  if (form === 'PARSE') return { advice: 'Use CAST, or TO_DATE with a mask.' };
  const now = currentTime(operand, to);
  if (now) return { template: now };
  const plain =
    to.kind === 'string'
      ? toText(context, cast, style)
      : isDate(to) || to.kind === 'time'
        ? toDate(context, cast, style)
        : to.kind === 'binary' && style
          ? { advice: 'Use HEXTOBIN.' }
          : CAST;
  return form.startsWith('TRY_') ? orNull(context, cast, plain) : plain;
}

export default defineRule({
  meta: {
    description: 'Replace CONVERT, TRY_CAST and their like.',
    reason: `HANA converts with CAST and the TO_ functions. For a date, the style picks the mask, and the length of the
      string type cuts it: \`CONVERT(varchar(7), d, 120)\` is year and month.`,
    guide: '4.4',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    needsNodes: ['Cast'],
    examples: {
      bad: [
        {
          code: 'SELECT CONVERT(int, A), CONVERT(varchar(7), D, 120) FROM T',
          fixed: "SELECT CAST(A AS int), TO_VARCHAR(D, 'YYYY-MM') FROM T",
        },
      ],
      good: ["SELECT CAST(A AS INTEGER), TO_VARCHAR(D, 'YYYY-MM') FROM T"],
    },
  },
  create: (context) => ({
    Cast(cast) {
      if (cast.form === 'CAST' || cast.form === '::') return;
      const args = [cast.operand, cast.dataType];
      reportTranslation(context, cast, context.sourceCode.firstToken(cast), `HANA has no ${cast.form}.`, {
        args,
        ...translate(context, cast),
      });
    },
  }),
});
