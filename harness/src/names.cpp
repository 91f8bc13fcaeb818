#include "rexam/harness/names.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <mutex>
#include <stdexcept>

#include "rexam/dialect_file.hpp"
#include "rexam/spec/files.hpp"
#include "rexam/suggestion.hpp"

namespace rexam::harness {
namespace {

Dialect read_or_throw(std::string_view name) {
  const Result<Dialect> dialect =
      names_a_file(name) ? read_dialect(spec::read_text(name), name) : load_dialect(name);
  if (!dialect) {
    throw std::invalid_argument(dialect.error().message);
  }
  return *dialect;
}

}  // namespace

const Dialect& dialect_named(std::string_view name) {
  if (const Dialect* builtin = find_dialect(name)) {
    return *builtin;
  }
  static std::mutex mutex;
  static std::map<std::string, Dialect, std::less<>> files;
  const std::scoped_lock lock(mutex);
  const auto known = files.find(name);
  return (known != files.end() ? known : files.emplace(name, read_or_throw(name)).first)->second;
}

std::string_view name_or_file(const Dialect& dialect) {
  return dialect.file.empty() ? dialect.name : dialect.file;
}

const Target& target_named(std::string_view name) {
  const auto same_letter = [](unsigned char given, char known) {
    return std::tolower(given) == known;
  };
  std::vector<std::string_view> names;
  for (const Target& target : targets()) {
    if (std::ranges::equal(name, target.name, same_letter)) {
      return target;
    }
    names.push_back(target.name);
  }
  throw std::invalid_argument(unknown_name("target", name, names));
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string_view> choices) {
  return unknown_choice(kind, name, choices);
}

}  // namespace rexam::harness
