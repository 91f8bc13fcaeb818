// Boost.Regex with ICU: its iterators give `find_all` and `split`, its Perl format `replace`.
#include <boost/regex/icu.hpp>
#include <boost/version.hpp>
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

class BoostQuery {
 public:
  explicit BoostQuery(const cases::Query& query) : query_(query) {
    try {
      // On a pattern cut short, such as `(?+`, Boost 1.74 reads one character past the end. Its own
      // copy of the pattern has none there, so this makes one that ends in NUL, as a string does.
      const std::string& text = query.pattern;
      std::vector<UChar32> pattern(CodePoints(text.begin(), text.begin(), text.end()),
                                   CodePoints(text.end(), text.begin(), text.end()));
      pattern.push_back(0);
      regex_.assign(&std::as_const(pattern).front(), &std::as_const(pattern).back(),
                    boost_options(query.flags));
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
          return replace(subject);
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
    return boost::u32regex_search(subject, match, regex_) ? spans(match, subject) : cases::Groups{};
  }

  std::vector<cases::Groups> find_all(const std::string& subject) const {
    std::vector<cases::Groups> matches;
    const boost::u32regex_iterator<Bytes> end;
    for (auto match = boost::make_u32regex_iterator(subject, regex_); match != end; ++match) {
      matches.push_back(spans(*match, subject));
      check_progress(matches.size(), subject);
    }
    return matches;
  }

  std::vector<std::string> split(const std::string& subject) const {
    constexpr int between_matches = -1;
    std::vector<std::string> pieces;
    const boost::u32regex_token_iterator<Bytes> end;
    for (auto piece = boost::make_u32regex_token_iterator(subject, regex_, between_matches);
         piece != end; ++piece) {
      pieces.push_back(piece->str());
      check_progress(pieces.size(), subject);
    }
    return pieces;
  }

  std::string replace(const std::string& subject) const {
    return query_.limit ? replace_some(subject, *query_.limit)
                        : boost::u32regex_replace(subject, regex_, query_.replacement);
  }

  /// `u32regex_replace` takes no count, so this runs the same iterator and formatter that far.
  std::string replace_some(const std::string& subject, std::size_t count) const {
    const std::string& text = query_.replacement;
    const std::vector<UChar32> format(CodePoints(text.begin()), CodePoints(text.end()));
    std::string result;
    const boost::utf8_output_iterator out(std::back_inserter(result));
    auto copied = subject.begin();
    using Iterator = boost::regex_iterator<CodePoints, UChar32, boost::icu_regex_traits>;
    Iterator match(CodePoints(subject.begin()), CodePoints(subject.end()), regex_);
    for (; count > 0 && match != Iterator(); --count, ++match) {
      result.append(match->prefix().first.base(), match->prefix().second.base());
      match->format(out, format, boost::format_perl, regex_);
      copied = (*match)[0].second.base();
    }
    return result.append(copied, subject.end());
  }

  const cases::Query& query_;
  boost::u32regex regex_;
  std::optional<cases::Failure> failure_;
};

}  // namespace

Engine boost_engine() {
  using enum cases::Op;
  const std::string version =
      std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000);
  Hello hello{"boost", version, "boost", {find, find_all, replace, split}};
  hello.unicode = U_UNICODE_VERSION;
  return make_engine<BoostQuery>(hello, "imsx");
}

}  // namespace rexam::harness
