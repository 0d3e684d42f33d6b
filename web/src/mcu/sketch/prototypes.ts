// Makes C++ of a sketch, which may call a function above its definition.
import type { SourceFile } from "../files.ts";

const NOT_CODE =
  /\/\/(?:\\\n|.)*|\/\*[^]*?(?:\*\/|$(?![^]))|R"([^ ()\\\n]{0,16})\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|(?<![\da-fA-F])'(?:\\.|[^'\\\n])+'/g;
const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const blank = (text: string) => text.replace(/[^\n]/g, " ");

/** A declaration or definition at the top level. */
interface Item {
  start: number;
  /** Where its `{` is, or its `;` if it has no body. */
  headEnd: number;
  end: number;
}

/**
 * Of the branches of an `#if`, only the first counts towards the nesting of braces, since each may open the same
 * function in its own way.
 */
function withoutUnevenBranches(code: string): string {
  return code.replace(
    /^[ \t]*#[ \t]*(?:else|elif)\b[^]*?(?=^[ \t]*#[ \t]*(?:else|elif|endif|if))/gm,
    (branch) => (branch.split("{").length === branch.split("}").length ? branch : blank(branch)),
  );
}

function topLevelItems(code: string): Item[] {
  const items: Item[] = [];
  let [depth, start, headEnd] = [0, -1, -1];
  for (const { 0: mark, index } of code.matchAll(/[{};]|[^\s{};]+/g)) {
    if (start < 0) start = index;
    if (mark === "{" && depth++ === 0 && headEnd < 0) headEnd = index;
    if (mark === "}") depth = Math.max(depth - 1, 0);
    const endsFunction =
      mark === "}" && !/^[^(]*=|^[^()]*$/.test(depth === 0 ? code.slice(start, headEnd) : "");
    const endsSpace =
      mark === "}" && depth === 0 && /^(namespace|extern)\b[\s\w]*$/.test(code.slice(start, headEnd));
    if (depth > 0 || !(mark === ";" || endsFunction || endsSpace)) continue;
    items.push({ start, headEnd: headEnd < 0 ? index : headEnd, end: index + 1 });
    start = headEnd = -1;
  }
  return items;
}

/** The name of the plain function that a head declares. A member, an operator or a macro's use has none. */
function functionName(head: string): string | undefined {
  const plain = head.replace(/__attribute__\s*\(\(.*?\)\)/g, " ").replace(/^template\s*<[^>]*>/, "");
  const [, type, name] = /^([^()=]*[\s*&>])(\w+)\s*\([^]*\)[\s\w]*$/.exec(plain.trim()) ?? [];
  return type === undefined || /\b(operator|typedef)\b|::\s*$/.test(type) ? undefined : name;
}

/** A head with its default arguments blanked, since C++ wants them only in the first declaration. */
function withoutDefaults(head: string, code: string): string {
  let [depth, inDefault] = [0, false];
  return head.replace(/[^\n]/g, (letter, at: number) => {
    const mark = code[at] ?? "";
    if ("([{".includes(mark)) ++depth;
    if (")]}".includes(mark)) --depth;
    if (depth === 0 || (depth === 1 && mark === ",")) inDefault = false;
    if (depth === 1 && mark === "=") inDefault = true;
    return inDefault ? " " : letter;
  });
}

/** Writes `#line` directives for places in the joined files, so that errors point into the user's own. */
function lineMarker(files: SourceFile[], text: string): (at: number) => string {
  const starts = Array.from(text.matchAll(/^/gm), ({ index }) => index);
  return (at) => {
    const row = starts.findLastIndex((start) => start <= at);
    let line = row;
    for (const { path, text: own } of files) {
      const count = own.split("\n").length;
      if (line < count) return `\n#line ${line + 1} "${path}"\n${" ".repeat(at - (starts[row] ?? at))}`;
      line -= count;
    }
    return "";
  };
}

/**
 * Joins a sketch's tabs, and declares each function that is used above its definition. A declaration goes just
 * before the first use, so that it can name any type that the user of it can.
 */
export function sketchToCpp(tabs: SourceFile[]): string {
  const text = tabs.map((tab) => tab.text).join("\n");
  const uncommented = text.replace(NOT_CODE, blank);
  const code = withoutUnevenBranches(uncommented).replace(DIRECTIVE, blank);
  const markerAt = lineMarker(tabs, text);
  const edits: { at: number; removed: number; added: string }[] = [];
  let tabStart = 0;
  for (const tab of tabs) {
    edits.push({ at: tabStart, removed: 0, added: markerAt(tabStart) });
    tabStart += tab.text.length + 1;
  }

  const items = topLevelItems(code).map((item) => ({
    ...item,
    name: functionName(code.slice(item.start, item.headEnd)),
  }));
  const hasBody = (item: Item) => code[item.headEnd] === "{";
  const firstUse = new Map<string, Item>();
  const declaredAt = new Map<string, number>();
  const inMacros = new Set(
    uncommented.match(DIRECTIVE)?.flatMap((line) => (/^\s*#\s*define/.test(line) ? line.split(/\W+/) : [])),
  );
  for (const item of items) {
    if (item.name !== undefined && !hasBody(item) && !declaredAt.has(item.name))
      declaredAt.set(item.name, item.start);
    const used = code.slice(item.name === undefined ? item.start : item.headEnd, item.end);
    for (const [word] of used.matchAll(/(?<![.\w]|->|::)[A-Za-z_]\w*/g))
      if (!firstUse.has(word)) firstUse.set(word, item);
  }

  const firstFunction = items.find((item) => item.name !== undefined && hasBody(item));
  for (const item of items) {
    if (item.name === undefined || !hasBody(item)) continue;
    const user = inMacros.has(item.name) ? firstFunction : firstUse.get(item.name);
    if (!user || user.start >= item.start) continue;
    const head = text.slice(item.start, item.headEnd);
    const bare = withoutDefaults(head, code.slice(item.start, item.headEnd));
    const declared = declaredAt.get(item.name) ?? Infinity;
    const prototype = declared === Infinity ? head : bare;
    const conditions = conditionsAt(uncommented, item.start);
    const guarded =
      conditions.length > 0 && conditions.join() !== conditionsAt(uncommented, user.start).join();
    const [before, after] = guarded
      ? [`\n${conditions.join("\n")}`, "\n#endif".repeat(conditions.length)]
      : ["", ""];
    const added = `${before}${markerAt(item.start)}${prototype}\n;${after}${markerAt(user.start)}`;
    edits.push({ at: user.start, removed: 0, added });
    if (prototype !== bare) edits.push({ at: item.start, removed: head.length, added: bare });
  }

  let [cpp, copied] = ["#include <Arduino.h>", 0];
  for (const { at, removed, added } of edits.sort((a, b) => a.at - b.at || a.removed - b.removed)) {
    cpp += text.slice(copied, at) + added;
    copied = at + removed;
  }
  return `${cpp}${text.slice(copied)}\n`;
}

/** For each `#if` that is open at a place, its directives so far. */
function conditionsAt(code: string, at: number): string[] {
  const open: string[] = [];
  for (const directive of code.slice(0, at).match(DIRECTIVE) ?? []) {
    const word = /\w+/.exec(directive)?.[0] ?? "";
    if (word.startsWith("if")) open.push(directive);
    else if (word.startsWith("el")) open.push(`${open.pop()}\n${directive}`);
    else if (word === "endif") open.pop();
  }
  return open;
}
