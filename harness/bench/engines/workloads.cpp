#include "workloads.hpp"

#include <fmt/format.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "rexam/utf8.hpp"
#include "texts.hpp"

namespace rexam::bench {
namespace {

using rebar::Model;

constexpr std::size_t text_size = 500'000;

std::string read_whole(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path)) {
    throw std::runtime_error("cannot read " + path.string());
  }
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

void keep_lines(std::string& text, std::size_t lines) {
  std::size_t end = 0;
  for (; lines > 0 && end < text.size(); --lines) {
    end = std::min(text.find('\n', end), text.size() - 1) + 1;
  }
  text.resize(end);
}

Workload workload_from(const nlohmann::json& row, const std::filesystem::path& folder) {
  rebar::Job job{row.at("name"), rebar::model_named(row.at("model").get<std::string>()),
                 row.at("pattern"), row.value("case_insensitive", false),
                 row.value("unicode", false)};
  job.haystack = row.contains("text")
                     ? row.at("text").get<std::string>()
                     : read_whole(folder / "haystacks" / row.at("haystack").get<std::string>());
  if (row.contains("lines")) {
    keep_lines(job.haystack, row.at("lines"));
  }
  return {job.model == Model::compile ? "Compiling" : "Searching", std::move(job),
          row.contains("count") ? std::optional(row.at("count").get<std::size_t>()) : std::nullopt};
}

enum class Classes { ascii, unicode };

class Collection {
 public:
  void begin(std::string section) { section_ = std::move(section); }

  void add(std::string name, Model model, std::string pattern, const std::string& haystack,
           Classes classes = Classes::ascii) {
    all_.push_back({section_,
                    {std::move(name), model, std::move(pattern), false, classes == Classes::unicode,
                     haystack}});
  }

  // For the last one added, if the simulation would take too long to count it.
  void expect(std::size_t count) { all_.back().count = count; }

  std::vector<Workload> take() { return std::move(all_); }

