import type { Resource, SchemaFetcher, TextFile } from "../../types/addon.js";
import { addon } from "../engine/addon.js";
import { readComponents } from "./typed/components.js";
import { Shapes } from "./typed/shapes.js";
import "./wasm-part.js";

const MOST_BYTES = 128 * 2 ** 20;

interface Held {
  schema: WeakRef<CompiledSchema>;
  bytes: number;
}

const shapesOf = (resource: Resource): Shapes => new Shapes(readComponents(addon.describeSchema(resource)));

/** The oldest first. */
const held = new Set<Held>();
let heldBytes = 0;

/**
 * The engine's form of a schema. Finalizers do not run within a synchronous loop, so the oldest are let go once there
 * are many, and compiled again if they are still in use.
 */
export class CompiledSchema {
  readonly #roots: TextFile[];
  readonly #fetch: SchemaFetcher;
  #resource: Resource | undefined;
  #shapes: Shapes | undefined;

  constructor(roots: TextFile[], fetch: SchemaFetcher) {
    this.#roots = roots;
    this.#fetch = fetch;
    this.#compile();
  }

  /** Use it at once. A validation that has begun keeps what it needs. */
  get resource(): Resource {
    return this.#resource ?? this.#compile();
  }

  get shapes(): Shapes {
    this.#shapes ??= shapesOf(this.resource);
    return this.#shapes;
  }

  /** It compiles the files again, since no other use needs their documentation. */
  documentedShapes(): Shapes {
    const [resource] = addon.compileSchema(this.#roots, this.#fetch, true);
    try {
      return shapesOf(resource);
    } finally {
      addon.close(resource);
    }
  }

  #compile(): Resource {
    const [resource, bytes] = addon.compileSchema(this.#roots, this.#fetch, false);
    heldBytes += bytes;
    for (const oldest of held) {
      if (heldBytes <= MOST_BYTES) break;
      held.delete(oldest);
      heldBytes -= oldest.bytes;
      const schema = oldest.schema.deref();
      if (schema) schema.#release();
    }
    held.add({ schema: new WeakRef(this), bytes });
    this.#resource = resource;
    return resource;
  }

  #release(): void {
    if (this.#resource) addon.close(this.#resource);
    this.#resource = undefined;
  }
}
