// Checks the Kubernetes objects on standard input against their published schemas.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

// The registries have no schema for CloudNativePG. ManifestsTest checks Strimzi's objects with Strimzi's own model.
const WITHOUT_SCHEMA = ["kafka.strimzi.io/v1", "postgresql.cnpg.io/v1"];

// The validators let unknown fields pass. But they read every field that they know, so the unread ones are unknown.
function watch(value, path, objects) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item, i) => watch(item, `${path}/${i}`, objects));
  const unread = new Set(Object.keys(value));
  objects.push({ path, unread });
  const fields = Object.entries(value).map(([key, field]) => [key, watch(field, `${path}/${key}`, objects)]);
  return new Proxy(Object.fromEntries(fields), {
    get(target, key) {
      unread.delete(key);
      return target[key];
    },
  });
}

async function problemsOf(object) {
  const library = object.apiVersion.startsWith("keda.sh/") ? "@kubernetes-models/keda" : "kubernetes-models";
  const model = (await import(`${library}/${object.apiVersion}/${object.kind}`))[object.kind];
  const objects = [];
  try {
    model.prototype.validate.call(watch(object, "", objects));
  } catch (refusal) {
    return [refusal.message];
  }
  return objects.flatMap(({ path, unread }) => [...unread].map((key) => `${path}/${key} is not a known field`));
}

const objects = parseAllDocuments(readFileSync(0, "utf8")).map((document) => document.toJS());
process.exitCode = objects.length === 0 ? 1 : 0;
for (const object of objects.filter(({ apiVersion }) => !WITHOUT_SCHEMA.includes(apiVersion))) {
  for (const problem of await problemsOf(object)) {
    console.error(`${object.kind} ${object.metadata.name}: ${problem}`);
    process.exitCode = 1;
  }
}
