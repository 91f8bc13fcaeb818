// Follows docs/gate.md as a reader would.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "rexam/spec/files.hpp"
#include "scratch.hpp"

namespace rexam::harness {
namespace {

std::vector<std::string> code_blocks(const std::string& page, const std::string& language) {
  const std::string fence = "```" + language + "\n";
  std::vector<std::string> blocks;
  for (std::size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    blocks.push_back(page.substr(at, page.find("```", at) - at));
  }
  return blocks;
}

TEST(GatePage, LeadsFromAnAdapterToAGateThatCatchesARegression) {
  const std::string page = spec::read_text(REXAM_SOURCE_DIR "/docs/gate.md");
  const std::string adapter = code_blocks(page, "python").at(0);
  EXPECT_EQ(adapter, spec::read_text(REXAM_SOURCE_DIR "/harness/examples/adapter.py"));
  EXPECT_LE(std::count(adapter.begin(), adapter.end(), '\n'), 35);

  const Scratch scratch;
  scratch.write("adapter.py", adapter);
  const std::vector<std::string> steps = code_blocks(page, "sh");
  ASSERT_EQ(steps.size(), 4U);
  EXPECT_EQ(scratch.run(steps[0]).out, "{\"results\": [[[1, 2], null], null]}\n");
  const Finished inferred = scratch.run(steps[1]);
  EXPECT_LE(inferred.status, 1) << inferred.err;
  EXPECT_THAT(
      scratch.read("my-engine.toml"),
      testing::ContainsRegex("\nbase = \"python.*\nflags.ascii_by_default = true  # [^\n]* on \""));
  const Finished gated = scratch.run(steps[2]);
  EXPECT_EQ(gated.status, 0) << gated.out << gated.err;
  const Finished broken = scratch.run(steps[3]);
  EXPECT_EQ(broken.status, 1) << broken.err;
  EXPECT_THAT(broken.out, testing::HasSubstr("The engine has flags.ascii_by_default = no."));
}

}  // namespace
}  // namespace rexam::harness
