// The shape that a JSON Schema gives data. A schema is first spread into alternatives, each a list of plain
// schemas that all hold, so `$ref`, `allOf`, `anyOf` and `oneOf` are dealt with in one place.

import type { Json } from "../../../../bindings/json.js";
import { getOwn, isObject, type JsonObject } from "../../../common/objects.js";
import {
  ANY,
  type Kind,
  kindOf,
  type Members,
  NULL,
  once,
  type Shape,
  unionOf,
  type Variant,
} from "./shape.js";

type Alternative = readonly JsonObject[];

const KINDS: readonly Kind[] = ["null", "boolean", "number", "string", "array", "object"];
const MOST_ALTERNATIVES = 256;
/** Stands for a schema that cannot be followed, and so may allow any key. */
const UNKNOWN: readonly Alternative[] = [[{ patternProperties: {} }]];

const listOf = (value: Json | undefined): Json[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];
const objectAt = (schema: Json | undefined, key: string): JsonObject =>
  isObject(schema) && isObject(schema[key]) ? schema[key] : {};

function kindsAllowedBy(schema: JsonObject): Kind[] | undefined {
  const types = listOf(schema.type).map((type) => (type === "integer" ? "number" : type));
  if (types.length === 0 || !types.every((type) => KINDS.includes(type as Kind))) return undefined;
  return (schema.nullable === true ? [...types, "null"] : types) as Kind[];
}

/** Without a `type`, `properties` is taken to mean an object and `items` an array. */
function kindsOf(schemas: Alternative): Kind[] | undefined {
  const allowed = schemas.map(kindsAllowedBy).filter((kinds) => kinds !== undefined);
  if (allowed.length > 0) return KINDS.filter((kind) => allowed.every((kinds) => kinds.includes(kind)));
  if (schemas.some((schema) => schema.properties || schema.additionalProperties)) return ["object"];
  return schemas.some((schema) => schema.items) ? ["array"] : undefined;
}

function valuesOf(schemas: Alternative): Json[] | undefined {
  const lists = schemas
    .map((schema) => ("const" in schema ? [schema.const] : schema.enum))
    .filter(Array.isArray);
  return lists[0]?.filter((value) => isObject(value) || lists.slice(1).every((list) => list.includes(value)));
}

/** The schemas that hold only for some data. What they say is passed over, but a key that they name is no mistake. */
function branchesOf(schema: JsonObject): Json[] {
  const dependents = ["dependentSchemas", "dependencies"].flatMap((key) =>
    Object.values(objectAt(schema, key)),
  );
  return [schema.if, schema.then, schema.else, ...dependents].filter(isObject);
}

const asBranch = (schema: Json): Json => ({ then: schema });

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A stray percent sign is then part of a key.
    return fragment;
  }
}

class SchemaReader {
  private readonly alternatives = new Map<JsonObject, readonly Alternative[]>();
  private readonly shapes = new Map<Json, Shape>();

  constructor(private readonly root: Json) {}

