#include "rexam/harness/targets.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <sstream>

#include "rexam/harness/linked.hpp"
#include "rexam/harness/names.hpp"

namespace rexam::harness {
namespace {

constexpr auto known_targets = std::to_array<Target>({
    {"reference", TargetKind::reference, "", "rexam's own engine, in any dialect"},
    {"re2", TargetKind::linked, "re2", "RE2"},
    {"pcre2", TargetKind::linked, "pcre2", "PCRE2's interpreter"},
    {"pcre2-jit", TargetKind::linked, "pcre2", "PCRE2's JIT"},
    {"boost", TargetKind::linked, "boost", "Boost.Regex with ICU"},
    {"go", TargetKind::external, "go", "Go's regexp"},
    {"rust", TargetKind::external, "rust", "Rust's regex crate"},
    {"phobos", TargetKind::external, "phobos", "D's std.regex"},
    {"tregexpr", TargetKind::external, "tregexpr", "Free Pascal's TRegExpr"},
    {"gawk", TargetKind::external, "gawk", "GNU awk", "gawk"},
    {"terraform", TargetKind::external, "terraform", "Terraform", "terraform",
     "put terraform on PATH"},
    {"opentofu", TargetKind::external, "terraform", "OpenTofu", "tofu", "put tofu on PATH"},
    {"python", TargetKind::external, "python", "Python's re", "python3"},
    {"node", TargetKind::external, "ecmascript-u", "RegExp in Node.js, with flag u", "node"},
    {"std", TargetKind::external, "", "C++'s std::regex"},
    {"node-plain", TargetKind::external, "ecmascript", "RegExp in Node.js, with no flag added",
     "node"},
    {"node-v", TargetKind::external, "ecmascript-v", "RegExp in Node.js, with flag v", "node"},
    {"java", TargetKind::external, "java", "Java's java.util.regex", "java"},
    {"gnu-bre", TargetKind::external, "gnu-bre", "glibc's regcomp, basic syntax"},
    {"gnu-ere", TargetKind::external, "gnu-ere", "glibc's regcomp, extended syntax"},
    {"pcre2-bytes", TargetKind::linked, "pcre2-bytes", "PCRE2's interpreter, on bytes"},
    {"pcre2-ucp", TargetKind::linked, "pcre2-ucp", "PCRE2's interpreter, with UCP"},
    {"re2-latin1", TargetKind::linked, "re2-latin1", "RE2 in Latin-1"},
    {"boost-bytes", TargetKind::linked, "boost-bytes", "Boost.Regex on char"},
    {"rust-bytes", TargetKind::external, "rust-bytes", "Rust's regex crate, on bytes"},
});

std::filesystem::path own_path() {
  return std::filesystem::read_symlink("/proc/self/exe");
}

bool is_executable(const std::filesystem::path& path) {
  return access(path.c_str(), X_OK) == 0;
}

bool is_on_path(std::string_view program) {
  const char* path = secure_getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (is_executable(std::filesystem::path(folder) / program)) {
      return true;
    }
  }
  return false;
}

std::filesystem::path adapter_path(const Target& target) {
  return own_path().parent_path().parent_path() / "libexec" / "rexam" /
         fmt::format("rexam-adapter-{}", target.name);
}

/// The `rexam` program, which may be this one under another name.
std::string worker_path() {
  const std::filesystem::path path = program_path("rexam");
  return is_executable(path) ? path : own_path();
}

}  // namespace

std::span<const Target> targets() {
  return known_targets;
}

std::filesystem::path program_path(std::string_view name) {
  const std::filesystem::path folder = own_path().parent_path();
  // Tests and benchmarks are built beside bin/, not in it.
  const std::filesystem::path in_bin = folder.parent_path() / "bin" / name;
  return !is_executable(folder / name) && is_executable(in_bin) ? in_bin : folder / name;
}

bool is_installed(const Target& target) {
  if (target.kind == TargetKind::external) {
    return is_executable(adapter_path(target)) &&
           (target.interpreter.empty() || is_on_path(target.interpreter));
  }
  return target.name != "pcre2-jit" || pcre2_has_jit();
}

std::string install_command(const Target& target) {
  if (!target.remedy.empty() && is_executable(adapter_path(target))) {
    return std::string(target.remedy);
  }
  return target.kind == TargetKind::external ? "./run setup --all && ./run build"
                                             : "build PCRE2 with --enable-jit, then ./run build";
}

Launch launch_of(const Target& target, const Dialect& dialect) {
  const std::string name(target.name);
  if (!is_installed(target)) {
    throw AdapterError(
        fmt::format("{} is not installed; to get it: {}", name, install_command(target)));
  }
  switch (target.kind) {
    case TargetKind::reference:
      return {name, {worker_path(), "serve", "--dialect", std::string(name_or_file(dialect))}};
    case TargetKind::linked:
      return {name, {worker_path(), "serve", "--target", name}};
    default:
      return {name, {adapter_path(target)}};
  }
}

}  // namespace rexam::harness
