// Each engine has a frame, and a body for each operation. In both, «name» is filled in.
#include "defects/reproducer.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "defects/literals.hpp"
#include "rexam/cases/recorded.hpp"
#include "rexam/utf8.hpp"

namespace rexam::reports {
namespace {

using Literal = std::string (*)(std::string_view);
using Values = std::map<std::string_view, std::string>;

struct Form {
  std::string_view dialect;
  std::string_view language;
  Literal literal;
  std::string_view frame;
  /// For `find`, `find_all`, `replace` and `split`.
  std::array<std::string_view, 4> bodies;
};

constexpr Form re2_form{"re2",
                        "cpp",
                        literals::cpp,
                        R"(// c++ -std=c++17 bug.cpp $(pkg-config --cflags --libs re2) && ./a.out
#include <re2/re2.h>
#include <iostream>
using namespace std::string_literals;
int main() {
  RE2 re(«flagged pattern»«re2 options»);
  std::string s = «subject»;
«body»}
)",
                        {R"(  re2::StringPiece g[9];
  if (!re.Match(s, 0, s.size(), RE2::UNANCHORED, g, 9)) return puts("no match"), 0;
  for (int i = 0; i <= re.NumberOfCapturingGroups() && i < 9; ++i)
    g[i].data() ? printf("%td-%td ", g[i].data() - s.data(), g[i].data() + g[i].size() - s.data()) : printf("unset ");
)",
                         R"(  RE2::GlobalReplace(&s, re, "<\\0>");
  std::cout << s << '\n';
)",
                         R"(  RE2::GlobalReplace(&s, re, «template»);
  std::cout << s << '\n';
)"}};

constexpr Form boost_form{
    "boost",
    "cpp",
    literals::cpp,
    R"(// c++ bug.cpp -lboost_regex -licuuc -licui18n && ./a.out
#include <boost/regex/icu.hpp>
#include <iostream>
using namespace std::string_literals;
int main() {
  auto re = boost::make_u32regex(«pattern»«boost options»);
  const auto s = «subject»;
«body»}
)",
    {R"(  boost::smatch m;
  if (!boost::u32regex_search(s, m, re)) return puts("no match"), 0;
  for (auto& g : m) g.matched ? printf("%td-%td ", g.first - s.begin(), g.second - s.begin()) : printf("unset ");
)",
     R"(  int most = 20;
  for (auto m = boost::make_u32regex_iterator(s, re); m != decltype(m)() && most--; ++m, puts(""))
    for (auto& g : *m) g.matched ? printf("%td-%td ", g.first - s.begin(), g.second - s.begin()) : printf("unset ");
)",
     R"(  std::cout << boost::u32regex_replace(s, re, «template») << '\n';
)",
     R"(  for (auto piece = boost::make_u32regex_token_iterator(s, re, -1); piece != decltype(piece)(); ++piece)
    std::cout << '[' << *piece << ']';
)"}};

constexpr Form go_form{"go",
                       "go",
                       literals::go,
                       R"(// go run bug.go
package main
import ("fmt"; "regexp")
func main() {
  re, s := regexp.MustCompile(«flagged pattern»), «subject»
«body»}
)",
                       {"  fmt.Println(re.FindStringSubmatchIndex(s))\n",
                        "  fmt.Println(re.FindAllStringSubmatchIndex(s, -1))\n",
                        "  fmt.Println(re.ReplaceAllString(s, «template»))\n",
                        "  fmt.Printf(\"%q\\n\", re.Split(s, -1))\n"}};

constexpr Form rust_form{"rust",
                         "rust",
                         literals::rust,
                         R"(// cargo add regex && cargo run
fn main() {
    let (re, s) = (regex::«rust module»Regex::new(«flagged pattern»).unwrap(), «rust subject»);
«body»}
)",
                         {"    println!(\"{:?}\", re.captures(s));\n",
                          "    println!(\"{:?}\", re.captures_iter(s).collect::<Vec<_>>());\n",
                          "    println!(\"{}\", re.replace_all(s, «template»));\n",
                          "    println!(\"{:?}\", re.split(s).collect::<Vec<_>>());\n"}};

constexpr Form phobos_form{
    "phobos",
    "d",
    literals::go,
    R"(// ldc2 -run bug.d
import std.regex, std.stdio;
void main() {
  auto re = regex(«pattern», «flags»);
  string s = «subject»;
«body»}
)",
    {R"(  auto m = s.matchFirst(re);
  if (!m) return writeln("no match");
  foreach (g; m) g is null ? write("unset ") : write(g.ptr - s.ptr, "-", g.ptr - s.ptr + g.length, " ");
)",
     R"(  foreach (m; s.matchAll(re)) {
    foreach (g; m) g is null ? write("unset ") : write(g.ptr - s.ptr, "-", g.ptr - s.ptr + g.length, " ");
    writeln();
  }
)",
     "  writeln(s.replaceAll(re, «template»));\n", "  writeln(s.split(re));\n"}};

