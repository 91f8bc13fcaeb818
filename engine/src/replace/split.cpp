// The pieces between matches, by the dialect's rule for empty ones.

#include <utility>

#include "rexam/given_matches.hpp"
#include "rexam/regex.hpp"
#include "search/compiled.hpp"

namespace rexam {
namespace {

using traits::Splitting;

class Splitter {
 public:
  Splitter(const Regex& regex, const Sink& sink, std::string_view subject)
      : regex_(regex), rules_(regex.dialect().results), sink_(sink), subject_(subject) {}

  template <typename Range>
  void split_at(Range matches) {
    if (subject_.empty() && rule() != Splitting::every_match &&
        rule() != Splitting::no_empty_tail) {
      if (keeps_empty_subject(matches)) {
        sink_(subject_);
      }
      return;
    }
    for (const Match& match : matches) {
      if (separates(match.span())) {
        give(Span{begin_, match.span().begin}.of(subject_));
        for (std::size_t group = 1; rules_.split_keeps_groups && group < match.size(); ++group) {
          give(match.group(group).value_or(subject_.substr(0, 0)));
        }
        begin_ = match.span().end;
      }
    }
    if (begin_ < subject_.size() || rule() != Splitting::no_empty_tail) {
      give(subject_.substr(begin_));
    }
  }

 private:
  Splitting rule() const { return rules_.splitting; }

  template <typename Range>
  bool keeps_empty_subject(Range& matches) const {
    return rule() == Splitting::no_empty_ends ||
           (rule() == Splitting::not_at_empty_edges && !regex_.pattern().empty()) ||
           (rule() == Splitting::after_progress && matches.begin() == matches.end());
  }

  bool separates(Span match) const {
    const bool at_end = match.end == subject_.size();
    switch (match.empty() ? rule() : Splitting::every_match) {
      case Splitting::fields:
        // As in awk, the empty pattern does separate fields: each character is one.
        return regex_.pattern().empty() && match.begin > 0 && !at_end;
      case Splitting::not_at_empty_edges:
        return match.begin > 0 && !at_end;
      case Splitting::after_progress:
        return match.begin > begin_ && !at_end;
      case Splitting::no_empty_ends:
        return match.begin > 0;
      default:
        return true;
    }
  }

  // Where empty pieces at the end are dropped, each waits for one that is not empty.
  void give(std::string_view piece) {
    if (piece.empty() && rule() == Splitting::no_empty_ends) {
      ++held_back_;
      return;
    }
    for (; held_back_ > 0; --held_back_) {
      sink_(piece.substr(0, 0));
    }
    sink_(piece);
  }

  const Regex& regex_;
  const traits::Results& rules_;
  const Sink& sink_;
  std::string_view subject_;
  std::size_t begin_ = 0;
  std::size_t held_back_ = 0;
};

}  // namespace

std::vector<std::string_view> Regex::split(std::string_view subject) const {
  std::vector<std::string_view> pieces;
  split_into([&](std::string_view piece) { pieces.push_back(piece); }, subject);
  return pieces;
}

void Regex::split_into(const Sink& sink, std::string_view subject) const {
  if (!compiled_->sticky) {
    return Splitter(*this, sink, subject).split_at(find_all(subject));
  }
  // A split tries every place, whatever flag y says.
  Options loose = compiled_->options;
  std::erase_if(loose.flags,
                [&](char c) { return dialect().flags.meaning_of(c) == traits::Flag::sticky; });
  Regex(pattern(), loose).split_into(sink, subject);
}

std::vector<std::string_view> split_given(const Regex& regex, std::string_view subject,
                                          std::span<const Match> matches) {
  std::vector<std::string_view> pieces;
  const Sink sink = [&](std::string_view piece) { pieces.push_back(piece); };
  Splitter(regex, sink, subject).split_at(matches);
  return pieces;
}

}  // namespace rexam
