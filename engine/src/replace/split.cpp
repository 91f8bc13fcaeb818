#include "rexam/given_matches.hpp"
#include "rexam/regex.hpp"

namespace rexam {
namespace {

template <typename Range>
void split_at(const Regex& regex, Range matches, const Sink& sink, std::string_view subject) {
  using traits::Splitting;
  const Splitting rule = regex.dialect().results.splitting;
  if (subject.empty() && rule != Splitting::every_match && rule != Splitting::no_empty_tail) {
    if (rule == Splitting::not_at_empty_edges && !regex.pattern().empty()) {
      sink(subject);
    }
    return;
  }
  // As in awk, the empty pattern does separate fields: each character is one.
  const bool skips_empty = rule == Splitting::fields && !regex.pattern().empty();
  const bool skips_edges = rule == Splitting::fields || rule == Splitting::not_at_empty_edges;
  std::size_t begin = 0;
  for (const Match& match : matches) {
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

}  // namespace

std::vector<std::string_view> Regex::split(std::string_view subject) const {
  std::vector<std::string_view> pieces;
  split_into([&](std::string_view piece) { pieces.push_back(piece); }, subject);
  return pieces;
}

void Regex::split_into(const Sink& sink, std::string_view subject) const {
  split_at(*this, find_all(subject), sink, subject);
}

std::vector<std::string_view> split_given(const Regex& regex, std::string_view subject,
                                          std::span<const Match> matches) {
  std::vector<std::string_view> pieces;
  split_at(regex, matches, [&](std::string_view piece) { pieces.push_back(piece); }, subject);
  return pieces;
}

}  // namespace rexam
