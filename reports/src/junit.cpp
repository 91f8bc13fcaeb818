// A run as JUnit XML: a suite for each feature and a test for each case. It keeps to junit-10.xsd,
// which Jenkins's xUnit plugin enforces, and so counts skipped tests on each suite but not on all.
//
// XML 1.0 cannot hold most control characters, not even as references, so all text goes through
// `utf8::visible` before pugixml escapes the markup. Only one test at a time is held as a tree.
#include <fmt/format.h>

#include <pugixml.hpp>

#include "model/failures.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "text/wording.hpp"

namespace rexam::reports {
namespace {

struct TestCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::size_t skipped = 0;

  void add(const CaseResult& result) {
    ++tests;
    if (standing_of(result) == Standing::waived) {
      ++skipped;
    } else if (standing_of(result) == Standing::failed) {
      ++(is_breakdown(result.outcome) ? errors : failures);
    }
  }
};

void set_text(pugi::xml_node node, const char* attribute, std::string_view text) {
  node.append_attribute(attribute) = utf8::visible(text).c_str();
}

std::string xml_of(pugi::xml_node element, unsigned depth) {
  struct : pugi::xml_writer {
    void write(const void* data, std::size_t size) override {
      text.append(static_cast<const char*>(data), size);
    }
    std::string text;
  } writer;
  element.print(writer, "  ", pugi::format_default, pugi::encoding_utf8, depth);
  return writer.text;
}

enum class Level { all_suites, suite };

std::string opening_tag(Level level, std::string_view name, const TestCounts& counts) {
  pugi::xml_document document;
  pugi::xml_node element =
      document.append_child(level == Level::suite ? "testsuite" : "testsuites");
  set_text(element, "name", name);
  element.append_attribute("tests") = counts.tests;
  element.append_attribute("failures") = counts.failures;
  element.append_attribute("errors") = counts.errors;
  if (level == Level::suite) {
    element.append_attribute("skipped") = counts.skipped;
  }
  const std::string empty_element = xml_of(element, level == Level::suite ? 1 : 0);
  return empty_element.substr(0, empty_element.rfind(" />")) + ">\n";
}

/// How a test did not pass. One that passed has no tag.
struct TestRemark {
  const char* tag = nullptr;
  std::string message;
  std::string_view type;
  std::string body;
};

std::string test_element(std::string_view suite, std::string_view name, const TestRemark& remark) {
  pugi::xml_document document;
  pugi::xml_node test = document.append_child("testcase");
  set_text(test, "name", name);
  set_text(test, "classname", suite);
  if (remark.tag != nullptr) {
    const pugi::xml_node child = test.append_child(remark.tag);
    if (!remark.type.empty()) {
      set_text(child, "type", remark.type);
    }
    set_text(child, "message", remark.message);
    if (!remark.body.empty()) {
      child.text() = remark.body.c_str();
    }
  }
  return xml_of(test, 2);
}

TestRemark remark_on(const Run& run, const cases::Case& c, const CaseResult& result) {
  if (standing_of(result) != Standing::failed) {
    return {standing_of(result) == Standing::waived ? "skipped" : nullptr, waiver_text(result)};
  }
  TestRemark remark{
      is_breakdown(result.outcome) ? "error" : "failure",
      fmt::format("expected {}; got {}", answer_text(c.expected, c), actual_text(result, c)),
      cases::to_string(result.outcome)};
  for (const Fact& fact : failure_facts(run, c, result)) {
    remark.body += fmt::format("{}: {}\n", fact.label, fact.text);
  }
  return remark;
}

constexpr std::string_view end_of_suite = "  </testsuite>\n";

void write_feature(const Sink& sink, const Results& results, const Run& run,
                   const std::string& suite, const std::vector<const CaseResult*>& list) {
  TestCounts counts;
  for (const CaseResult* result : list) {
    counts.add(*result);
  }
  sink(opening_tag(Level::suite, suite, counts));
  for (const CaseResult* result : list) {
    const cases::Case& c = results.cases[result->case_index];
    sink(test_element(suite, c.id, remark_on(run, c, *result)));
  }
  sink(end_of_suite);
}

/// Cases that were not run have no ids, so each reason stands as one test.
void write_not_run(const Sink& sink, const Run& run) {
  const std::string suite = run.target.name + ".not-run";
  sink(opening_tag(Level::suite, suite,
                   {.tests = run.skipped.size(), .skipped = run.skipped.size()}));
  for (const auto& [reason, count] : run.skipped) {
    sink(test_element(suite, reason, {"skipped", counted(count, "case")}));
  }
  sink(end_of_suite);
}

/// A run that could not judge has errors, and any other failures.
TestCounts counts_of(const Run& run, const std::vector<std::string>& grounds) {
  TestCounts counts{.tests = grounds.size()};
  (verdict_of(run) == Verdict::not_run ? counts.errors : counts.failures) = grounds.size();
  return counts;
}

/// A test for each ground, so that a reader of this file fails the run whenever the gate does.
void write_grounds(const Sink& sink, const Run& run, const std::vector<std::string>& grounds) {
  const std::string suite = run.target.name + ".gate";
  const TestCounts counts = counts_of(run, grounds);
  sink(opening_tag(Level::suite, suite, counts));
  for (const std::string& ground : grounds) {
    sink(test_element(suite, ground, {counts.errors > 0 ? "error" : "failure", ground}));
  }
  sink(end_of_suite);
}

}  // namespace

void write_junit(const Sink& sink, const Results& results, const Run& run) {
  const std::vector<std::string> grounds = other_grounds(run);
  TestCounts counts = counts_of(run, grounds);
  counts.tests += run.skipped.size();
  ByFeature<std::vector<const CaseResult*>> by_feature;
  for (const CaseResult& result : run.results) {
    by_feature[results.cases[result.case_index].feature].push_back(&result);
    counts.add(result);
  }

  sink("<?xml version=\"1.0\"?>\n" + opening_tag(Level::all_suites, run_title(run), counts));
  for (const auto& [feature, list] : by_feature) {
    write_feature(sink, results, run, run.target.name + "." + feature_name(feature), list);
  }
  if (!run.skipped.empty()) {
    write_not_run(sink, run);
  }
  if (!grounds.empty()) {
    write_grounds(sink, run, grounds);
  }
  sink("</testsuites>\n");
}

std::string junit_xml(const Results& results, const Run& run) {
  std::string xml;
  write_junit([&](std::string_view piece) { xml += piece; }, results, run);
  return xml;
}

}  // namespace rexam::reports
