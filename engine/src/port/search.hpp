// The complete proof: a search of two automata together for a subject on which their answers
// differ. As in A*, it takes first the node that could lead to the shortest such subject, so a
// pattern whose matches are long costs little more than the way to one.
//
// A node is a state of each (see runs.hpp) and a guess at the slot that will end up different. It
// is dropped if an earlier node is the same but for having fewer obligations, as in the antichain
// test of language inclusion (De Wulf, Doyen, Henzinger and Raskin, CAV 2006). That spares most of
// the subsets that a determinised product would visit, and loses no shortest subject.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "port/alphabet.hpp"
#include "port/automaton.hpp"

namespace rexam::port {

/// Is given each subject that is found, the shortest first. True ends the search.
using OnDifference = std::function<bool(const std::string& subject)>;

/// Returns when told to, or when there are no more. Throws `OutOfSteps`.
void search_differences(const Automaton& first, const Automaton& second,
                        std::span<const Letter> alphabet, const Claim& claim, Steps& steps,
                        const OnDifference& on_difference);

}  // namespace rexam::port
