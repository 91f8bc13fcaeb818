#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <pugixml.hpp>

#include "rexam/reports/render.hpp"
#include "rexam/utf8.hpp"
#include "samples.hpp"

namespace rexam::reports {
namespace {

/// The value of an XPath expression in the first run's XML.
std::string in_junit(const Results& results, const char* xpath) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(junit_xml(results, results.runs.at(0)).c_str()));
  return pugi::xpath_query(xpath).evaluate_string(document);
}

TEST(JUnit, CountsAgreeWithTheElements) {
  const Results results = conformance_sample();
  EXPECT_EQ(in_junit(results, "concat(/*/@tests, ' ', count(//testcase))"), "6 6");
  EXPECT_EQ(in_junit(results, "concat(/*/@failures, ' ', count(//failure))"), "2 2");
  EXPECT_EQ(in_junit(results, "concat(/*/@errors, ' ', count(//error))"), "1 1");
  EXPECT_EQ(in_junit(results, "concat(sum(//testsuite/@skipped), ' ', count(//skipped))"), "2 2");
  EXPECT_EQ(in_junit(results, "//testsuite[@name='mine.repeat.star']/@failures"), "2");
}

TEST(JUnit, HasOnlyWhatTheSchemaOfJenkinsAllows) {
  Results results = conformance_sample();
  results.runs[0].objections = {"stopped"};
  for (const char* stray :
       {"/testsuites/@*[not(contains(' name time tests failures errors ', concat(' ', name(), ' "
        "')))]",
        "/testsuites/*[not(self::testsuite[@name and @tests and @failures and @errors])]",
        "//testsuite/@*[not(contains(' name tests failures errors skipped ', concat(' ', name(), ' "
        "')))]",
        "//testsuite/*[not(self::testcase[@name])]",
        "//testcase/@*[name() != 'name' and name() != 'classname']",
        "//testcase/*[not(self::skipped or self::error or self::failure)]",
        "//testcase/*/@*[name() != 'type' and name() != 'message']"}) {
    EXPECT_EQ(in_junit(results, ("count(" + std::string(stray) + ")").c_str()), "0") << stray;
  }
  EXPECT_EQ(in_junit(results, "concat(/*/@tests, ' ', count(//testcase))"), "7 7");
  EXPECT_EQ(in_junit(results, "concat(/*/@failures, ' ', count(//failure))"), "3 3");
}

TEST(JUnit, ExplainsEachTestThatDidNotPass) {
  const Results results = conformance_sample();
  EXPECT_EQ(in_junit(results, "//*[@name='terraform/short']/failure/@message"),
            R"(expected "aa" at 0-2; got "a" at 0-1)");
  EXPECT_THAT(in_junit(results, "//*[@name='terraform/short']/failure"),
              testing::HasSubstr("replay: rexam check --adapter './my engine' --dialect go"));
  EXPECT_EQ(in_junit(results, "//*[@name='derived/crash']/error/@type"), "crash");
  EXPECT_EQ(in_junit(results, "//*[@name='derived/waived']/skipped/@message"), "waived: not yet");
  EXPECT_EQ(in_junit(results, "//*[@name='no split']/skipped/@message"), "3 cases");
}

TEST(JUnit, ARunOfNoCasesIsAnError) {
  EXPECT_EQ(in_junit({.runs = {conformance_run("mine")}}, "/*/@errors"), "1");
}

TEST(JUnit, UsersTextStaysText) {
  const Results results = hostile_sample(Question::conformance);
  EXPECT_EQ(in_junit(results, "//testcase/@name"), utf8::visible(hostile_text()));
  EXPECT_THAT(in_junit(results, "//error"),
              testing::HasSubstr("pattern: " + utf8::visible(hostile_text())));
  EXPECT_EQ(in_junit(results, "count(//img)"), "0");
}

}  // namespace
}  // namespace rexam::reports
