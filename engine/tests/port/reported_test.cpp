// Trouble in moving a pattern between dialects that people have reported in public.

#include <gtest/gtest.h>

#include "porting.hpp"
#include "rexam/regex.hpp"

namespace rexam::port {
namespace {

struct Reported {
  const char* source;
  const char* from;
  const char* to;
  const char* pattern;
  // It tells the two apart, or is null if the second rejects the pattern.
  const char* subject;
  const char* culprit;
};

TEST(ReportedTrouble, IsFoundWithItsCause) {
  for (const Reported& row : std::initializer_list<Reported>{
           {"https://github.com/horejsek/python-fastjsonschema/pull/34", "ecmascript-u", "python",
            "^[k-n]+$", "mnlk\n", "$"},
           {"https://github.com/tdegrunt/jsonschema/issues/311", "ecmascript", "ecmascript-u",
            R"([A-Z]{2}\-[0-9]{2})", nullptr, R"(\-)"},
           {"https://github.com/lichess-org/lila/issues/13823", "java@17", "java@25", R"(\bχάος\b)",
            "το χάος", R"(\b)"},
           {"https://github.com/pydantic/pydantic/issues/6374", "python", "rust",
            "^(?!-)[a-z-]{1,8}$", nullptr, "(?!"},
           {"https://github.com/dimagi/commcare-cloud/pull/6970", "python", "go",
            R"(^/img/(.+)/\Z)", nullptr, R"(\Z)"}}) {
    SCOPED_TRACE(row.source);
    const Outcome outcome = ported(row.from, row.to, row.pattern);
    ASSERT_EQ(outcome.as_is, row.subject != nullptr ? Verdict::differs : Verdict::rejected);
    EXPECT_EQ(outcome.causes.at(0).spans.at(0).of(row.pattern), row.culprit);
    if (row.subject != nullptr) {
      EXPECT_NE(Regex(row.pattern, {named(row.from)}).is_match(row.subject),
                Regex(row.pattern, {named(row.to)}).is_match(row.subject));
    }
  }
}

}  // namespace
}  // namespace rexam::port
