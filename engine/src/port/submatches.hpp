// When the groups that POSIX asks for are those of the first way through a pattern.
//
// Given where a match starts and ends, POSIX makes each part as long as it can be, and Perl takes
// the first way that fits. They agree if each part can end in only one place, or tries its ends
// from the last to the first. The test is on the pattern's form, and may say no where they agree.
#pragma once

#include "compile/form.hpp"

namespace rexam::port {

bool first_way_has_posix_groups(const compile::Form& form);

}  // namespace rexam::port
