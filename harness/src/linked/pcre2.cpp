// PCRE2, by its interpreter or its JIT. `find_all` follows the rule of pcre2demo: after an empty
// match, try for a longer one at the same place before moving on by a character. From 10.47 the
// rule is that of pcre2_next_match, which does both in one search.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>

#include "linked/answering.hpp"
#include "rexam/harness/linked.hpp"
#include "rexam/releases.hpp"
#include "rexam/utf8.hpp"

namespace rexam::harness {
namespace {

constexpr std::string_view pcre2_letters = "imnsxJU";
constexpr std::array<std::uint32_t, pcre2_letters.size()> pcre2_letter_options = {
    PCRE2_CASELESS, PCRE2_MULTILINE, PCRE2_NO_AUTO_CAPTURE, PCRE2_DOTALL,
    PCRE2_EXTENDED, PCRE2_DUPNAMES,  PCRE2_UNGREEDY};

template <typename T>
using Pcre2Owned = std::unique_ptr<T, void (*)(T*)>;

PCRE2_SPTR code_units(const std::string& text) {
  return reinterpret_cast<PCRE2_SPTR>(text.data());
}

cases::FailureKind pcre2_failure_kind(int code) {
  switch (code) {
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
    case PCRE2_ERROR_PATTERN_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED:
    case PCRE2_ERROR_HEAP_FAILED:
    case PCRE2_ERROR_MATCHLIMIT:
    case PCRE2_ERROR_DEPTHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT:
    case PCRE2_ERROR_JIT_STACKLIMIT:
    case PCRE2_ERROR_NOMEMORY:
    case PCRE2_ERROR_RECURSELOOP:
      return cases::FailureKind::limit;
    case PCRE2_ERROR_INTERNAL:
      return cases::FailureKind::crash;
    default:
      return cases::FailureKind::syntax;
  }
}

cases::Failure pcre2_failure(int code) {
  std::array<char, 256> message{};
  pcre2_get_error_message(code, reinterpret_cast<PCRE2_UCHAR*>(message.data()), message.size());
  return {pcre2_failure_kind(code), message.data()};
}

/// Ends `pcre2_substitute` once it has made `*limit` replacements.
int stop_at_limit(pcre2_substitute_callout_block* block, void* limit) {
  return block->subscount > *static_cast<const std::size_t*>(limit) ? -1 : 0;
}

/// The default of 32 KiB lasts for about a thousand turns of a loop. Only what is used is resident.
constexpr std::size_t largest_jit_stack = std::size_t{64} << 20;

pcre2_jit_stack* jit_stack_of_this_thread(void* /*data*/) {
  thread_local const Pcre2Owned<pcre2_jit_stack> stack(
      pcre2_jit_stack_create(std::size_t{32} << 10, largest_jit_stack, nullptr),
      pcre2_jit_stack_free);
  return stack.get();
}

std::string pcre2_version() {
  std::array<char, 64> text{};
  pcre2_config(PCRE2_CONFIG_VERSION, text.data());
  const std::string number_and_date = text.data();
  return number_and_date.substr(0, number_and_date.find(' '));
}

/// Asks the library that is loaded, which may be newer than the headers.
bool retries_in_one_search() {
  static const bool newer = std::is_gteq(compare_releases(pcre2_version(), "10.47"));
  return newer;
}

class Pcre2Query {
 public:
  Pcre2Query(const cases::Query& query, Jit jit, std::uint32_t options) : query_(query) {
    for (const char letter : query.flags) {
      options |= pcre2_letter_options.at(pcre2_letters.find(letter));
    }
    int error = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(code_units(query.pattern), query.pattern.size(), options, &error,
                              &offset, nullptr));
    if (!code_) {
      failure_ = pcre2_failure(error);
      return;
    }
    // Left alone, a pattern that the JIT cannot take would fall to the interpreter unnoticed.
    error = jit == Jit::on ? pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) : 0;
    if (error != 0) {
      // Before 10.45, "no more memory" also stands for a construct that the JIT lacks.
      failure_ = {cases::FailureKind::unsupported,
                  "the JIT does not compile this pattern: " + pcre2_failure(error).message};
    }
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
    if (!data_ || !context_) {
      throw std::bad_alloc();
    }
    pcre2_jit_stack_assign(context_.get(), jit_stack_of_this_thread, nullptr);
  }

  const std::optional<cases::Failure>& failure() const { return failure_; }

  cases::Answer answer(const std::string& subject) {
    if (query_.op == cases::Op::find_all) {
      return find_all(subject);
    }
    if (query_.op == cases::Op::replace) {
      return replace(subject);
    }
    const int count = search(subject, 0, 0);
    if (count == PCRE2_ERROR_NOMATCH) {
      return cases::Groups{};
    }
    return count < 0 ? cases::Answer(pcre2_failure(count)) : spans(count);
  }

 private:
  int search(const std::string& subject, std::size_t from, std::uint32_t options) {
    return pcre2_match(code_.get(), code_units(subject), subject.size(), from, options, data_.get(),
                       context_.get());
  }

