// Replacing matches, by a template or by a function.

#include <optional>

#include "fail.hpp"
#include "replace/template.hpp"
#include "rexam/given_matches.hpp"
#include "rexam/normalization.hpp"
#include "rexam/regex.hpp"
#include "rexam/utf8.hpp"
#include "unicode/casing.hpp"
#include "unicode/normal_text.hpp"

namespace rexam {
namespace {

using replace::TemplatePart;

// Writes a template's pieces for one match, changing case where the template asks.
class Expansion {
 public:
  Expansion(const Sink& sink, const Dialect& dialect, std::string_view replacement)
      : sink_(sink),
        replacement_(replacement),
        rules_(dialect.templates),
        version_(dialect.classes.unicode),
        last_cased_(dialect.matching.units == traits::Units::bytes   ? 0x7F
                    : dialect.matching.units == traits::Units::utf16 ? 0xFFFF
                                                                     : utf8::max_code_point) {}

  void write(const TemplatePart& piece, const Match& match, std::string_view since_last) {
    switch (piece.kind) {
      case TemplatePart::Kind::text:
        if (rules_.case_escapes == traits::CaseEscapes::next_piece && rest_ != nullptr) {
          first_ = std::exchange(rest_, nullptr);
        }
        return write(piece.text);
      case TemplatePart::Kind::group:
        return write(group_text(piece, match));
      case TemplatePart::Kind::before:
        return write(rules_.context == traits::TextBefore::from_start ? match.before()
                                                                      : since_last);
      case TemplatePart::Kind::after:
        return write(match.after());
      case TemplatePart::Kind::subject:
        return write(match.subject());
      default:
        return change_case(piece.kind);
    }
  }

 private:
  using Mapping = char32_t (*)(char32_t, unicode::Version);

  std::string_view group_text(const TemplatePart& piece, const Match& match) const {
    for (const std::uint32_t group : piece.groups) {
      if (const std::optional<std::string_view> text = match.group(group)) {
        return *text;
      }
    }
    if (piece.groups.empty()) {
      return {};
    }
    if (rules_.unset_group == traits::AbsentGroup::rejected) {
      reject(ErrorCode::unset_group, piece.span, "this group took no part in the match",
             ErrorSource::replacement);
    }
    if (rules_.unset_group == traits::AbsentGroup::as_written) {
      return piece.span.of(replacement_);
    }
    return rules_.unset_group == traits::AbsentGroup::dollar_sign ? "$" : "";
  }

  void change_case(TemplatePart::Kind kind) {
    if (rules_.case_escapes == traits::CaseEscapes::next_piece ||
        kind == TemplatePart::Kind::end_case) {
      rest_ = nullptr;
    }
    first_ = nullptr;
    if (kind == TemplatePart::Kind::upper || kind == TemplatePart::Kind::lower) {
      rest_ = kind == TemplatePart::Kind::upper ? unicode::to_upper : unicode::to_lower;
    } else if (kind != TemplatePart::Kind::end_case) {
      first_ = kind == TemplatePart::Kind::upper_first ? unicode::to_upper : unicode::to_lower;
    }
  }

  // An empty piece leaves a change of case to the next one.
  void write(std::string_view text) {
    if (text.empty() || (first_ == nullptr && rest_ == nullptr)) {
      return sink_(text);
    }
    std::string changed;
    for (std::size_t at = 0; at < text.size();) {
      const utf8::Decoded c = utf8::decode(text, at);
      const Mapping mapping = first_ != nullptr ? std::exchange(first_, nullptr) : rest_;
      if (mapping != nullptr && c.valid() && c.value <= last_cased_) {
        utf8::append(changed, mapping(c.value, version_));
      } else {
        changed += text.substr(at, c.width);
      }
      at += c.width;
    }
    sink_(changed);
    if (rules_.case_escapes == traits::CaseEscapes::next_piece) {
      rest_ = nullptr;
    }
  }

