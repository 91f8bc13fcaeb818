// RE2. It has no iterator, so `find_all` and a counted `replace` step through the subject by the
// rule of its `GlobalReplace`: an empty match where the last match ended is passed over.
#include <re2/re2.h>
#include <array>

#include "linked/answering.hpp"
#include "rexam/harness/linked.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

RE2::Options quiet_options(RE2::Options::Encoding encoding) {
  RE2::Options options(RE2::Quiet);
  options.set_encoding(encoding);
  return options;
}

class Re2Query {
 public:
  Re2Query(const cases::Query& query, RE2::Options::Encoding encoding)
      : query_(query),
        regex_(query.flags.empty() ? query.pattern : "(?" + query.flags + ")" + query.pattern,
               quiet_options(encoding)),
        groups_(regex_.ok() ? regex_.NumberOfCapturingGroups() + 1 : 0) {}

  std::optional<cases::Failure> failure() const {
    if (!regex_.ok()) {
      const bool too_large = regex_.error_code() == RE2::ErrorPatternTooLarge;
      return cases::Failure{too_large ? cases::FailureKind::limit : cases::FailureKind::syntax,
                            regex_.error()};
    }
    std::string message;
    if (query_.op == cases::Op::replace &&
        !regex_.CheckRewriteString(query_.replacement, &message)) {
      return cases::Failure{cases::FailureKind::syntax, message};
    }
    return std::nullopt;
  }

  cases::Answer answer(const std::string& subject) {
    if (query_.op == cases::Op::find) {
      return search(subject, 0) ? spans(subject) : cases::Groups{};
    }
    if (query_.op == cases::Op::replace) {
      return replace(subject);
    }
    std::vector<cases::Groups> matches;
    for_each_match(subject, all_matches,
                   [&](Span /*match*/) { matches.push_back(spans(subject)); });
    return matches;
  }

 private:
  int group_count() const { return static_cast<int>(groups_.size()); }

  bool search(const std::string& subject, std::size_t from) {
    return regex_.Match(subject, from, subject.size(), RE2::UNANCHORED, groups_.data(),
                        group_count());
  }

  static Span span_of(re2::StringPiece group, const std::string& subject) {
    const auto begin = static_cast<std::size_t>(group.data() - subject.data());
    return {begin, begin + group.size()};
  }

  cases::Groups spans(const std::string& subject) const {
    cases::Groups spans(groups_.size());
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (groups_[i].data() != nullptr) {
        spans[i] = span_of(groups_[i], subject);
      }
    }
    return spans;
  }

  template <typename Visit>
  void for_each_match(const std::string& subject, std::size_t count, Visit visit) {
    std::optional<std::size_t> last_end;
    std::size_t from = 0;
    while (count > 0 && from <= subject.size() && search(subject, from)) {
      const Span match = span_of(groups_[0], subject);
      if (match.empty() && match.begin == last_end) {
        const bool is_utf8 = regex_.options().encoding() == RE2::Options::EncodingUTF8;
        from += is_utf8 && from < subject.size() ? utf8::decode(subject, from).width : 1;
        continue;
      }
      visit(match);
      --count;
      from = match.end;
      last_end = match.end;
    }
  }

  std::string replace(const std::string& subject) {
    std::string result;
    if (!query_.limit) {
      result = subject;
      RE2::GlobalReplace(&result, regex_, query_.replacement);
      return result;
    }
    std::size_t copied = 0;
    for_each_match(subject, *query_.limit, [&](Span match) {
      result.append(subject, copied, match.begin - copied);
      regex_.Rewrite(&result, query_.replacement, groups_.data(), group_count());
      copied = match.end;
    });
    return result.append(subject, copied);
  }

  const cases::Query& query_;
  RE2 regex_;
  std::vector<re2::StringPiece> groups_;
};

bool accepts(const char* pattern) {
  return RE2(pattern, RE2::Quiet).ok();
}

/// Distributions write RE2's tables again from their own Unicode data, so its release does not
/// tell.
std::string re2_unicode() {
  // A letter that each version added.
  constexpr std::array<std::pair<const char*, const char*>, 4> added = {{{"17.0", "\U000323B0"},
                                                                         {"16.0", "\U000105C0"},
                                                                         {"15.1", "\U0002EBF0"},
                                                                         {"15.0", "\U00031350"}}};
  const RE2 letter("\\pL");
  const auto* const newest = std::ranges::find_if(
      added, [&](const auto& row) { return RE2::FullMatch(row.second, letter); });
  return newest != added.end() ? newest->first : "14.0";
}

Engine re2_set_up(const std::string& name, RE2::Options::Encoding encoding) {
  using enum cases::Op;
  Hello hello{name, REXAM_RE2_VERSION, name, {find, find_all, replace}};
  hello.takes_bytes = encoding == RE2::Options::EncodingLatin1;
  hello.unicode = re2_unicode();
  // Where the build could not tell the release, the one change of syntax does.
  if (hello.version == "unknown") {
    hello.dialect += accepts("(?<name>)") ? "@2023-09-01" : hello.takes_bytes ? "@2022-06-01" : "";
  }
  return make_engine<Re2Query>(hello, "imsU", encoding);
}

}  // namespace

Engine re2_engine() {
  return re2_set_up("re2", RE2::Options::EncodingUTF8);
}

Engine re2_latin1_engine() {
  return re2_set_up("re2-latin1", RE2::Options::EncodingLatin1);
}

}  // namespace rexam::harness
