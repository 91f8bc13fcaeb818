// Answers in plain words. They come from engines under test, so nothing in them is trusted: a span
// may lie outside the subject, and a text may hold terminal escapes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rexam/cases/query.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cases {
namespace {

/// Backslashes are doubled first, so that a newline and the two characters `\n` look different.
std::string in_quotes(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') {
      escaped += '\\';
    }
    escaped += c;
  }
  return '"' + utf8::visible(escaped) + '"';
}

struct Describer {
  std::string_view subject;

  std::string operator()(const std::string& text) const { return in_quotes(text); }
  std::string operator()(const Capture& text) const { return text ? in_quotes(*text) : "null"; }

  std::string operator()(const std::optional<Span>& span) const {
    if (!span) {
      return "unset";
    }
    if (span->begin > span->end || span->end > subject.size()) {
      return fmt::format("the impossible span {}-{}", span->begin, span->end);
    }
    return fmt::format("{} at {}-{}", in_quotes(span->of(subject)), span->begin, span->end);
  }

  std::string operator()(const Groups& groups) const {
    if (groups.empty()) {
      return "no match";
    }
    std::string words = (*this)(groups.front());
    for (std::size_t i = 1; i < groups.size(); ++i) {
      words += fmt::format(", group {} {}", i, (*this)(groups[i]));
    }
    return words;
  }

  std::string operator()(const std::vector<Groups>& matches) const {
    if (matches.empty()) {
      return "no match";
    }
    return fmt::format("{} {}: {}", matches.size(), matches.size() == 1 ? "match" : "matches",
                       fmt::join(each(matches), "; "));
  }

  template <typename Text>
  std::string operator()(const std::vector<Text>& texts) const {
    return fmt::format("[{}]", fmt::join(each(texts), ", "));
  }

  std::string operator()(const CaptureRecord& record) const {
    std::vector<std::string> fields;
    fields.reserve(record.size());
    for (const auto& [name, text] : record) {
      fields.push_back(utf8::visible(name) + ": " + (*this)(text));
    }
    return fmt::format("{{{}}}", fmt::join(fields, ", "));
  }

  std::string operator()(const std::optional<HostValue>& value) const {
    return value ? std::visit(*this, *value) : "no match";
  }

  std::string operator()(const Failure& failure) const {
    const std::string words(failure_words(failure.kind));
    return failure.message.empty() ? words : words + ": " + utf8::visible(failure.message);
  }

  template <typename T>
  std::vector<std::string> each(const std::vector<T>& items) const {
    std::vector<std::string> words;
    words.reserve(items.size());
    for (const T& item : items) {
      words.push_back((*this)(item));
    }
    return words;
  }

  static std::string_view failure_words(FailureKind kind) {
    switch (kind) {
      case FailureKind::syntax:
        return "rejected";
      case FailureKind::unsupported:
        return "unsupported";
      case FailureKind::limit:
        return "past a limit";
      case FailureKind::timeout:
        return "timed out";
      case FailureKind::crash:
        return "crashed";
      case FailureKind::bad_reply:
        break;
    }
    return "bad reply";
  }
};

}  // namespace

std::string describe(const Answer& answer, std::string_view subject) {
  return std::visit(Describer{subject}, answer);
}

std::string abridge(std::string text, std::size_t most) {
  if (text.size() > most) {
    while (utf8::is_continuation(text[most])) {
      --most;
    }
    text.replace(most, std::string::npos, "…");
  }
  return text;
}

std::string describe_input(const Query& query, std::string_view subject) {
  const auto shown = [](std::string_view text) {
    const bool padded = text.empty() || text.starts_with(' ') || text.ends_with(' ');
    return padded ? "«" + abridge(utf8::visible(text)) + "»" : abridge(utf8::visible(text));
  };
  std::string words = query.op == Op::find ? "" : std::string(to_string(query.op)) + " ";
  words += shown(query.pattern);
  words += query.flags.empty() ? "" : " with flags " + shown(query.flags);
  words += query.op == Op::replace ? " by " + shown(query.replacement) : "";
  return words + " on " + abridge(describe(std::string(subject), ""));
}

}  // namespace rexam::cases
