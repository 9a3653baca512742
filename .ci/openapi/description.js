// The description passes the official OpenAPI schema, and real exchanges for every type pass the description.
import assert from "node:assert/strict";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

const base = process.env.DEMO_URL;
const JSON_API = "application/vnd.api+json";
const description = await (await fetch(`${base}/openapi.json`)).json();

const verdict = await new Validator().validate(structuredClone(description));
assert.ok(verdict.valid, JSON.stringify(verdict.errors, null, 2));

// Closed here, so that a field which is sent but not described fails.
const components = structuredClone(description.components);
for (const [name, schema] of Object.entries(components.schemas)) {
  if (/(Attributes|Relationships|Resource)$/.test(name) && schema.properties) schema.additionalProperties ??= false;
}
const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false }));
ajv.addFormat("date-time-local", /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?$/);
ajv.addSchema({ components }, "api");

function assertValid(content, value, what) {
  const validate = ajv.getSchema(`api${content[JSON_API].schema.$ref}`);
  assert.ok(validate(value), `${what}: ${ajv.errorsText(validate.errors)}`);
}

let exchanges = 0;
async function call(method, path, target, status, body) {
  const what = `${method} ${target}`;
  const operation = description.paths[path][method.toLowerCase()];
  if (body) assertValid(operation.requestBody.content, body, `The body of ${what}`);
  const response = await fetch(base + target, {
    method,
    headers: { "Content-Type": JSON_API },
    body: body && JSON.stringify(body),
  });
  assert.equal(response.status, status, what);
  const described = operation.responses[status];
  const document = await response.json();
  assertValid((components.responses[described.$ref?.split("/").pop()] ?? described).content, document, what);
  exchanges++;
  return document;
}

const lists = Object.keys(description.paths).filter((path) => description.paths[path].get?.operationId.endsWith(".list"));
assert.ok(lists.length >= 10, `Only ${lists.length} types are described`);
for (const list of lists) {
  const { data, links } = await call("GET", list, `${list}?page[total]=true`, 200);
  assert.equal(links.describedby, `${base}/openapi.json`);
  const [{ type, id, attributes, relationships }] = data;
  const member = `${list}/{id}`;
  for (const path of Object.keys(description.paths).filter((each) => each.startsWith(member))) {
    await call("GET", path, path.replace("{id}", id), 200);
    await call("GET", path, path.replace("{id}", "0"), 404);
  }
  await call("GET", member, `${list}/${id}?include=${Object.keys(relationships)}`, 200);
  await call("GET", list, `${list}?sort=nothing`, 400);
  await call("PATCH", member, `${list}/${id}`, 200, { data: { type, id, attributes } });
}
console.log(`The description is valid, and so are ${exchanges} exchanges for ${lists.length} types.`);
