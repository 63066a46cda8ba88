import {
  TARGET_NAMES,
  type CreateView,
  type Listeners,
  type Routine,
  type RuleContext,
  type Span,
} from '../../../src/plugin';

const CLOUD_FUNCTIONS =
  /^(?:COSINE_SIMILARITY|L2DISTANCE|L2NORM|L2NORMALIZE|TO_(?:REAL|HALF)_VECTOR|VECTOR_EMBEDDING)$/;
const HANA2_FUNCTIONS = /^(?:JSON_(?:VALUE|QUERY|TABLE)|HIERARCHY(?:_\w+)?|MAP_MERGE|MAP_REDUCE)$/;

/** What came with a later release than the target. */
export function onPremise({ sourceCode, semantic, target, report }: RuleContext): Listeners {
  const lacks = (at: Span, what: string, cure = ''): void => {
    report({ at, message: `${TARGET_NAMES[target]} has no ${what}.${cure && ` ${cure}`}` });
  };

  function checkReplace(statement: Routine | CreateView): void {
    const second = sourceCode.tokenAfter(sourceCode.firstToken(statement));
    if (second.word === 'OR') lacks(second, 'CREATE OR REPLACE', 'Drop the object first.');
    else if (statement.type === 'Routine' && statement.kind === 'LIBRARY') lacks(statement.name, 'libraries');
  }

  const beforeCloud: Listeners = {
    DataType({ name, nameSpan }) {
      if (name.endsWith('_VECTOR'))
        lacks(nameSpan, `type ${name}`, 'If this is for HANA Cloud, set the target to `cloud`.');
    },
    FunctionCall({ name, callee }) {
      if (semantic.routinesNamed(name).length > 0) return;
      if (CLOUD_FUNCTIONS.test(name)) lacks(callee, name, 'If this is for HANA Cloud, set the target to `cloud`.');
      else if (target === 'hana1' && HANA2_FUNCTIONS.test(name)) lacks(callee, name);
    },
  };
  if (target !== 'hana1') return beforeCloud;
  return {
    ...beforeCloud,
    Routine: checkReplace,
    CreateView: checkReplace,
    Merge(merge) {
      lacks(sourceCode.firstToken(merge), 'MERGE INTO', 'Use UPSERT, or an UPDATE and an INSERT.');
    },
    Into(into) {
      if (into.defaults)
        lacks(into, 'DEFAULT in SELECT ... INTO', 'Select an aggregate such as MAX, which always gives a row.');
    },
    Handler(handler) {
      if (handler.kind === 'CONTINUE')
        lacks(sourceCode.firstToken(handler), 'CONTINUE HANDLER', 'Put the statement in a block with an EXIT HANDLER.');
    },
    Exec(exec) {
      if (exec.into.length + exec.using.length > 0)
        lacks(sourceCode.tokenAfter(exec.sql), 'INTO or USING in dynamic SQL');
    },
    TableReference(table) {
      if (table.source.type === 'Subquery' && sourceCode.firstToken(table).word === 'LATERAL')
        lacks(sourceCode.firstToken(table), 'LATERAL');
    },
  };
}
