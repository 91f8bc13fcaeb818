// The text of a generated header, and the messages about its patterns.
//
// A pattern's code has a namespace of its own, named by a hash of that code, and the user's name
// for it is local to each translation unit. So headers never clash in a program, even if two of
// them give one name to different patterns.

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "codegen/cpp_text.hpp"
#include "codegen/matchers.hpp"
#include "enum_name.hpp"
#include "rexam/dialect_file.hpp"
#include "rexam/generate.hpp"
#include "rexam/utf8.hpp"

namespace rexam {
namespace codegen {
namespace {

// The code's own variables may have the names of patterns in other headers.
constexpr std::string_view header_opening = R"(// Written by rexam from patterns. Do not edit.
#pragma once

#include <rexam/static_regex.hpp>

static_assert(rexam::precompiled::format == @, "generate this header again, with this rexam");

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Woverlength-strings"

)";
constexpr std::string_view header_closing = "#pragma GCC diagnostic pop\n";

// What stands in place of a pattern's code: the message, with its kind and its last newline.
struct Refusal {
  std::string message;
  ErrorKind kind = ErrorKind::syntax;
};

// A dialect, and what a program needs to make it again.
struct CarriedDialect {
  Dialect dialect;
  std::string name;
  std::string text;
};

Dialect dialect_or_refusal(Result<Dialect> dialect) {
  if (!dialect) {
    throw Refusal{"error: " + dialect.error().message + "\n"};
  }
  return *std::move(dialect);
}

CarriedDialect carry_dialect(const std::string& given) {
  if (!names_a_file(given)) {
    const Dialect builtin = dialect_or_refusal(load_dialect(given));
    return {builtin, std::string(builtin.name)};
  }
  constexpr std::streamsize largest = std::streamsize{1} << 20;
  std::ifstream file(given, std::ios::binary);
  std::string text(largest + 1, '\0');
  text.resize(static_cast<std::size_t>(file.read(text.data(), largest + 1).gcount()));
  if (!file.eof()) {
    // It cannot be read, or is too long, and this says which.
    dialect_or_refusal(load_dialect(given));
  }
  return {dialect_or_refusal(read_dialect(text, given)),
          std::filesystem::path(given).filename().string(), text};
}

void check_name(const std::string& name, std::span<const NamedPattern> earlier) {
  std::optional<std::string> fault = fault_in_name(name);
  for (const NamedPattern& other : earlier) {
    if (!fault && other.name == name) {
      fault = "an earlier pattern has it";
    } else if (!fault &&
               (other.name.starts_with(name + "::") || name.starts_with(other.name + "::"))) {
      fault = "with '" + utf8::visible(other.name) + "', a pattern and a namespace share a name";
    }
  }
  if (fault) {
    throw Refusal{"error: '" + utf8::visible(name) + "' cannot name a pattern: " + *fault + "\n"};
  }
}

std::string field(std::string_view name, std::string_view value) {
  return "    ." + std::string(name) + " = " + std::string(value) + ",\n";
}

std::string limits_literal(const Limits& limits) {
  std::string text;
  for (const NamedLimit& limit : named_limits()) {
    if (limits.*limit.field != Limits().*limit.field) {
      text += "      made." + std::string(limit.name) + " = " +
              std::to_string(limits.*limit.field) + "U;\n";
    }
  }
  return text.empty() ? "Limits()"
                      : "[] {\n      Limits made;\n" + text + "      return made;\n    }()";
}

std::string rules_literal(const precompiled::Rules& rules) {
  const auto flag = [](std::string_view name, bool value) {
    return field(name, value ? "true" : "false");
  };
  const std::string fields =
      field("units", units_literal(rules.units)) +
      field("step_units", units_literal(rules.step_units)) +
      field("empty_matches",
            "traits::EmptyMatches::" + std::string(enum_name(rules.empty_matches))) +
      flag("search_from_end", rules.search_from_end) + flag("skips_crlf", rules.skips_crlf) +
      flag("nul_ends_subject", rules.nul_ends_subject) + flag("normalizes", rules.normalizes) +
      flag("is_sticky", rules.is_sticky);
  return "{\n" + indented(fields) + "    }";
}

std::string definitions(const NamedPattern& given, const CarriedDialect& dialect,
                        std::span<const std::string> group_names, const Matchers& matchers) {
  using precompiled::Coverage;
  std::string text = matchers.code + "inline constexpr std::string_view group_names[] = {\n";
  for (const std::string& name : group_names) {
    text += "    " + string_literal(name) + ",\n";
  }
  return text + "};\ninline constinit Kept kept;\ninline constexpr Pattern pattern{\n" +
         field("source", string_literal(given.pattern)) +
         field("flags", string_literal(given.flags)) +
         field("dialect", string_literal(dialect.name)) +
         field("dialect_text", string_literal(dialect.text)) +
         field("limits", limits_literal(given.limits)) + field("group_names", "group_names") +
         field("rules", rules_literal(matchers.rules)) +
         field("coverage", "Coverage::" + std::string(enum_name(matchers.coverage))) +
         field("is_match", matchers.coverage != Coverage::nothing ? "is_match" : "nullptr") +
         field("find", matchers.coverage == Coverage::everything ? "find" : "nullptr") +
         field("kept", "&kept") + "};\n";
}

// FNV-1a, which is the same everywhere, so that the same patterns give the same header.
std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : text) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  }
  return hash;
}

