import {
  storedName,
  type Clause,
  type Edits,
  type FunctionCall,
  type Listeners,
  type Node,
  type RuleContext,
  type Span,
} from '../../../src/plugin';
import { isPlanOperator } from '../../performance/plan-operators';
import {
  REMOVED_CLAUSES,
  REMOVED_FUNCTIONS,
  REMOVED_HINTS,
  REMOVED_PHRASES,
  REMOVED_PROCEDURES,
  REMOVED_TYPES,
  REMOVED_VIEWS,
} from './cloud-removals';
import { withoutFrom } from './update-from';

/** The plan operators that have an equal query. */
function asQuery({ edit }: RuleContext, call: FunctionCall): Edits {
  const [first, second] = call.args;
  if (call.parent?.type !== 'Assignment' || !first) return undefined;
  if (call.name === 'CE_UNION_ALL' && second)
    return edit.rewrite(call, 'SELECT * FROM ', first, ' UNION ALL SELECT * FROM ', second);
  const list = second?.type === 'List' ? { start: second.start + 1, end: second.end - 1 } : undefined;
  return call.name === 'CE_COLUMN_TABLE' && (list ?? !second)
    ? edit.rewrite(call, 'SELECT ', list ?? '*', ' FROM ', first)
    : undefined;
}

/** What HANA 2 has and HANA Cloud lacks. */
export function cloud(context: RuleContext): Listeners {
  const { sourceCode, semantic, edit, report } = context;
  const lacks = (at: Span, what: string, cure = '', fix?: Edits, guess?: string): void => {
    report({ at, message: `HANA Cloud has no ${what}.${cure && ` ${cure}`}`, fix, guess });
  };

  function checkRun(node: Node): void {
    const found = REMOVED_PHRASES.exec(sourceCode.keyOf(node).replace(/'[^']*'/g, "''"));
    if (found)
      lacks(sourceCode.firstToken(node), found[0].replace(/^ALTER PROCEDURE .*/, 'ALTER PROCEDURE ... RECOMPILE'));
  }

  function checkHint(hint: Clause): void {
    const removed = REMOVED_HINTS.exec(sourceCode.keyOf(hint));
    if (removed) lacks(hint, `hint ${removed[0]}`, 'Leave it out.');
    const subquery = hint.parent?.parent;
    if (subquery?.type === 'Subquery' && subquery.start < subquery.query.start)
      lacks(hint, 'hint inside a subquery', 'Move it to the end of the statement.');
  }

  return {
    Script() {
      for (const comment of sourceCode.comments)
        if (comment.text.startsWith('/*+')) lacks(comment, 'hints in comments', 'Use WITH HINT.');
    },
    Administration: checkRun,
    Clause(clause) {
      const { name, parent } = clause;
      if (name === 'OPTIONS') checkRun(clause);
      else if (name === 'WITH HINT') checkHint(clause);
      else if (name.startsWith('CS_')) lacks(clause, name, 'Leave it out; the SQL type decides.', edit.remove(clause));
      else if (REMOVED_CLAUSES.has(name) && !(name === 'WITH OVERVIEW' && parent?.type === 'GroupBy'))
        lacks(clause, name);
    },
    CreateTable(table) {
      if (table.modifiers.includes('HISTORY')) lacks(table.name, 'history tables', 'Use a system-versioned table.');
    },
    CreateIndex(index) {
      if (index.modifiers.includes('FULLTEXT')) lacks(index.name, 'full-text indexes', 'Use a fuzzy search index.');
    },
    Delete(statement) {
      const second = sourceCode.tokenAfter(sourceCode.firstToken(statement));
      if (second.word === 'HISTORY' && statement.hasFrom) lacks(second, 'DELETE HISTORY');
    },
    Update(statement) {
      if (!statement.from) return;
      const { fix, guess } = withoutFrom(context, statement, statement.from);
      lacks(sourceCode.firstToken(statement.from), 'UPDATE ... FROM', 'Use MERGE INTO.', fix, guess);
    },
    DataType({ name, nameSpan }) {
      const nearest = REMOVED_TYPES[name];
      const loses = name === 'ALPHANUM' ? 'the padding and order of numbers' : 'the full-text index';
      if (nearest)
        lacks(
          nameSpan,
          `type ${name}`,
          `Use ${nearest}.`,
          edit.rewrite(nameSpan, nearest),
          `The fix assumes that nothing needs ${loses}.`,
        );
    },
    FunctionCall(call) {
      const { name, callee, args } = call;
      if (name === 'CONTAINS') {
        const mode = args.slice(2).find((each) => /^(?:LINGUISTIC|FULLTEXT)$/.test(sourceCode.firstToken(each).word));
        if (mode) lacks(mode, `${sourceCode.firstToken(mode).word} search`, 'Use EXACT or FUZZY.');
      }
      if (!REMOVED_FUNCTIONS.test(name) || semantic.routinesNamed(name).length > 0) return;
      if (isPlanOperator(call)) lacks(callee, 'plan operators', 'Write a query.', asQuery(context, call));
      else lacks(callee, name);
    },
    Call({ name }) {
      const procedure = name.name.name.toUpperCase();
      const isSystem = name.path.length === 0 || name.path.at(-1)?.name.toUpperCase() === 'SYS';
      if (isSystem && REMOVED_PROCEDURES.test(procedure) && semantic.routinesNamed(procedure).length === 0)
        lacks(name, procedure);
    },
    ObjectName(name) {
      const schema = name.path.at(-1);
      const [owner, view] = [schema && storedName(schema), storedName(name.name)];
      if (owner === '_SYS_REPO' || owner === '_SYS_RT') lacks(name, `schema ${owner}`, 'Use HDI.');
      const isSystem = owner === 'SYS' || (!owner && view.startsWith('M_') && !semantic.table(name));
      if (isSystem && name.name.role === 'table' && REMOVED_VIEWS.test(view)) lacks(name, `view ${view}`);
    },
  };
}
