import type * as TypeScript from "@tslab/typescript-for-tslab";
import { suggest } from "../../../lib/runtime/errors.js";
import { isOurs } from "./our-types.js";
import { ts } from "./typescript.js";

/** What to write for the names that Spark's books use and that belong to Scala, Java or Python alone. */
const ADVICE = new Map(
  Object.entries({
    println: "Use console.log, or end the cell with the value.",
    print: "Use console.log, or end the cell with the value.",
    System: "To print, use console.log.",
    Seq: "Use an array: [1, 2].",
    Arrays: "Use an array: [1, 2].",
    Tuple2: "A pair is an array: [a, b].",
    RowFactory: "Use Row(…), an array or a plain object.",
    DataTypes: "Types stand alone, as DoubleType does, and a field is StructField(name, type).",
    Metadata: "Metadata is a plain object: {} is the empty one.",
    Encoders: "No encoder is needed: leave the argument out.",
    asInstanceOf: "Leave the cast out. For a pipeline's stage, use model.stage(ItsClass).",
    collectAsList: "Use collect(), which gives an array.",
    takeAsList: "Use take(n), which gives an array.",
    toJavaRDD: "There is one kind of RDD: leave the call out, or use .rdd on a DataFrame.",
    mapToPair: "Use map, and return [key, value].",
    True: "Write true.",
    False: "Write false.",
    None: "Write null.",
    F: "SQL functions stand alone: write col, not F.col.",
    $: 'Write col("name").',
    astype: "Use cast.",
    toPandas: "Use collect() for an array of rows, toArrow() or toDanfo().",
    saveAsTable: "There are no stored tables: write to a path, or use createOrReplaceTempView.",
    $plus$plus: "Use concat.",
  }),
);

/** What to write for the members of an array, which a frame lacks. */
const FRAME_ADVICE = new Map(
  Object.entries({
    length: "Use count().",
    shape: "Use count() and columns.length.",
    slice: "Use limit(n) for a frame, or take(n) for an array.",
  }),
);

/** The checker's codes for an unknown name or property, and for a type that is used as a value. */
const UNKNOWN_NAME_CODES = new Set([2304, 2339, 2551, 2552, 2581, 2592, 2693]);
const NOT_CALLABLE = 2349;
const WRONG_ARGUMENT_CODES = new Set([2345, 2559, 2769]);

function memberAdvice(owner: TypeScript.Type, name: string, hasGuess: boolean): string | undefined {
  const has = (member: string): boolean => owner.getProperty(member) !== undefined;
  if (isOurs(owner, "DataFrame"))
    return FRAME_ADVICE.get(name) ?? (hasGuess ? undefined : `For a column of that name, write col("${name}").`);
  if (!has("explainParams")) return undefined;
  if (has("fit") && /^(transform|predict|predictor)$/.test(name))
    return "It has not learnt yet: call fit(frame), and use the model that it returns.";
  if (has("transform") && name === "fit") return "It has nothing to learn: call transform(frame).";
  if (has("predictor") && name === "predict")
    return "Use transform(frame) for a frame, or predictor()(row) for one row.";
  if (owner.getSymbol()?.name === "Transformer" && !hasGuess)
    return (
      "Its class is known only when it runs. Name it, as in (model as PipelineModel).stages; " +
      "of a pipeline's stages, take one with stage(ItsClass)."
    );
  if (has("stages") && !hasGuess) return "For a member of one of its stages, use stage(ItsClass) first.";
  return undefined;
}

/** For a stage's constructor, whose params the checker spells out as one long type. */
function paramsMessage(checker: TypeScript.TypeChecker, call: TypeScript.NewExpression): string | undefined {
  const [given] = call.arguments ?? [];
  const [signature] = checker.getTypeAtLocation(call.expression).getConstructSignatures();
  if (!given || signature?.parameters.length !== 1 || !signature.getReturnType().getProperty("explainParams"))
    return undefined;
  const params = checker.getTypeOfSymbolAtLocation(signature.parameters[0], call).getNonNullableType();
  const names = params.getProperties().map(({ name }) => name);
  const stage = call.expression.getText();
  if (!ts.isObjectLiteralExpression(given))
    return `${stage} takes its params by name, in an object: new ${stage}({ name: value }). Params: ${names.join(", ")}.`;
  const unknown = given.properties.map(({ name }) => name?.getText()).find((name) => name && !names.includes(name));
  return unknown && `${stage} has no param "${unknown}". ${suggest(unknown, names, "Params")}`;
}

