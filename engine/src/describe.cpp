// An error with its place and a way on.

#include "rexam/regex.hpp"
#include "rexam/releases.hpp"

namespace rexam {

std::vector<std::string_view> dialects_accepting(std::string_view pattern, std::string_view flags) {
  std::vector<std::string_view> names;
  for (const Dialect& dialect : dialects()) {
    if (Regex::compile(pattern, {dialect, std::string(flags)})) {
      names.push_back(dialect.name);
    }
  }
  return names;
}

std::string describe(const Error& error, std::string_view pattern, const Options& options) {
  std::string text = std::string(to_string(error.kind)) + " error: " + error.message + "\n";
  if (error.source != ErrorSource::pattern && error.source != ErrorSource::flags) {
    return text;
  }
  text += underline(error.source == ErrorSource::flags ? options.flags : pattern, error.span);
  // The hint costs a compilation in every dialect.
  constexpr std::size_t longest_with_hint = std::size_t{64} << 10;
  if (error.kind != ErrorKind::syntax || pattern.size() > longest_with_hint) {
    return text;
  }
  std::string names;
  for (const std::string_view name : dialects_accepting(pattern, options.flags)) {
    names += names.empty() ? "" : ", ";
    names += name;
  }
  // Of the dialect that refused it, a later release may be what the user has.
  for (const Dialect& release : releases_of(options.dialect)) {
    if (std::is_gt(compare_releases(release.release, options.dialect.release)) &&
        Regex::compile(pattern, {release, options.flags})) {
      names.append(names.empty() ? "" : ", ").append(release.name);
      break;
    }
  }
  return text + "  accepted by: " + (names.empty() ? "no dialect" : names) + "\n";
}

}  // namespace rexam
