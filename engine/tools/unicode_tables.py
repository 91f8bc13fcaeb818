"""Writes src/unicode/generated/tables.cpp, which src/unicode/tables.hpp explains.

`./run unicode` installs the sources and runs this. They are builds of the Unicode Character
Database: one ICU for each version but 16.0, whose ICU conda-forge lacks. That version has the
members that the `regex` module 2024.11.6 gives, under the names that ICU gives for 17.0.
"""

import ctypes
import importlib
import string
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

CODE_POINTS = range(0x110000)

Ranges = tuple[tuple[int, int], ...]
# A family of tables.hpp, then the short, the long and any other name.
Value = tuple[str, ...]
Row = TypeVar("Row", bound=tuple[int, ...])

# Each family's property, and the one that names its values.
FAMILIES = {
    "category": ("gc", "gc"),
    "script": ("sc", "sc"),
    "script_extensions": ("scx", "sc"),
    "block": ("blk", "blk"),
    "bidi_class": ("bc", "bc"),
    "grapheme_break": ("GCB", "GCB"),
    "word_break": ("WB", "WB"),
    "sentence_break": ("SB", "SB"),
    "conjunct_break": ("InCB", "InCB"),
}
CATEGORY_GROUPS = ["C", "L", "LC", "M", "N", "P", "S", "Z"]
ONLY_IN_ICU = {
    *("Sensitive", "nfdinert", "nfkdinert", "nfcinert", "nfkcinert", "segstart"),
    *("alnum", "blank", "graph", "print", "xdigit"),
}
# The `regex` module lacks these. They follow from decompositions and case folding, which are
# stable, so they are 17.0's cut by age.
NOT_IN_REGEX = {"Comp_Ex", "CWKCF"}
# As in tables.hpp.
EMOJI_KINDS = [
    *("Basic_Emoji", "Emoji_Keycap_Sequence", "RGI_Emoji_Modifier_Sequence"),
    *("RGI_Emoji_Flag_Sequence", "RGI_Emoji_Tag_Sequence", "RGI_Emoji_ZWJ_Sequence"),
]
# The sorting table of ISO 14651:2016, which the C library's locales use, ends with this version.
SORTED_AGE = 9.0
# That table sorts the r rotunda as a letter of its own, and later ones as an r.
R_ROTUNDA = {0x1DE3, 0xA75A, 0xA75B}


@dataclass
class Database:
    """One version of Unicode."""

    members: dict[Value, Ranges]
    mappings: dict[str, dict[int, int]]
    # Each is its kind, its length and its characters.
    emoji: set[tuple[int, ...]]


def ranges_of(characters: Iterable[int]) -> Ranges:
    ranges: list[tuple[int, int]] = []
    for c in sorted(characters):
        first = ranges.pop()[0] if ranges and ranges[-1][1] == c - 1 else c
        ranges.append((first, c))
    return tuple(ranges)


def characters_in(ranges: Ranges) -> set[int]:
    return {c for first, last in ranges for c in range(first, last + 1)}


