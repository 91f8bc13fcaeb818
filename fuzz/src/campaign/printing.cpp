// `syntax::print` compares the tree that it reads back with the one that it was given, and fails
// if they differ. So that the law does not rest on that comparison alone, it also asks for the same
// groups, the same text from printing again, and the same answers.
#include "rexam/fuzz/printing.hpp"

#include "rexam/cases/verdict.hpp"
#include "rexam/printer.hpp"

namespace rexam::fuzz {

std::optional<std::string> print_fault(const Dialect& dialect, const cases::Query& query,
                                       std::span<const std::string> subjects) {
  const Options options{dialect, query.flags};
  const Result<syntax::Tree> tree = syntax::parse(query.pattern, options);
  if (!tree) {
    return std::nullopt;
  }
  const Result<std::string> printed = syntax::print(*tree, query.pattern, options);
  if (!printed) {
    return printed.error().message;
  }
  const Result<syntax::Tree> copy = syntax::parse(*printed, options);
  if (!copy || copy->group_numbers != tree->group_numbers) {
    return "the groups are others in " + *printed;
  }
  if (const Result<std::string> again = syntax::print(*copy, *printed, options);
      !again || *again != *printed) {
    return "printing is not settled at " + *printed;
  }
  const auto answers = [&](const std::string& pattern) {
    return cases::ask_reference(dialect, {cases::Op::find_all, pattern, query.flags}, subjects);
  };
  if (!subjects.empty() && answers(*printed) != answers(query.pattern)) {
    return "the answers are others for " + *printed;
  }
  return std::nullopt;
}

}  // namespace rexam::fuzz
