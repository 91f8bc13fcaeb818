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
           {"https://github.com/hashicorp/terraform/issues/36794", "pcre2", "go", "^(?!tmp)[a-z]+$",
            nullptr, "(?!"},
           {"https://github.com/pingcap/tidb/issues/70823", "pcre2", "go", "done$", "done\n", "$"},
           {"https://github.com/rust-lang/regex/issues/559", "pcre2", "rust", "[0-9]++7", "127",
            "[0-9]++"},
           {"https://github.com/benhoyt/goawk/issues/131", "gawk", "go", R"(\bcat\b)", "a cat",
            R"(\b)"},
           {"https://github.com/gnunn1/tilix/issues/844", "pcre2", "phobos", R"([a-z\_]+)", nullptr,
            R"(\_)"},
           {"https://github.com/php/php-src/pull/13413", "pcre2@10.42", "pcre2@10.47", "ok{,2}",
            "okk", "k{,2}"},
           {"https://github.com/coreruleset/coreruleset/issues/3610", "go", "pcre2", R"([\v-\r])",
            nullptr, R"(\v)"},
           {"https://github.com/coreruleset/crs-toolchain/issues/290", "go", "pcre2-bytes",
            R"(<[\x00-\x{10ffff}]>)", nullptr, R"(\x{10ffff})"},
           {"https://github.com/shenwei356/seqkit/issues/590", "pcre2", "go",
            "q(?:[xy]{2}){0,700}z", nullptr, "(?:[xy]{2}){0,700}"},
           {"https://github.com/hashicorp/terraform/issues/30433", "pcre2", "go",
            "^([0-9]([.](?!$)|$)){3}$", nullptr, "(?!"},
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
