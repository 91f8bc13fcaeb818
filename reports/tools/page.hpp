#pragma once

#include <string>

namespace rexam::reports {

/// A generated page of the manual. Each page's program defines it.
std::string page_text();

}  // namespace rexam::reports
