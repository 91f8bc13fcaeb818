// Users' text made readable: invisible characters named, and matches highlighted.
import { element } from "./dom.js";

/** @type {Record<string, string>} */
const characterNames = {
  "\0": "NUL",
  "\x07": "BEL",
  "\b": "BS",
  "\t": "TAB",
  "\n": "LF",
  "\v": "VT",
  "\f": "FF",
  "\r": "CR",
  "\x1B": "ESC",
  "\x7F": "DEL",
  "\x85": "NEL",
  "\xA0": "NBSP",
  "\u2028": "LS",
  "\u2029": "PS",
};

const invisible = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u;

/**
 * Each character with its width in UTF-8. In the stored form, U+FDD0 and two hex digits stand for
 * one byte that is not valid UTF-8.
 * @param {string} stored
 * @returns {{shown: Node | string, width: number}[]}
 */
export function characters(stored) {
  const encoder = new TextEncoder();
  return Array.from(stored.matchAll(/\uFDD0([0-9A-F]{2})|[^]/gu), ([character, byte]) =>
    byte
      ? { shown: element("span", { class: "hidden-character" }, `byte ${byte}`), width: 1 }
      : { shown: visibleCharacter(character), width: encoder.encode(character).length },
  );
}

/** @param {string} character */
function visibleCharacter(character) {
  if (character === " ") {
    return element("span", { class: "space" }, " ");
  }
  if (!invisible.test(character)) {
    return character;
  }
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const name = characterNames[character] ?? `U+${hex}`;
  return element("span", { class: "hidden-character", title: `U+${hex}` }, name);
}

/**
 * @param {string} stored
 * @param {number[]} matches Begin and end of each stretch to highlight, in UTF-8 bytes.
 */
export function literal(stored, matches = []) {
  const code = element("code", { class: "literal" });
  const rest = characters(stored).reverse();
  let at = 0;
  /** @type {(parent: Element, end: number) => void} */
  const copyUpTo = (parent, end) => {
    while (at < end && rest.length > 0) {
      const [next] = rest.splice(-1);
      parent.append(next.shown);
      at += next.width;
    }
  };
  for (let i = 0; i < matches.length; i += 2) {
    copyUpTo(code, matches[i]);
    const title = matches[i] === matches[i + 1] && "an empty match";
    copyUpTo(code.appendChild(element("mark", { title })), matches[i + 1]);
  }
  copyUpTo(code, Infinity);
  if (stored === "") {
    code.append(element("i", {}, "empty"));
  }
  code.normalize();
  return code;
}

/**
 * The catalogue's prose, in which backticks mark code as in Markdown.
 * @param {string} text
 */
export function prose(text) {
  const parts = text.split(/(`+)(?!`)(.*?[^`])\1(?!`)/u);
  return parts.map((part, i) => {
    const isFence = i % 3 === 1;
    const isCode = i % 3 === 2;
    return isCode ? element("code", {}, part.replace(/^ (.+) $/u, "$1")) : !isFence && part;
  });
}

/**
 * A title without a space is a piece of syntax.
 * @param {import("./data.js").Feature} feature
 */
export function featureTitle({ id, title }) {
  return element(title.includes(" ") ? "span" : "code", {}, title || id);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
