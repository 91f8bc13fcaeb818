#include "inquiry.hpp"

#include <algorithm>
#include <iterator>

#include "rexam/spec/limits.hpp"
#include "rexam/spec/size.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

using spec::Question;
using spec::Signature;
using spec::Symptom;

/// There are hundreds of pairs of repairs, and their copies multiply.
constexpr std::size_t most_work_on_pairs = 200'000;

std::size_t size_of(const Question& question) {
  const Result<spec::Parsed> parsed =
      spec::parse_pattern(question.pattern, question.flags, question.dialect);
  return parsed ? spec::unrolled_size(parsed->tree.root, parsed->pattern, most_work_on_pairs) : 0;
}

/// An offset that does not depend on how wide the characters before it are. Where the dialect
/// matches half of a character, each half counts as one.
std::size_t place_of(std::size_t offset, const Question& question) {
  constexpr std::size_t widest = 4;
  const bool halves = question.dialect.matching.units == traits::Units::utf16;
  std::size_t place = 0;
  std::size_t at = 0;
  while (at < question.subject.size()) {
    const bool half = halves && (utf8::decode(question.subject, at).width == widest ||
                                 utf8::is_continuation(question.subject[at]));
    const std::size_t next = at + (half ? 2 : utf8::decode(question.subject, at).width);
    if (next > offset) {
      break;
    }
    at = next;
    place += widest;
  }
  return place + (offset - at);
}

/// Answers for two subjects can be compared in this form.
cases::Answer in_places(cases::Answer answer, const Question& question) {
  const auto convert = [&](cases::Groups& groups) {
    for (std::optional<Span>& span : groups) {
      if (span) {
        span = Span{place_of(span->begin, question), place_of(span->end, question)};
      }
    }
  };
  if (auto* match = std::get_if<cases::Groups>(&answer)) {
    convert(*match);
  } else if (auto* matches = std::get_if<std::vector<cases::Groups>>(&answer)) {
    std::ranges::for_each(*matches, convert);
  }
  return answer;
}

bool is_same_across(const cases::Answer& first, const Question& first_question,
                    const cases::Answer& second, const Question& second_question,
                    cases::Detail detail) {
  return first_question.subject == second_question.subject
             ? is_same_answer(first, second, detail)
             : is_same_answer(in_places(first, first_question), in_places(second, second_question),
                              detail);
}

bool is_failure_of_kind(const cases::Answer& answer, cases::FailureKind kind) {
  return answer == cases::Answer(cases::Failure{kind});
}

/// See `Question::splits_afresh`. Throws `Exception`.
std::vector<std::string> pieces_found_afresh(const Question& question) {
  const Regex regex(question.pattern, {.dialect = question.dialect,
                                       .flags = question.flags,
                                       .limits = spec::limits().engine,
                                       .tiers = Tiers::simulation_only});
  const std::string& subject = question.subject;
  std::vector<std::string> pieces;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < subject.size();) {
    // Spaces stand for all that came before, so that `^` does not hold again.
    const std::string seen = std::string(at, ' ') + subject.substr(at);
    const std::optional<Match> match = regex.find(seen, at);
    if (!match) {
      break;
    }
    if (match->span().empty()) {
      at += utf8::decode(subject, at).width;
    } else {
      pieces.push_back(subject.substr(begin, match->span().begin - begin));
      begin = at = match->span().end;
    }
  }
  pieces.push_back(subject.substr(begin));
  return pieces;
}

}  // namespace

bool is_same_answer(const cases::Answer& first, const cases::Answer& second, cases::Detail detail) {
  return first == second || cases::judge(first, second, detail) == cases::Outcome::same;
}

Inquiry::Inquiry(const Dialect& dialect, const cases::Query& query, const std::string& subject,
                 cases::Answer actual, const Ask& ask)
    : op_(query.op),
      limit_(query.limit),
      question_{dialect_under(dialect, query.flags, query.pattern), query.pattern, query.flags,
                subject, query.replacement},
      detail_(cases::detail_of(dialect)),
      expected_(cases::ask_reference(dialect, query, subject)),
      actual_(std::move(actual)),
      ask_(&ask) {}

