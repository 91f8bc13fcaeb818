// Answers judged, put in words, and carried through JSON.
#include <nlohmann/json.hpp>

#include "rexam/cases/json.hpp"
#include "suites.hpp"

namespace rexam::cases {
namespace {

using nlohmann::ordered_json;
using Pieces = std::vector<std::string>;
using Extracted = std::optional<HostValue>;

template <typename Read>
std::string json_refusal(const char* text, Read read) {
  try {
    read(ordered_json::parse(text));
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Judge, KeepsOutcomesApart) {
  const Answer match = Groups{Span{0, 1}};
  const Answer rejected = Failure{FailureKind::syntax, "one wording"};
  const auto outcome = [](const Answer& a, const Answer& b) { return judge(a, b, Detail::groups); };
  EXPECT_EQ(outcome(match, match), Outcome::same);
  EXPECT_EQ(outcome(match, Groups{}), Outcome::different);
  EXPECT_EQ(outcome(match, std::string("a")), Outcome::different);
  EXPECT_EQ(outcome(match, rejected), Outcome::rejected);
  EXPECT_EQ(outcome(rejected, Groups{}), Outcome::wrongly_accepted);
  EXPECT_EQ(outcome(rejected, Failure{FailureKind::syntax, "another"}), Outcome::same);
  EXPECT_EQ(outcome(rejected, Failure{FailureKind::crash}), Outcome::crash);
  EXPECT_EQ(outcome(match, Failure{FailureKind::timeout}), Outcome::timeout);
  EXPECT_EQ(outcome(Failure{FailureKind::unsupported}, match), Outcome::unsupported);
  EXPECT_EQ(outcome(Failure{FailureKind::limit}, Failure{FailureKind::limit}), Outcome::limit);
}

TEST(Judge, CountsMissingGroupsAsUnsetAndNotAsEmpty) {
  const Groups whole = {Span{0, 1}};
  const Groups unset = {Span{0, 1}, std::nullopt};
  const Groups empty = {Span{0, 1}, Span{1, 1}};
  EXPECT_EQ(judge(unset, whole, Detail::groups), Outcome::same);
  EXPECT_EQ(judge(whole, unset, Detail::groups), Outcome::same);
  EXPECT_EQ(judge(unset, empty, Detail::groups), Outcome::different);
  EXPECT_EQ(judge(whole, empty, Detail::groups), Outcome::different);
  EXPECT_EQ(judge(whole, empty, Detail::span_only), Outcome::same);
  EXPECT_EQ(judge(whole, Groups{}, Detail::span_only), Outcome::different);
  EXPECT_EQ(judge(std::vector{whole}, std::vector{empty}, Detail::span_only), Outcome::same);
  EXPECT_EQ(judge(std::vector{whole}, std::vector{whole, whole}, Detail::span_only),
            Outcome::different);
}

TEST(Judge, ByTextAcceptsAnyPlaceWithThatText) {
  const Case c{
      .subject = "abab", .expected = Groups{Span{0, 2}, Span{0, 0}}, .detail = Detail::texts};
  EXPECT_EQ(judge(c, Groups{Span{2, 4}, Span{3, 3}}), Outcome::same);
  EXPECT_EQ(judge(c, Groups{Span{1, 3}, Span{3, 3}}), Outcome::different);
  EXPECT_EQ(judge(c, Groups{Span{2, 4}}), Outcome::different);
  EXPECT_EQ(judge(c, Groups{Span{2, 9}, Span{3, 3}}), Outcome::different);
}

TEST(Names, ReadBack) {
  EXPECT_EQ(to_string(Op::find_all), "find_all");
  EXPECT_EQ(to_string(Outcome::wrongly_accepted), "wrongly-accepted");
  EXPECT_EQ(parse_op("extract"), Op::extract);
  EXPECT_EQ(parse_outcome("bad-reply"), Outcome::bad_reply);
  EXPECT_EQ(parse_failure_kind("limit"), FailureKind::limit);
  EXPECT_EQ(parse_op("findall"), std::nullopt);
}

TEST(Describe, PutsEachKindOfAnswerInWords) {
  EXPECT_EQ(describe(Groups{}, "ab"), "no match");
  EXPECT_EQ(describe(Groups{Span{0, 2}, std::nullopt, Span{2, 2}}, "ab"),
            R"("ab" at 0-2, group 1 unset, group 2 "" at 2-2)");
  EXPECT_EQ(describe(std::vector<Groups>{{Span{0, 1}}, {Span{1, 2}}}, "ab"),
            R"(2 matches: "a" at 0-1; "b" at 1-2)");
  EXPECT_EQ(describe(Pieces{"a", ""}, ""), R"(["a", ""])");
  EXPECT_EQ(describe(Extracted(CaptureRecord{{"x", "a"}, {"y", std::nullopt}}), ""),
            R"({x: "a", y: null})");
  EXPECT_EQ(describe(Failure{FailureKind::syntax, "missing )"}, ""), "rejected: missing )");
}

TEST(Describe, TrustsNothingInAnAnswer) {
  EXPECT_EQ(describe(Groups{Span{3, 9}}, "ab"), "the impossible span 3-9");
  EXPECT_EQ(describe(std::string("\n\\n\"\xFF"), ""), R"("\n\\n\"\xFF")");
  EXPECT_EQ(describe(Failure{FailureKind::crash, "\x1B[2J"}, "").find('\x1B'), std::string::npos);
}

TEST(Json, AnswersHaveTheProtocolsShapeAndReadBack) {
  const std::vector<std::tuple<Op, Answer, std::string>> samples = {
      {Op::find, Groups{}, "null"},
      {Op::find, Groups{Span{1, 2}, std::nullopt}, "[[1,2],null]"},
      {Op::find_all, std::vector<Groups>{}, "[]"},
      {Op::find_all, std::vector<Groups>{{Span{0, 0}}, {Span{1, 1}}}, "[[[0,0]],[[1,1]]]"},
      {Op::replace, std::string("a\0", 2), R"("a\u0000")"},
      {Op::split, Pieces{"a", "b"}, R"(["a","b"])"},
      {Op::extract, Extracted(), "null"},
      {Op::extract, Extracted("a"), R"("a")"},
      {Op::extract, Extracted(CaptureList{"a", std::nullopt}), R"(["a",null])"},
      {Op::extract, Extracted(CaptureRecord{}), "{}"},
      {Op::extract, Extracted(CaptureRecord{{"error", "timeout"}}), R"({"error":"timeout"})"},
      {Op::extract, Failure{FailureKind::limit, "big"}, R"({"error":"limit","message":"big"})"}};
  for (const auto& [op, answer, text] : samples) {
    EXPECT_EQ(to_json(answer).dump(), text);
    EXPECT_TRUE(answer_from_json(op, ordered_json::parse(text)) == answer) << text;
  }
}

TEST(Json, QueriesReadBackAndIgnoreUnknownFields) {
  const Query query{Op::replace, "a", "i", "$0", 2};
  ordered_json json = to_json(query);
  EXPECT_EQ(json.dump(), R"({"op":"replace","pattern":"a","flags":"i","template":"$0","limit":2})");
  json["subjects"] = 1;
  EXPECT_TRUE(query_from_json(json) == query);
}

TEST(Json, RefusalsNameTheField) {
  const auto find = [](const ordered_json& json) { return answer_from_json(Op::find, json); };
  EXPECT_EQ(json_refusal(R"({"op":"find"})", query_from_json), R"(the field "pattern" is missing)");
  EXPECT_EQ(json_refusal(R"({"op":"find","pattern":1})", query_from_json),
            R"("pattern" must be a string, not 1)");
  EXPECT_EQ(json_refusal("[]", query_from_json), "a request must be an object, not an array");
  EXPECT_EQ(json_refusal("[[0,-1]]", find),
            "an offset must be a whole number that is not negative, not -1");
  EXPECT_EQ(json_refusal("[0,1]", find), "a span must be [start, end] or null, not 0");
  EXPECT_EQ(json_refusal("[]", find), "a match must start with its own span; no match is null");
  EXPECT_THAT(json_refusal(R"({"error":"oops"})", find), testing::HasSubstr(R"(not "oops")"));
}

TEST(Json, InvalidUtf8IsDumpedAsReplacementCharacters) {
  EXPECT_EQ(to_json(Answer(Extracted(CaptureRecord{{"\xFF", "a\xC3"}}))).dump(),
            "{\"\uFFFD\":\"a\uFFFD\"}");
  const std::string bad = "\xED\xA0\x80";
  const Case c{bad, bad, bad, bad, {Op::replace, bad, bad, bad}, bad, Pieces{bad}, {}, bad};
  EXPECT_EQ(utf8::find_invalid(to_json_line(c)), std::string::npos);
}

TEST(Json, ACaseIsOnePlainLine) {
  const Case c{.id = "x",
               .feature = "dot.any",
               .dialect = "go",
               .query = {.pattern = "."},
               .subject = "\na",
               .expected = Groups{Span{1, 2}}};
  EXPECT_EQ(to_json_line(c),
            R"({"format":1,"id":"x","dialect":"go","feature":"dot.any","statement":"","op":"find",)"
            R"("pattern":".","flags":"","subject":"\na","expected":[[1,2]],"detail":"groups"})");
}

TEST(Reference, HalfOfACharacterIsOneReplacementCharacter) {
  const Dialect& units = *find_dialect("tregexpr");
  EXPECT_EQ(std::get<std::string>(ask_reference(units, {Op::replace, ".", "", "$0-"}, "😀")),
            "\uFFFD-\uFFFD-");
  EXPECT_EQ(std::get<std::string>(ask_reference(units, {Op::replace, ".", "", "$0"}, "😀")), "😀");
}

}  // namespace
}  // namespace rexam::cases
