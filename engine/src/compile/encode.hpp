// From a form over characters to one over their bytes, for a pattern that has both.
#pragma once

#include <set>

#include "compile/class_members.hpp"
#include "compile/form.hpp"

namespace rexam::compile {

/// Each class becomes the UTF-8 of its members, unless it is one of `byte_sets`. Throws
/// `Exception`.
void encode(Form& form, const std::set<SetId>& byte_sets, ClassMembers& budget);

}  // namespace rexam::compile
