// How long a campaign waits for an adapter.
#pragma once

#include "rexam/fuzz/campaign.hpp"

namespace rexam::fuzz {

/// Gives the plan its `start_engine`, whose waits suit each purpose and end soon after the plan's
/// duration. `client` is a running adapter, which is timed on the simplest request.
void set_patience(Plan& plan, const harness::Launch& launch, harness::Patience patience,
                  harness::Client& client);

}  // namespace rexam::fuzz
