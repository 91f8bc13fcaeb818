#include "syntax/openers.hpp"

namespace rexam::syntax {

std::array<KnownOpener, 31> usual_openers(const Dialect& dialect) {
  using enum traits::Opener;
  using traits::Groups;
  const Groups& has = dialect.groups;
  // Where `(?` starts a special group, one that the dialect lacks is an error.
  const auto special = [&](bool offered, traits::Opener meaning) {
    return !has.extensions ? usual : offered ? meaning : rejected;
  };
  const auto only_if = [](bool offered, traits::Opener meaning) {
    return offered ? meaning : usual;
  };
  const bool behind = has.lookbehind != traits::Lookbehind::none;
  const bool calls = has.extensions && has.has(&Groups::recursion);
  return {{
      {"?:", special(true, plain)},
      {"?=", special(has.lookahead, lookahead), "lookahead", ErrorCode::no_lookahead},
      {"?!", special(has.lookahead, negative_lookahead), "lookahead", ErrorCode::no_lookahead},
      {"?<=", special(behind, lookbehind), "lookbehind", ErrorCode::no_lookbehind},
      {"?<!", special(behind, negative_lookbehind), "lookbehind", ErrorCode::no_lookbehind},
      {"?>", special(has.atomic, atomic), "atomic groups", ErrorCode::no_atomic_groups},
      {"?|", special(has.branch_reset, branch_reset), "branch reset groups"},
      {"?(", special(has.has(&Groups::conditionals), conditional), "conditionals",
       ErrorCode::no_conditionals},
      {"?P<", special(has.python_names, angle_name), "(?P<name>..) groups"},
      {"?<", special(has.angle_names, angle_name), "(?<name>..) groups"},
      {"?'", special(has.quoted_names, quoted_name), "(?'name'..) groups"},
      {"?P=", special(dialect.references.python_named, named_reference), "(?P=name) references",
       ErrorCode::no_backreferences},
      {"?#", has.comments ? comment : special(false, comment), "comments"},
      {"?[", usual},
      {"?R)", only_if(calls, whole_call)},
      {"?&", only_if(calls, named_call)},
      {"?P>", only_if(calls, named_call)},
      {"?C", only_if(has.extensions && has.has(&Groups::callouts), unsupported), "callouts"},
      {"*F)", only_if(has.has(&Groups::verbs), fail)},
      {"*FAIL)", only_if(has.has(&Groups::verbs), fail)},
      {"*MARK:", only_if(has.worded_groups, mark)},
      {"*:", only_if(has.worded_groups, mark)},
      {"*atomic:", only_if(has.worded_groups, atomic)},
      {"*pla:", only_if(has.worded_groups, lookahead)},
      {"*nla:", only_if(has.worded_groups, negative_lookahead)},
      {"*plb:", only_if(has.worded_groups, lookbehind)},
      {"*nlb:", only_if(has.worded_groups, negative_lookbehind)},
      {"*positive_lookahead:", only_if(has.worded_groups, lookahead)},
      {"*negative_lookahead:", only_if(has.worded_groups, negative_lookahead)},
      {"*positive_lookbehind:", only_if(has.worded_groups, lookbehind)},
      {"*negative_lookbehind:", only_if(has.worded_groups, negative_lookbehind)},
  }};
}

}  // namespace rexam::syntax