/** For PySpark's keyword arguments, given as an object to a method that takes them by position. */
function keywordAdvice(
  checker: TypeScript.TypeChecker,
  call: TypeScript.CallExpression,
  given: TypeScript.ObjectLiteralExpression,
): string | undefined {
  const method = call.expression;
  if (!ts.isPropertyAccessExpression(method) || !isOurs(checker.getTypeAtLocation(method.expression), "DataFrame"))
    return undefined;
  const keywords = given.properties.map(({ name }) => name?.getText());
  if (keywords.includes("ascending")) return 'To sort downwards, give desc("name") in place of the name.';
  const forms = checker
    .getTypeAtLocation(method)
    .getCallSignatures()
    .map(({ parameters }) =>
      parameters.flatMap((parameter) => {
        // A rest parameter that stands for another method's carries their names in its tuple type.
        const { target } = checker.getTypeOfSymbolAtLocation(parameter, call) as TypeScript.TupleTypeReference;
        return target?.labeledElementDeclarations?.map(({ name }) => name.getText()) ?? [parameter.name];
      }),
    );
  const form = forms.find((names) => keywords.every((keyword) => names.includes(keyword ?? "")));
  return form && `Give these by position: ${method.name.text}(${form.join(", ")}).`;
}

function argumentMessage(checker: TypeScript.TypeChecker, node: TypeScript.Node, message: string): string | undefined {
  const argument = ts.findAncestor(
    node,
    (at) => !!at.parent && ts.isCallOrNewExpression(at.parent) && at.parent.expression !== at,
  );
  if (!argument) return undefined;
  const call = argument.parent as TypeScript.CallExpression | TypeScript.NewExpression;
  if (ts.isNewExpression(call)) {
    const isAboutParams = ts.isObjectLiteralExpression(argument) || /no properties in common/.test(message);
    return isAboutParams && message.includes("ParamValues<") ? paramsMessage(checker, call) : undefined;
  }
  const [summary] = message.split("\n");
  const advice = ts.isObjectLiteralExpression(argument) ? keywordAdvice(checker, call, argument) : undefined;
  if (advice) return `${summary} ${advice}`;
  if (/type '(number|string|boolean)' .* type 'Column'\.$/.test(summary))
    return `${summary} Use lit(value) for a constant, col("name") for a column, or expr("…") for SQL.`;
  if (/type 'string' .* type 'Param</.test(summary))
    return `${summary} Give the stage's own param, such as learner.maxDepth.`;
  return undefined;
}

function nodeAt(node: TypeScript.Node, position: number): TypeScript.Node {
  const child = ts.forEachChild(node, (at) => (at.getStart() <= position && position < at.end ? at : undefined));
  return child ? nodeAt(child, position) : node;
}

/** The checker's message, with our advice, if there is any, in place of its guess. */
export function withSparkAdvice(
  checker: TypeScript.TypeChecker,
  { file, start = 0, code, messageText }: TypeScript.Diagnostic,
): string {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  if (!file) return message;
  const node = nodeAt(file, start);
  if (UNKNOWN_NAME_CODES.has(code)) {
    const plain = message.replace(/ (Did you mean|Do you need) .*/, "");
    const owner =
      ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent.expression : undefined;
    const name = node.getText();
    const advice =
      ADVICE.get(name) ?? (owner && memberAdvice(checker.getTypeAtLocation(owner), name, plain !== message));
    return advice ? `${plain} ${advice}` : message;
  }
  if (code === NOT_CALLABLE && checker.getTypeAtLocation(node).getProperty("simpleString"))
    return `${node.getText()} is a value, not a function: leave out the brackets.`;
  if (message.startsWith("Type 'ParamGridBuilder' is missing"))
    return "This grid is not built yet: end it with .build().";
  const stageClass = /^Type 'typeof (\w+)' is missing .* 'PipelineStage'/.exec(message)?.[1];
  if (stageClass) return `${stageClass} is a class, not a stage: write new ${stageClass}().`;
  return (WRONG_ARGUMENT_CODES.has(code) && argumentMessage(checker, node, message)) || message;
}
