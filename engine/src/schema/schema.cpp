// Traits by name: looking one up, reading and setting it, and comparing two dialects.

#include <charconv>
#include <stdexcept>

#include "rexam/suggestion.hpp"
#include "rexam/utf8.hpp"
#include "schema/rows.hpp"
#include "syntax/scanner.hpp"

namespace rexam::schema {

std::string in_words(bool value) {
  return value ? "yes" : "no";
}

std::string in_words(std::uint32_t value) {
  return value == traits::unlimited ? "unlimited" : std::to_string(value);
}

std::string in_words(const traits::Letters& value) {
  return value.text().empty() ? "none" : std::string(value.text());
}

std::string in_words(unicode::Version value) {
  return std::string(unicode::name_of(value));
}

bool assign(bool& field, std::string_view words) {
  field = words == "yes";
  return field || words == "no";
}

bool assign(std::uint32_t& field, std::string_view words) {
  field = traits::unlimited;
  const auto [end, error] = std::from_chars(words.data(), words.data() + words.size(), field);
  return words == "unlimited" || (error == std::errc() && end == words.data() + words.size());
}

bool assign(traits::Letters& field, std::string_view words) {
  field = traits::Letters(words == "none" ? "" : words.substr(0, traits::Letters::capacity));
  return words.size() <= traits::Letters::capacity &&
         std::ranges::all_of(words, [](char c) { return syntax::is_ascii_letter(c); });
}

bool assign(unicode::Version& field, std::string_view words) {
  const auto found = std::ranges::find(unicode::version_names, words);
  if (found == unicode::version_names.end()) {
    return false;
  }
  field = static_cast<unicode::Version>(found - unicode::version_names.begin());
  return true;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (; count > 0; --count) {
    all += text;
  }
  return all;
}

namespace {

// Where a trait's value is kept: in a row's field, or under a key of a table.
struct Slot {
  const Row* row = nullptr;
  const Table* table = nullptr;
  std::string key;

  std::string name() const {
    return row != nullptr ? std::string(row->field.name)
                          : std::string(table->name) + "." + utf8::visible(key);
  }

  std::string get(const Dialect& dialect) const {
    return row != nullptr ? row->field.get(dialect) : std::string(table->get(dialect, key));
  }

  std::size_t index_of(std::string_view value) const {
    const Words all = row != nullptr ? row->field.domain.values : table->values;
    return std::ranges::find(all, value) - all.begin();
  }

  bool allows(std::string_view value) const {
    if (row == nullptr) {
      return index_of(value) < table->values.size() && table->allows(key, index_of(value));
    }
    const Domain& domain = row->field.domain;
    Dialect scratch;
    return domain.kind == TraitKind::choice ? index_of(value) < domain.values.size()
                                            : row->field.set(scratch, value);
  }