constexpr Form tregexpr_form{
    "tregexpr",
    "pascal",
    literals::pascal,
    R"(// fpc -Mobjfpc bug.pas && ./bug
uses UnicodeDucet, FPWideString, Classes, URegExpr;
var R: TRegExpr; S: UnicodeString; I: Integer;«pascal list»
begin
  R := TRegExpr.Create; R.ModifierStr := «flags»; R.Expression := «pattern»; S := «subject»;
«body»end.
)",
    {R"(  if not R.Exec(S) then WriteLn('no match') else for I := 0 to R.SubExprMatchCount do
    if R.MatchPos[I] < 1 then Write('unset ') else Write(R.MatchPos[I] - 1, '-', R.MatchPos[I] - 1 + R.MatchLen[I], ' ');
)",
     R"(  if R.Exec(S) then repeat WriteLn(R.MatchPos[0] - 1, '-', R.MatchPos[0] - 1 + R.MatchLen[0]) until not R.ExecNext;
)",
     "  WriteLn(R.Replace(S, «template», True));\n",
     R"(  L := TStringList.Create; R.Split(S, L);
  for I := 0 to L.Count - 1 do Write('[', L[I], ']');
)"}};

constexpr Form gawk_form{
    "gawk",
    "sh",
    literals::awk,
    R"(LC_ALL=C.UTF-8 gawk 'BEGIN {
  «ignorecase»re = «pattern»; s = «subject»
«body»}'
)",
    {R"(  print match(s, re, groups) ? (RSTART - 1) "-" (RSTART - 1 + RLENGTH) : "no match"
)",
     "", "  gsub(re, «template», s); print s\n",
     R"(  for (i = 1; i <= split(s, pieces, re); i++) printf "[%s]", pieces[i]
)"}};

constexpr Form terraform_form{
    "terraform",
    "text",
    literals::terraform,
    "# In `terraform console`:\n«body»\n",
    {"regex(«flagged pattern», «subject»)", "regexall(«flagged pattern», «subject»)",
     R"(replace(«subject», format("/%s/", «flagged pattern»), «template»))"}};

constexpr Form pcre2_form{"pcre2",
                          "text",
                          literals::pcre2test_subject,
                          "# pcre2test bug.txt\n«pcre2test pattern»«body»\n«subject»\n",
                          {",aftertext", ",aftertext,global", ",global,replace=«bare template»"}};

constexpr Form node_form{
    "ecmascript-u",
    "js",
    literals::java,
    R"(// node bug.js
const re = new RegExp(«pattern», "dg«node flags»"), s = «subject»;
«body»)",
    {"console.log(re.exec(s)?.indices.map(String));\n",
     "console.log([...s.matchAll(re)].map((m) => m.indices.map(String)));\n",
     "console.log(s.replace(re, «template»));\n", "console.log(s.split(re));\n"}};

constexpr Form python_form{
    "python",
    "python",
    literals::python,
    R"(# python3 bug.py
import re
regex, s = re.compile(«flagged pattern»), «subject»
«body»)",
    {"print((m := regex.search(s)) and m.regs)\n", "print([m.regs for m in regex.finditer(s)])\n",
     "print(regex.sub(«template», s))\n", "print(regex.split(s))\n"}};

constexpr Form java_form{"java",
                         "java",
                         literals::java,
                         R"(// java Bug.java
class Bug {
  public static void main(String[] arguments) {
    var m = java.util.regex.Pattern.compile(«flagged pattern»).matcher(«subject»);
«body»  }
}
)",
                         {R"(    if (!m.find()) System.out.print("no match");
    else for (int i = 0; i <= m.groupCount(); i++) System.out.print(m.start(i) < 0 ? "unset " : m.start(i) + "-" + m.end(i) + " ");
)",
                          R"(    while (m.find()) System.out.println(m.start() + "-" + m.end());
)",
                          "    System.out.println(m.replaceAll(«template»));\n"}};

constexpr Form glibc_form{"gnu-ere",
                          "c",
                          literals::c,
                          R"(// cc bug.c && ./a.out
#include <locale.h>
#include <regex.h>
#include <stdio.h>
int main(void) {
  regex_t re;
  regmatch_t m[10];
  setlocale(LC_ALL, "C.UTF-8");
  if (regcomp(&re, «pattern», REG_EXTENDED«regcomp options»)) return puts("rejected"), 0;
«body»}
)",
                          {R"(  if (regexec(&re, «subject», 10, m, 0)) return puts("no match"), 0;
  printf("%d-%d\n", m[0].rm_so, m[0].rm_eo);
)",
                           R"(  const char *s = «subject»;
  for (int at = 0; s[at] && !regexec(&re, s + at, 10, m, at ? REG_NOTBOL : 0); at += m[0].rm_eo ? m[0].rm_eo : 1)
    printf("%d-%d\n", at + m[0].rm_so, at + m[0].rm_eo);
)"}};

