#include "rexam/extract.hpp"

#include <algorithm>

#include "fail.hpp"
#include "rexam/given_matches.hpp"
#include "unicode/normal_text.hpp"

namespace rexam {
namespace {

enum class HostShape { text, list, full_record, record_of_set_groups };

HostShape shape_of(const Regex& regex) {
  const Span pattern{0, regex.pattern().size()};
  const traits::Extraction rule = regex.dialect().results.extraction;
  if (rule == traits::Extraction::none) {
    throw Exception({ErrorKind::unsupported,
                     std::string(regex.dialect().name) + " has no host value to extract", pattern,
                     ErrorSource::pattern, ErrorCode::unsupported});
  }
  if (rule == traits::Extraction::named_record) {
    return HostShape::record_of_set_groups;
  }
  const std::span<const std::string> names = regex.group_names().subspan(1);
  const auto unnamed = static_cast<std::size_t>(std::ranges::count(names, std::string()));
  if (unnamed != 0 && unnamed != names.size()) {
    reject(ErrorCode::mixed_groups, pattern,
           "named and unnamed groups make neither a list nor a map");
  }
  return names.empty() ? HostShape::text : unnamed > 0 ? HostShape::list : HostShape::full_record;
}

HostValue value_of(const Match& match, HostShape shape, std::span<const std::string> names) {
  if (shape == HostShape::text) {
    return std::string(match.text());
  }
  CaptureList list;
  CaptureRecord record;
  for (std::size_t group = 1; group < match.size(); ++group) {
    const Capture capture(match.group(group));
    if (shape == HostShape::list) {
      list.push_back(capture);
    } else if (shape == HostShape::full_record || (capture && !names[group].empty())) {
      record[names[group]] = capture;
    }
  }
  return shape == HostShape::list ? HostValue(std::move(list)) : HostValue(std::move(record));
}

}  // namespace

std::optional<HostValue> extract(const Regex& regex, std::string_view subject) {
  const HostShape shape = shape_of(regex);
  const auto normal = unicode::NormalText::of(subject, regex.dialect());
  const std::optional<Match> match = regex.find(normal ? normal->text() : subject);
  return match ? std::optional(value_of(*match, shape, regex.group_names())) : std::nullopt;
}

std::optional<HostValue> extract_given(const Regex& regex, std::span<const Match> matches) {
  const HostShape shape = shape_of(regex);
  return matches.empty() ? std::nullopt
                         : std::optional(value_of(matches.front(), shape, regex.group_names()));
}

std::vector<HostValue> extract_all(const Regex& regex, std::string_view subject) {
  std::vector<HostValue> values;
  extract_each(regex, subject, [&](HostValue value) { values.push_back(std::move(value)); });
  return values;
}

void extract_each(const Regex& regex, std::string_view subject,
                  const std::function<void(HostValue)>& take) {
  const HostShape shape = shape_of(regex);
  const auto normal = unicode::NormalText::of(subject, regex.dialect());
  for (const Match& match : regex.find_all(normal ? normal->text() : subject)) {
    take(value_of(match, shape, regex.group_names()));
  }
}

}  // namespace rexam
