// Patterns that people wrote, from REXAM_SHARED_DATA/patterns: the reference takes those that the
// real engine takes, and no others.
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "cli/holding.hpp"
#include "rexam/harness/claim.hpp"
#include "rexam/harness/names.hpp"
#include "rexam/regex.hpp"

namespace rexam::harness {
namespace {

void expect_same_acceptance(const char* file, const char* target_name) {
  const char* root = std::getenv("REXAM_SHARED_DATA");  // NOLINT(concurrency-mt-unsafe)
  const Target& target = target_named(target_name);
  if (root == nullptr || !is_installed(target)) {
    GTEST_SKIP() << "needs REXAM_SHARED_DATA and the target " << target_name;
  }
  std::vector<Job> jobs;
  std::ifstream lines(std::filesystem::path(root) / "patterns" / file);
  for (std::string line; std::getline(lines, line);) {
    jobs.push_back({{.pattern = nlohmann::json::parse(line).at("pattern")}, {""}});
  }
  ASSERT_GT(jobs.size(), 600);
  Client client(launch_of(target));
  const Options options{cli::hold_to(*claimed_dialect(client.hello()), client.hello())};
  const std::vector<std::vector<cases::Answer>> answers = client.ask(jobs);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const Result<Regex> regex = Regex::compile(jobs[i].query.pattern, options);
    EXPECT_EQ(regex ? "accepted" : to_string(regex.error().kind),
              std::holds_alternative<cases::Failure>(answers[i][0]) ? "syntax" : "accepted")
        << jobs[i].query.pattern;
  }
}

TEST(RealPatterns, OfPythonPackages) {
  expect_same_acceptance("pypi.jsonl", "python");
}

TEST(RealPatterns, OfJsonSchemasWithFlagU) {
  expect_same_acceptance("schemas.jsonl", "node");
}

TEST(RealPatterns, OfJsonSchemasWithoutIt) {
  expect_same_acceptance("schemas.jsonl", "node-plain");
}

}  // namespace
}  // namespace rexam::harness
