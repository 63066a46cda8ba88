// Add-ons that run on both servers test which one they have. This tells what such a test gives on HANA.

/** Undefined if the condition depends on anything else. */
type Truth = boolean | undefined;

const HANA = /hana(?:db)?|hdb/;
const SQL_SERVER = /(?:ms)?_?sql(?:_?server)?\d*/;
const FILLER = 'is|es|use[sd]?|using|running|runs|under|on|db|database|server|type|mode|sap|dst|flag|b|bln|m|g|glob|_';
const flag = (server: RegExp): RegExp => new RegExp(`^(?:${FILLER})*(?:${server.source})(?:${FILLER})*$`, 'i');
const [IS_HANA, IS_SQL_SERVER] = [flag(HANA), flag(SQL_SERVER)];
/** The value of `BoDataServerTypes.dst_HANADB`. */
const HANA_SERVER_TYPE = '9';

function negated(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** Splits at the operators that stand outside brackets and strings. */
function operands(text: string, operator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, position] = [0, 0];
  for (const { 0: found, index } of text.matchAll(new RegExp(`"[^"]*"|[()]|${operator.source}`, 'gi'))) {
    if (found === '(' || found === ')') depth += found === '(' ? 1 : -1;
    else if (depth === 0 && !found.startsWith('"')) {
      parts.push(text.slice(position, index).trim());
      position = index + found.length;
    }
  }
  return [...parts, text.slice(position).trim()];
}

/** For a flag, a constant or a string whose last name is that of a server. */
function namesHana(text: string): Truth {
  const name = /([\w ]*)(?:\(\))?["']?$/.exec(text.slice(-80))?.[1]?.replaceAll(' ', '') ?? '';
  // On its own, `sql` is a query and not a flag.
  if (/^\$?sql\d?$/i.test(text)) return undefined;
  return IS_HANA.test(name) ? true : IS_SQL_SERVER.test(name) ? false : undefined;
}

function equality(left: string, right: string): Truth {
  if (/^(?:true|false)$/i.test(right)) return /^t/i.test(right) ? holdsOnHana(left) : negated(holdsOnHana(left));
  const number = /^["']?(\d+)["']?$/.exec(right)?.[1];
  if (number) return /DbServerType/i.test(left) ? number === HANA_SERVER_TYPE : undefined;
  return namesHana(right) ?? (/^["']|dst_/i.test(left) ? namesHana(left) : undefined);
}

export function holdsOnHana(condition: string): Truth {
  const text = condition.trim();
  if (text.length > 1000 || !/hana|hdb|sql|DbServerType/i.test(text)) return undefined;
  for (const [operator, decisive] of [
    [/\|\||\bor(?:else)?\b/, true],
    [/&&|\band(?:also)?\b/, false],
  ] as const) {
    const parts = operands(text, operator);
    if (parts.length === 1) continue;
    const truths = parts.map(holdsOnHana);
    return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
  }
  if (/^not\b/i.test(text)) return negated(holdsOnHana(text.slice(3)));
  const [left = '', different] = operands(text, /!==?|<>|\bis ?not\b/);
  if (different !== undefined) return negated(equality(left, different));
  const [subject = '', same] = operands(text, /(?<![<>])={1,3}|\bis\b(?= )/);
  if (same !== undefined) return equality(subject, same);
  if (text.startsWith('!')) return negated(holdsOnHana(text.slice(1)));
  if (/^\([^]*\)$/.test(text) && !/^\([^()]*\)./.test(text)) return holdsOnHana(text.slice(1, -1));
  const argument =
    /(?:\.(?:equals(?:IgnoreCase)?|contains|includes|startsWith|endsWith)|^defined)\(([^(),]*)[^()]*\)$/i.exec(
      text,
    )?.[1];
  if (argument !== undefined) return namesHana(argument) ?? namesHana(/^"[^"]*"/.exec(text)?.[0] ?? '');
  return /^[\w$.:>\-\s()]+$/.test(text) && !/\s>|>\s/.test(text) ? namesHana(text) : undefined;
}