class Icu:
    """ICU's C interface, in which each name ends with the library's major version."""

    def __init__(self, folder: Path, major: int) -> None:
        self.library = ctypes.CDLL(str(folder / f"icu-{major}/lib/libicui18n.so.{major}"))
        self.major = major

    def function(self, name: str, result: Any = ctypes.c_int) -> Any:
        function = self.library[f"{name}_{self.major}"]
        function.restype = result
        return function

    def checked(self, name: str, *arguments: object, result: Any = ctypes.c_int) -> Any:
        status = ctypes.c_int(0)
        answer = self.function(name, result)(*arguments, ctypes.byref(status))
        if status.value > 0:
            raise RuntimeError(f"{name} of ICU {self.major} failed with status {status.value}")
        return answer

    def property(self, name: str) -> int:
        return int(self.function("u_getPropertyEnum")(name.encode()))

    def value(self, prop: int, name: str) -> int:
        return int(self.function("u_getPropertyValueEnum")(prop, name.encode()))

    def names(self, function: str, *arguments: int) -> Value:
        name = self.function(function, ctypes.c_char_p)
        return tuple((name(*arguments, choice) or b"").decode() for choice in range(3))

    def members(self, prop: int, value: int) -> Ranges:
        uset = ctypes.c_void_p(self.function("uset_openEmpty", ctypes.c_void_p)())
        self.checked("uset_applyIntPropertyValue", uset, prop, value)
        first, last = ctypes.c_int(), ctypes.c_int()
        ranges = []
        for i in range(self.function("uset_getItemCount")(uset)):
            self.checked("uset_getItem", uset, i, ctypes.byref(first), ctypes.byref(last), None, 0)
            ranges.append((first.value, last.value))
        self.function("uset_close")(uset)
        return tuple(ranges)

    def values(self) -> Iterator[tuple[Value, Ranges]]:
        for family, (own, naming) in FAMILIES.items():
            prop, named_like = self.property(own), self.property(naming)
            if prop < 0:
                continue
            # For the four values of InCB, ICU 78 gives a greatest of 0.
            for value in range((self.function("u_getIntPropertyMaxValue")(named_like) or 3) + 1):
                names = self.names("u_getPropertyValueName", named_like, value)
                if (family, names[0]) != ("conjunct_break", "None"):
                    yield (family, *names), self.members(prop, value)
        groups = self.property("gcm")
        for mask in (self.value(groups, name) for name in CATEGORY_GROUPS):
            names = self.names("u_getPropertyValueName", groups, mask)
            yield ("category", *names), self.members(groups, mask)
        for prop in range(self.property("ExtPict") + 1):
            names = self.names("u_getPropertyName", prop)
            if ONLY_IN_ICU.isdisjoint(names):
                yield ("binary", *names), self.members(prop, 1)

    def ages(self) -> Iterator[tuple[Value, Ranges]]:
        added = defaultdict(list)
        age, char_age = (ctypes.c_uint8 * 4)(), self.function("u_charAge")
        for c in CODE_POINTS:
            char_age(c, age)
            if age[0] != 0:
                added[age[0], age[1]].append(c)
        for (major, minor), characters in sorted(added.items()):
            yield ("age", f"{major}.{minor}", f"V{major}_{minor}", ""), ranges_of(characters)

    def mappings(self) -> dict[str, dict[int, int]]:
        def changed(characters: set[int], mapping: Callable[[int], int]) -> dict[int, int]:
            return {c: to for c in sorted(characters) if (to := mapping(c)) != c}

        def having(name: str, value: str) -> set[int]:
            prop = self.property(name)
            return characters_in(self.members(prop, self.value(prop, value)))

        nfd = ctypes.c_void_p(self.checked("unorm2_getNFDInstance", result=ctypes.c_void_p))
        units = ctypes.create_string_buffer(64)

        def base(c: int) -> int:
            length = self.checked("unorm2_getDecomposition", nfd, c, units, 32)
            return ord(units.raw[: 2 * length].decode("utf-16")[0])

        def parts(c: int) -> list[int]:
            length = self.checked("unorm2_getRawDecomposition", nfd, c, units, 32)
            return [ord(part) for part in units.raw[: 2 * length].decode("utf-16")]

        fold = self.function("u_foldCase")
        cased = having("Sensitive", "Y") | having("Cased", "Y")
        # A Hangul syllable decomposes too, but by arithmetic, and into letters alone.
        composed = having("NFD_QC", "N") - having("blk", "Hangul")
        marks = set(CODE_POINTS) - having("ccc", "Not_Reordered")
        return {
            "folding": changed(cased, lambda c: fold(c, 0)),
            "uppercase": changed(cased, self.function("u_toupper")),
            "lowercase": changed(cased, self.function("u_tolower")),
            "base_letters": changed(composed & having("gcm", "L"), base),
            "first_parts": changed(composed, lambda c: parts(c)[0]),
            "second_parts": changed(composed, lambda c: [*parts(c), c][1]),
            "combining_classes": changed(
                marks, self.function("u_getCombiningClass", ctypes.c_uint8)
            ),
        }

    def sorted_under(self, characters: set[int]) -> dict[int, int]:
        """The small ASCII letter or the digit under which a dictionary sorts each character."""
        alternate_handling, shifted, strength, primary, up_to_symbols = 1, 20, 5, 0, 0x1002
        collator = ctypes.c_void_p(self.checked("ucol_open", b"", result=ctypes.c_void_p))
        self.checked("ucol_setAttribute", collator, alternate_handling, shifted)
        self.checked("ucol_setAttribute", collator, strength, primary)
        self.checked("ucol_setMaxVariable", collator, up_to_symbols)
        sort_key, key = self.function("ucol_getSortKey"), ctypes.create_string_buffer(256)

        def key_of(c: int) -> bytes:
            units = unicodedata.normalize("NFKD", chr(c)).encode("utf-16-le", "surrogatepass")
            sort_key(collator, units, len(units) // 2, key, len(key))
            return key.value

        heads = {key_of(c): c for c in (string.digits + string.ascii_lowercase).encode()}
        # ICU gives each of them a weight of one byte.
        found = {c: heads.get(key_of(c)[:1], c) for c in sorted(characters)}
        return {c: head for c, head in found.items() if head != c}

    def emoji(self) -> Iterator[tuple[int, ...]]:
        first, last, units = ctypes.c_int(), ctypes.c_int(), ctypes.create_string_buffer(128)
        ends = ctypes.byref(first), ctypes.byref(last)
        for kind, name in enumerate(EMOJI_KINDS):
            prop = self.property(name)
            uset = ctypes.c_void_p(
                self.checked("u_getBinaryPropertySet", prop, result=ctypes.c_void_p)
            )
            for i in range(self.function("uset_getItemCount")(uset)):
                if length := self.checked("uset_getItem", uset, i, *ends, units, 64):
                    text = units.raw[: 2 * length].decode("utf-16")
                    yield (kind, len(text), *map(ord, text))
                else:
                    yield from ((kind, 1, c) for c in range(first.value, last.value + 1))

    def database(self) -> Database:
        return Database(dict([*self.values(), *self.ages()]), self.mappings(), set(self.emoji()))


def unicode_16(before: Database, seventeen: Database) -> Database:
    """Case pairs and decompositions are stable too, so the mappings are 17.0's cut by age.

    The only emoji that 16.0 added are single characters and a flag, and 17.0 added no flag.
    """
    regex = importlib.import_module("regex")
    everything = "".join(map(chr, CODE_POINTS))
    later = characters_in(seventeen.members["age", "17.0", "V17_0", ""])
    added_kinds = {EMOJI_KINDS.index(name) for name in ("Basic_Emoji", "RGI_Emoji_Flag_Sequence")}

    def members(value: Value, ranges: Ranges) -> Ranges:
        family, short_name, long_name, _ = value
        if family == "age" or short_name in NOT_IN_REGEX:
            return ranges_of(characters_in(ranges) - later)
        name = f"{long_name}=Yes" if family == "binary" else f"{FAMILIES[family][0]}={long_name}"
        try:
            runs = regex.finditer(rf"\p{{{name}}}+", everything)
        except regex.error:
            if ranges and characters_in(ranges).isdisjoint(later):
                raise
            return ()
        return tuple((run.start(), run.end() - 1) for run in runs)

    return Database(
        {value: members(value, ranges) for value, ranges in seventeen.members.items()},
        {
            name: {c: to for c, to in mapping.items() if c not in later and to not in later}
            for name, mapping in seventeen.mappings.items()
        },
        before.emoji
        | {row for row in seventeen.emoji if row[0] in added_kinds and later.isdisjoint(row)},
    )


def add_conjuncts(fifteen_one: Database, sixteen: Database) -> None:
    """15.1 brought Indic_Conjunct_Break, but its ICU did not. It is 16.0's cut by age, and in it
    only the marks with a combining class extend a conjunct, and the joiner."""
    known = up_to_age(fifteen_one, 15.1)
    extending = {*fifteen_one.mappings["combining_classes"], 0x200D}
    for value, ranges in sixteen.members.items():
        if value[0] == "conjunct_break":
            allowed = extending if value[1] == "Extend" else known
            fifteen_one.members[value] = ranges_of(characters_in(ranges) & allowed)


def up_to_age(database: Database, age: float) -> set[int]:
    return {
        c
        for (family, name, *_), ranges in database.members.items()
        if family == "age" and float(name) <= age
        for c in characters_in(ranges)
    }


def runs_of(mapping: dict[int, int]) -> list[tuple[int, int, int, int]]:
    """As `MappingRow` has them: first, last, stride and offset."""
    runs: list[tuple[int, int, int, int]] = []
    for c, to in mapping.items():
        first, last, stride, offset = runs[-1] if runs else (0, 0, 0, 0)
        if to - c == offset and c - last in ((1, 2) if first == last else (stride,)):
            runs[-1] = (first, c, c - last, offset)
        else:
            runs.append((c, c, 1, to - c))
    return runs


def shared(rows_by_version: Iterable[Iterable[Row]]) -> tuple[str, ...]:
    """Each row once, in order, followed by the bits of the versions that have it."""
    versions: dict[Row, int] = defaultdict(int)
    for place, rows in enumerate(rows_by_version):
        for row in rows:
            versions[row] |= 1 << place
    return tuple("{" + ",".join(map(str, (*row, versions[row]))) + "}" for row in sorted(versions))


def filled(rows: Iterable[str]) -> list[str]:
    lines = [""]
    for row in rows:
        if len(lines[-1]) + len(row) >= 100:
            lines.append("")
        lines[-1] += row + ","
    return lines


def array(kind: str, name: str, lines: list[str]) -> list[str]:
    return [
        f"static constexpr {kind} {name}_data[] = {{",
        *lines,
        "};",
        f"constinit const std::span<const {kind}> {name} = {name}_data;",
        "",
    ]


def source(databases: list[Database]) -> list[str]:
    values, lines, count = [], [], 0
    starts: dict[tuple[str, ...], int] = {}
    for value in databases[-1].members:
        family, *names = value
        rows = shared(
            [(first, last - first + 1) for first, last in database.members.get(value, ())]
            for database in databases
        )
        if rows and rows not in starts:
            starts[rows] = count
            count += len(rows)
            lines += filled(rows)
        if rows:
            quoted = ",".join(f'"{name}"' for name in names)
            values.append(f"{{Family::{family},{quoted},{starts[rows]},{len(rows)}}},")
    text = array("RangeRow", "ranges", lines) + array("PropertyValue", "values", values)
    for name in databases[-1].mappings:
        rows = shared(runs_of(database.mappings[name]) for database in databases)
        text += array("MappingRow", name, filled(rows))
    rows = shared(database.emoji for database in databases)
    text += array("char32_t", "emoji", filled(row.strip("{}") for row in rows))
    return [
        "// Written by `./run unicode`; do not edit. Unicode 14.0, 15.0, 15.1, 16.0 and 17.0.",
        "//",
        "// From the Unicode Character Database, copyright Unicode, Inc., under the Unicode",
        "// License v3 in LICENSE beside this file.",
        "",
        "// clang-format off",
        '#include "unicode/tables.hpp"',
        "",
        "namespace rexam::unicode::tables {",
        "",
        *text,
        "}  // namespace rexam::unicode::tables",
    ]


def check_names(databases: list[Database]) -> None:
    """The newest version's names serve for all."""
    for database in databases:
        for value, ranges in database.members.items():
            if ranges and value not in databases[-1].members:
                raise RuntimeError(f"the newest version has no {value}")


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit("usage: unicode_tables.py FOLDER_OF_ICU_BUILDS OUTPUT.cpp")
    # The newest first: they all share the C++ library that it brings.
    libraries = [Icu(Path(sys.argv[1]), major) for major in (78, 75, 72, 70)][::-1]
    databases = [library.database() for library in libraries]
    databases.insert(-1, unicode_16(*databases[-2:]))
    add_conjuncts(*databases[2:4])
    sorted_under = libraries[0].sorted_under(up_to_age(databases[0], SORTED_AGE) - R_ROTUNDA)
    for database in databases:
        database.mappings["sorted_under"] = sorted_under
    check_names(databases)
    Path(sys.argv[2]).write_text("\n".join(source(databases)) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
