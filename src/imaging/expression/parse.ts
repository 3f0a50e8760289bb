import { suggestion } from '../../data/nearest-word.ts';
import {
  type BlockFunction,
  FUNCTIONS,
  FUNCTIONS_OF_THREE,
  OPERATOR_LEVELS,
  power,
  REDUCTIONS,
  SIGNS,
} from './functions.ts';
import { expressionError, type Token, tokenise } from './tokens.ts';
import { type Expression, isVector, isVectorName } from './tree.ts';

const FUNCTION_NAMES = [
  ...Object.keys(FUNCTIONS),
  ...Object.keys(FUNCTIONS_OF_THREE),
  ...REDUCTIONS,
  'isnan',
];
const RESERVED = [...FUNCTION_NAMES, 'if', 'else', 'for', 'in', 'let', 'NaN'];
const DEEPEST = 200;

function lookUp(
  table: Readonly<Record<string, BlockFunction>>,
  key: string,
): BlockFunction | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Recursive descent. It also checks that names are set before use, and numbers from vectors. */
class Parser {
  /** The names that have been given a value so far. */
  readonly known = new Set(['A']);
  private readonly source: string;
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenise(source);
  }

  /** Expressions between semicolons, up to and including `closing`. */
  sequence(closing: string): Expression {
    const { at } = this.peek();
    const steps = [this.expression()];
    while (this.accept(';') && this.peek().text !== closing) steps.push(this.expression());
    this.expect(closing);
    return { type: 'sequence', steps, at };
  }

  scalar(expression: Expression): Expression {
    return isVector(expression)
      ? this.fail('A number is needed here, not a vector.', expression)
      : expression;
  }

  private vector(expression: Expression): Expression {
    return isVector(expression)
      ? expression
      : this.fail('A vector is needed here, such as A or [1, 2].', expression);
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  private accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.position++;
    return true;
  }

  private fail(complaint: string, { at }: { at: number } = this.peek()): never {
    throw expressionError(this.source, at, complaint);
  }

  private unexpected(wanted: string): never {
    const { text } = this.peek();
    return this.fail(
      text
        ? `Expected ${wanted}, but found "${text}".`
        : `Expected ${wanted}, but the expression ends.`,
    );
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.unexpected(text ? `"${text}"` : 'an operator or ";"');
  }

  private name(): string {
    const { text } = this.peek();
    if (!/^[A-Za-z]/.test(text) || RESERVED.includes(text)) this.unexpected('a name');
    this.position++;
    return text;
  }

  private separated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > DEEPEST) this.fail('The expression is nested too deeply.');
    const expression = parse();
    this.depth--;
    return expression;
  }

  private expression(): Expression {
    return this.nested(() => (this.peek(1).text === '=' ? this.assignment() : this.conditional()));
  }

  private assignment(): Expression {
    const { at } = this.peek();
    const name = this.name();
    this.expect('=');
    const value = this.expression();
    if (isVector(value) !== isVectorName(name))
      this.fail('A name that starts with a capital holds a vector; any other holds a number.', {
        at,
      });
    this.known.add(name);
    return { type: 'assign', name, value, at };
  }

  private choice(test: Expression, yes: Expression, no: Expression): Expression {
    if (isVector(yes) !== isVector(no))
      this.fail('Both branches must give numbers, or both vectors.', no);
    return { type: 'if', test: this.scalar(test), yes, no, at: test.at };
  }

  private conditional(): Expression {
    const test = this.operators(0);
    if (!this.accept('?')) return test;
    const yes = this.expression();
    this.expect(':');
    return this.choice(test, yes, this.expression());
  }

  private apply(apply: BlockFunction, operands: Expression[], at: number): Expression {
    return { type: 'apply', apply, operands: operands.map((operand) => this.scalar(operand)), at };
  }

  private operators(level: number): Expression {
    if (level === OPERATOR_LEVELS.length) return this.signed();
    let left = this.operators(level + 1);
    for (;;) {
      const operator = lookUp(OPERATOR_LEVELS[level], this.peek().text);
      if (!operator) return left;
      this.position++;
      left = this.apply(operator, [left, this.operators(level + 1)], left.at);
    }
  }

  /** `^` groups to the right, and binds tighter than a sign: -2^2 is -4. */
  private signed(): Expression {
    const { text, at } = this.peek();
    const sign = lookUp(SIGNS, text);
    if (sign && this.accept(text)) return this.apply(sign, [this.nested(() => this.signed())], at);
    const base = this.call();
    return this.accept('^')
      ? this.apply(power, [base, this.nested(() => this.signed())], at)
      : base;
  }

  /** A function binds tighter than any operator: `sqrt 4 + 5` is 7. */
  private call(): Expression {
    const { text, at } = this.peek();
    if (!FUNCTION_NAMES.includes(text)) return this.indexed();
    this.position++;
    const ofThree = lookUp(FUNCTIONS_OF_THREE, text);
    if (ofThree) {
      this.expect('(');
      const operands = this.separated(() => this.expression());
      if (operands.length !== 3)
        this.fail(`${text} takes a value, a lower end and an upper end.`, { at });
      this.expect(')');
      return this.apply(ofThree, operands, at);
    }
    const operand = this.nested(() =>
      lookUp(SIGNS, this.peek().text) ? this.signed() : this.call(),
    );
    const reduction = REDUCTIONS.find((name) => name === text);
    if (reduction) return { type: 'reduce', reduction, vector: this.vector(operand), at };
    return text === 'isnan'
      ? { type: 'isnan', operand: this.scalar(operand), at }
      : this.apply(FUNCTIONS[text], [operand], at);
  }

  private indexed(): Expression {
    const vector = this.primary();
    if (!this.accept('[')) return vector;
    const index = this.scalar(this.expression());
    this.expect(']');
    return { type: 'index', vector: this.vector(vector), index, at: vector.at };
  }

  private primary(): Expression {
    const { text, at } = this.peek();
    if ((/^[\d.]/.test(text) || text === 'NaN') && this.accept(text))
      return { type: 'number', value: Number(text), at };
    if (this.accept('(') || this.accept('[')) return this.bracketed(text, at);
    if (this.accept('{'))
      return this.peek(1).text === 'in' ? this.generator(at) : this.sequence('}');
    if (this.accept('if')) return this.ifElse(at);
    if (this.accept('for')) return this.loop(at);
    if (this.accept('let')) return this.letIn(at);
    if (!/^[A-Za-z]/.test(text) || RESERVED.includes(text)) this.unexpected('a value');
    if (!this.known.has(text)) {
      const kind =
        this.peek(1).text === '('
          ? `There is no function ${text}.`
          : `${text} has not been given a value.`;
      this.fail(kind + suggestion(text, [...this.known, ...FUNCTION_NAMES, 'NaN']));
    }
    return { type: 'name', name: this.name(), at };
  }

  /** A group, a list, or a range, whose round ends are left out: [0:3) is 0, 1, 2. */
  private bracketed(opening: string, at: number): Expression {
    const items = opening === '[' ? this.separated(() => this.expression()) : [this.expression()];
    if (items.length === 1 && this.accept(':')) {
      const ends = [items[0], this.expression()].map((end) => this.scalar(end));
      const isOpen = this.accept(')');
      if (!isOpen) this.expect(']');
      return { type: 'range', ends, open: [opening === '(', isOpen], at };
    }
    this.expect(opening === '(' ? ')' : ']');
    return opening === '('
      ? items[0]
      : { type: 'list', items: items.map((item) => this.scalar(item)), at };
  }

  private binding(): { name: string; vector: Expression } {
    const token = this.peek();
    const name = this.name();
    if (isVectorName(name))
      this.fail(
        'This name takes each element in turn, so it must not start with a capital.',
        token,
      );
    this.expect('in');
    const vector = this.vector(this.expression());
    this.known.add(name);
    return { name, vector };
  }

  private generator(at: number): Expression {
    const binding = this.binding();
    this.expect('|');
    const body = this.scalar(this.expression());
    this.expect('}');
    return { type: 'each', ...binding, body, at };
  }

  /** A loop's value is how many times it ran. */
  private loop(at: number): Expression {
    const hasBraces = this.accept('{');
    const binding = this.binding();
    if (hasBraces) this.expect('}');
    const body: Expression = {
      type: 'sequence',
      steps: [this.expression(), { type: 'number', value: 0, at }],
      at,
    };
    return { type: 'reduce', reduction: 'len', vector: { type: 'each', ...binding, body, at }, at };
  }

  private ifElse(at: number): Expression {
    this.expect('(');
    const test = this.expression();
    this.expect(')');
    const yes = this.expression();
    const zero: Expression = { type: 'number', value: 0, at };
    if (this.accept('else')) return this.choice(test, yes, this.expression());
    return this.choice(
      test,
      isVector(yes) ? { type: 'sequence', steps: [yes, zero], at } : yes,
      zero,
    );
  }

  private letIn(at: number): Expression {
    const assignments = this.separated(() => this.assignment());
    this.expect('in');
    return { type: 'sequence', steps: [...assignments, this.expression()], at };
  }
}

/** Parses minccalc's language. The result is the last value, or that of `symbol` at the end. */
export function parseExpression(source: string, symbol?: string): Expression {
  const parser = new Parser(source);
  const program = parser.sequence('');
  if (symbol === undefined) return parser.scalar(program);
  const at = source.trimEnd().length;
  if (!parser.known.has(symbol))
    throw expressionError(source, at, `The expression never sets ${symbol}.`);
  return parser.scalar({
    type: 'sequence',
    steps: [program, { type: 'name', name: symbol, at }],
    at,
  });
}
