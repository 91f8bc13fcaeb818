#include "rexam/regex.hpp"

namespace rexam {

std::vector<std::string_view> Regex::split(std::string_view subject) const {
  std::vector<std::string_view> pieces;
  split_into([&](std::string_view piece) { pieces.push_back(piece); }, subject);
  return pieces;
}

void Regex::split_into(const Sink& sink, std::string_view subject) const {
  using traits::Splitting;
  const Splitting rule = dialect().results.splitting;
  if (subject.empty() && rule != Splitting::every_match && rule != Splitting::no_empty_tail) {
    if (rule == Splitting::not_at_empty_edges && !pattern().empty()) {
      sink(subject);
    }
    return;
  }
  // As in awk, the empty pattern does separate fields: each character is one.
  const bool skips_empty = rule == Splitting::fields && !pattern().empty();
  const bool skips_edges = rule == Splitting::fields || rule == Splitting::not_at_empty_edges;
  std::size_t begin = 0;
  for (const Match& match : find_all(subject)) {
    const Span span = match.span();
    const bool at_edge = span.begin == 0 || span.end == subject.size();
    if (!span.empty() || !(skips_empty || (skips_edges && at_edge))) {
      sink(Span{begin, span.begin}.of(subject));
      begin = span.end;
    }
  }
  if (begin < subject.size() || rule != Splitting::no_empty_tail) {
    sink(subject.substr(begin));
  }
}

}  // namespace rexam
