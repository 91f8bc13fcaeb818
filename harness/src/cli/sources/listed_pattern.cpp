#include "cli/sources/listed_pattern.hpp"

#include <algorithm>
#include <utility>

#include "rexam/regex.hpp"

namespace rexam::cli {

Position ListedPattern::position_of(std::size_t offset) const {
  return file->position_of(literal.offset_in(file->text(), start + offset));
}

Position ListedPattern::position_in_template(std::size_t offset) const {
  return replacement ? file->position_of(replacement->offset_in(file->text(), offset))
                     : position_of(0);
}

std::vector<Edit> ListedPattern::edits_for(
    const std::optional<std::string>& translation,
    const std::optional<std::string>& new_replacement) const {
  std::vector<std::pair<const Literal*, std::string>> values;
  if (translation) {
    values.emplace_back(&literal, literal.value.substr(0, start) + *translation + closing);
    for (const Literal& letters : flag_literals) {
      values.emplace_back(&letters, "");
    }
  }
  if (new_replacement && replacement) {
    values.emplace_back(&*replacement, *new_replacement);
  }
  std::vector<Edit> edits;
  for (const auto& [old, value] : values) {
    std::optional<std::string> text = requoted(*old, file->text(), value);
    if (!text) {
      return {};
    }
    edits.push_back({old->whole, std::move(*text)});
  }
  std::ranges::sort(edits, {}, &Edit::span);
  return edits;
}

ListedPattern pattern_of(std::shared_ptr<const SourceFile> file, Literal literal) {
  ListedPattern entry{std::move(file), std::move(literal)};
  entry.pattern = entry.literal.value;
  return entry;
}

ListedPattern place_in(std::shared_ptr<const SourceFile> file, std::size_t offset) {
  return {std::move(file), {.whole = {offset, offset}, .body = {offset, offset}}};
}

void unwrap_slashes(ListedPattern& entry) {
  static const Regex slashes(R"((?s)\A\s*/(.*)/([A-Za-z]*)([,;]?\s*)\z)",
                             {.dialect = *find_dialect("go")});
  const auto match = slashes.find(entry.literal.value);
  if (!match || entry.start != 0) {
    return;
  }
  const auto part = [&](std::size_t group) {
    return std::string(match->span(group)->of(entry.literal.value));
  };
  std::string letters = part(2);
  // Flag g tells the host to search again, and is nothing to the engine.
  const bool is_global = std::erase(letters, 'g') > 0;
  entry.start = match->span(1)->begin;
  entry.pattern = part(1);
  entry.closing = (is_global ? "/g" : "/") + part(3);
  if (!letters.empty()) {
    entry.flags = entry.flags.value_or("") + letters;
  }
}

}  // namespace rexam::cli