std::string declaration(const std::string& name, const std::string& code) {
  const std::string home = "rexam::precompiled::code_" + std::to_string(stable_hash(name + code));
  const std::size_t colons = name.rfind("::");
  const std::string variable = "[[maybe_unused]] constexpr ::rexam::StaticRegex " +
                               name.substr(colons == std::string::npos ? 0 : colons + 2) +
                               "{::" + home + "::pattern};\n";
  return "// " + name + "\nnamespace " + home + " {\n\n" + code + "\n}\n\n" +
         (colons == std::string::npos
              ? variable
              : "namespace " + name.substr(0, colons) + " {\n" + variable + "}\n") +
         "\n";
}

// Empty if there is nothing to say.
std::string note_on(const std::string& name, const Matchers& matchers) {
  if (matchers.coverage != precompiled::Coverage::everything) {
    const bool is_partial = matchers.coverage == precompiled::Coverage::is_match;
    return "note: " + name + " falls back to the engine" +
           (is_partial ? " for find and find_all: " : ": ") + std::string(matchers.obstacle) + "\n";
  }
  return matchers.rules.normalizes
             ? "note: " + name +
                   " leaves a subject with a character from U+0300 up to the engine: its dialect "
                   "normalises text\n"
             : "";
}

struct PatternText {
  std::string code;
  std::string note;
};

PatternText write_pattern(const NamedPattern& given) {
  const CarriedDialect dialect = carry_dialect(given.dialect);
  const Options options{dialect.dialect, given.flags, given.limits};
  try {
    const detail::Compiled compiled(given.pattern, options);
    const Matchers matchers = write_matchers(compiled);
    return {declaration(given.name, definitions(given, dialect, *compiled.group_names, matchers)),
            note_on(given.name, matchers)};
  } catch (const Exception& exception) {
    throw Refusal{describe(exception.error(), given.pattern, options), exception.error().kind};
  }
}

}  // namespace
}  // namespace codegen

GeneratedHeader generate_header(std::span<const NamedPattern> patterns) {
  GeneratedHeader header;
  std::string text(codegen::header_opening);
  text.replace(text.find('@'), 1, std::to_string(precompiled::format));
  bool is_refused = false;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const NamedPattern& given = patterns[i];
    std::string message;
    try {
      codegen::check_name(given.name, patterns.first(i));
      const codegen::PatternText made = codegen::write_pattern(given);
      text += made.code;
      message = made.note;
    } catch (const codegen::Refusal& refusal) {
      is_refused = true;
      header.has_passed_limit |= refusal.kind == ErrorKind::limit;
      message = refusal.message;
    }
    const bool has_place = !message.empty() && !given.place.empty();
    header.messages += has_place ? utf8::visible(given.place) + ": " + message : message;
  }
  if (!is_refused) {
    header.text = text.append(codegen::header_closing);
  }
  return header;
}

}  // namespace rexam
