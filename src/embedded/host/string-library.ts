// What the standard libraries of the host languages do with strings. Names are in lower case.
import type { Span } from '../../syntax/tokens';
import type { Text, Value } from '../program';

const CONSTANTS: [RegExp, string][] = [
  [/^(?:.*\.)?(?:newline|vbcrlf|vbnewline|vblf|vbcr|crlf|linesep|lineseparator|endl|php_eol|eol)$/, '\n'],
  [/^(?:.*\.)?(?:vbtab|controlchars\.tab)$/, '\t'],
  [/^(?:.*\.)?controlchars\.quote$/, '"'],
  [/^(?:string\.empty|vbnullstring|nothing|null)$/, ''],
];
/** Methods that give their object back, as far as SQL can tell. */
const KEEPS_RECEIVER = new Set(
  'tostring trim trimstart trimend strip stripindent c_str str data tochararray'.split(' '),
);
/** Functions and constructors that give their argument back. */
const KEEPS_ARGUMENT = new Set(
  `_t text trim ltrim rtrim dedent cstr str string wstring valueof tostring static_cast reinterpret_cast const_cast
    stringbuilder stringbuffer`.split(/\s+/),
);
const APPENDS = new Set(['append', 'appendline', 'appendformat']);
const CHANGES = /^(?:insert|remove|replace|delete|deletecharat|setlength|erase|pop_back|push_back|resize|assign)$/;

/** Text that stands in no literal, so that no fix can change it. */
export function fixedText(text: string, { start, end }: Span): Text {
  return { kind: 'text', text, offsets: [...Array<number>(text.length).fill(start), end], escape: () => undefined };
}

export function constantText(name: string, span: Span): Text | undefined {
  const [, text] = CONSTANTS.find(([pattern]) => pattern.test(name)) ?? [];
  return text === undefined ? undefined : fixedText(text, span);
}

export interface LibraryCall extends Span {
  name: string;
  receiver: Value | undefined;
  args: Value[];
  /** The source text of the first argument. */
  written: string;
  /** How `String.format` marks its arguments in this language. */
  formatStyle: 'braces' | 'percent';
}

function format(style: 'braces' | 'percent', [template, ...args]: Value[], { start, end }: Span): Value | undefined {
  return template && { kind: 'format', style, template, args, span: { start, end } };
}

/** The string that a call gives. */
export function resultOf(call: LibraryCall): Value | undefined {
  const { name, receiver, args, written, formatStyle } = call;
  const isStatic =
    !receiver ||
    (receiver.kind === 'variable' &&
      /^(?:system\.)?(?:string|textwrap|std|convert|messageformat)$/i.test(receiver.name));
  if (name === 'format') {
    const isMessage = receiver?.kind === 'variable' && /messageformat/i.test(receiver.name);
    return isStatic
      ? receiver && !isMessage
        ? format(formatStyle, args, call)
        : undefined
      : format('braces', [receiver, ...args], call);
  }
  if (name === 'formatted' && receiver) return format('percent', [receiver, ...args], call);
  if (name === 'sprintf') return format('percent', args, call);
  if (name === 'concat') return { kind: 'concat', parts: isStatic ? args : [receiver, ...args] };
  if (/^chrw?$/.test(name) && /^\d{1,3}$/.test(written)) return fixedText(String.fromCharCode(Number(written)), call);
  if (/^stringbu(?:ilder|ffer)$/.test(name) && /^\d*$/.test(written)) return fixedText('', call);
  if (KEEPS_ARGUMENT.has(name) && args.length === 1 && (isStatic || name.startsWith('stringbu'))) return args[0];
  if (KEEPS_RECEIVER.has(name) && args.length === 0) return receiver;
  return constantText(name, call);
}

/** The new content of a builder that a call changes. */
export function contentAfter(call: LibraryCall): Value | undefined {
  const { name, receiver, args, start, end } = call;
  if (!receiver) return undefined;
  if (name === 'clear' || (name === 'setlength' && call.written === '0')) return fixedText('', call);
  if (name === 'str' && args[0]) return args[0];
  if (!APPENDS.has(name)) return undefined;
  const added =
    name === 'appendformat'
      ? format('braces', args, call)
      : args.length > 1
        ? undefined
        : (args[0] ?? fixedText('', call));
  const parts: Value[] = [receiver, added ?? { kind: 'hole', start, end }];
  return { kind: 'concat', parts: name === 'appendline' ? [...parts, fixedText('\n', { start: end, end })] : parts };
}

/** Whether a method changes a builder in a way that is not followed. */
export function changesBuilder(name: string): boolean {
  return CHANGES.test(name);
}

/** The new content of the buffer that a C function is given first. */
export function bufferAfter(call: LibraryCall): Value | undefined {
  const { name, args } = call;
  const [buffer, ...rest] = args;
  const last = rest.at(-1);
  if (!buffer || !last) return undefined;
  if (/^(?:str|wcs|_tcs)cpy(?:_s)?$/.test(name)) return last;
  if (/^(?:str|wcs|_tcs)cat(?:_s)?$/.test(name)) return { kind: 'concat', parts: [buffer, last] };
  if (!/^_?(?:s[nwt]*|ws)printf(?:_s)?$/.test(name)) return undefined;
  // The size of the buffer may come before the template.
  const template = rest.findIndex(({ kind }) => kind === 'text' || kind === 'concat');
  return template < 0
    ? { kind: 'hole', start: call.start, end: call.end }
    : format('percent', rest.slice(template), call);
}
