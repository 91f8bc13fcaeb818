// The engines that rexam knows by name, and how each is started.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "rexam/dialect.hpp"
#include "rexam/harness/client.hpp"

namespace rexam::harness {

enum class TargetKind {
  reference,
  linked,    ///< Part of the `rexam` program, which serves it in a worker process.
  external,  ///< An adapter in libexec/rexam, built where its toolchain is installed.
};

struct Target {
  std::string_view name;
  TargetKind kind = TargetKind::external;
  /// The dialect that models it. Empty if none does, and for the reference, which has them all.
  std::string_view dialect;
  std::string_view summary;
  /// A program that its adapter needs at run time, or empty.
  std::string_view interpreter;
  /// How to get it, if `./run setup --all` does not.
  std::string_view remedy;
};

/// The reference, then the real engines.
std::span<const Target> targets();

bool is_installed(const Target& target);
/// What to run to get a target that is not installed.
std::string install_command(const Target& target);

/// `dialect` matters only to the reference. Throws `AdapterError` if the target is not installed.
Launch launch_of(const Target& target, const Dialect& dialect = default_dialect());

/// A program of this build or installation, such as "rexam-fuzz". It may not exist.
std::filesystem::path program_path(std::string_view name);

}  // namespace rexam::harness
