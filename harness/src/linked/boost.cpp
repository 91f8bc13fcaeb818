// Boost.Regex, with ICU or on bytes: its iterators give `find_all` and `split`, its Perl format
// `replace`.
#include <boost/regex.hpp>
#include <boost/regex/icu.hpp>
#include <boost/version.hpp>
#include <functional>
#include <iterator>
#include <utility>

#include "linked/answering.hpp"
#include "rexam/harness/linked.hpp"

namespace rexam::harness {
namespace {

using Bytes = std::string::const_iterator;
using CodePoints = boost::u8_to_u32_iterator<Bytes, UChar32>;

boost::regex_constants::syntax_option_type boost_options(std::string_view flags) {
  // Flag m is on by default.
  boost::regex_constants::syntax_option_type options = boost::regex_constants::perl;
  for (const char letter : flags) {
    if (letter == 'i') {
      options |= boost::regex_constants::icase;
    } else if (letter == 's') {
      options |= boost::regex_constants::mod_s;
    } else if (letter == 'x') {
      options |= boost::regex_constants::mod_x;
    }
  }
  return options;
}

/// What `split` takes of the token iterator.
constexpr int between_matches = -1;

/// `regex_replace` takes no count, so this runs the same iterator and formatter that far. `base`
/// turns the iterator's positions into those of the subject.
template <typename Iterator>
std::string replace_some(Iterator match, const std::string& subject, std::size_t count,
                         const auto& base, const auto& format) {
  std::string result;
  auto copied = subject.begin();
  for (; count > 0 && match != Iterator(); --count, ++match) {
    result.append(base(match->prefix().first), base(match->prefix().second));
    format(*match, result);
    copied = base((*match)[0].second);
  }
  return result.append(copied, subject.end());
}

struct WideRegex {
  // On a pattern cut short, such as `(?+`, Boost 1.74 reads one character past the end. Its own
  // copy of the pattern has none there, so this makes one that ends in NUL, as a string does.
  void assign(const std::string& text, boost::regex_constants::syntax_option_type options) {
    std::vector<UChar32> pattern(CodePoints(text.begin(), text.begin(), text.end()),
                                 CodePoints(text.end(), text.begin(), text.end()));
    pattern.push_back(0);
    regex.assign(&std::as_const(pattern).front(), &std::as_const(pattern).back(), options);
  }

  bool search(const std::string& subject, boost::smatch& match) const {
    return boost::u32regex_search(subject, match, regex);
  }
  auto matches(const std::string& subject) const {
    return boost::make_u32regex_iterator(subject, regex);
  }
  auto pieces(const std::string& subject) const {
    return boost::make_u32regex_token_iterator(subject, regex, between_matches);
  }

  std::string replace(const std::string& subject, const cases::Query& query) const {
    const std::string& text = query.replacement;
    if (!query.limit) {
      return boost::u32regex_replace(subject, regex, text);
    }
    const std::vector<UChar32> format(CodePoints(text.begin()), CodePoints(text.end()));
    using Iterator = boost::regex_iterator<CodePoints, UChar32, boost::icu_regex_traits>;
    return replace_some(
        Iterator(CodePoints(subject.begin()), CodePoints(subject.end()), regex), subject,
        *query.limit, [](CodePoints at) { return at.base(); },
        [&](const auto& match, std::string& result) {
          match.format(boost::utf8_output_iterator(std::back_inserter(result)), format,
                       boost::format_perl, regex);
        });
  }

  boost::u32regex regex;
};

struct NarrowRegex {
  void assign(const std::string& text, boost::regex_constants::syntax_option_type options) {
    regex.assign(text, options);
  }

  bool search(const std::string& subject, boost::smatch& match) const {
    return boost::regex_search(subject, match, regex);
  }
  boost::sregex_iterator matches(const std::string& subject) const {
    return {subject.begin(), subject.end(), regex};
  }
  boost::sregex_token_iterator pieces(const std::string& subject) const {
    return {subject.begin(), subject.end(), regex, between_matches};
  }

