// The C library's regcomp and regexec as a rexam adapter (see docs/protocol.md), in the C.UTF-8
// locale. Its file's name chooses the syntax: `gnu-bre` or `gnu-ere`.

#include <gnu/libc-version.h>
#include <regex.h>

#include <array>
#include <exception>
#include <iostream>
#include <locale>
#include <memory>
#include <new>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace {

using nlohmann::json;

// Null if there is no match at or after `from`.
json find(const regex_t& regex, const std::string& subject, std::size_t from = 0) {
  std::vector<regmatch_t> groups(regex.re_nsub + 1);
  groups[0] = {static_cast<regoff_t>(from), static_cast<regoff_t>(subject.size())};
  const int status = regexec(&regex, subject.c_str(), groups.size(), groups.data(), REG_STARTEND);
  if (status == REG_ESPACE) {
    throw std::bad_alloc();
  }
  json spans;
  for (std::size_t i = 0; status == 0 && i < groups.size(); ++i) {
    const auto [begin, end] = groups[i];
    // Only the overall span is compared, and a group's may be no span at all.
    spans.push_back(begin >= 0 && begin <= end ? json::array({begin, end}) : json());
  }
  return spans;
}

// As sed goes on: no empty match directly follows another match.
json find_all(const regex_t& regex, const std::string& subject) {
  json matches = json::array();
  for (std::size_t from = 0; from <= subject.size();) {
    const json match = find(regex, subject, from);
    if (match.is_null()) {
      break;
    }
    if (matches.empty() || match[0][1] != matches.back()[0][1]) {
      matches.push_back(match);
    }
    from = std::max(from, match[0][1].get<std::size_t>());
    if (match[0][0] == match[0][1]) {
      do {
        ++from;
      } while (from < subject.size() && (subject[from] & 0xC0) == 0x80);
    }
  }
  return matches;
}

json refusal(const std::string& kind, const std::string& message) {
  return {{"error", kind}, {"message", message}};
}

// regcomp takes a pattern only up to its first NUL. For the rest, this is the way that grep goes.
const char* compile_with_nul(regex_t& regex, const std::string& pattern, int options) {
  reg_syntax_t syntax =
      (options & REG_EXTENDED) != 0 ? RE_SYNTAX_POSIX_EXTENDED : RE_SYNTAX_POSIX_BASIC;
  syntax |= (options & REG_ICASE) != 0 ? RE_ICASE : 0;
  const bool by_lines = (options & REG_NEWLINE) != 0;
  re_set_syntax(by_lines ? (syntax & ~RE_DOT_NEWLINE) | RE_HAT_LISTS_NOT_NEWLINE : syntax);
  const char* error = re_compile_pattern(pattern.data(), pattern.size(), &regex);
  regex.newline_anchor = by_lines ? 1 : 0;
  return error;
}

json search(const json& request, int options) {
  const std::string pattern = request.at("pattern");
  regex_t regex{};
  if (pattern.find('\0') != std::string::npos) {
    if (const char* error = compile_with_nul(regex, pattern, options)) {
      return refusal("syntax", error);
    }
  } else if (const int status = regcomp(&regex, pattern.c_str(), options); status != 0) {
    std::array<char, 128> message{};
    regerror(status, &regex, message.data(), message.size());
    return refusal(status == REG_ESPACE ? "limit" : "syntax", message.data());
  }
  const std::unique_ptr<regex_t, void (*)(regex_t*)> owner(&regex, regfree);
  json results = json::array();
  for (const json& subject : request.at("subjects")) {
    results.push_back(request.at("op") == "find" ? find(regex, subject) : find_all(regex, subject));
  }
  return {{"results", results}};
}

json answer(const json& request, const std::string& name) try {
  const std::string op = request.at("op");
  if (op == "hello") {
    return {{"name", name},
            {"version", gnu_get_libc_version()},
            {"dialect", name},
            {"ops", {"find", "find_all"}},
            {"offsets", "utf8"}};
  }
  if (op != "find" && op != "find_all") {
    return {{"error", "unsupported"}};
  }
  int options = name == "gnu-ere" ? REG_EXTENDED : 0;
  for (const char flag : request.value("flags", "")) {
    if (flag != 'i' && flag != 'm') {
      return refusal("syntax", "the only flags are i and m");
    }
    options |= flag == 'i' ? REG_ICASE : REG_NEWLINE;
  }
  return search(request, options);
} catch (const std::bad_alloc&) {
  return refusal("limit", "out of memory");
}

}  // namespace

int main(int /*count*/, char** arguments) try {
  const std::string name = std::string_view(*arguments).ends_with("bre") ? "gnu-bre" : "gnu-ere";
  std::locale::global(std::locale("C.UTF-8"));
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    std::cout << answer(json::parse(line), name).dump() << '\n' << std::flush;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
