#include <gmock/gmock.h>

#include <array>
#include <memory>

#include "rexam/rexam.h"
#include "rexam/utf8.hpp"
#include "support.hpp"

namespace rexam::testing {
namespace {

using namespace std::string_view_literals;

class CApi : public ::testing::Test {
 protected:
  rexam_options* options() { return options_.get(); }
  rexam_regex* regex() { return regex_.get(); }
  rexam_error* error() { return &error_; }

  rexam_status compile(std::string_view pattern) {
    rexam_regex* made = nullptr;
    const rexam_status status =
        rexam_compile(pattern.data(), pattern.size(), options(), &made, error());
    regex_.reset(made);
    return status;
  }

  static std::string shown_spans(std::span<const rexam_span> spans) {
    Spans all;
    for (const auto [begin, end] : spans) {
      all.push_back(begin == REXAM_UNSET ? std::nullopt : std::optional(Span{begin, end}));
    }
    return shown(all);
  }

  std::string find(std::string_view subject, std::size_t capacity, std::size_t from = 0) {
    std::vector<rexam_span> spans(capacity);
    const rexam_status status =
        rexam_find(regex(), subject.data(), subject.size(), from, spans.data(), capacity, error());
    return status == REXAM_OK ? shown_spans(spans) : "status " + std::to_string(status);
  }

