#include "dialect/variations.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "rexam/syntax.hpp"

namespace rexam {
namespace {

// The flag that brings it about, if the dialect takes one that does.
std::optional<char> flag_of(const detail::Variation& variation, const Dialect& dialect,
                            std::string_view flags) {
  const auto letter = std::ranges::find_if(flags, [&](char c) {
    return variation.letters.find(c) != std::string::npos && dialect.flags.option_letters.has(c);
  });
  return letter != flags.end() ? std::optional(*letter) : std::nullopt;
}

void change_all(Dialect& dialect, const std::vector<schema::Change>& changes) {
  for (const schema::Change& change : changes) {
    change.apply(dialect);
  }
}

// Takes a setting off the front of `pattern`, if there is one, and gives what it changes.
const std::vector<schema::Change>* take_setting(std::string_view& pattern, const Dialect& dialect) {
  if (!pattern.starts_with("(*") || dialect.variations == nullptr ||
      !dialect.groups.has(&traits::Groups::verbs)) {
    return nullptr;
  }
  const std::size_t end = pattern.find(')');
  const auto known = dialect.variations->by_setting.find(pattern.substr(2, end - 2));
  if (end == std::string_view::npos || known == dialect.variations->by_setting.end()) {
    return nullptr;
  }
  pattern.remove_prefix(end + 1);
  return &known->second;
}

// Whether a standard that calls this invalid requires an error. It lets an engine read the rest of
// what is malformed in its own way.
bool must_be_rejected(ErrorCode code) {
  using enum ErrorCode;
  constexpr std::array codes{invalid_utf8,       unclosed_group, unclosed_class,
                             trailing_backslash, backward_count, unknown_posix_class,
                             bad_term,           unknown_flag};
  return std::ranges::find(codes, code) != codes.end();
}

}  // namespace

Dialect dialect_under(const Dialect& dialect, std::string_view flags) {
  Dialect varied = dialect;
  std::optional<char> letter;
  for (std::size_t i = 0; dialect.variations != nullptr && i < dialect.variations->by_flag.size();
       ++i) {
    const detail::Variation& variation = dialect.variations->by_flag[i];
    if (const std::optional<char> found = flag_of(variation, dialect, flags)) {
      change_all(varied, variation.changes);
      letter = found;
    }
  }
  if (letter) {
    const auto kept = std::make_shared<std::pair<std::string, decltype(dialect.storage)>>(
        std::string(dialect.name) + " with flag " + *letter, dialect.storage);
    varied.name = kept->first;
    varied.storage = kept;
    varied.variations = nullptr;
  }
  return varied;
}

Dialect dialect_under(const Dialect& dialect, std::string_view flags, std::string_view pattern) {
  Dialect varied = dialect_under(dialect, flags);
  while (const std::vector<schema::Change>* changes = take_setting(pattern, varied)) {
    change_all(varied, *changes);
  }
  return varied;
}

std::vector<std::string> settings_of(const Dialect& dialect) {
  std::vector<std::string> all;
  if (dialect.variations != nullptr && dialect.groups.has(&traits::Groups::verbs)) {
    for (const auto& setting : dialect.variations->by_setting) {
      all.push_back("(*" + setting.first + ")");
    }
  }
  return all;
}

std::size_t detail::settings_length(std::string_view pattern, const Dialect& dialect) {
  std::string_view rest = pattern;
  while (take_setting(rest, dialect) != nullptr) {
  }
  return pattern.size() - rest.size();
}

std::optional<Options> detail::varied(const Options& options, std::string_view pattern) {
  const Variations* all = options.dialect.variations;
  const auto applies = [&](const Variation& variation) {
    return flag_of(variation, options.dialect, options.flags).has_value();
  };
  if (all == nullptr || (std::ranges::none_of(all->by_flag, applies) &&
                         settings_length(pattern, options.dialect) == 0)) {
    return std::nullopt;
  }
  Options made = options;
  made.dialect = dialect_under(options.dialect, options.flags, pattern);
  return made;
}

Dialect detail::defined_part(Dialect dialect) {
  if (dialect.variations != nullptr) {
    change_all(dialect, dialect.variations->defined);
  }
  return dialect;
}

std::optional<Error> syntax::find_undefined(std::string_view pattern, const Options& options) {
  const detail::Variations* all = options.dialect.variations;
  if (all == nullptr || all->defined.empty()) {
    return std::nullopt;
  }
  Options strict = options;
  strict.dialect = detail::defined_part(options.dialect);
  strict.dialect.name = "the standard";
  const Result<Tree> tree = parse(pattern, strict);
  if (tree || tree.error().kind != ErrorKind::syntax ||
      (must_be_rejected(tree.error().code) && !parse(pattern, options))) {
    return std::nullopt;
  }
  return tree.error();
}

}  // namespace rexam
