// rexam-rebar: the engine as a runner for rebar, through the public API alone.

#include <iostream>
#include <span>
#include <string_view>

#include "rebar/measure.hpp"
#include "rexam/regex.hpp"

namespace {

template <rexam::Tiers tiers>
class RexamEngine {
 public:
  // The `rust` dialect with lookaround, atomic groups and backreferences, which the crate would
  // reject. Without Unicode its classes and case folding are ASCII, but `.` is still a character
  // and not a byte.
  struct Settings {
    explicit Settings(const rexam::rebar::Job& job) {
      options.dialect = *rexam::find_dialect("rust");
      options.dialect.groups.lookahead = true;
      options.dialect.groups.lookbehind = rexam::traits::Lookbehind::any_length;
      options.dialect.groups.atomic = true;
      const rexam::Dialect& pcre2 = *rexam::find_dialect("pcre2");
      options.dialect.references = pcre2.references;
      for (char digit = '1'; digit <= '9'; ++digit) {
        options.dialect.escapes.outside.set({&digit, 1}, pcre2.escapes.outside[digit]);
      }
      options.dialect.flags.unicode_off = rexam::traits::UnicodeOff::ascii_classes;
      options.flags = job.case_insensitive ? "i" : "";
      options.tiers = tiers;
      prefix = job.unicode ? "" : "(?-u)";
    }

    rexam::Options options;
    std::string prefix;
  };

  RexamEngine(const std::string& pattern, const Settings& settings)
      : regex_(settings.prefix + pattern, settings.options) {}

  bool is_match(std::string_view subject) const { return regex_.is_match(subject); }

  template <typename Visit>
  void for_each_span(std::string_view subject, Visit visit) const {
    for (const rexam::Match& match : regex_.find_all(subject)) {
      visit(match.span().size());
    }
  }

  std::size_t count_groups(std::string_view subject) const {
    std::size_t count = 0;
    for (const rexam::Match& match : regex_.find_all(subject)) {
      for (std::size_t group = 0; group < match.size(); ++group) {
        count += match.span(group) ? 1 : 0;
      }
    }
    return count;
  }

 private:
  rexam::Regex regex_;
};

}  // namespace

int main(int argc, char** argv) {
  const std::span<char*> arguments(argv + 1, argv + argc);
  if (arguments.empty()) {
    return rexam::rebar::run_job<RexamEngine<rexam::Tiers::all>>("rexam-rebar");
  }
  const std::string_view argument = arguments[0];
  if (argument == "--simulation") {
    return rexam::rebar::run_job<RexamEngine<rexam::Tiers::simulation_only>>("rexam-rebar");
  }
  if (argument == "--version") {
    std::cout << REXAM_VERSION "\n";
    return 0;
  }
  const bool asks_for_help = argument == "--help" || argument == "-h";
  (asks_for_help ? std::cout : std::cerr)
      << "Usage: rexam-rebar [--simulation | --version] < JOB\n"
         "Reads rebar's key:length:value records, and prints nanoseconds,count for each sample.\n"
         "--simulation measures the plain simulation alone.\n";
  return asks_for_help ? 0 : 2;
}
