#include "table/topics.hpp"

#include <algorithm>
#include <stdexcept>

#include "rexam/spec/toml.hpp"

namespace rexam::reports {
namespace {

cases::Query query_in(const spec::TomlValue& row) {
  cases::Query query{.pattern = row.optional_text("pattern"),
                     .flags = row.optional_text("flags"),
                     .replacement = row.optional_text("template")};
  if (const spec::TomlValue* op = row.find("op")) {
    query.op =
        op->choice<cases::Op>({{"replace", cases::Op::replace}, {"split", cases::Op::split}});
  }
  return query;
}

void read_construct(Topic& topic, const spec::TomlValue& row) {
  for (const spec::TomlValue& entry : row.at("spellings").list()) {
    const std::vector<std::string> texts = entry.texts();
    if (texts.empty() || texts.size() > 2) {
      entry.fail("a spelling is what is shown, and then what is run if that differs");
    }
    cases::Query query = query_in(row);
    (query.op == cases::Op::replace ? query.replacement : query.pattern) = texts.back();
    topic.spellings.push_back({texts.front(), std::move(query)});
  }
  topic.labels = {{"yes", row.at("yes").texts()}};
  topic.heading.kind = RowKind::construct;
  topic.heading.syntax = topic.spellings.at(0).syntax;
}

void read_behaviour(Topic& topic, const spec::TomlValue& row) {
  topic.spellings = {{topic.heading.syntax, query_in(row)}};
  for (const spec::TomlValue& entry : row.at("values").list()) {
    const std::vector<std::string> texts = entry.texts();
    if (texts.empty()) {
      entry.fail("a value starts with its label");
    }
    topic.labels.push_back({texts.front(), {texts.begin() + 1, texts.end()}});
  }
}

RowKind kind_of(const Trait& trait) {
  return trait.kind == TraitKind::bound ? RowKind::limit : RowKind::behaviour;
}

Topic read_topic(const spec::TomlValue& row, const std::string& area) {
  row.allow_keys({"id", "title", "syntax", "instead", "trait", "spellings", "yes", "pattern",
                  "values", "subjects", "op", "flags", "template", "group", "needs", "verbatim"});
  Topic topic{{.id = row.at("id").text(),
               .area = area,
               .title = row.at("title").text(),
               .instead = row.optional_text("instead"),
               .syntax = row.optional_text("syntax")}};
  if (const spec::TomlValue* trait = row.find("trait")) {
    topic.trait = trait_named(trait->text());
    topic.heading.kind = kind_of(*topic.trait);
    return topic;
  }
  (row.find("spellings") != nullptr ? read_construct : read_behaviour)(topic, row);
  topic.subjects = row.at("subjects").texts();
  topic.group = row.find("group") != nullptr ? row.at("group").count() : 0;
  topic.is_verbatim = row.find("verbatim") != nullptr && row.at("verbatim").boolean();
  topic.needs = row.optional_text("needs");
  for (const Label& label : topic.labels) {
    if (label.gists.size() != topic.subjects.size()) {
      row.fail("'" + label.text + "' needs one answer for each subject");
    }
  }
  return topic;
}

/// Of the schema's tables, people look up only what a backslash and a letter mean. The main rows
/// have the operators, the openers and the flags.
bool is_fine_point(const Trait& trait) {
  const auto last = static_cast<char>(trait.name.back() | ' ');
  return trait.table.empty() || (trait.table == "escapes" && last >= 'a' && last <= 'z');
}

std::vector<Topic> load_topics() {
  std::vector<Topic> loaded;
  for (const auto& [path, text] : row_files()) {
    const auto file = spec::TomlValue::parse(text, "reports/rows/" + std::string(path));
    file.allow_keys({"area", "row"});
    for (const spec::TomlValue& row : file.at("row").list()) {
      loaded.push_back(read_topic(row, file.at("area").text()));
    }
  }
  for (const Trait& trait : all_traits()) {
    const auto has_it = [&](const Topic& main) {
      return main.trait && main.trait->name == trait.name;
    };
    if (is_fine_point(trait) && std::ranges::none_of(loaded, has_it)) {
      const std::string family = trait.name.substr(0, trait.name.find('.'));
      loaded.push_back(
          {.heading = {.id = trait.name,
                       .area = "Fine points: " + (trait.table.empty() ? family : "escaped letters"),
                       .title = trait.meaning,
                       .syntax = trait.name,
                       .kind = kind_of(trait),
                       .tier = Tier::fine},
           .trait = trait});
    }
  }
  return loaded;
}

}  // namespace

const std::vector<Topic>& topics() {
  static const std::vector<Topic> all = load_topics();
  return all;
}

const Topic& topic_named(std::string_view id) {
  const auto found =
      std::ranges::find_if(topics(), [&](const Topic& topic) { return topic.heading.id == id; });
  if (found == topics().end()) {
    throw std::invalid_argument("the table has no row '" + std::string(id) + "'");
  }
  return *found;
}

}  // namespace rexam::reports
