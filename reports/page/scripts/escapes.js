// Subjects with characters that a text box cannot hold, such as CR, are typed with escapes.

/** @type {Record<string, string>} */
const escapedLetters = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

/**
 * In the stored form: see `characters` in text.js.
 * @param {string} text
 */
export function inStoredForm(text) {
  return text.replace(/\p{Surrogate}/gu, "\uFFFD").replaceAll("\uFDD0", "\uFDD0EF\uFDD0B7\uFDD090");
}

/**
 * Reads `\n`, `\r`, `\t`, `\\`, `\u{1F600}` and the byte `\xFF`, and leaves any other backslash.
 * @param {string} text
 * @returns {string} In the stored form.
 */
export function unescaped(text) {
  const escape = /\\(?:([nrt\\])|x([0-9A-Fa-f]{2})|u\{([0-9A-Fa-f]{1,6})\})/gu;
  return inStoredForm(text).replace(escape, (whole, letter, byte, code) => {
    const value = parseInt(byte ?? code, 16);
    if (letter || value > 0x10ffff) {
      return escapedLetters[letter] ?? whole;
    }
    return byte && value > 0x7f
      ? `\uFDD0${byte.toUpperCase()}`
      : inStoredForm(String.fromCodePoint(value));
  });
}

/** @param {string} stored */
export function escaped(stored) {
  return stored.replace(/\uFDD0([0-9A-F]{2})|(?! )[\\\p{C}\p{Z}]/gu, (character, byte) => {
    const letter = Object.keys(escapedLetters).find((key) => escapedLetters[key] === character);
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return byte ? `\\x${byte}` : `\\${letter ?? `u{${code}}`}`;
  });
}