 private:
  std::unique_ptr<rexam_options, void (*)(rexam_options*)> options_{rexam_options_new(),
                                                                    rexam_options_free};
  std::unique_ptr<rexam_regex, void (*)(rexam_regex*)> regex_{nullptr, rexam_regex_free};
  rexam_error error_{};
};

TEST_F(CApi, FindsAsManyGroupsAsThereIsRoomFor) {
  ASSERT_EQ(compile("(?P<first>a)(x)?\0"sv), REXAM_OK);
  EXPECT_EQ(rexam_group_count(regex()), 2);
  EXPECT_STREQ(rexam_group_name(regex(), 1), "first");
  EXPECT_EQ(rexam_group_name(regex(), 2), nullptr);
  EXPECT_EQ(rexam_group_name(regex(), 3), nullptr);
  EXPECT_EQ(find("ba\0a\0"sv, 4), "1-3 1-2 - -");
  EXPECT_EQ(find("ba\0a\0"sv, 1, 2), "3-5");
  EXPECT_EQ(find("ba", 1), "status 1");
  EXPECT_EQ(find("a\0"sv, 1, 9), "status 1");
  EXPECT_EQ(rexam_find(regex(), "a\0", 2, 0, nullptr, 0, nullptr), REXAM_OK);
  EXPECT_EQ(rexam_find(regex(), "a\0", 2, 1, nullptr, 0, nullptr), REXAM_NO_MATCH);
}

TEST_F(CApi, NullIsEmptyText) {
  ASSERT_EQ(compile({}), REXAM_OK);
  EXPECT_EQ(find({}, 1), "0-0");
}

TEST_F(CApi, OptionsHoldInAnyOrder) {
  ASSERT_EQ(rexam_options_set_longest(options(), 1, error()), REXAM_OK);
  ASSERT_EQ(rexam_options_set_flags(options(), "i", error()), REXAM_OK);
  ASSERT_EQ(rexam_options_set_dialect(options(), "GO", error()), REXAM_OK);
  ASSERT_EQ(compile("a|a\\w+"), REXAM_OK);
  EXPECT_EQ(find("Ab\u00E9", 1), "0-2");
}

TEST_F(CApi, AnErrorHasAKindACauseAndAPlace) {
  EXPECT_EQ(compile("ab)"), REXAM_ERROR_SYNTAX);
  EXPECT_EQ(regex(), nullptr);
  EXPECT_STREQ(error()->message, "this closes no group");
  EXPECT_EQ(error()->source, REXAM_SOURCE_PATTERN);
  EXPECT_EQ(shown_spans({&error()->span, 1}), "2-3");

  rexam_options_set_dialect(options(), "pcre2", nullptr);
  EXPECT_EQ(compile("(*SKIP)"), REXAM_ERROR_UNSUPPORTED);
  rexam_options_set_limit(options(), "nesting", 1, nullptr);
  EXPECT_EQ(compile("((a))"), REXAM_ERROR_LIMIT);
  EXPECT_STREQ(error()->message, "over the nesting limit of 1");
  rexam_options_set_flags(options(), "q", nullptr);
  EXPECT_EQ(compile("a"), REXAM_ERROR_SYNTAX);
  EXPECT_EQ(error()->source, REXAM_SOURCE_FLAGS);
}

TEST_F(CApi, RefusesBadArguments) {
  EXPECT_EQ(rexam_options_set_limit(options(), "depth", 1, error()), REXAM_ERROR_ARGUMENT);
  EXPECT_STREQ(error()->message, "unknown limit 'depth'");
  EXPECT_EQ(rexam_options_set_flags(nullptr, "i", error()), REXAM_ERROR_ARGUMENT);
  EXPECT_EQ(rexam_compile("a", 1, nullptr, nullptr, nullptr), REXAM_ERROR_ARGUMENT);
  EXPECT_EQ(find("a", 1), "status -4");
  ASSERT_EQ(compile("a"), REXAM_OK);
  EXPECT_EQ(rexam_find(regex(), nullptr, 1, 0, nullptr, 0, error()), REXAM_ERROR_ARGUMENT);
  EXPECT_STREQ(error()->message, "subject is null");
  EXPECT_EQ(rexam_find(regex(), "a", 1, 0, nullptr, 1, error()), REXAM_ERROR_ARGUMENT);
}

TEST_F(CApi, TakesADialectFromItsTextOrItsFile) {
  const auto set = [&](std::string_view text) {
    return rexam_options_set_dialect_text(options(), text.data(), text.size(), error());
  };
  ASSERT_EQ(set("format = 1\nbase = 'go'\ntraits.groups.lookahead = true"), REXAM_OK);
  EXPECT_EQ(compile("a(?=b)"), REXAM_OK);
  EXPECT_EQ(set("format = 1\nbase = 'og'"), REXAM_ERROR_ARGUMENT);
  EXPECT_THAT(error()->message, ::testing::StartsWith("dialect.toml:2:8: unknown dialect 'og'"));
  ASSERT_EQ(
      rexam_options_set_dialect(options(), REXAM_SOURCE_DIR "/engine/dialects/re2.toml", error()),
      REXAM_OK);
  EXPECT_EQ(compile("a(?=b)"), REXAM_ERROR_SYNTAX);
  EXPECT_STREQ(rexam_last_error_code(), "no_lookahead");
}

TEST_F(CApi, ALongMessageIsCutBetweenCharacters) {
  const std::string name = "x" + repeated("\u00E9", 300);
  EXPECT_EQ(rexam_options_set_dialect(options(), name.c_str(), error()), REXAM_ERROR_ARGUMENT);
  const std::string_view message = error()->message;
  EXPECT_EQ(message.size(), 254);
  EXPECT_EQ(utf8::find_invalid(message), std::string_view::npos);
}

TEST_F(CApi, MatchesOutliveTheirPattern) {
  ASSERT_EQ(compile("a*"), REXAM_OK);
  rexam_matches* matches = nullptr;
  ASSERT_EQ(rexam_find_all(regex(), "baa", 3, &matches, error()), REXAM_OK);
  ASSERT_EQ(compile("b"), REXAM_OK);
  std::vector<rexam_span> spans;
  for (rexam_span span{}; rexam_matches_next(matches, &span, 1, error()) == REXAM_OK;) {
    spans.push_back(span);
  }
  EXPECT_EQ(shown_spans(spans), all_found({}, "a*", "baa"));
  EXPECT_EQ(rexam_matches_next(matches, nullptr, 0, error()), REXAM_NO_MATCH);
  rexam_matches_free(matches);
}

TEST_F(CApi, ALimitEndsTheMatches) {
  rexam_options_set_limit(options(), "backreference_steps", 1000, nullptr);
  ASSERT_EQ(compile(R"((a*)(a*)\1\2b)"), REXAM_OK);
  const std::string subject(300, 'a');
  rexam_matches* matches = nullptr;
  ASSERT_EQ(rexam_find_all(regex(), subject.data(), subject.size(), &matches, error()), REXAM_OK);
  EXPECT_EQ(rexam_matches_next(matches, nullptr, 0, error()), REXAM_ERROR_LIMIT);
  EXPECT_EQ(error()->source, REXAM_SOURCE_NONE);
  EXPECT_EQ(rexam_matches_next(matches, nullptr, 0, error()), REXAM_NO_MATCH);
  rexam_matches_free(matches);
}

TEST_F(CApi, Replaces) {
  rexam_options_set_dialect(options(), "pcre2", nullptr);
  ASSERT_EQ(compile("(a)"), REXAM_OK);
  const auto replace = [&](std::string_view replacement, std::size_t count) -> std::string {
    char* text = nullptr;
    std::size_t length = 0;
    rexam_replace(regex(), "a\0a", 3, replacement.data(), replacement.size(), count, &text, &length,
                  error());
    const std::unique_ptr<char, void (*)(char*)> owner(text, rexam_text_free);
    return text != nullptr ? std::string(text, length + 1) : "null";
  };
  EXPECT_EQ(replace("<$1>", REXAM_ALL_MATCHES), "<a>\0<a>\0"sv);
  EXPECT_EQ(replace("", 1), "\0a\0"sv);
  EXPECT_EQ(replace("$2", 1), "null");
  EXPECT_EQ(error()->source, REXAM_SOURCE_TEMPLATE);
}

TEST_F(CApi, SplitCountsThePiecesThatDoNotFit) {
  ASSERT_EQ(compile(","), REXAM_OK);
  std::array<rexam_span, 3> pieces{};
  std::size_t count = 0;
  ASSERT_EQ(rexam_split(regex(), "a,,bc,d", 7, pieces.data(), pieces.size(), &count, error()),
            REXAM_OK);
  EXPECT_EQ(count, 4);
  EXPECT_EQ(shown_spans(pieces), "0-1 2-2 3-5");
}

/// Each value in braces, as `key=text` or `text`, with `null` for a group that took no part.
std::string extracted(const rexam_regex* regex, std::string_view subject, std::size_t count) {
  rexam_values* values = nullptr;
  const rexam_status status =
      rexam_extract(regex, subject.data(), subject.size(), count, &values, nullptr);
  std::string words = status == REXAM_OK ? "" : "status " + std::to_string(status);
  for (std::size_t value = 0; value < rexam_values_count(values); ++value) {
    words += std::to_string(rexam_value_shape(values, value)) + "{";
    for (std::size_t item = 0; item < rexam_value_size(values, value); ++item) {
      std::size_t length = 0;
      const char* key = rexam_value_key(values, value, item);
      const char* text = rexam_value_text(values, value, item, &length);
      words += key != nullptr ? std::string(key) + "=" : "";
      words += (text != nullptr ? std::string(text, length) : "null") + ";";
    }
    words += "}";
  }
  EXPECT_EQ(rexam_value_shape(values, rexam_values_count(values)), REXAM_SHAPE_NONE);
  EXPECT_EQ(rexam_value_text(values, 0, 99, nullptr), nullptr);
  rexam_values_free(values);
  return words;
}

TEST_F(CApi, ExtractsEachShapeOfValue) {
  ASSERT_EQ(rexam_options_set_dialect(options(), "terraform", error()), REXAM_OK);
  ASSERT_EQ(compile("a."), REXAM_OK);
  EXPECT_EQ(extracted(regex(), "a\0abac"sv, 1), "1{a\0;}"sv);
  EXPECT_EQ(extracted(regex(), "aaabac", 2), "1{aa;}1{ab;}");
  EXPECT_EQ(extracted(regex(), "aa", 0), "status 1");
  EXPECT_EQ(extracted(regex(), "b", 1), "status 1");
  ASSERT_EQ(compile("(a)|(b)"), REXAM_OK);
  EXPECT_EQ(extracted(regex(), "ab", REXAM_ALL_MATCHES), "2{a;null;}2{null;b;}");
  ASSERT_EQ(compile("(?P<y>a)(?P<x>b)?"), REXAM_OK);
  EXPECT_EQ(extracted(regex(), "a", 1), "3{x=null;y=a;}");
  ASSERT_EQ(rexam_options_set_dialect(options(), "pcre2", error()), REXAM_OK);
  ASSERT_EQ(compile("a"), REXAM_OK);
  EXPECT_EQ(extracted(regex(), "a", 1), "status -2");
  EXPECT_EQ(extracted(nullptr, "a", 1), "status -4");
}

class CPorting : public CApi {
 protected:
  using Outcome = std::unique_ptr<rexam_outcome, void (*)(rexam_outcome*)>;