  const Sink& sink_;
  std::string_view replacement_;
  const traits::Templates& rules_;
  unicode::Version version_;
  // Half of a character has no case.
  char32_t last_cased_;
  // What to do to the next character, and to those after it.
  Mapping first_ = nullptr;
  Mapping rest_ = nullptr;
};

// `write` gets each match and the text since the one before, which has been written already.
template <typename Range, typename Write>
void replace_matches(Range matches, const Sink& sink, std::string_view subject, std::size_t count,
                     Write write) {
  std::size_t done = 0;
  if (count > 0) {
    for (const Match& match : matches) {
      const std::string_view since_last = Span{done, match.span().begin}.of(subject);
      sink(since_last);
      write(match, since_last);
      done = match.span().end;
      if (--count == 0) {
        break;
      }
    }
  }
  sink(subject.substr(done));
}

// Gives `write` a sink that passes on what it gets in the dialect's normal form. Two pieces may
// combine, so the end of the text is held back.
template <typename Write>
void in_normal_form(const Dialect& dialect, const Sink& sink, Write write) {
  if (dialect.matching.normalization == traits::Normalization::none) {
    return write(sink);
  }
  constexpr std::size_t batch = 4096;
  std::string held;
  std::size_t due = batch;
  write([&](std::string_view piece) {
    held += piece;
    if (held.size() >= due) {
      const std::size_t cut = unicode::last_safe_cut(held, dialect.classes.unicode);
      sink(normalized(std::string_view(held).substr(0, cut), dialect));
      held.erase(0, cut);
      due = batch + 2 * held.size();
    }
  });
  sink(normalized(held, dialect));
}

// Under UTF-16 units, a piece of the subject may end or start in the middle of a character's four
// bytes. Two bits of the first half lie in the third byte, so they must follow it into a new pair.
Sink joining_halves(const Sink& sink, std::string_view subject) {
  const auto cuts = [subject](const char* at) {
    const std::less<const char*> less;
    return less(subject.data(), at) && less(at, subject.data() + subject.size()) &&
           utf8::is_continuation(*at);
  };
  return [&sink, cuts, third = std::optional<char>()](std::string_view piece) mutable {
    if (piece.empty()) {
      return;
    }
    const char* const end = piece.data() + piece.size();
    if (third && cuts(piece.data())) {
      sink(std::string{static_cast<char>((*third & 0xF0) | (piece[0] & 0x0F))});
      piece.remove_prefix(1);
    }
    sink(piece);
    third = cuts(end) ? std::optional(*end) : std::nullopt;
  };
}

Sink appending_to(std::string& result) {
  return [&result](std::string_view piece) { result += piece; };
}

template <typename Range>
void expand_matches(const Regex& regex, Range matches, const Sink& output, std::string_view subject,
                    std::string_view replacement, std::size_t count) {
  const Dialect& dialect = regex.dialect();
  const Sink joining =
      dialect.matching.units == traits::Units::utf16 ? joining_halves(output, subject) : Sink();
  const Sink& sink = joining ? joining : output;
  std::optional<std::vector<TemplatePart>> pieces;
  if (dialect.templates.checked_without_match) {
    pieces = replace::parse_template(replacement, dialect, regex.group_names());
  }
  replace_matches(std::move(matches), sink, subject, count,
                  [&](const Match& match, std::string_view since_last) {
                    if (!pieces) {
                      pieces = replace::parse_template(replacement, dialect, regex.group_names());
                    }
                    Expansion expansion(sink, dialect, replacement);
                    for (const TemplatePart& piece : *pieces) {
                      expansion.write(piece, match, since_last);
                    }
                  });
}

}  // namespace

std::string replace_given(const Regex& regex, std::string_view subject,
                          std::span<const Match> matches, std::string_view replacement,
                          std::size_t count) {
  std::string result;
  expand_matches(regex, matches, appending_to(result), subject, replacement, count);
  return normalized(result, regex.dialect());
}

void Regex::replace_into(const Sink& sink, std::string_view subject, std::string_view replacement,
                         std::size_t count) const {
  const auto normal = unicode::NormalText::of(subject, dialect());
  const std::string_view text = normal ? normal->text() : subject;
  in_normal_form(dialect(), sink, [&](const Sink& inner) {
    expand_matches(*this, find_all(text), inner, text, replacement, count);
  });
}

void Regex::replace_into(const Sink& sink, std::string_view subject, const Replacer& replacer,
                         std::size_t count) const {
  in_normal_form(dialect(), sink, [&](const Sink& inner) {
    replace_matches(
        find_all(subject), inner, subject, count,
        [&](const Match& match, std::string_view /*since_last*/) { inner(replacer(match)); });
  });
}

std::string Regex::replace(std::string_view subject, std::string_view replacement,
                           std::size_t count) const {
  std::string result;
  replace_into(appending_to(result), subject, replacement, count);
  return result;
}

std::string Regex::replace(std::string_view subject, const Replacer& replacer,
                           std::size_t count) const {
  std::string result;
  replace_into(appending_to(result), subject, replacer, count);
  return result;
}

}  // namespace rexam