std::optional<Symptom> Inquiry::symptom() const {
  return symptom_of(expected_, actual_, detail_);
}

const spec::Defect* Inquiry::culprit_among(std::span<const spec::Defect* const> suspects) const {
  for (const spec::Defect* defect : suspects) {
    if (is_explained_by(defect->signature)) {
      return defect;
    }
  }
  // Where two defects meet, the symptom may be either's, so one may show none of its own.
  std::vector<const spec::Defect*> possible;
  std::ranges::copy_if(suspects, std::back_inserter(possible), [&](const spec::Defect* defect) {
    return std::ranges::any_of(defect->signature.symptoms,
                               [&](Symptom other) { return fits_as(defect->signature, other); });
  });
  std::size_t work = 0;
  Inquiry counted = *this;
  counted.work_ = &work;
  for (const spec::Defect* first : possible) {
    if (const spec::Defect* second = counted.accomplice_of(*first, possible)) {
      return *std::ranges::find_if(possible, [&](const spec::Defect* defect) {
        return (defect == first || defect == second) && fits(defect->signature);
      });
    }
  }
  return nullptr;
}

cases::Query Inquiry::query_for(const Question& question) const {
  return {op_, question.pattern, question.flags, question.replacement, limit_};
}

cases::Answer Inquiry::reference_on(const Question& question) const {
  if (op_ == cases::Op::split && question.splits_afresh) {
    try {
      return pieces_found_afresh(question);
    } catch (const Exception&) {
      return cases::Failure{cases::FailureKind::unsupported};
    }
  }
  return cases::ask_reference(question.dialect, query_for(question), question.subject);
}

bool Inquiry::fits_as(const Signature& signature, Symptom symptom) const {
  const std::string subject = spec::as_characters(question_.subject, question_.dialect);
  spec::Sighting sighting{to_string(op_), subject, question_.replacement, symptom};
  if (const auto* failure = std::get_if<cases::Failure>(&actual_)) {
    sighting.message = failure->message;
  }
  if (const auto* refusal = std::get_if<cases::Failure>(&expected_)) {
    sighting.reason = refusal->message;
    sighting.code = refusal->code;
  }
  return spec::fits(signature, sighting);
}

bool Inquiry::fits(const Signature& signature) const {
  const std::optional<Symptom> shown = symptom();
  return shown && fits_as(signature, *shown);
}

bool Inquiry::is_explained_by(const Signature& signature) const {
  if (!fits(signature)) {
    return false;
  }
  // A failure is foretold by its kind and its message, which fit.
  const bool foretold = has_failed() || !signature.predictions.empty();
  if (!has_failed() && foretold && !is_predicted_by(signature, question_)) {
    return false;
  }
  const std::vector<spec::Rewrite> repairs = spec::repairs_of(signature);
  if (repairs.empty() || ((foretold || signature.other_repairs.empty()) &&
                          is_failure_of_kind(expected_, cases::FailureKind::syntax))) {
    return true;
  }
  return std::ranges::any_of(repairs, [&](const spec::Rewrite& repair) {
    const std::optional<Inquiry> rest = after(repair);
    if (rest && has_failed()) {
      // The failure is what has to go. A wrong result behind it is a finding of its own.
      return !rest->has_failed() || !rest->symptom();
    }
    return rest && cases::judge(rest->expected_, rest->actual_, detail_) == cases::Outcome::same;
  });
}

bool Inquiry::is_predicted_by(const Signature& signature, const Question& question) const {
  return std::ranges::any_of(signature.predictions, [&](const spec::Rewrite& prediction) {
    const std::optional<Question> misread = spec::rewritten(question, prediction);
    if (!misread) {
      return false;
    }
    // The reference may be unable to search with the pattern, read so, and yet not reject it.
    const cases::Answer predicted = reference_on(*misread);
    return is_failure_of_kind(predicted, cases::FailureKind::limit) ||
                   is_failure_of_kind(predicted, cases::FailureKind::unsupported)
               ? symptom() == Symptom::accepted
               : is_same_across(predicted, *misread, actual_, question_, detail_);
  });
}

