// LuaJIT does not compile a function that makes a closure. So a list's `some`, `every`, `map` and `filter` become plain
// loops where their callback is an arrow function of one expression.

import ts from "typescript";
import * as lua from "typescript-to-lua";

const {
  createAssignmentStatement: assign,
  createBinaryExpression: binary,
  createTableIndexExpression: at,
} = lua;
const ONE = lua.createNumericLiteral(1);
const lengthOf = (list: lua.Expression): lua.Expression =>
  lua.createUnaryExpression(list, lua.SyntaxKind.LengthOperator);
const when = (condition: lua.Expression, ...statements: lua.Statement[]): lua.Statement =>
  lua.createIfStatement(condition, lua.createBlock(statements));

interface Turn {
  readonly result: lua.Identifier;
  /** What the callback gives for `item`, which is the list's at `place`. */
  readonly value: lua.Expression;
  readonly item: lua.Expression;
  readonly place: lua.Identifier;
}

interface Loop {
  readonly start: lua.Expression;
  readonly step: (turn: Turn) => lua.Statement;
}

const LOOPS = new Map<string, Loop>(
  Object.entries({
    some: {
      start: lua.createBooleanLiteral(false),
      step: ({ result, value }) =>
        when(value, assign(result, lua.createBooleanLiteral(true)), lua.createBreakStatement()),
    },
    every: {
      start: lua.createBooleanLiteral(true),
      step: ({ result, value }) =>
        when(
          lua.createUnaryExpression(value, lua.SyntaxKind.NotOperator),
          assign(result, lua.createBooleanLiteral(false)),
          lua.createBreakStatement(),
        ),
    },
    map: {
      start: lua.createTableExpression(),
      step: ({ result, value, place }) => assign(at(result, place), value),
    },
    filter: {
      start: lua.createTableExpression(),
      step: ({ result, value, item }) =>
        when(value, assign(at(result, binary(lengthOf(result), ONE, lua.SyntaxKind.AdditionOperator)), item)),
    },
  } satisfies Record<string, Loop>),
);

export const callToLoop: lua.FunctionVisitor<ts.CallExpression> = (call, context) => {
  const { expression: method } = call;
  const callback = call.arguments.at(0);
  if (!ts.isPropertyAccessExpression(method) || ts.isOptionalChain(call) || callback === undefined)
    return context.superTransformExpression(call);
  const loop = LOOPS.get(method.name.text);
  const isOfList =
    loop !== undefined &&
    context.checker.isArrayLikeType(context.checker.getTypeAtLocation(method.expression));
  if (
    !isOfList ||
    !ts.isArrowFunction(callback) ||
    ts.isBlock(callback.body) ||
    callback.parameters.length > 2
  )
    return context.superTransformExpression(call);

  const [list, result, place] = ["list", "result", "place"].map((name) =>
    lua.createIdentifier(context.createTempName(name)),
  );
  const source = context.transformExpression(method.expression);
  const { params = [], body } = context.transformExpression(callback) as lua.FunctionExpression;
  // The first parameter of a callback in Lua is its `this`.
  const names = params.slice(params.length - callback.parameters.length);
  const values = [at(list, place), binary(place, ONE, lua.SyntaxKind.SubtractionOperator)].slice(
    0,
    names.length,
  );
  const [value] = (body.statements.at(-1) as lua.ReturnStatement).expressions;
  const turn = [
    ...(names.length > 0 ? [lua.createVariableDeclarationStatement(names, values)] : []),
    ...body.statements.slice(0, -1),
    loop.step({ result, value, item: at(list, place), place }),
  ];
  context.addPrecedingStatements([
    lua.createVariableDeclarationStatement([list, result], [source, loop.start]),
    lua.createForStatement(lua.createBlock(turn), place, ONE, lengthOf(list)),
  ]);
  return result;
};