constexpr std::array forms{re2_form,    pcre2_form,    boost_form, go_form,        rust_form,
                           phobos_form, tregexpr_form, gawk_form,  terraform_form, node_form,
                           python_form, java_form,     glibc_form};

/// What the table has for each of the flags, in their order.
std::string spelt(std::string_view flags, const std::map<char, std::string_view>& words) {
  std::string text;
  for (const char letter : flags) {
    const auto word = words.find(letter);
    text += word != words.end() ? word->second : "";
  }
  return text;
}

Values values_of(const spec::Defect& defect, Literal literal) {
  const std::string& flags = defect.flags;
  const std::string boost_options = spelt(flags, {{'i', " | boost::regex::icase"},
                                                  {'s', " | boost::regex::mod_s"},
                                                  {'x', " | boost::regex::mod_x"}});
  const std::string pcre2_options = spelt(flags, {{'i', ",caseless"},
                                                  {'m', ",multiline"},
                                                  {'n', ",no_auto_capture"},
                                                  {'s', ",dotall"},
                                                  {'x', ",extended"},
                                                  {'J', ",dupnames"},
                                                  {'U', ",ungreedy"}});
  const std::string& target = defect.targets.front();
  const std::map<std::string_view, std::string_view> pcre2_set_ups{
      {"pcre2-jit", "utf,jit"}, {"pcre2-ucp", "utf,ucp"}, {"pcre2-bytes", "never_utf"}};
  const std::string set_up(pcre2_set_ups.contains(target) ? pcre2_set_ups.at(target) : "utf");
  return {
      {"pattern", literal(defect.pattern)},
      {"flagged pattern", literal((flags.empty() ? "" : "(?" + flags + ")") + defect.pattern)},
      {"flags", literal(flags)},
      {"subject",
       literal(target == "pcre2-bytes" ? utf8::from_latin1(defect.subject) : defect.subject)},
      {"template", literal(defect.replacement)},
      {"bare template", defect.replacement},
      {"boost options", boost_options.empty() ? "" : ", boost::regex::perl" + boost_options},
      {"pcre2test pattern", literals::pcre2test_pattern(defect.pattern) + set_up + pcre2_options},
      {"rust module", target == "rust-bytes" ? "bytes::" : ""},
      {"rust subject",
       target == "rust-bytes" ? literals::rust_bytes(defect.subject) : literal(defect.subject)},
      {"re2 options", target == "re2-latin1" ? ", RE2::Latin1" : ""},
      {"pascal list", defect.op == "split" ? " L: TStringList;" : ""},
      {"node flags", flags + (target == "node" ? "u" : "") + (target == "node-v" ? "v" : "")},
      {"regcomp options", spelt(flags, {{'i', " | REG_ICASE"}, {'m', " | REG_NEWLINE"}})},
      {"ignorecase", spelt(flags, {{'i', "IGNORECASE = 1; "}})}};
}

/// A value is never searched for names itself.
std::string filled(std::string_view text, const Values& values) {
  constexpr std::string_view open = "«";
  constexpr std::string_view close = "»";
  std::string result;
  for (std::size_t at = text.find(open); at != std::string_view::npos; at = text.find(open)) {
    result += text.substr(0, at);
    text.remove_prefix(at + open.size());
    result += values.at(text.substr(0, text.find(close)));
    text.remove_prefix(text.find(close) + close.size());
  }
  return result.append(text);
}

}  // namespace

std::optional<Reproducer> reproducer_of(const spec::Defect& defect) {
  const auto* const form = std::ranges::find(forms, defect.dialect, &Form::dialect);
  const auto op = static_cast<std::size_t>(cases::query_of(defect).op);
  if (form == forms.end() || op >= form->bodies.size() || form->bodies.at(op).empty()) {
    return std::nullopt;
  }
  // pcre2test has no literal for a template.
  const auto is_bare = [](char c) { return c > ' ' && c <= '~' && c != ',' && c != '['; };
  if (form->dialect == "pcre2" && !std::ranges::all_of(defect.replacement, is_bare)) {
    return std::nullopt;
  }
  Values values = values_of(defect, form->literal);
  values["body"] = filled(form->bodies.at(op), values);
  return Reproducer{form->language, filled(form->frame, values)};
}

}  // namespace rexam::reports
