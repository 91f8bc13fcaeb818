#include "rexam/spec/toml.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "file_errors.hpp"
#include "rexam/utf8.hpp"

namespace rexam::spec {
namespace {

std::string toml_parse_error(const std::string& text) {
  return file_error_of([&] { TomlValue::parse(text, "f"); });
}

TEST(Toml, GivesTypedValues) {
  const TomlValue root = TomlValue::parse("n = 3\nb = true\n[t]\nwords = ['x', \"y\\n\"]", "f");
  EXPECT_EQ(root.at("n").count(), 3);
  EXPECT_TRUE(root.at("b").boolean());
  EXPECT_THAT(root.at("t").at("words").texts(), testing::ElementsAre("x", "y\n"));
  EXPECT_EQ(root.optional_text("absent"), "");
  EXPECT_TRUE(root.optional_list("absent").empty());
}

TEST(Toml, EveryErrorHasItsPlace) {
  const TomlValue root = TomlValue::parse("n = -3\nlist = ['x', 1.5]\n\n[t]\nkind = 'c'", "f");
  const TomlValue& table = root.at("t");
  EXPECT_EQ(file_error_of([&] { root.at("n").text(); }),
            "f:1:5: `n` needs a string here, not an integer");
  EXPECT_EQ(file_error_of([&] { root.at("n").count(); }),
            "f:1:5: `n` cannot hold a negative number");
  EXPECT_EQ(file_error_of([&] { root.at("list").texts(); }),
            "f:2:14: `list` needs a string here, not a fraction, date or time");
  EXPECT_EQ(file_error_of([&] { table.at("id"); }), "f:4:1: the key `id` is missing");
  EXPECT_EQ(file_error_of([&] { table.allow_keys({"id", "text"}); }),
            "f:5:8: unknown key `kind`; the keys here are id, text");
  EXPECT_EQ(file_error_of([&] { table.at("kind").choice<int>({{"a", 1}, {"b", 2}}); }),
            R"(f:5:8: `kind` must be "a" or "b", not "c")");
  EXPECT_THAT(toml_parse_error("a = 1\nb = 'open\n"), testing::StartsWith("f:2:10: "));
}

TEST(Toml, DeepNestingIsAnErrorAndNoCrash) {
  std::string dotted = "a";
  for (int i = 0; i < 200'000; ++i) {
    dotted += i % 2 == 0 ? ".a" : " . 'b'";
  }
  EXPECT_THAT(toml_parse_error(dotted + " = 1"), testing::HasSubstr("nested more than"));
  EXPECT_THAT(toml_parse_error("[" + dotted + "]"), testing::HasSubstr("nested more than"));
  EXPECT_THAT(toml_parse_error("a = " + std::string(200'000, '[')), testing::HasSubstr("nested"));
}

TEST(Toml, DotsInStringsAndCommentsAreNoNesting) {
  const std::string dots(500, '.');
  for (const char* quote : {"'", "\"", "'''", R"(""")"}) {
    const std::string text = fmt::format("# {0}\na = {1}{0}{1} # {0}", dots, quote);
    EXPECT_EQ(TomlValue::parse(text, "f").at("a").text(), dots);
  }
  EXPECT_EQ(toml_parse_error(R"(a = "\")" + dots + "\"\nb = '''\n'" + dots + "''''"), "no error");
}

TEST(TomlString, PicksTheMoreReadableQuotes) {
  EXPECT_EQ(toml_string("ab"), R"("ab")");
  EXPECT_EQ(toml_string(R"(\d"+)"), R"('\d"+')");
  EXPECT_EQ(toml_string("it's \\"), R"("it's \\")");
  EXPECT_EQ(toml_string("\\\n\x7F\u2028"), R"("\\\n\u007F\u2028")");
  EXPECT_EQ(toml_string("a\xFF"), "\"a\uFFFD\"");
}

TEST(TomlString, ReadsBackAsTheSameText) {
  for (char32_t c = 0; c <= utf8::max_code_point; c += c < 0x300 ? 1 : 997) {
    if (utf8::is_surrogate(c)) {
      continue;
    }
    for (const std::string& text :
         {utf8::encode(std::u32string{c, c, c}), utf8::encode(std::u32string{U'\\', c})}) {
      ASSERT_EQ(TomlValue::parse("a = " + toml_string(text), "f").at("a").text(), text);
    }
  }
}

TEST(TomlInParts, CutsOnlyBetweenTablesAndKeepsTheLines) {
  const std::string filler(40'000, 'x');
  std::string text = "format = 1\n";
  for (int i = 0; i < 6; ++i) {
    text += fmt::format("  [[t]]\n# it's [\ns = '''{}\n[[t]]'''\n[t.inner]\nn = [\n[[{}]]]\n",
                        filler, i);
  }
  std::size_t parts = 0;
  std::vector<std::size_t> lines;
  const auto visit = [&](const TomlValue& root) {
    EXPECT_EQ(root.find("format") != nullptr, parts++ == 0);
    for (const TomlValue& table : root.at("t").list()) {
      EXPECT_EQ(table.at("s").text(), filler + "\n[[t]]");
      lines.push_back(table.at("inner").at("n").line());
    }
  };
  TomlValue::parse_in_parts(text, "f", "t", visit);
  EXPECT_EQ(parts, 3);
  EXPECT_THAT(lines, testing::ElementsAre(7, 14, 21, 28, 35, 42));
  EXPECT_THAT(file_error_of([&] { TomlValue::parse_in_parts(text + "=", "f", "t", [](auto&) {}); }),
              testing::StartsWith("f:44:1: "));
}

}  // namespace
}  // namespace rexam::spec
