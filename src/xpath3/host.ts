// Answers what a run asks of JavaScript. native/xpath3/model/dynamic_context.h lists the questions.
import type { Tape, XPathHost } from "../../types/addon.js";
import { describe } from "../arguments.js";
import type { DocumentStore } from "../dom/document.js";
import { findEncoding, isUnicode } from "../encoding/labels.js";
import { indexOfLacking, repertoiresOf } from "../encoding/repertoires.js";
import { ItemTag, Question } from "../engine/numbers.js";
import { TapeReader } from "../engine/tape.js";
import { hasScheme } from "../read/locations.js";
import { runtime } from "../runtime/index.js";
import { Collation } from "./collations.js";
import { type Flat, readSequence, unwrapped, ValueWriter } from "./crossing.js";
import { type Access, Files } from "./files.js";
import type { Item } from "./items.js";
import { Refusal } from "./refusal.js";
import type { Trees } from "./trees.js";
import { zoneAt } from "./zones.js";

export interface HostOptions extends Access {
  functions?: [name: string, call: (...args: unknown[]) => unknown][];
  onMessage?: (text: string) => void;
  /** By URI; "" is the default. */
  collections?: Map<string, unknown[]>;
}

export function stamp(error: Error, standardCode: string): never {
  throw Object.assign(error, { standardCode });
}

function uriOf({ facts }: DocumentStore): string | undefined {
  const name = facts?.url ?? facts?.file;
  if (name === undefined || hasScheme(name)) return name;
  try {
    return runtime.files().isFile(name) ? runtime.files().urlOf(name) : name;
  } catch {
    // There are no files here, so it is only a name.
    return name;
  }
}

function canEncode(label: string, character: string): boolean {
  const encoding = findEncoding(label);
  if (!encoding) throw new Refusal("SESU0007", `found the encoding ${describe(label)}, expected a known one`);
  return isUnicode(encoding) || indexOfLacking(repertoiresOf(encoding).portable, character, 0) < 0;
}

export class Host implements XPathHost {
  readonly #trees: Trees;
  readonly #options: HostOptions;
  #files: Files | undefined = undefined;
  #collations: Map<string, Collation> | undefined = undefined;

  constructor(trees: Trees, options: HostOptions) {
    this.#trees = trees;
    this.#options = options;
  }

  readonly stamp = stamp;
  readonly adopt = (id?: number): object | number => this.#trees.adopt(id);

  readonly ask = (question: number, given: Tape): Flat => {
    const tape = new TapeReader(given);
    const args: unknown[] = [];
    while (tape.hasMore()) args.push(unwrapped(readSequence(tape, this.#trees)));
    try {
      const name =
        question === Question.call ? `the result of options.functions.${this.#functionAt(args[0])[0]}` : "an answer";
      return new ValueWriter(this.#trees).sequence(this.#answer(question, args), name).flat;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return [ItemTag.failure, error.code, error.message];
    }
  };

  #functionAt(index: unknown): NonNullable<HostOptions["functions"]>[number] {
    return (this.#options.functions ?? [])[index as number];
  }

  #answer(question: number, args: unknown[]): unknown {
    const [first, second, third] = args as string[];
    switch (question) {
      case Question.call: {
        const [, call] = this.#functionAt(first);
        return call(...(args.slice(1) as Item[]));
      }
      case Question.message:
        return void this.#options.onMessage?.(first);
      case Question.document:
        return this.#document(this.#reader().locationOf(first, "FODC0005"));
      case Question.text:
        return this.#reader().text(this.#reader().locationOf(first, "FOUT1170"), second);
      case Question.collection:
        return this.#collection(first);
      case Question.documentUri:
        return uriOf(this.#trees.storeAt(args[0] as number));
      case Question.normalize:
        return first.normalize(second);
      case Question.checkCollation:
        return void this.#collation(first);
      case Question.compare:
        return Math.sign(this.#collation(first).compare(second, third));
      case Question.collationKey:
        return this.#collation(first).keyOf(second);
      case Question.zone:
        return zoneAt(first, Number(second));
      default:
        return canEncode(first, second);
    }
  }

  #reader(): Files {
    this.#files ??= new Files(this.#options);
    return this.#files;
  }

  /** A document that the run has met is that document, by its URI too. */
  #document(location: string): unknown {
    const isMet = (store: DocumentStore): boolean =>
      store.facts?.file === location || (hasScheme(location) && uriOf(store) === location);
    return this.#trees.stores.find(isMet)?.document ?? this.#reader().document(location);
  }

  #collection(uri: string | undefined): unknown[] {
    const items = this.#options.collections?.get(uri === undefined ? "" : this.#reader().locationOf(uri, "FODC0004"));
    if (items) return items;
    const found = uri === undefined ? "no default collection" : `the unknown collection ${describe(uri)}`;
    throw new Refusal("FODC0002", `found ${found}, expected documents in a variable, or \`luxml query --together\``);
  }

  #collation(uri: string): Collation {
    this.#collations ??= new Map();
    const collation = this.#collations.get(uri) ?? new Collation(uri);
    this.#collations.set(uri, collation);
    return collation;
  }
}
