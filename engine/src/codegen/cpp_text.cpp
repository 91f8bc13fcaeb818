#include "codegen/cpp_text.hpp"

#include <algorithm>

#include "syntax/scanner.hpp"

namespace rexam::codegen {
namespace {

constexpr std::size_t longest_line = 100;

// Each word has a space on either side.
constexpr std::string_view cpp_keywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval"
    " constexpr constinit continue contract_assert decltype default delete do double dynamic_cast"
    " else enum explicit export extern false float for friend goto if inline int long mutable"
    " namespace new noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct"
    " switch template this thread_local throw true try typedef typeid typename typeof union"
    " unsigned using virtual void volatile wchar_t while xor xor_eq ";
constexpr std::string_view common_macros = " EOF NULL errno linux stderr stdin stdout unix ";
constexpr std::string_view taken_globally = " main rexam std ";

bool is_listed(std::string_view word, std::string_view list) {
  return list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_printable(unsigned byte) {
  return byte >= ' ' && byte <= '~';
}

std::optional<std::string> fault_in_identifier(std::string_view word) {
  const auto is_allowed = [](char c) {
    return syntax::is_ascii_letter(c) || syntax::is_digit(c) || c == '_';
  };
  if (word.empty() || syntax::is_digit(word[0]) || !std::ranges::all_of(word, is_allowed)) {
    return "it must be ASCII letters, digits and underscores, and not start with a digit; "
           "a namespace goes before it, as in log::date";
  }
  if (is_listed(word, cpp_keywords)) {
    return std::string(word) + " is a keyword of C++";
  }
  if (is_listed(word, common_macros)) {
    return std::string(word) + " is a macro";
  }
  if (word.find("__") != std::string_view::npos ||
      (word.size() > 1 && word[0] == '_' && word[1] >= 'A' && word[1] <= 'Z')) {
    return "C++ reserves names with two underscores in a row, or an underscore and a capital first";
  }
  return std::nullopt;
}

}  // namespace

// An octal escape takes at most three digits, so it cannot swallow one that follows. Question
// marks are escaped for fear of trigraphs.
std::string string_literal(std::string_view bytes) {
  constexpr std::size_t longest_piece = 72;
  std::string text = "std::string_view(\"";
  std::size_t piece_start = text.size();
  for (const char c : bytes) {
    if (text.size() - piece_start >= longest_piece) {
      text += "\"\n        \"";
      piece_start = text.size();
    }
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\' || c == '?') {
      text += {'\\', c};
    } else if (is_printable(byte)) {
      text += c;
    } else {
      const auto digit = [&](int shift) { return static_cast<char>('0' + (byte >> shift & 7)); };
      text += {'\\', digit(6), digit(3), digit(0)};
    }
  }
  return text + "\", " + std::to_string(bytes.size()) + ")";
}

std::string byte_literal(unsigned byte) {
  const bool is_plain = is_printable(byte) && byte != '\'' && byte != '\\';
  return is_plain ? std::string{'\'', static_cast<char>(byte), '\''} : std::to_string(byte);
}

std::optional<std::string> fault_in_name(std::string_view name) {
  for (std::size_t begin = 0; begin <= name.size();) {
    const std::size_t end = std::min(name.find("::", begin), name.size());
    const std::string_view word = name.substr(begin, end - begin);
    if (std::optional<std::string> fault = fault_in_identifier(word)) {
      return fault;
    }
    if (begin == 0 && is_listed(word, taken_globally)) {
      return std::string(word) + " is taken";
    }
    begin = end + 2;
  }
  return std::nullopt;
}

std::string filled_lines(std::span<const std::string> items, std::string_view indent) {
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    if (!text.empty() && text.size() - line_start + 1 + item.size() > longest_line) {
      text += '\n';
      line_start = text.size();
    }
    text.append(text.size() == line_start ? indent : " ").append(item);
  }
  return text + '\n';
}

std::string indented(std::string_view lines) {
  std::string text;
  for (const char c : lines) {
    text += text.empty() || text.back() == '\n' ? "  " : "";
    text += c;
  }
  return text;
}

}  // namespace rexam::codegen