bool Inquiry::is_predicted_by_both(const Signature& first, const Signature& second) const {
  return std::ranges::any_of(first.predictions, [&](const spec::Rewrite& prediction) {
    const std::optional<Question> misread = spec::rewritten(question_, prediction);
    return misread && is_predicted_by(second, *misread);
  });
}

const spec::Defect* Inquiry::accomplice_of(const spec::Defect& first,
                                           std::span<const spec::Defect* const> others) const {
  const bool first_fits = fits(first.signature);
  std::optional<std::vector<Inquiry>> rests;
  for (const spec::Defect* second : others) {
    const Signature& own = second->signature;
    if (second == &first || !(first_fits || fits(own)) || *work_ > most_work_on_pairs) {
      continue;
    }
    if (!first.signature.predictions.empty() && !own.predictions.empty() && !has_failed()) {
      if (is_predicted_by_both(first.signature, own)) {
        return second;
      }
      continue;
    }
    if (!rests) {
      rests = spec::repairs_of(first.signature).empty() && !has_failed()
                  ? left_by_predictions(first.signature)
                  : left_by_repairs(first.signature);
    }
    if (std::ranges::any_of(*rests,
                            [&](const Inquiry& rest) { return rest.is_explained_by(own); })) {
      return second;
    }
  }
  return nullptr;
}

std::vector<Inquiry> Inquiry::left_by_repairs(const Signature& signature) const {
  std::vector<Inquiry> rests;
  for (const spec::Rewrite& repair : spec::repairs_of(signature)) {
    // A repair that turns a wrong result into a failure shows nothing about that result.
    if (std::optional<Inquiry> rest = after(repair);
        rest && (has_failed() || !rest->has_failed())) {
      rests.push_back(std::move(*rest));
    }
  }
  return rests;
}

// The engine itself bears the prediction out, by giving the misread pattern the same answer.
std::vector<Inquiry> Inquiry::left_by_predictions(const Signature& signature) const {
  std::vector<Inquiry> rests;
  for (const spec::Rewrite& prediction : signature.predictions) {
    std::optional<Question> misread = spec::rewritten(question_, prediction);
    if (!misread || misread->pattern == question_.pattern ||
        misread->subject != question_.subject) {
      continue;
    }
    Inquiry rest = *this;
    rest.expected_ = reference_on(*misread);
    if (rest.expected_ != expected_ && (*ask_)(query_for(*misread), misread->subject) == actual_) {
      rest.question_ = std::move(*misread);
      rests.push_back(std::move(rest));
    }
  }
  return rests;
}

std::optional<Inquiry> Inquiry::after(const spec::Rewrite& repair) const {
  std::optional<Question> repaired = spec::rewritten(question_, repair);
  if (!repaired ||
      (query_for(*repaired) == query_for(question_) && repaired->subject == question_.subject)) {
    return std::nullopt;
  }
  if (work_ != nullptr) {
    *work_ += size_of(*repaired);
  }
  Inquiry rest = *this;
  // What the reference cannot read, such as an engine's own switch, is held to the old answer.
  if (cases::Answer right = reference_on(*repaired);
      !is_failure_of_kind(right, cases::FailureKind::unsupported)) {
    if (!is_failure_of_kind(expected_, cases::FailureKind::unsupported) &&
        !keeps_the_matches(*repaired, right)) {
      return std::nullopt;
    }
    rest.expected_ = std::move(right);
  }
  rest.actual_ = (*ask_)(query_for(*repaired), repaired->subject);
  rest.question_ = std::move(*repaired);
  return rest;
}

bool Inquiry::keeps_the_matches(const Question& repaired, const cases::Answer& right) const {
  const auto are_same = [&](const cases::Answer& before, const cases::Answer& now) {
    return is_same_across(before, question_, now, repaired, cases::Detail::span_only);
  };
  if (op_ <= cases::Op::find_all || repaired.subject == question_.subject) {
    return are_same(expected_, right);
  }
  // Another subject gives another text, even from the same matches.
  const auto matches = [](const Question& question) {
    return cases::ask_reference(question.dialect,
                                {cases::Op::find_all, question.pattern, question.flags},
                                question.subject);
  };
  return are_same(matches(question_), matches(repaired));
}

}  // namespace rexam::harness
