#include "pattern_file.hpp"

#include <algorithm>

#include "cli/sources/harvest.hpp"
#include "rexam/spec/files.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

std::vector<cli::ListedPattern> patterns_in(const std::string& name, std::string bytes) {
  cli::Harvest harvest({.format = cli::kind_by_name(name)->format, .keys = {"regex"}});
  harvest.add_file(name, std::move(bytes));
  return harvest.patterns();
}

void check_places(const cli::ListedPattern& entry) {
  constexpr std::size_t places_to_try = 32;
  const cli::Literal& literal = entry.literal;
  std::size_t previous = literal.whole.begin;
  for (std::size_t at = 0; at <= std::min(literal.value.size(), places_to_try); ++at) {
    const std::size_t offset = literal.offset_in(entry.file->text(), at);
    require(previous <= offset && offset <= literal.whole.end, "places run forwards in the string");
    previous = offset;
  }
}

void check_fix(const cli::ListedPattern& entry, const std::string& translation) {
  const std::vector<cli::Edit> edits = entry.edits_for(translation, std::nullopt);
  if (edits.empty()) {
    return;
  }
  std::string fixed(entry.file->text());
  fixed.replace(edits[0].span.begin, edits[0].span.size(), edits[0].text);
  require(std::ranges::count(patterns_in(entry.file->name(), fixed), translation,
                             &cli::ListedPattern::pattern) > 0,
          "a fix is read back as the translation");
}

}  // namespace

void test_pattern_file(const std::string& name, std::string_view bytes) {
  constexpr std::size_t patterns_to_try = 3;
  std::vector<cli::ListedPattern> found;
  try {
    found = patterns_in(name, std::string(bytes));
  } catch (const spec::FileError& error) {
    require(std::string_view(error.what()).starts_with(name + ':'), "an error names its file");
  }
  std::erase_if(found, [](const cli::ListedPattern& entry) { return !entry.has_pattern(); });
  found.resize(std::min(found.size(), patterns_to_try));
  for (const cli::ListedPattern& entry : found) {
    check_places(entry);
    check_fix(entry, entry.pattern + R"(\z${1}'")");
  }
}

}  // namespace rexam::fuzz