 private:
  std::string section_;
  std::vector<Workload> all_;
};

void add_searches(Collection& to, const std::string& english) {
  const std::string russian = russian_text(text_size);
  const std::string log = access_log(text_size);
  const std::string request =
      R"re(^(\S+) (\S+) \[([^\]]+)\] "(\w+) ([^ "]*) HTTP/[\d.]+" (\d{3}) (\d+) "(.*)"$)re";
  to.begin("Searching, other patterns");
  to.add("literal", Model::count, "Baker Street", english);
  to.add("literal/any-case", Model::count, "(?i)scotland yard|moriarty|hudson", english);
  to.add("literal/russian", Model::count, "(?i)ватсон|лестрейд", russian, Classes::unicode);
  to.add("literal/30-words", Model::count, word_list(30), english);
  to.add("literal/1000-words", Model::count, word_list(1000), english);
  to.add("suffix", Model::count_spans, "[a-z]+ing", english);
  to.add("inner/name", Model::count_spans, R"(\w+\s+Holmes\s+\w+)", english);
  to.add("inner/mail", Model::count_captures, R"(([\w.]+)@([\w.]+)\.(org|com))", log);
  to.add("inner/line", Model::count_spans, "(?m)^.*Watson.*$", english);
  to.add("class/address", Model::count, R"((?:\d{1,3}\.){3}\d{1,3})", log);
  to.add("class/date", Model::count_captures, R"((\d{4})-(\d\d)-(\d\d))", log, Classes::unicode);
  to.add("class/names", Model::count_spans, R"(\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+)", russian,
         Classes::unicode);
  to.add("class/quoted", Model::count_spans, R"("[^"]*")", log);
  to.add("class/word-pairs", Model::count_captures, R"((\w+) (\w+))", english);
  to.add("class/many-states", Model::count, "[a-q][^u-z]{13}x", english, Classes::unicode);
  to.add("lines/fields", Model::grep_captures, request, log);
  to.add("lines/errors", Model::grep, R"(" 5\d\d )", log);
  to.add("lines/anchored", Model::grep, R"(^[A-Z].*\?$)", english);
  to.add("lines/word", Model::grep, R"((?i)\bnothing\b)", english);
  to.add("end-anchored", Model::count, R"(\w+\W*$)", english);
  to.begin("Compiling, other patterns");
  to.add("compile/literal", Model::compile, "Baker Street", "Baker Street");
  to.add("compile/fields", Model::compile, request, log.substr(0, log.find('\n')));
  to.add("compile/unicode", Model::compile, R"(\p{Lu}\p{Ll}+)", "Иван", Classes::unicode);
  to.add("compile/1000-words", Model::compile, word_list(1000), word_list(3));
}

void add_lookarounds(Collection& to, const std::string& english) {
  to.begin("Lookaround");
  to.add("look/ahead", Model::count, R"(\b\w+(?=ing\b))", english);
  to.add("look/behind", Model::count, R"((?<=Mr\. )[A-Z]\w+)", english);
  to.add("look/not-ahead", Model::count, R"(\b(?!the\b|and\b|you\b)[a-z]{3,}\b)", english);
  to.add("look/not-behind", Model::count, R"((?<!Sherlock )Holmes)", english);
  to.add("look/all-of", Model::count, R"((?m)^(?=.*\byou\b)(?=.*\?)(?!.*\bnot\b).+$)", english);
  to.add("look/tempered", Model::count_spans, R"(\bI(?:(?!you).)*you)", english);
  to.add("look/captures", Model::count_captures, R"(\b(?=(\w+) (\w+)))", english);
}

void add_backreferences(Collection& to, const std::string& english) {
  to.begin("Backreferences");
  to.add("refer/doubled-words", Model::count, R"(\b(\w+)\s+\1\b)", english);
  to.add("refer/doubled-letters", Model::count, R"(([a-z])\1)", english);
  to.add("refer/same-ends", Model::count, R"(\b(\w)\w*\1\b)", english);
  to.add("refer/quotes", Model::count_captures, R"((["'])(.*?)\1)", access_log(text_size));
  to.add("refer/tags", Model::count_captures, R"(<(\w+)[^>]*>(.*?)</\1>)", markup(text_size));
}

// Each at two sizes, of which the second should take four times as long.
void add_hard_inputs(Collection& to) {
  to.begin("Hard inputs");
  for (const std::size_t size : {100'000U, 400'000U}) {
    const std::string letters = std::string(size, 'a') + "!b";
    const auto name = [&](std::string_view stem) {
      return fmt::format("hard/{}-{}k", stem, size / 1000);
    };
    to.add(name("nested-lookahead"), Model::count, "(?=(?:a+)+b)a", letters);
    to.add(name("long-lookahead"), Model::count, "a(?!.*b)", letters);
    to.add(name("thrashing"), Model::count, R"(a[ab]{18}\b)", coin_flips(size));
    to.add(name("overshooting"), Model::count, "a*b|a", std::string(size, 'a'));
    to.expect(size);
  }
}

std::vector<Workload> read_workload_file(const std::filesystem::path& path) {
  std::istringstream lines(read_whole(path));
  if (lines.view().starts_with("\xFF\xFE") || lines.view().starts_with("\xFE\xFF")) {
    throw std::runtime_error(path.string() + " is UTF-16; save it as UTF-8");
  }
  std::vector<Workload> all;
  std::size_t number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    try {
      if (line.find_first_not_of(" \t\r") != std::string::npos) {
        all.push_back(workload_from(nlohmann::json::parse(line), path.parent_path()));
      }
    } catch (const std::exception& error) {
      throw std::runtime_error(
          fmt::format("{}:{}: {}", path.string(), number, utf8::visible(error.what())));
    }
  }
  if (all.empty()) {
    throw std::runtime_error(path.string() + " has no workloads");
  }
  return all;
}

}  // namespace

std::vector<Workload> read_workloads(const std::filesystem::path& folder) {
  std::vector<Workload> all = read_workload_file(folder / "workloads.jsonl");
  if (std::filesystem::exists(folder / "more.jsonl")) {
    std::ranges::move(read_workload_file(folder / "more.jsonl"), std::back_inserter(all));
  }
  // The searches come first, and each kind keeps the files' order.
  const auto compiles = [](const Workload& w) { return w.job.model == Model::compile; };
  std::vector<Workload> ordered;
  std::ranges::remove_copy_if(all, std::back_inserter(ordered), compiles);
  std::ranges::copy_if(all, std::back_inserter(ordered), compiles);
  for (Workload& workload : all) {
    workload.section = "Compiling and the first search";
    workload.job.first_search = true;
    ordered.push_back(std::move(workload));
  }
  return ordered;
}

std::vector<Workload> own_workloads(const std::optional<std::filesystem::path>& folder) {
  const std::filesystem::path sampled = folder.value_or("") / "haystacks" / "en-sampled.txt";
  const std::string english =
      folder && std::filesystem::exists(sampled) ? read_whole(sampled) : english_text(text_size);
  Collection all;
  add_searches(all, english);
  add_lookarounds(all, english);
  add_backreferences(all, english);
  add_hard_inputs(all);
  return all.take();
}

}  // namespace rexam::bench
