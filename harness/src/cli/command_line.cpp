#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <iostream>

#include "rexam/harness/names.hpp"
#include "rexam/spec/limits.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {
namespace {

/// Put before each argument that is not an option, so that CLI11 sees nothing special in it.
constexpr char shield = '\x01';

std::string unshielded(const std::string& argument) {
  return argument.substr(argument.starts_with(shield) ? 1 : 0);
}

class HelpFormatter : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) { column_width(28); }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "\nUsage: " + usage_ + "\n";
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
  }

 private:
  std::string usage_;
};

template <typename Number>
Number read_number(const std::string& text, std::string_view names) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || text.starts_with('-')) {
    throw UsageError(fmt::format("{} takes a {}number from 0 up, not '{}'",
                                 names.substr(names.find("--")),
                                 std::is_integral_v<Number> ? "whole " : "", utf8::visible(text)));
  }
  return number;
}

}  // namespace

struct CommandLine::Parser {
  CLI::App app;

  CLI::Option* add(const char* names, const char* value, const char* help,
                   std::function<void(std::string)> take) {
    auto take_each = [take = std::move(take)](const CLI::results_t& texts) {
      for (const std::string& text : texts) {
        take(unshielded(text));
      }
      return true;
    };
    return app.add_option(names, CLI::callback_t(std::move(take_each)), help)->type_name(value);
  }

  [[noreturn]] void refuse(const std::string& argument) const {
    std::vector<std::string> names;
    for (const CLI::Option* option : app.get_options()) {
      names.push_back(option->get_name());
    }
    const std::string message = harness::unknown_name(
        "option", argument, std::vector<std::string_view>(names.begin(), names.end()));
    throw UsageError(message.substr(0, message.find('\n')) +
                     "\n  Put -- before an operand that begins with a hyphen.");
  }
};

CommandLine::CommandLine(std::string_view command, std::string_view summary,
                         std::vector<std::string> arguments)
    : parser_(std::make_unique<Parser>()), arguments_(std::move(arguments)) {
  parser_->app.name(fmt::format("rexam {}", command));
  parser_->app.description(std::string(summary));
  parser_->app.set_help_flag("-h,--help", "Print this help");
  parser_->app.allow_extras();
}

CommandLine::~CommandLine() = default;

void CommandLine::describe(std::string_view synopsis, std::string_view details) {
  CLI::App& app = parser_->app;
  app.formatter(std::make_shared<HelpFormatter>(fmt::format("{} {}", app.get_name(), synopsis)));
  app.footer(std::string(details));
}

void CommandLine::flag(const char* names, bool& target, const char* help) {
  parser_->app.add_flag_callback(names, [&target] { target = true; }, help);
}

void CommandLine::option(const char* names, const char* value, std::optional<std::string>& target,
                         const char* help) {
  parser_->add(names, value, help, [&target](std::string text) { target = std::move(text); });
}

void CommandLine::option(const char* names, const char* value, std::optional<std::size_t>& target,
                         const char* help) {
  parser_->add(names, value, help, [&target, names](const std::string& text) {
    target = read_number<std::size_t>(text, names);
  });
}

void CommandLine::option(const char* names, const char* value, std::optional<double>& target,
                         const char* help) {
  parser_->add(names, value, help, [&target, names](const std::string& text) {
    target = read_number<double>(text, names);
  });
}

void CommandLine::option(const char* names, const char* value, std::vector<std::string>& target,
                         const char* help) {
  parser_
      ->add(names, value, help, [&target](std::string text) { target.push_back(std::move(text)); })
      ->take_all();
}

std::vector<std::string> CommandLine::parse() {
  const auto end_of_options = std::find(arguments_.begin(), arguments_.end(), "--");
  std::vector<std::string> reversed;
  for (auto at = std::make_reverse_iterator(end_of_options); at != arguments_.rend(); ++at) {
    reversed.push_back(at->starts_with('-') && *at != "-" ? *at : shield + *at);
  }
  try {
    parser_->app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    std::cout << parser_->app.help();
    throw HelpShown();
  } catch (const CLI::ParseError& error) {
    throw UsageError(utf8::visible(error.what()));
  }
  spec::limits();  // A bad setting is refused here, not in the middle of the work.
  std::vector<std::string> operands;
  for (const std::string& argument : parser_->app.remaining()) {
    if (!argument.starts_with(shield)) {
      parser_->refuse(argument);
    }
    operands.push_back(unshielded(argument));
  }
  if (end_of_options != arguments_.end()) {
    operands.insert(operands.end(), end_of_options + 1, arguments_.end());
  }
  return operands;
}

void expect_operands(const std::vector<std::string>& operands,
                     const std::vector<std::string_view>& names) {
  if (operands.size() < names.size()) {
    throw UsageError(fmt::format("{} is missing", names[operands.size()]));
  }
  if (operands.size() > names.size()) {
    throw UsageError(
        fmt::format("unexpected argument '{}'", utf8::visible(operands[names.size()])));
  }
}

}  // namespace rexam::cli
