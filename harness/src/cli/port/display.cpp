#include "cli/port/display.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/port/json.hpp"
#include "cli/port/wording.hpp"

namespace rexam::cli {
namespace {

constexpr std::size_t messages_on_a_screen = 10;

}  // namespace

PortDisplay::PortDisplay(const PortArguments& given, std::size_t passages)
    : given_(given),
      words_(given.json || given.sarif == "-" ? std::cerr : std::cout),
      holds_back_(&words_ == &std::cout && output_is_terminal()) {
  // The count must not be torn by other lines on the same screen.
  const bool screen_is_free = holds_back_ || (!output_is_terminal() && given.sarif != "-");
  if (screen_is_free && passages > 1) {
    progress_.emplace(passages, 1, "patterns");
  }
}

void PortDisplay::add(const Passage& passage) {
  const auto summary = std::ranges::find_if(
      summaries_, [&](const PortSummary& each) { return each.is_of(passage); });
  (summary != summaries_.end() ? *summary : summaries_.emplace_back(passage.from(), passage.to()))
      .add(passage);
  if (progress_) {
    progress_->update(0, ++done_);
  }
  if (given_.json) {
    std::cout << passage_json(passage);
    return;
  }
  const std::string text = passage.is_repeat ? "" : passage_text(passage);
  if (text.empty()) {
    return;
  }
  if (holds_back_) {
    held_.push_back({text, passage.passes()});
  } else {
    words_ << text << '\n';
  }
}

void PortDisplay::lead_with_causes() {
  for (const PortSummary& summary : summaries_) {
    if (const std::string causes = summary.causes(); !causes.empty()) {
      words_ << fmt::format("From {}:\n{}\n", summary.route(), causes);
    }
  }
}

void PortDisplay::finish() {
  progress_.reset();
  const bool is_long = held_.size() > messages_on_a_screen;
  if (is_long) {
    lead_with_causes();
  }
  const std::size_t hidden = is_long && !given_.all ? held_.size() - messages_on_a_screen : 0;
  if (hidden > 0) {
    held_.sort([](const Message& a, const Message& b) { return !a.passes && b.passes; });
    held_.resize(messages_on_a_screen);
  }
  for (const Message& message : held_) {
    words_ << message.text << '\n';
  }
  if (hidden > 0) {
    words_ << fmt::format("... and {} more; --all prints them\n\n", hidden);
  }
  for (const PortSummary& summary : summaries_) {
    words_ << (is_long ? "" : summary.causes()) << summary.totals();
  }
}

}  // namespace rexam::cli
