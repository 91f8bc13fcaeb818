#include "rexam/spec/limits.hpp"

#include <gmock/gmock.h>

namespace rexam::spec {
namespace {

TEST(ProgramLimits, ChangeOnlyWhatIsNamed) {
  const ProgramLimits limits = parse_limits("nesting=7, file_size = 2G,,line_size=3k,");
  EXPECT_EQ(limits.engine.nesting, 7);
  EXPECT_EQ(limits.file_size, std::size_t{2} << 30);
  EXPECT_EQ(limits.line_size, 3072);
  EXPECT_EQ(limits.case_file_size, ProgramLimits().case_file_size);
}

TEST(ProgramLimits, ABadSettingIsQuotedWithItsFault) {
  for (const auto& [settings, fault] : std::vector<std::pair<std::string, std::string>>{
           {"nesting=1,depth=3", "'depth=3' names no limit; there are: pattern_length, nesting,"},
           {"nesting", "'nesting' is not NAME=NUMBER"},
           {"nesting=", "needs a whole number"},
           {"nesting=-1", "needs a whole number"},
           {"nesting=1.5M", "needs a whole number"},
           {"nesting=99999999999999999999", "is too large"},
           {"nesting=99999999999G", "is too large"}}) {
    EXPECT_THAT([&] { parse_limits(settings); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(fault)));
  }
}

}  // namespace
}  // namespace rexam::spec