  void set(Dialect& dialect, std::string_view value) const {
    if (row != nullptr) {
      row->field.set(dialect, value);
    } else {
      table->set(dialect, key, index_of(value));
    }
  }
};

const std::vector<Slot>& listed_slots() {
  static const std::vector<Slot> all = [] {
    std::vector<Slot> made;
    for (const std::span<const Row> rows : {syntax_rows(), class_rows(), behaviour_rows()}) {
      for (const Row& row : rows) {
        made.push_back({&row});
      }
    }
    for (const Table& table : tables()) {
      for (std::string& key : table.listed_keys()) {
        made.push_back({nullptr, &table, std::move(key)});
      }
    }
    return made;
  }();
  return all;
}

Slot slot_named(std::string_view name) {
  const std::size_t dot = std::min(name.find('.'), name.size());
  for (const Table& table : tables()) {
    if (dot < name.size() && name.substr(0, dot) == table.name &&
        table.is_key(name.substr(dot + 1))) {
      return {nullptr, &table, std::string(name.substr(dot + 1))};
    }
  }
  for (const std::span<const Row> rows : {syntax_rows(), class_rows(), behaviour_rows()}) {
    for (const Row& row : rows) {
      if (row.field.name == name) {
        return {&row};
      }
    }
  }
  for (const Slot& slot : listed_slots()) {
    if (slot.row == nullptr && slot.name() == name) {
      return slot;
    }
  }
  std::vector<std::string_view> names;
  for (const Trait& trait : all_traits()) {
    names.push_back(trait.name);
  }
  throw std::invalid_argument(unknown_choice("trait", name, names));
}

Trait described(const Slot& slot) {
  Trait trait{slot.name()};
  for (const std::string_view value :
       slot.row ? slot.row->field.domain.values : slot.table->values) {
    if (slot.allows(value)) {
      trait.values.emplace_back(value);
    }
  }
  if (slot.row == nullptr) {
    trait.table = slot.table->name;
    slot.table->describe(trait, slot.key);
    return trait;
  }
  const Row& row = *slot.row;
  trait.kind = row.field.domain.kind;
  trait.meaning = row.meaning;
  trait.feature = row.feature;
  trait.shown_in = row.shown_in;
  trait.example_of_size = row.example_of_size;
  if (row.example_of_size != nullptr) {
    trait.examples.push_back(row.example_of_size(2));
  }
  for (const Shown& shown : row.examples) {
    trait.examples.push_back({std::string(shown.pattern), std::string(shown.subject),
                              shown.operation, std::string(shown.replacement),
                              std::string(shown.flags)});
  }
  return trait;
}

[[noreturn]] void refuse_value(const Trait& trait, std::string_view value) {
  constexpr std::array<std::string_view, 4> wanted = {
      "true or false", "", "a whole number from 0 up, or \"unlimited\"", "ASCII letters"};
  const std::vector<std::string_view> values(trait.values.begin(), trait.values.end());
  throw std::invalid_argument(
      trait.kind == TraitKind::choice
          ? trait.name + ": " + unknown_choice("value", value, values)
          : trait.name + " takes " + std::string(wanted.at(static_cast<std::size_t>(trait.kind))) +
                ", not '" + utf8::visible(value.substr(0, 80)) + "'");
}

// The slots that `set_trait` is to set.
std::vector<Slot> slots_for(const Dialect& dialect, std::string_view name, std::string_view value) {
  const bool only_unused = name.find("other_") != std::string_view::npos;
  std::vector<Slot> slots;
  for (const std::string& each : traits_behind(name)) {
    Slot slot = slot_named(each);
    if (!slot.allows(value)) {
      refuse_value(described(slot), value);
    }
    if (!only_unused || slot.get(dialect) == "literal" || slot.get(dialect) == "rejected") {
      slots.push_back(std::move(slot));
    }
  }
  return slots;
}

}  // namespace

std::vector<Change> changes_for(const Dialect& dialect, std::string_view name,
                                std::string_view value) {
  std::vector<Change> changes;
  for (const Slot& slot : slots_for(dialect, name, value)) {
    changes.push_back({slot.name(), std::string(value),
                       [slot, words = std::string(value)](Dialect& d) { slot.set(d, words); }});
  }
  return changes;
}

}  // namespace rexam::schema

namespace rexam {

std::span<const Trait> all_traits() {
  static const std::vector<Trait> all = [] {
    std::vector<Trait> made;
    std::ranges::transform(schema::listed_slots(), std::back_inserter(made), schema::described);
    return made;
  }();
  return all;
}

Trait trait_named(std::string_view name) {
  return schema::described(schema::slot_named(name));
}

std::string trait_value(const Dialect& dialect, std::string_view name) {
  return schema::slot_named(name).get(dialect);
}

void set_trait(Dialect& dialect, std::string_view name, std::string_view value) {
  Dialect changed = dialect;
  for (const schema::Slot& slot : schema::slots_for(dialect, name, value)) {
    slot.set(changed, value);
  }
  dialect = changed;
}

void copy_trait(std::string_view name, const Dialect& from, Dialect& to) {
  for (const std::string& each : schema::traits_behind(name)) {
    const schema::Slot slot = schema::slot_named(each);
    slot.set(to, slot.get(from));
  }
}

std::vector<TraitDifference> differences(const Dialect& first, const Dialect& second) {
  std::vector<TraitDifference> found;
  const auto compare = [&](const schema::Slot& slot) {
    if (std::string a = slot.get(first), b = slot.get(second); a != b) {
      found.push_back({slot.name(), std::move(a), std::move(b)});
    }
  };
  std::ranges::for_each(schema::listed_slots(), compare);
  // A dialect may have openers that are not Perl's.
  for (const Dialect* dialect : {&first, &second}) {
    for (const traits::OpenerTable::Row& row : dialect->groups.openers.rows()) {
      const std::string name = "openers.(" + std::string(row.spelling.text());
      if (std::ranges::find(found, name, &TraitDifference::name) == found.end()) {
        compare(schema::slot_named(name));
      }
    }
  }
  return found;
}

}  // namespace rexam