  private targetOf(reference: Json): Json | undefined {
    if (typeof reference !== "string" || !/^#(\/|$)/.test(reference)) return undefined;
    let target: Json | undefined = this.root;
    for (const token of decoded(reference).split("/").slice(1)) {
      const key = token.replaceAll("~1", "/").replaceAll("~0", "~");
      target = typeof target === "object" && target !== null ? getOwn(target as JsonObject, key) : undefined;
    }
    return target;
  }

  private allOf(choices: readonly (readonly Alternative[])[]): readonly Alternative[] {
    let all: readonly Alternative[] = [[]];
    for (const choice of choices) {
      const factor = all.length * choice.length > MOST_ALTERNATIVES ? UNKNOWN : choice;
      all = all.flatMap((held) => factor.map((more) => [...new Set([...held, ...more])]));
    }
    return all;
  }

  private alternativesOf(schema: Json | undefined): readonly Alternative[] {
    if (!isObject(schema)) return schema === false ? [] : schema === true ? [[]] : UNKNOWN;
    const known = this.alternatives.get(schema);
    if (known) return known;
    // A schema that is its own part says nothing.
    this.alternatives.set(schema, UNKNOWN);
    const references = [...listOf(schema.$ref), ...listOf(schema.$dynamicRef).map(() => null)];
    const parts = [...references.map((reference) => this.targetOf(reference)), ...listOf(schema.allOf)];
    const choices = [schema.anyOf, schema.oneOf].filter(Array.isArray);
    const found = this.allOf([
      [[schema]],
      ...parts.map((part) => this.alternativesOf(part)),
      ...choices.map((choice) => choice.flatMap((branch) => this.alternativesOf(branch))),
    ]);
    this.alternatives.set(schema, found);
    return found;
  }

  private branchesIn(schemas: Alternative): Alternative {
    const found = new Set<JsonObject>();
    const enter = (schema: JsonObject): void => {
      for (const branch of branchesOf(schema))
        for (const part of this.alternativesOf(branch).flat()) found.add(part);
    };
    schemas.forEach(enter);
    // This meets those that are added on the way too.
    found.forEach(enter);
    return [...found];
  }

  private membersOf(schemas: Alternative): Members | undefined {
    const listings = schemas.map((schema) => objectAt(schema, "properties"));
    const others = schemas.map((schema) => schema.additionalProperties ?? schema.unevaluatedProperties);
    const isClosed = others.includes(false);
    const branches = once(() => this.branchesIn(schemas));
    const names = once(() => new Set(listings.flatMap(Object.keys)));
    const mayHave = (schema: JsonObject, key: string): boolean =>
      Boolean(schema.patternProperties) || listOf(schema.required).includes(key);
    const get = (key: string): Shape | undefined => {
      const [own, perhaps] = [schemas, branches()].map((some) =>
        some
          .map((schema) => getOwn(objectAt(schema, "properties"), key))
          .filter((part) => part !== undefined),
      );
      if (
        own.length === 0 &&
        (perhaps.length > 0 || [...schemas, ...branches()].some((schema) => mayHave(schema, key)))
      )
        return ANY;
      const applying = own.length > 0 || isClosed ? own : others.filter((schema) => schema !== undefined);
      if (applying.length === 0) return isClosed || names().size > 0 ? undefined : ANY;
      const shape = this.shapeOf([...applying, ...perhaps.map(asBranch)]);
      return schemas.some((schema) => listOf(schema.required).includes(key)) ? shape : unionOf([shape, NULL]);
    };
    return { get, names, isClosed };
  }

  private itemsOf(schemas: Alternative): Shape {
    if (schemas.some((schema) => schema.prefixItems || Array.isArray(schema.items))) return ANY;
    const [own, perhaps] = [schemas, this.branchesIn(schemas)].map((some) =>
      some.flatMap((schema) => listOf(schema.items)),
    );
    return this.shapeOf([...own, ...perhaps.map(asBranch)]);
  }

  private variantsOf(schemas: Alternative): Shape {
    const values = valuesOf(schemas);
    const kinds = kindsOf(schemas);
    if (!kinds && !values) return ANY;
    return (kinds ?? KINDS).flatMap((kind): Variant[] => {
      const own = values?.filter((value) => kindOf(value) === kind);
      if (own?.length === 0) return [];
      if (kind === "object") return [{ kind, source: "schema", members: this.membersOf(schemas) }];
      if (kind === "array") return [{ kind, source: "schema", items: once(() => this.itemsOf(schemas)) }];
      return [{ kind, source: "schema", values: own }];
    });
  }

  /** The shape of what satisfies all of the schemas. */
  shapeOf(schemas: readonly Json[]): Shape {
    const key = schemas.length === 1 ? schemas[0] : [...schemas];
    const known = this.shapes.get(key);
    if (known) return known;
    const shapes = this.allOf(schemas.map((schema) => this.alternativesOf(schema))).map((all) =>
      this.variantsOf(all),
    );
    const shape = shapes.includes(ANY) || shapes.flat().length === 0 ? ANY : shapes.flat();
    if (schemas.length === 1) this.shapes.set(key, shape);
    return shape;
  }
}

export function shapeOfSchema(schema: Json): Shape {
  return new SchemaReader(schema).shapeOf([schema]);
}