  /// `count` is one more than the last group that was set.
  cases::Groups spans(int count) const {
    const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data_.get());
    cases::Groups groups(pcre2_get_ovector_count(data_.get()));
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
      if (offsets[2 * i] != PCRE2_UNSET) {
        groups[i] = Span{offsets[2 * i], offsets[2 * i + 1]};
      }
    }
    return groups;
  }

  /// The place one character on; under `(*CRLF)` and its kin, CRLF is one character.
  std::size_t step(const std::string& subject, std::size_t at) const {
    std::uint32_t newline = 0;
    pcre2_pattern_info(code_.get(), PCRE2_INFO_NEWLINE, &newline);
    const bool crlf_is_newline = newline == PCRE2_NEWLINE_CRLF || newline == PCRE2_NEWLINE_ANY ||
                                 newline == PCRE2_NEWLINE_ANYCRLF;
    if (crlf_is_newline && subject.compare(at, 2, "\r\n") == 0) {
      return at + 2;
    }
    std::uint32_t options = 0;
    pcre2_pattern_info(code_.get(), PCRE2_INFO_ALLOPTIONS, &options);
    return at + ((options & PCRE2_UTF) != 0 ? utf8::decode(subject, at).width : 1);
  }

  cases::Answer find_all(const std::string& subject) {
    const bool at_once = retries_in_one_search();
    const std::uint32_t retry = PCRE2_NOTEMPTY_ATSTART | (at_once ? 0 : PCRE2_ANCHORED);
    std::vector<cases::Groups> matches;
    std::size_t from = 0;
    std::uint32_t options = 0;
    for (bool checked = false;; checked = true) {
      // The first search checks the UTF-8 of the whole subject, which each later one would check
      // again. A short rest is still checked, as by default, because a defect may lie in that
      // check. Only `\C` can leave `from` inside a character, and that must be refused.
      constexpr std::size_t short_rest = 4096;
      const bool trusted =
          checked && subject.size() - from > short_rest && !utf8::is_continuation(subject[from]);
      const int count = search(subject, from, options | (trusted ? PCRE2_NO_UTF_CHECK : 0));
      if (count == PCRE2_ERROR_NOMATCH && (options == 0 || at_once || from == subject.size())) {
        return matches;
      }
      if (count == PCRE2_ERROR_NOMATCH) {
        from = step(subject, from);
        options = 0;
        continue;
      }
      if (count < 0) {
        return pcre2_failure(count);
      }
      cases::Groups groups = spans(count);
      const Span match = *groups.front();
      if (matches.empty() || !match.empty() || matches.back().front() != match) {
        matches.push_back(std::move(groups));
      }
      // \K in an assertion can give a match that is not empty and yet consumes nothing.
      const std::size_t attempt = pcre2_get_startchar(data_.get());
      const bool stuck = !match.empty() && match.end <= attempt;
      if (stuck && attempt == subject.size()) {
        return matches;
      }
      // As in the older pcre2_substitute, an empty match further on is followed by a plain search,
      // which finds the same match again unless the pattern looks back for \G.
      options = match.empty() && (at_once || match.end <= from) ? retry : 0;
      from = stuck ? step(subject, attempt) : match.end;
    }
  }

  cases::Answer replace(const std::string& subject) {
    pcre2_set_substitute_callout(context_.get(), stop_at_limit, &limit_);
    const std::uint32_t options =
        PCRE2_SUBSTITUTE_OVERFLOW_LENGTH | (limit_ > 1 ? PCRE2_SUBSTITUTE_GLOBAL : 0);
    std::string result(2 * subject.size() + 64, '\0');
    while (true) {
      PCRE2_SIZE length = result.size();
      const int count = pcre2_substitute(code_.get(), code_units(subject), subject.size(), 0,
                                         options, data_.get(), context_.get(),
                                         code_units(query_.replacement), query_.replacement.size(),
                                         reinterpret_cast<PCRE2_UCHAR*>(result.data()), &length);
      if (count >= 0) {
        result.resize(length);
        return result;
      }
      if (count != PCRE2_ERROR_NOMEMORY || length == PCRE2_UNSET) {
        return pcre2_failure(count);
      }
      // The length that PCRE2 asks for assumes that the callout refuses nothing.
      result.resize(std::max(length, 2 * result.size()));
    }
  }

  const cases::Query& query_;
  std::size_t limit_ = query_.limit.value_or(all_matches);
  Pcre2Owned<pcre2_match_context> context_{pcre2_match_context_create(nullptr),
                                           pcre2_match_context_free};
  Pcre2Owned<pcre2_code> code_{nullptr, pcre2_code_free};
  Pcre2Owned<pcre2_match_data> data_{nullptr, pcre2_match_data_free};
  std::optional<cases::Failure> failure_;
};

Engine pcre2_set_up(const char* name, const char* dialect, Jit jit, std::uint32_t options) {
  using enum cases::Op;
  Hello hello{name, pcre2_version(), dialect, {find, find_all, replace}};
  hello.takes_bytes = (options & PCRE2_UTF) == 0;
  return make_engine<Pcre2Query>(hello, pcre2_letters, jit, options);
}

}  // namespace

bool pcre2_has_jit() {
  std::uint32_t available = 0;
  pcre2_config(PCRE2_CONFIG_JIT, &available);
  return available != 0;
}

Engine pcre2_engine(Jit jit) {
  return pcre2_set_up(jit == Jit::on ? "pcre2-jit" : "pcre2", "pcre2", jit, PCRE2_UTF);
}

Engine pcre2_bytes_engine() {
  return pcre2_set_up("pcre2-bytes", "pcre2-bytes", Jit::off, 0);
}

Engine pcre2_ucp_engine() {
  return pcre2_set_up("pcre2-ucp", "pcre2-ucp", Jit::off, PCRE2_UTF | PCRE2_UCP);
}

}  // namespace rexam::harness