  rexam_status between(const char* from, const char* to, unsigned terms = 0) {
    const std::unique_ptr<rexam_options, void (*)(rexam_options*)> target(rexam_options_new(),
                                                                          rexam_options_free);
    EXPECT_EQ(rexam_options_set_dialect(options(), from, error()), REXAM_OK);
    EXPECT_EQ(rexam_options_set_dialect(target.get(), to, error()), REXAM_OK);
    rexam_porter* made = nullptr;
    const rexam_status status = rexam_porter_new(options(), target.get(), terms, 0, &made, error());
    porter_.reset(made);
    return status;
  }

  Outcome port(std::string_view pattern) {
    rexam_outcome* made = nullptr;
    rexam_port(porter_.get(), pattern.data(), pattern.size(), &made, error());
    return {made, rexam_outcome_free};
  }

  Outcome port_template(const Outcome& ported, std::string_view text) {
    rexam_outcome* made = nullptr;
    rexam_port_template(porter_.get(), ported.get(), text.data(), text.size(), &made, error());
    return {made, rexam_outcome_free};
  }

  static std::string part(const Outcome& outcome, rexam_part which, std::size_t index = 0) {
    std::size_t length = 0;
    const char* text = rexam_outcome_text(outcome.get(), which, index, &length);
    return text != nullptr ? std::string(text, length) : "null";
  }

