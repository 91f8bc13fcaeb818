// What must hold of any file that `rexam port` searches for patterns.
#pragma once

#include <string>
#include <string_view>

namespace rexam::fuzz {

/// The reader that `name` calls for may refuse the bytes only with an error that names the file.
/// Otherwise each pattern's places run forwards, and a fix puts exactly its text there.
void test_pattern_file(const std::string& name, std::string_view bytes);

}  // namespace rexam::fuzz
