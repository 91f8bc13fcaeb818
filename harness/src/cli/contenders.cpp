#include "cli/contenders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "rexam/harness/names.hpp"

namespace rexam::cli {

Contender target_contender(const harness::Target& target, const Dialect& dialect) {
  return {harness::launch_of(target, dialect), {"--target", std::string(target.name)}};
}

Contender adapter_contender(const std::string& command) {
  return {harness::shell_launch(command), {"--adapter", command}};
}

Field::Field(CommandLine& line) {
  line.option("-t,--target", "T", targets_, "Run only this target; may be repeated");
  line.option("--adapter", "COMMAND", adapters_, "Run your own adapter; may be repeated");
}

std::vector<Contender> Field::contenders() const {
  std::vector<const harness::Target*> named;
  named.reserve(targets_.size());
  for (const std::string& name : targets_) {
    named.push_back(&harness::target_named(name));
  }
  std::vector<Contender> contenders;
  contenders.reserve(adapters_.size());
  for (const std::string& command : adapters_) {
    contenders.push_back(adapter_contender(command));
  }
  for (const harness::Target& target : harness::targets()) {
    if (is_chosen() ? std::find(named.begin(), named.end(), &target) != named.end()
                    : target.kind != harness::TargetKind::reference && is_installed(target)) {
      contenders.push_back(target_contender(target));
    }
  }
  return contenders;
}

std::vector<reports::MissingTarget> Field::missing() const {
  std::vector<reports::MissingTarget> missing;
  for (const harness::Target& target : harness::targets()) {
    if (!is_chosen() && !is_installed(target)) {
      missing.push_back({std::string(target.name), install_command(target)});
    }
  }
  return missing;
}

Timeout::Timeout(CommandLine& line) {
  line.option("--timeout", "SECONDS", seconds_, "How long one reply may take (default: 5)");
}

harness::Patience Timeout::patience() const {
  constexpr double a_day = 86400;
  harness::Patience patience;
  if (!seconds_) {
    return patience;
  }
  if (std::isnan(*seconds_) || *seconds_ <= 0 || *seconds_ > a_day) {
    throw UsageError("--timeout must be above 0 and at most 86400 seconds");
  }
  patience.reply =
      std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(*seconds_));
  patience.hello = std::max(patience.hello, patience.reply);
  return patience;
}

std::vector<std::string> Timeout::arguments() const {
  if (!seconds_) {
    return {};
  }
  return {"--timeout", fmt::format("{}", *seconds_)};
}

MostBreakdowns::MostBreakdowns(CommandLine& line) {
  line.option("--max-breakdowns", "N", count_,
              "Stop at N crashes, timeouts or bad replies (default: 100; 0: never)");
}

}  // namespace rexam::cli