 private:
  std::unique_ptr<rexam_porter, void (*)(rexam_porter*)> porter_{nullptr, rexam_porter_free};
};

TEST_F(CPorting, GivesTheWitnessTheCauseAndTheTranslation) {
  ASSERT_EQ(between("pcre2", "rust"), REXAM_OK);
  const Outcome outcome = port(R"(id=(\d+))");
  EXPECT_EQ(rexam_outcome_verdict(outcome.get()), REXAM_VERDICT_DIFFERS);
  EXPECT_EQ(part(outcome, REXAM_PART_WITNESS), "id=\u0660");
  EXPECT_EQ(part(outcome, REXAM_PART_TRANSLATION), "id=([0-9]+)");
  EXPECT_EQ(part(outcome, REXAM_PART_TRAIT), "classes.digit");
  EXPECT_EQ(part(outcome, REXAM_PART_CAUSE, 1), "null");
  const std::array spans{rexam_outcome_span(outcome.get(), REXAM_PART_CAUSE, 0),
                         rexam_outcome_span(outcome.get(), REXAM_PART_WITNESS, 0)};
  EXPECT_EQ(shown_spans(spans), "4-6 -");
  EXPECT_EQ(rexam_outcome_verdict(port("(").get()), REXAM_VERDICT_INVALID);
  EXPECT_EQ(rexam_outcome_verdict(port("a(?=b)").get()), REXAM_VERDICT_REJECTED);
  EXPECT_NE(part(port("a$"), REXAM_PART_OBSTACLE), "null");
  EXPECT_THAT(part(port("a$"), REXAM_PART_GUARANTEE), ::testing::HasSubstr("newline"));
}

TEST_F(CPorting, ABareNameStandsForEveryRelease) {
  ASSERT_EQ(between("go", "pcre2@10.42"), REXAM_OK);
  EXPECT_EQ(rexam_outcome_verdict(port("a{,3}").get()), REXAM_VERDICT_SAME);
  ASSERT_EQ(between("go", "pcre2"), REXAM_OK);
  const Outcome outcome = port("a{,3}");
  EXPECT_EQ(rexam_outcome_verdict(outcome.get()), REXAM_VERDICT_DIFFERS);
  EXPECT_EQ(part(outcome, REXAM_PART_TARGET), find_dialect("pcre2@latest")->name);
}

TEST_F(CPorting, TakesTermsAndFlags) {
  ASSERT_EQ(between("pcre2", "rust", REXAM_SUBJECTS_ASCII | REXAM_SUBJECTS_LINE), REXAM_OK);
  EXPECT_EQ(rexam_outcome_verdict(port(R"(\d$)").get()), REXAM_VERDICT_SAME);
  ASSERT_EQ(between("python", "go", REXAM_COMPARE_MATCH), REXAM_OK);
  EXPECT_EQ(part(port("^[a-z]+$"), REXAM_PART_TRANSLATION), R"(^[a-z]+\n?$)");
  ASSERT_EQ(rexam_options_set_flags(options(), "i", error()), REXAM_OK);
  ASSERT_EQ(between("go", "go"), REXAM_OK);
  EXPECT_EQ(part(port("a"), REXAM_PART_WITNESS), "A");
  EXPECT_THAT(part(port("a"), REXAM_PART_CAUSE), ::testing::HasSubstr("flags"));
  EXPECT_EQ(between("go", "go", 16), REXAM_ERROR_ARGUMENT);
  EXPECT_EQ(between("go", "go", REXAM_COMPARE_SPAN | REXAM_COMPARE_MATCH), REXAM_ERROR_ARGUMENT);
  EXPECT_EQ(port("a"), nullptr);
  EXPECT_STREQ(error()->message, "porter is null");
}

TEST_F(CPorting, PortsATemplateOnlyWithItsPattern) {
  ASSERT_EQ(between("python", "go"), REXAM_OK);
  const Outcome outcome = port_template(port("(a)"), R"(<\1>)");
  EXPECT_EQ(rexam_outcome_verdict(outcome.get()), REXAM_VERDICT_DIFFERS);
  EXPECT_THAT(part(outcome, REXAM_PART_TRANSLATION), ::testing::AnyOf("<$1>", "<${1}>"));
  EXPECT_EQ(port_template(outcome, "a"), nullptr);
  EXPECT_THAT(error()->message, ::testing::HasSubstr("not what rexam_port gave"));
}

TEST_F(CApi, NamesItsVersionAndItsDialects) {
  EXPECT_EQ(found({}, R"(^\d+\.\d+\.\d+$)", rexam_version()).substr(0, 2), "0-");
  for (std::size_t i = 0; i < dialects().size(); ++i) {
    EXPECT_EQ(rexam_dialect_name(i), dialects()[i].name);
  }
  EXPECT_EQ(rexam_dialect_name(dialects().size()), nullptr);
}

}  // namespace
}  // namespace rexam::testing
