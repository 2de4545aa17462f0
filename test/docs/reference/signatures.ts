// Signatures as a reader wants them. The real ones are mostly checks, which only a compiler can read.

import ts from "typescript";

const oneLine = (node: ts.Node) =>
  node
    .getText()
    .replace(/\/\*\*[^]*?\*\//g, "")
    .replace(/\s+/g, " ")
    .replace(/([(<[]) (?:\| )?|,? ([)>\]])(?!=)/g, (whole, open, close) =>
      whole === " >" ? ">" : (open ?? close),
    );

function someNode(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(node) || (node.forEachChild((child) => someNode(child, test)) ?? false);
}

/** What a generic call gives, whatever its type arguments. */
const HEADS = ["DataFrame", "Column", "GroupedData", "WindowSpec", "Udf"];

export function signatureWriter(checker: ts.TypeChecker, publicNames: ReadonlySet<string>) {
  function declarationOf(name: ts.EntityName): ts.Declaration | undefined {
    const symbol = checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations?.[0];
  }

  /** Whether a type is made only of names that a reader can look up. */
  function isPlain(type: ts.TypeNode): boolean {
    return !someNode(type, (node) => {
      if (ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node)) return true;
      if (!ts.isTypeReferenceNode(node)) return false;
      const declaration = declarationOf(node.typeName);
      if (declaration && ts.isTypeParameterDeclaration(declaration))
        return !ts.isClassDeclaration(declaration.parent);
      const isBuiltIn = declaration?.getSourceFile().fileName.includes("node_modules");
      return !isBuiltIn && !publicNames.has(node.typeName.getText());
    });
  }

  function alternativesOf(type: ts.TypeNode): readonly ts.TypeNode[] {
    if (ts.isConditionalTypeNode(type)) return [type.trueType, type.falseType];
    if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) return type.types;
    if (ts.isParenthesizedTypeNode(type)) return [type.type];
    if (!ts.isTypeReferenceNode(type)) return [];
    const declaration = declarationOf(type.typeName);
    const isAlias = declaration && ts.isTypeAliasDeclaration(declaration);
    return [...(isAlias ? [declaration.type] : []), ...(type.typeArguments ?? [])];
  }

  function headOf(type: ts.TypeNode, depth = 8): string | undefined {
    const name = ts.isTypeReferenceNode(type) ? type.typeName.getText() : "";
    if (HEADS.includes(name)) return name;
    const inner = depth === 0 ? [] : alternativesOf(type);
    let head: string | undefined;
    for (const one of inner) head ??= headOf(one, depth - 1);
    return head && name === "Promise" ? `Promise<${head}>` : head;
  }

  function typeText(type: ts.TypeNode | undefined): string | undefined {
    if (!type) return undefined;
    const text = oneLine(type);
    if (/CollectedRow<Row>/.test(text)) return text.replace("CollectedRow<Row>", "Row");
    if (isPlain(type)) return text;
    const declaration = ts.isTypeReferenceNode(type) ? declarationOf(type.typeName) : undefined;
    const isSpelledOut =
      declaration && ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters;
    return isSpelledOut && isPlain(declaration.type) ? oneLine(declaration.type) : undefined;
  }

  const typed = (label: string, type: string | undefined) => (type ? `${label}: ${type}` : label);

  function parameterText(parameter: ts.ParameterDeclaration): string {
    if (ts.isArrayBindingPattern(parameter.name)) return oneLine(parameter.name).slice(1, -1);
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : "options";
    const isOptional = parameter.questionToken ?? parameter.initializer;
    const label = `${parameter.dotDotDotToken ? "..." : ""}${name}${isOptional ? "?" : ""}`;
    const type = typeText(parameter.type);
    return typed(label, /^(readonly )?unknown(\[\])?$/.test(type ?? "") ? undefined : type);
  }

  const resultText = (type: ts.TypeNode | undefined) => type && (typeText(type) ?? headOf(type));

  /** A rest parameter of a tuple type stands for the tuple's elements. */
  function spreadText({ parameters }: ts.Signature): string | undefined {
    const type = parameters.length === 1 && checker.getTypeOfSymbol(parameters[0]);
    if (!type || !checker.isTupleType(type)) return undefined;
    return checker.typeToString(type).slice(1, -1).replaceAll(" | undefined", "");
  }

  function declared(name: string, signature: ts.Signature): string {
    const { parameters, type } = signature.getDeclaration();
    const given = parameters.filter((one) => one.name.getText() !== "this");
    const list = spreadText(signature) ?? given.map(parameterText).join(", ");
    return typed(`${name}(${list})`, resultText(type));
  }

  const argumentsOf = (type: ts.Type) => checker.getTypeArguments(type as ts.TypeReference);
  const plainText = (type: ts.Type) => checker.typeToString(type).replaceAll('"', "");

  /** A definition has no names for its parameters, so each is shown as the kinds that it takes. */
  function kindsText(parameter: ts.Type): string {
    const [kinds, arity, isText] = argumentsOf(parameter).map(plainText);
    const value = kinds === "Kind" ? "value" : kinds;
    const label =
      isText === "true" ?
        value === "string" ?
          "text"
        : `literal ${value}`
      : value;
    const whole = label.includes(" ") ? `(${label})` : label;
    return { optional: `${whole}?`, rest: `...${whole}` }[arity] ?? label;
  }

  function valueText(rule: ts.Type): string | undefined {
    const inner = rule.getProperty("inner");
    if (inner) return valueText(checker.getTypeOfSymbol(inner));
    const value = rule.getProperty("propagating") ?? rule.getProperty("exactly");
    return value && plainText(checker.getTypeOfSymbol(value)).replace("<ArrayBufferLike>", "");
  }

  function defined(name: string, definition: ts.Type): string {
    const [, takes, rule] = argumentsOf(argumentsOf(definition)[0]);
    const value = valueText(rule);
    return `${name}(${argumentsOf(takes).map(kindsText).join(", ")}): Column${value ? `<${value}>` : ""}`;
  }

  /** One line for each way to call something, or its name and type where it is not called. */
  return function signaturesOf(name: string, symbol: ts.Symbol): string[] {
    const [declaration] = symbol.declarations!;
    if (ts.isTypeAliasDeclaration(declaration)) {
      const isShort = isPlain(declaration.type) && oneLine(declaration.type).length < 300;
      return isShort ? [`type ${name} = ${oneLine(declaration.type)}`] : [];
    }
    const type = checker.getTypeOfSymbol(symbol);
    if (type.aliasSymbol?.name === "DslFunction")
      return [defined(name, type.aliasTypeArguments![0])];
    const lines = (label: string, signatures: readonly ts.Signature[]) =>
      signatures
        .filter(({ declaration: one }) => one && !/notForUse|@internal/.test(one.getFullText()))
        .map((one) => declared(label, one));
    const calls = lines(name, type.getCallSignatures());
    const ways = calls.length > 0 ? calls : lines(`new ${name}`, type.getConstructSignatures());
    if (ways.length > 0) return [...new Set(ways)];
    if (!(symbol.flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Accessor))) return [];
    const label = symbol.flags & ts.SymbolFlags.Optional ? `${name}?` : name;
    return [typed(label, resultText((declaration as ts.PropertySignature).type))];
  };
}