  std::string replace(const std::string& subject, const cases::Query& query) const {
    if (!query.limit) {
      return boost::regex_replace(subject, regex, query.replacement);
    }
    return replace_some(matches(subject), subject, *query.limit, std::identity(),
                        [&](const boost::smatch& match, std::string& result) {
                          match.format(std::back_inserter(result), query.replacement,
                                       boost::format_perl, regex);
                        });
  }

  boost::regex regex;
};

template <typename Compiled>
class BoostQuery {
 public:
  explicit BoostQuery(const cases::Query& query) : query_(query) {
    try {
      regex_.assign(query.pattern, boost_options(query.flags));
    } catch (const std::bad_alloc& error) {
      failure_ = {cases::FailureKind::limit, error.what()};
    } catch (const boost::regex_error& error) {
      // From 1.89, the analysis of a parsed pattern has a budget, which has no place in the text.
      const bool over_budget =
          error.code() == boost::regex_constants::error_complexity && error.position() == 0;
      failure_ = {over_budget ? cases::FailureKind::limit : cases::FailureKind::syntax,
                  error.what()};
    } catch (const std::exception& error) {
      failure_ = {cases::FailureKind::syntax, error.what()};
    }
  }

  const std::optional<cases::Failure>& failure() const { return failure_; }

  cases::Answer answer(const std::string& subject) const {
    try {
      switch (query_.op) {
        case cases::Op::find_all:
          return find_all(subject);
        case cases::Op::replace:
          return regex_.replace(subject, query_);
        case cases::Op::split:
          return split(subject);
        default:
          return find(subject);
      }
    } catch (const std::runtime_error& error) {
      // Documented: the search grew too complex, or ran out of stack.
      return cases::Failure{cases::FailureKind::limit, error.what()};
    } catch (const std::out_of_range& error) {
      // A template such as \x{D800} names a code point that UTF-8 cannot hold.
      const bool in_template = query_.op == cases::Op::replace;
      return cases::Failure{in_template ? cases::FailureKind::syntax : cases::FailureKind::crash,
                            error.what()};
    } catch (const std::logic_error& error) {
      return cases::Failure{cases::FailureKind::crash, error.what()};
    }
  }

 private:
  static cases::Groups spans(const boost::smatch& match, const std::string& subject) {
    cases::Groups groups;
    for (const boost::ssub_match& group : match) {
      std::optional<Span>& span = groups.emplace_back();
      if (group.matched) {
        span = Span{static_cast<std::size_t>(group.first - subject.begin()),
                    static_cast<std::size_t>(group.second - subject.begin())};
      }
    }
    return groups;
  }

  /// `\K` in a lookbehind can make Boost's iterators give one match for ever.
  static void check_progress(std::size_t matches, const std::string& subject) {
    if (matches > 2 * subject.size() + 2) {
      throw std::logic_error("the iterator does not advance");
    }
  }

  cases::Groups find(const std::string& subject) const {
    boost::smatch match;
    return regex_.search(subject, match) ? spans(match, subject) : cases::Groups{};
  }

  std::vector<cases::Groups> find_all(const std::string& subject) const {
    std::vector<cases::Groups> matches;
    for (auto match = regex_.matches(subject); match != decltype(match)(); ++match) {
      matches.push_back(spans(*match, subject));
      check_progress(matches.size(), subject);
    }
    return matches;
  }

  std::vector<std::string> split(const std::string& subject) const {
    std::vector<std::string> pieces;
    for (auto piece = regex_.pieces(subject); piece != decltype(piece)(); ++piece) {
      pieces.push_back(piece->str());
      check_progress(pieces.size(), subject);
    }
    return pieces;
  }

  const cases::Query& query_;
  Compiled regex_;
  std::optional<cases::Failure> failure_;
};

Hello boost_hello(const char* name) {
  using enum cases::Op;
  const std::string version =
      std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000);
  return {name, version, name, {find, find_all, replace, split}};
}

}  // namespace

Engine boost_engine() {
  Hello hello = boost_hello("boost");
  hello.unicode = U_UNICODE_VERSION;
  return make_engine<BoostQuery<WideRegex>>(hello, "imsx");
}

Engine boost_bytes_engine() {
  Hello hello = boost_hello("boost-bytes");
  hello.takes_bytes = true;
  return make_engine<BoostQuery<NarrowRegex>>(hello, "imsx");
}

}  // namespace rexam::harness
