// A JSON Schema from a TypeScript type, so that a format that we only write is described in one place.
import ts from 'typescript';

const { TypeFlags, SymbolFlags } = ts;

export function typeSchema(program, file, name) {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const root = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  const definitions = {};

  const literalOf = (type) =>
    type.flags & TypeFlags.BooleanLiteral ? checker.typeToString(type) === 'true' : type.value;

  function union(types) {
    const literals = types.filter((type) => type.flags & TypeFlags.Literal).map(literalOf);
    const options = types.filter((type) => !(type.flags & TypeFlags.Literal)).map(schemaOf);
    if (literals.includes(true) && literals.includes(false) && literals.length === 2)
      options.push({ type: 'boolean' });
    else if (literals.length > 0) options.push({ enum: literals });
    return options.length === 1 ? options[0] : { anyOf: options };
  }

  function object(type) {
    const values = type.getStringIndexType();
    if (values) return { type: 'object', additionalProperties: schemaOf(values) };
    const properties = type.getProperties().map((symbol) => {
      const description = ts.displayPartsToString(symbol.getDocumentationComment(checker));
      return [
        symbol.name,
        { ...(description && { description }), ...schemaOf(checker.getTypeOfSymbol(symbol)) },
      ];
    });
    const required = type.getProperties().filter(({ flags }) => !(flags & SymbolFlags.Optional));
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      required: required.map(({ name }) => name),
    };
  }

  function spelledOut(type) {
    if (type.isUnion()) return union(type.types.filter(({ flags }) => !(flags & TypeFlags.Undefined)));
    if (type.flags & TypeFlags.Literal) return { const: literalOf(type) };
    if (type.flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.Null))
      return { type: checker.typeToString(type) };
    if (checker.isArrayType(type))
      return { type: 'array', items: schemaOf(checker.getTypeArguments(type)[0]) };
    if (checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type).map(schemaOf);
      return { type: 'array', items, minItems: items.length, maxItems: items.length };
    }
    if (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) return object(type);
    throw new Error(`JSON Schema has nothing for the type ${checker.typeToString(type)}.`);
  }

  /** A type with a name of its own is defined once, which also ends recursion. */
  function schemaOf(type) {
    const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol;
    const title = (alias ?? (type.isClassOrInterface() ? type.symbol : undefined))?.name;
    if (!title) return spelledOut(type);
    if (!(title in definitions)) {
      definitions[title] = {};
      definitions[title] = spelledOut(type);
    }
    return { $ref: `#/definitions/${title}` };
  }

  return { $schema: 'http://json-schema.org/draft-07/schema#', ...spelledOut(root), definitions };
}
