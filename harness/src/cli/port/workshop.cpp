#include "cli/port/workshop.hpp"

#include <algorithm>
#include <chrono>

namespace rexam::cli {
namespace {

std::vector<const spec::Defect*> defects_ahead(const Inquiry& inquiry,
                                               const port::Outcome& outcome) {
  if (outcome.as_is == port::Verdict::invalid ||
      (outcome.as_is == port::Verdict::rejected && !outcome.translation)) {
    return {};
  }
  std::vector<const spec::Defect*> found;
  for (const Dialect& release : inquiry.to->releases) {
    for (const spec::Defect* defect :
         spec::defects_fitting(release.name, outcome.translation.value_or(inquiry.pattern),
                               outcome.translation ? "" : inquiry.target_flags)) {
      found.resize(found.size() + (std::ranges::count(found, defect) == 0 ? 1 : 0), defect);
    }
  }
  std::erase_if(found, [&](const spec::Defect* defect) {
    const std::vector<std::string>& ops = defect->signature.ops;
    return !ops.empty() && std::ranges::count(ops, "find") == 0 &&
           (!inquiry.replacement || std::ranges::count(ops, "replace") == 0);
  });
  return found;
}

Findings investigate(const Inquiry& inquiry, port::Porter& porter) {
  port::Question question{
      .pattern = inquiry.pattern, .flags = inquiry.flags, .terms = inquiry.terms};
  if (inquiry.target_flags != inquiry.flags) {
    question.target_flags = inquiry.target_flags;
  }
  Findings findings{porter.ask(question)};
  if (inquiry.replacement && findings.outcome.as_is != port::Verdict::invalid) {
    findings.template_outcome = porter.port_template(*inquiry.replacement, inquiry.pattern,
                                                     findings.outcome, inquiry.flags);
  }
  findings.defects = defects_ahead(inquiry, findings.outcome);
  return findings;
}

}  // namespace

void Workshop::add(const Inquiry& inquiry) {
  if (const auto [job, is_new] = jobs_.try_emplace(inquiry); is_new) {
    queue_.push_back(&*job);
  }
}

void Workshop::start(std::size_t threads) {
  while (helpers_.size() + 1 < std::min(threads, queue_.size())) {
    helpers_.emplace_back([this](const std::stop_token& stop) {
      for (Porters porters; !stop.stop_requested() && do_next(porters);) {
      }
    });
  }
}

bool Workshop::do_next(Porters& porters) {
  const std::size_t index = next_++;
  if (index >= queue_.size()) {
    return false;
  }
  auto& [inquiry, job] = *queue_[index];
  try {
    const auto porter = porters.try_emplace({inquiry.from, inquiry.to}, inquiry.from->releases,
                                            inquiry.to->releases, effort_);
    job.findings = investigate(inquiry, porter.first->second);
    job.finished.set_value();
  } catch (...) {
    job.finished.set_exception(std::current_exception());
  }
  return true;
}

Findings& Workshop::collect(const Inquiry& inquiry) {
  Job& job = jobs_.at(inquiry);
  while (job.end.wait_for(std::chrono::seconds(0)) != std::future_status::ready &&
         do_next(own_porters_)) {
  }
  job.end.get();
  return job.findings;
}

}  // namespace rexam::cli
