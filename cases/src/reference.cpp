// The reference engine's answers, in the shapes that the protocol gives them.
#include "rexam/cases/verdict.hpp"
#include "rexam/given_matches.hpp"
#include "rexam/regex.hpp"
#include "rexam/spec/limits.hpp"
#include "rexam/syntax.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

Failure failure_of(const Error& error) {
  switch (error.kind) {
    case ErrorKind::syntax:
      return {FailureKind::syntax, error.message, error.code};
    case ErrorKind::unsupported:
      return {FailureKind::unsupported, error.message, error.code};
    case ErrorKind::limit:
      break;
  }
  return {FailureKind::limit, error.message, error.code};
}

Groups groups_of(const Match& match) {
  Groups groups(match.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    groups[i] = match.span(i);
  }
  return groups;
}

/// A dialect that matches UTF-16 units can cut a character into halves of two bytes each. In the
/// protocol a half that stands alone is one U+FFFD.
std::string with_halves_replaced(std::string_view text, const Dialect& dialect) {
  if (dialect.matching.units != traits::Units::utf16) {
    return std::string(text);
  }
  std::string whole;
  for (std::size_t at = 0; at < text.size();) {
    const utf8::Decoded c = utf8::decode(text, at);
    const bool half = !c.valid() && at + 1 < text.size() && utf8::is_continuation(text[at + 1]);
    utf8::append(whole, c.value);
    at += half ? 2 : c.width;
  }
  return whole;
}

std::vector<std::string> pieces_of(std::span<const std::string_view> views,
                                   const Dialect& dialect) {
  std::vector<std::string> pieces;
  for (const std::string_view piece : views) {
    pieces.push_back(with_halves_replaced(piece, dialect));
  }
  return pieces;
}

Result<Regex> compile_plainly(const Dialect& dialect, const Query& query) {
  return Regex::compile(query.pattern, {.dialect = dialect,
                                        .flags = query.flags,
                                        .limits = spec::limits().engine,
                                        .tiers = Tiers::simulation_only});
}

Answer run_query(const Regex& regex, const Query& query, std::string_view subject) {
  switch (query.op) {
    case Op::find: {
      const std::optional<Match> match = regex.find(subject);
      return match ? groups_of(*match) : Groups();
    }
    case Op::find_all: {
      std::vector<Groups> matches;
      for (const Match& match : regex.find_all(subject)) {
        matches.push_back(groups_of(match));
      }
      return matches;
    }
    case Op::replace:
      return with_halves_replaced(
          regex.replace(subject, query.replacement, query.limit.value_or(all_matches)),
          regex.dialect());
    case Op::split:
      return pieces_of(regex.split(subject), regex.dialect());
    case Op::extract:
      break;
  }
  return extract(regex, subject);
}

}  // namespace

std::vector<Answer> ask_reference(const Dialect& dialect, const Query& query,
                                  std::span<const std::string> subjects) {
  const Result<Regex> regex = compile_plainly(dialect, query);
  std::vector<Answer> answers;
  if (!regex) {
    answers.assign(subjects.size(), failure_of(regex.error()));
    return answers;
  }
  answers.reserve(subjects.size());
  for (const std::string& subject : subjects) {
    try {
      answers.push_back(run_query(*regex, query, subject));
    } catch (const Exception& exception) {
      answers.emplace_back(failure_of(exception.error()));
    }
  }
  return answers;
}

Answer ask_reference(const Dialect& dialect, const Query& query, const std::string& subject) {
  return std::move(ask_reference(dialect, query, std::span(&subject, 1)).front());
}

std::vector<Answer> required_answers(const Dialect& dialect, const Query& query,
                                     std::span<const std::string> subjects) {
  if (const std::optional<Error> error =
          syntax::find_undefined(query.pattern, {dialect, query.flags})) {
    return std::vector<Answer>(
        subjects.size(),
        Failure{FailureKind::unsupported, "undefined: " + error->message, ErrorCode::unsupported});
  }
  return ask_reference(dialect, query, subjects);
}

std::optional<Answer> answer_given(const Dialect& dialect, const Query& query,
                                   const std::string& subject, std::span<const Groups> matches) {
  const Result<Regex> regex = compile_plainly(dialect, query);
  const std::optional<std::vector<Match>> given =
      regex ? as_matches(*regex, subject, matches) : std::nullopt;
  if (!given) {
    return std::nullopt;
  }
  try {
    if (query.op == Op::replace) {
      return with_halves_replaced(replace_given(*regex, subject, *given, query.replacement,
                                                query.limit.value_or(all_matches)),
                                  regex->dialect());
    }
    return query.op == Op::split
               ? Answer(pieces_of(split_given(*regex, subject, *given), regex->dialect()))
               : Answer(extract_given(*regex, *given));
  } catch (const Exception& exception) {
    return failure_of(exception.error());
  }
}

}  // namespace rexam::cases
