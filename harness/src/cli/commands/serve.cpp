#include <unistd.h>

#include <cerrno>
#include <iostream>
#include <system_error>

#include "cli/command.hpp"
#include "cli/log_guard.hpp"
#include "rexam/harness/linked.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/harness/server.hpp"

namespace rexam::cli {
namespace {

constexpr std::string_view serve_details =
    R"(Answers one JSON line for each JSON line on standard input, as docs/protocol.md describes.

Examples:
  echo '{"op":"find","pattern":"a(b)?","subjects":["ab","c"]}' | rexam serve --dialect go
  rexam check --adapter 'rexam serve --target pcre2' --dialect re2)";

[[noreturn]] void become_adapter(const harness::Target& target) {
  const std::string path = harness::launch_of(target).argv.front();
  execl(path.c_str(), path.c_str(), static_cast<char*>(nullptr));
  throw std::system_error(errno, std::generic_category(), "cannot run " + path);
}

Exit run_serve(CommandLine& line) {
  line.describe("[--dialect D | --target T]", serve_details);
  std::optional<std::string> dialect;
  std::optional<std::string> target_name;
  line.option("-d,--dialect", "D", dialect, "Serve the reference in this dialect (default: union)");
  line.option("-t,--target", "T", target_name, "Serve one of `rexam list targets`");
  expect_operands(line.parse(), {});

  const harness::Target& target = harness::target_named(target_name.value_or("reference"));
  if (dialect && target.kind != harness::TargetKind::reference) {
    throw UsageError("only the reference can be given a dialect");
  }
  if (target.kind == harness::TargetKind::external) {
    become_adapter(target);
  }
  const harness::Engine engine =
      target.kind == harness::TargetKind::linked
          ? harness::linked_engine(target.name).value()
          : harness::reference_engine(dialect ? harness::dialect_named(*dialect)
                                              : default_dialect());
  LogGuard::lift(std::cout);
  harness::serve(engine, std::cin, std::cout);
  return Exit::ok;
}

const Command serve_command("serve", Topic::testing,
                            "Run the reference, or a known engine, as an adapter", run_serve);

}  // namespace
}  // namespace rexam::cli
