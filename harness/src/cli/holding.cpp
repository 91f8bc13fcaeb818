#include "cli/holding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <iostream>

#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/releases.hpp"
#include "rexam/reports/results.hpp"
#include "rexam/schema.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view unicode_trait = "classes.unicode";

int major_version(std::string_view version) {
  int major = 0;
  std::from_chars(version.data(), version.data() + version.size(), major);
  return major;
}

/// Libraries write 15.0 as "15", "15.0" or "15.0.0".
std::string major_and_minor(const std::string& version) {
  const std::size_t dot = version.find('.');
  return dot == std::string::npos ? version + ".0" : version.substr(0, version.find('.', dot + 1));
}

void note_if_beyond(std::string_view name, const Dialect& dialect) {
  const std::size_t at = name.find('@');
  const std::span<const Dialect> releases = releases_of(dialect);
  if (at != std::string_view::npos && !releases.empty() &&
      std::is_gt(compare_releases(release_in(name.substr(at + 1)), releases.back().release))) {
    std::cerr << fmt::format(
        "note: {} is newer than any release that rexam knows; {} stands in for it\n",
        utf8::visible(name), releases.back().name);
  }
}

void note_release(const Dialect& dialect, const harness::Hello& hello) {
  const std::string engine = utf8::visible(hello.name + " " + hello.version);
  const Dialect* claimed = releases_of(dialect).empty() ? nullptr : harness::claimed_dialect(hello);
  if (claimed != nullptr && claimed->name == dialect.name) {
    note_if_beyond(hello.dialect, dialect);
  }
  if (claimed != nullptr && bare_name(*claimed) == bare_name(dialect) &&
      claimed->release != dialect.release) {
    std::cerr << fmt::format("note: {} is held to {}; without --dialect it would be held to {}\n",
                             engine, full_name(dialect), full_name(*claimed));
  }
  const std::string_view caveat =
      reports::release_caveat(reports::target_of(hello.name, hello.version, dialect));
  if (!caveat.empty()) {
    std::cerr << fmt::format("note: {} is {}, so a failure may be an intended difference\n", engine,
                             caveat);
  }
}

}  // namespace

const Dialect& dialect_given(std::string_view name) {
  const Dialect& dialect = harness::dialect_named(name);
  note_if_beyond(name, dialect);
  return dialect;
}

Dialect in_unicode_of(const harness::Hello& hello, Dialect dialect) {
  const Trait trait = trait_named(unicode_trait);
  const std::string version = major_and_minor(hello.unicode);
  if (std::ranges::count(trait.values, version) > 0) {
    set_trait(dialect, trait.name, version);
  } else if (major_version(version) >= major_version(trait.values.back())) {
    set_trait(dialect, trait.name, trait.values.back());
  }
  return dialect;
}

const Dialect& hold_to(const Dialect& dialect, const harness::Hello& hello) {
  note_release(dialect, hello);
  if (hello.unicode.empty()) {
    return dialect;  // NOLINT(bugprone-return-const-ref-from-parameter)
  }
  static std::deque<Dialect> kept;
  const Dialect& held = kept.emplace_back(in_unicode_of(hello, dialect));
  if (const std::string version = trait_value(held, unicode_trait);
      version != major_and_minor(hello.unicode)) {
    std::cerr << fmt::format(
        "note: {} names Unicode '{}', which this rexam does not have, so it is held to {}\n",
        utf8::visible(hello.name), utf8::visible(hello.unicode.substr(0, 40)), version);
  }
  return held;
}

}  // namespace rexam::cli
