#include "cli/sources/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "rexam/cases/query.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

/// Visits each key with its value, or with each item of its list.
template <typename Visit>
void for_each_keyed(const Document& document, const Visit& visit) {
  for (const Node& node : document.nodes()) {
    for (const Node::Entry& entry : node.entries) {
      visit(entry.name(), *entry.value);
      for (const Node* item : entry.value->items) {
        visit(entry.name(), *item);
      }
    }
  }
}

bool suggests_patterns(std::string_view key) {
  static const Regex names("(?i)regex|pattern", {.dialect = *find_dialect("go")});
  return names.is_match(key);
}

/// One line, with something that prose, a path, a glob or a version range seldom has.
bool is_like_pattern(std::string_view text) {
  static const Regex signs(
      R"(\A\^(?:.*\$\z|[(\[\\])|\\[dws][+*{]|\\\.|\(\?[:i=!P<]|\][+*{]|\(\.[*+])",
      {.dialect = *find_dialect("go")});
  return text.find('\n') >= text.size() - 1 && signs.is_match(text);
}

}  // namespace

std::vector<ListedPattern> keyed_patterns(const Document& document,
                                          std::span<const std::string> keys) {
  std::vector<ListedPattern> found;
  std::set<const Node*> seen;
  for_each_keyed(document, [&](std::string_view key, const Node& value) {
    if ((value.kind == Node::Kind::string || value.kind == Node::Kind::unknown) &&
        std::ranges::find(keys, key) != keys.end() && seen.insert(&value).second) {
      found.push_back(document.pattern_at(value));
      found.back().key = key;
    }
  });
  return found;
}

void LikelyKeys::add(const Document& document, std::span<const ListedPattern> taken) {
  const auto start_of = [](const ListedPattern& entry) { return entry.literal.whole.begin; };
  std::set<const Node*> seen;
  for_each_keyed(document, [&](std::string_view key, const Node& value) {
    if (value.kind == Node::Kind::string && seen.insert(&value).second &&
        !std::ranges::binary_search(taken, value.literal.whole.begin, {}, start_of)) {
      Tally& tally = tallies_[std::string(key)];
      ++tally.strings;
      tally.like_patterns += is_like_pattern(value.literal.value) ? 1 : 0;
    }
  });
}

std::string LikelyKeys::text() const {
  constexpr std::size_t most_named = 8;
  std::vector<std::pair<std::string_view, Tally>> likely;
  for (const auto& [key, tally] : tallies_) {
    if (2 * tally.like_patterns >= tally.strings || suggests_patterns(key)) {
      likely.emplace_back(key, tally);
    }
  }
  std::ranges::sort(likely, [](const auto& a, const auto& b) {
    return std::tie(b.second.like_patterns, b.second.strings, a.first) <
           std::tie(a.second.like_patterns, a.second.strings, b.first);
  });
  std::string made;
  for (const auto& [key, tally] : std::span(likely).first(std::min(likely.size(), most_named))) {
    made += fmt::format("{}--key {} ({} string{})", made.empty() ? "" : ", ",
                        cases::abridge(utf8::visible(key)), tally.strings,
                        tally.strings == 1 ? "" : "s");
  }
  return likely.size() > most_named
             ? fmt::format("{}, and {} more", made, likely.size() - most_named)
             : made;
}

}  // namespace rexam::cli
