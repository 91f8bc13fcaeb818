// The Rust regex crate's test data: TOML with a `[[test]]` table for each test.
//
// The data serves every engine in the crate's family. A test is read if it can be asked of
// `regex::Regex`, with its options written as flags at the front of the pattern.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "case_reader.hpp"
#include "foreign/foreign.hpp"
#include "foreign/scanning.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

using spec::TomlValue;

constexpr std::array<std::string_view, 15> rust_keys = {
    "name",     "regex",    "haystack",         "bounds",     "matches",
    "compiles", "anchored", "case-insensitive", "unescape",   "match-limit",
    "unicode",  "utf8",     "line-terminator",  "match-kind", "search-kind"};

bool is_switched_on(const TomlValue& test, std::string_view key) {
  return test.find(key) != nullptr && test.at(key).boolean();
}

bool is_switched_off(const TomlValue& test, std::string_view key) {
  return test.find(key) != nullptr && !test.at(key).boolean();
}

bool is_other_than(const TomlValue& test, std::string_view key, std::string_view usual) {
  return test.find(key) != nullptr && expand_c_escapes(test.at(key).text()) != usual;
}

/// Bounds are `[start, end]` or `{ start, end }`.
bool has_narrower_bounds(const TomlValue& test, std::size_t length) {
  const TomlValue* bounds = test.find("bounds");
  if (bounds == nullptr) {
    return false;
  }
  if (bounds->type() == TomlValue::Type::table) {
    return bounds->at("start").count() != 0 || bounds->at("end").count() != length;
  }
  const std::vector<TomlValue>& ends = bounds->list();
  return ends.size() != 2 || ends[0].count() != 0 || ends[1].count() != length;
}

/// A match is a span or a list of spans, alone or in a table beside the pattern's number.
Groups read_rust_match(const TomlValue& match, std::string_view haystack) {
  if (match.type() == TomlValue::Type::table) {
    return read_rust_match(match.at(match.find("spans") != nullptr ? "spans" : "span"), haystack);
  }
  if (!match.list().empty() && match.list()[0].type() == TomlValue::Type::integer) {
    return {read_span(match, haystack)};
  }
  return read_match(match, haystack);
}

bool wants_first_match(const TomlValue& test) {
  return test.find("match-limit") != nullptr && test.at("match-limit").count() == 1;
}

/// If an anchored search finds a match, a free one finds the same match first.
bool depends_on_anchoring(const TomlValue& test) {
  return is_switched_on(test, "anchored") &&
         (!wants_first_match(test) || test.at("matches").list().empty());
}

std::string_view rust_obstacle(const TomlValue& test, std::string_view haystack) {
  const TomlValue& regex = test.at("regex");
  if (regex.type() == TomlValue::Type::list && regex.list().size() != 1) {
    return "searches for a set of patterns";
  }
  const bool has_unknown_key = std::ranges::any_of(test.entries(), [](const TomlValue& entry) {
    return std::ranges::count(rust_keys, entry.key()) == 0;
  });
  const TomlValue* limit = test.find("match-limit");
  if (has_unknown_key || depends_on_anchoring(test) || has_narrower_bounds(test, haystack.size()) ||
      is_other_than(test, "line-terminator", "\n") ||
      is_other_than(test, "match-kind", "leftmost-first") ||
      is_other_than(test, "search-kind", "leftmost") ||
      (limit != nullptr && limit->count() != 1 &&
       limit->count() <= test.at("matches").list().size())) {
    return needs_option;
  }
  // The module `bytes` would allow empty matches inside characters, which such a test forbids.
  const bool is_text = utf8::find_invalid(haystack) == std::string_view::npos;
  return is_text || is_switched_off(test, "utf8") ? "" : matches_bytes;
}

enum class RustModule { text, bytes };

std::string rust_pattern(const TomlValue& test, RustModule module) {
  const TomlValue& regex = test.at("regex");
  std::string pattern = (regex.type() == TomlValue::Type::list ? regex.list()[0] : regex).text();
  // A search for bytes is read as one for text only if its haystack is ASCII. There Unicode mode
  // changes no match, and without it `.` would be refused for matching half a character.
  if (is_switched_off(test, "unicode") &&
      (module == RustModule::bytes || !is_switched_off(test, "utf8") ||
       is_switched_off(test, "compiles"))) {
    pattern.insert(0, "(?-u)");
  }
  return is_switched_on(test, "case-insensitive") ? "(?i)" + pattern : pattern;
}

void read_rust_answer(const TomlValue& test, std::string_view haystack, Case& c) {
  if (is_switched_off(test, "compiles")) {
    c.expected = Failure{FailureKind::syntax};
    return;
  }
  std::vector<Groups> matches;
  for (const TomlValue& match : test.at("matches").list()) {
    if (matches.emplace_back(read_rust_match(match, haystack)).size() == 1) {
      c.detail = Detail::span_only;
    }
  }
  // Every adapter offers `find`, so it is asked wherever it says as much as `find_all`.
  if (matches.empty() || wants_first_match(test)) {
    c.expected = matches.empty() ? Groups() : matches.front();
  } else {
    c.query.op = Op::find_all;
    c.expected = std::move(matches);
  }
}

/// The crate's own name for a test, "file/name", made one word.
std::string rust_id(const TomlValue& test, std::string_view file, std::size_t& unnamed) {
  const std::string name = test.optional_text("name");
  std::string id =
      utf8::visible(fmt::format("rust/{}/{}", std::filesystem::path(file).stem().string(),
                                name.empty() ? std::to_string(++unnamed) : name));
  std::ranges::replace_if(id, [](char c) { return c == ' ' || c == '#'; }, '-');
  return id;
}

}  // namespace

std::vector<ForeignTest> read_rust(const TomlValue& root, std::string_view file,
                                   std::size_t& unnamed) {
  root.allow_keys({"test"});
  const Dialect* rust = find_dialect("rust");
  std::vector<ForeignTest> tests;
  for (const TomlValue& test : root.at("test").list()) {
    // The crate keeps the tests of a sibling with other semantics among its own, unmarked.
    if (std::filesystem::path(file).stem() == "regex-lite") {
      tests.push_back(skipped_test("written for the regex-lite crate"));
      continue;
    }
    const std::string& haystack = test.at("haystack").text();
    Case c{.id = rust_id(test, file, unnamed),
           .subject = is_switched_on(test, "unescape") ? expand_c_escapes(haystack) : haystack,
           .note = origin_note(file, test.line())};
    if (const std::string_view reason = rust_obstacle(test, c.subject); !reason.empty()) {
      tests.push_back(skipped_test(reason));
      continue;
    }
    const bool needs_bytes =
        is_switched_off(test, "utf8") && !is_switched_off(test, "compiles") &&
        (!is_ascii(c.subject) || !Regex::compile(rust_pattern(test, RustModule::text), {*rust}));
    c.query.pattern = rust_pattern(test, needs_bytes ? RustModule::bytes : RustModule::text);
    // Bytes have no characters for an offset to be inside.
    read_rust_answer(test, needs_bytes ? std::string(c.subject.size(), ' ') : c.subject, c);
    tests.push_back({std::move(c), needs_bytes ? find_dialect("rust-bytes") : rust});
  }
  return tests;
}

}  // namespace rexam::cases
