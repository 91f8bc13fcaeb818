// rexam-generate LIST HEADER: what the CMake function rexam_add_patterns runs.
//
// That function writes LIST. Its first line is "format 1", and each other is a key and a value in
// hexadecimal. The key `name` starts a pattern; those before the first hold for all patterns.

#include "rexam/generate.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <system_error>
#include <vector>

namespace {

using rexam::NamedPattern;

struct Key {
  std::string_view name;
  std::string NamedPattern::* field;
};

constexpr std::array<Key, 5> keys{{{"name", &NamedPattern::name},
                                   {"pattern", &NamedPattern::pattern},
                                   {"dialect", &NamedPattern::dialect},
                                   {"flags", &NamedPattern::flags},
                                   {"place", &NamedPattern::place}}};

std::optional<std::string> from_hex(std::string_view digits) {
  std::string bytes;
  for (; digits.size() >= 2; digits.remove_prefix(2)) {
    unsigned char byte = 0;
    const char* const end = digits.data() + 2;
    if (std::from_chars(end - 2, end, byte, 16).ptr != end) {
      return std::nullopt;
    }
    bytes += static_cast<char>(byte);
  }
  return digits.empty() ? std::optional(bytes) : std::nullopt;
}

std::vector<NamedPattern> read_list(const std::string& path) {
  std::ifstream file(path);
  std::string line;
  if (!file) {
    throw std::system_error(errno, std::generic_category(), path + ": cannot be read");
  }
  if (!std::getline(file, line) || line != "format 1") {
    throw std::runtime_error(path + ":1: this is not a list that rexam_add_patterns has written");
  }
  NamedPattern defaults;
  std::vector<NamedPattern> patterns;
  for (std::size_t number = 2; std::getline(file, line); ++number) {
    const std::size_t space = line.find(' ');
    const auto* const key = std::ranges::find(keys, line.substr(0, space), &Key::name);
    const std::optional<std::string> value = from_hex(std::string_view(line).substr(space + 1));
    if (key == keys.end() || !value) {
      throw std::runtime_error(path + ":" + std::to_string(number) +
                               ": expected a key, and a value in hexadecimal");
    }
    if (key->field == &NamedPattern::name) {
      patterns.push_back(defaults);
    }
    (patterns.empty() ? defaults : patterns.back()).*key->field = *value;
  }
  return patterns;
}

void write_or_leave(const std::string& path, const std::string& text) {
  const std::string draft = path + ".part";
  std::ofstream file(draft, std::ios::binary);
  file << text;
  file.close();
  std::error_code error(file ? 0 : errno, std::generic_category());
  if (file) {
    std::filesystem::rename(draft, path, error);
  }
  if (!file || error) {
    std::error_code ignored;
    std::filesystem::remove(draft, ignored);
    throw std::system_error(error, path + ": cannot be written");
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr
        << "Usage: rexam-generate LIST HEADER\n"
           "The CMake function rexam_add_patterns runs this. By hand, use `rexam generate`.\n";
    return 2;
  }
  try {
    const rexam::GeneratedHeader header = rexam::generate_header(read_list(argv[1]));
    std::cerr << header.messages;
    if (!header.text) {
      return 2;
    }
    write_or_leave(argv[2], *header.text);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
