// An engine that can be asked in this process. A defect in it can crash or hang the caller; ask
// through a `Client` where that matters.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "rexam/cases/query.hpp"

namespace rexam::harness {

/// What the offsets in an adapter's replies count.
enum class Offsets { utf8, utf16, codepoint };

/// What an engine says about itself.
struct Hello {
  std::string name;
  std::string version;
  /// The dialect that it claims, or empty.
  std::string dialect;
  std::vector<cases::Op> ops{cases::Op::find};
  Offsets offsets = Offsets::utf8;
  /// The version of Unicode that it follows, such as "15.1", or empty for that of its dialect.
  std::string unicode;
  /// It takes patterns, templates and subjects of any bytes, and not only UTF-8.
  bool takes_bytes = false;

  bool offers(cases::Op op) const { return std::find(ops.begin(), ops.end(), op) != ops.end(); }
};

struct Engine {
  Hello hello;
  /// One answer for each subject. An operation that `hello` does not offer is `unsupported`.
  /// May be called from several threads at once.
  std::function<std::vector<cases::Answer>(const cases::Query&, std::span<const std::string>)> ask;
};

}  // namespace rexam::harness
