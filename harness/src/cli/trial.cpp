#include "cli/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

#include "cli/holding.hpp"
#include "cli/terminal.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

using SubjectVisitor = std::function<void(const Subject&)>;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// A marked file is text in a known encoding. Any other is taken as it is, valid UTF-8 or not.
std::string decoded(std::string bytes, const std::string& file) {
  if (bytes.starts_with(byte_order_mark)) {
    bytes.erase(0, byte_order_mark.size());
  } else if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return spec::normalise_text(std::move(bytes), file);
  }
  return bytes;
}

/// Says so, and gives true, if the text does not seem to be UTF-8. It starts on line `number`.
bool note_encoding(std::string_view text, const std::string& path, std::size_t number) {
  const std::size_t invalid = utf8::find_invalid(text);
  // Unmarked UTF-16 has a NUL beside each ASCII character, and so among the first few bytes.
  const bool has_nul = number == 1 && text.substr(0, 4).find('\0') != std::string_view::npos;
  if (has_nul || invalid != std::string_view::npos) {
    std::cerr << fmt::format(
        "note: {}:{}: {}\n", utf8::visible(path),
        number + std::ranges::count(text.substr(0, has_nul ? 0 : invalid), '\n'),
        has_nul ? "has NUL bytes (UTF-16 without a byte-order mark?), but is read as UTF-8"
                : "not UTF-8 (a legacy code page?); each invalid byte counts as U+FFFD");
  }
  return has_nul || invalid != std::string_view::npos;
}

/// Text loses its byte-order mark, and gets a note if it is not UTF-8. Bytes stay as they are.
enum class Content { text, bytes };

void visit_lines(std::istream& in, const std::string& path, Content content,
                 const SubjectVisitor& visit) {
  bool noted = content == Content::bytes;
  std::string line;
  const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::line_size);
  for (std::size_t number = 1; std::cout; ++number) {
    const spec::LineRead read = spec::read_line(in, line, limit.bytes);
    if (read == spec::LineRead::end) {
      return;
    }
    if (read == spec::LineRead::too_long) {
      throw spec::FileError(path == "-" ? "standard input" : path, limit.exceeded(), number);
    }
    std::string_view ending = in.eof() ? "" : "\n";
    if (!in.eof() && line.ends_with('\r')) {
      line.pop_back();
      ending = "\r\n";
    }
    if (content == Content::text && number == 1 && line.starts_with(byte_order_mark)) {
      line.erase(0, byte_order_mark.size());
      if (line.empty() && ending.empty()) {
        return;
      }
    }
    noted = noted || note_encoding(line, path, number);
    visit({line, ending, number});
  }
}

std::string rest_of(std::istream& in, const std::string& path) {
  const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::subject_size);
  std::string bytes;
  for (std::istreambuf_iterator<char> at(in), end; at != end; ++at) {
    if (bytes.size() == limit.bytes) {
      throw spec::FileError(path, limit.exceeded());
    }
    bytes += *at;
  }
  return bytes;
}

void visit_file(const std::string& path, Content content, const SubjectVisitor& visit) {
  std::ifstream file;
  if (path != "-") {
    file.open(path, std::ios::binary);
  }
  std::istream& in = path == "-" ? std::cin : file;
  in.tie(output_is_terminal() ? &std::cout : nullptr);
  if (const int first = in.peek(); content == Content::text && (first == 0xFE || first == 0xFF)) {
    std::istringstream text(decoded(rest_of(in, path), path));
    visit_lines(text, path, content, visit);
    return;
  }
  visit_lines(in, path, content, visit);
  if (std::cout && !in.eof()) {
    throw spec::FileError(path, "cannot be read: " + std::generic_category().message(errno));
  }
}

}  // namespace

Trial::Trial(CommandLine& line) : line_(line) {
  line.option("-d,--dialect", "D", dialect_, "A name or a FILE.toml (default: union)");
  line.option("--flags", "LETTERS", flags_, "The dialect's flags, such as im");
  line.flag("--longest", longest_, "Take the longest of the leftmost matches, as POSIX does");
  line.option("--pattern-file", "FILE", pattern_file_, "Read PATTERN from a file");
  line.option("-f,--file", "FILE", file_, "Take each line of a file as a subject");
  line.flag("--whole", whole_, "Take all of the file or standard input as one subject");
  line.flag("--json", json_, "Print one JSON object for each subject");
}

std::string Trial::take_operand(std::string_view name) {
  if (operands_.empty()) {
    throw UsageError(fmt::format("{} is missing", name));
  }
  std::string operand = std::move(operands_.front());
  operands_.erase(operands_.begin());
  return operand;
}

std::optional<Regex> Trial::parse() {
  operands_ = line_.parse();
  std::string pattern = pattern_file_ ? spec::read_text(*pattern_file_) : take_operand("PATTERN");
  if (pattern_file_ && pattern.ends_with('\n')) {
    pattern.pop_back();
  }
  Options options{dialect_ ? dialect_given(*dialect_) : default_dialect(), flags_.value_or(""),
                  spec::limits().engine};
  if (longest_) {
    options.dialect.matching.preference = traits::Preference::longest;
  }
  Result<Regex> regex = Regex::compile(pattern, options);
  if (!regex) {
    std::cerr << describe(regex.error(), pattern, options);
    std::cerr << (regex.error().kind == ErrorKind::limit ? spec::how_to_raise_limits : "");
    return std::nullopt;
  }
  reads_bytes_ = regex->dialect().matching.reads_bytes();
  return *std::move(regex);
}

void Trial::for_each_subject(const SubjectVisitor& visit) const {
  if (!operands_.empty() && (file_ || whole_)) {
    throw UsageError("subjects come from the arguments or from a file, not both");
  }
  const std::string path = file_.value_or("-");
  if (whole_) {
    const spec::SizeLimit limit = spec::size_limit(&spec::ProgramLimits::subject_size);
    std::string text = spec::read_bytes(path, limit);
    if (!reads_bytes_) {
      text = decoded(std::move(text), path);
      note_encoding(text, path, 1);
    }
    visit({text, "", std::nullopt});
  } else if (operands_.empty()) {
    visit_file(path, reads_bytes_ ? Content::bytes : Content::text, visit);
  }
  for (std::size_t i = 0; i < operands_.size(); ++i) {
    visit({operands_[i], "\n", operands_.size() > 1 ? std::optional(i + 1) : std::nullopt});
  }
}

std::string label_of(const Subject& subject) {
  return subject.number ? fmt::format("{}: ", *subject.number) : "";
}

}  // namespace rexam::cli
