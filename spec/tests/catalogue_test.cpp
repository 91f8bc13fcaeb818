#include "rexam/spec/catalogue.hpp"

#include <gmock/gmock.h>

#include "catalogue_reader.hpp"
#include "file_errors.hpp"
#include "rexam/dialect.hpp"

namespace rexam::spec {
namespace {

constexpr std::string_view sample_document = R"([document]
id = "doc"
title = "A document"
dialects = ["union"]
implementation = "go"

[[statement]]
id = "doc.star"
feature = "repeat.star"
text = "It repeats."
basis = "silent"
)";

Document document_with(const std::string& more) {
  return read_document(TomlValue::parse(std::string(sample_document) + more, "f"));
}

std::string statement_error(const std::string& keys) {
  return file_error_of([&] { document_with("[[statement]]\n" + keys + "\ntext = 'x'"); });
}

std::vector<Erratum> errata_from(const std::string& text) {
  return read_errata(TomlValue::parse(text, "f"), document_with(""));
}

TEST(Catalogue, HoldsTheFiveDocumentsEachWithItsErrata) {
  std::vector<std::string> ids;
  for (const Document& document : documents()) {
    ids.push_back(document.id);
    EXPECT_FALSE(document.errata.empty()) << document.id;
  }
  EXPECT_THAT(ids, testing::ElementsAre("awk", "dlang", "renamer", "terraform", "tremor"));
}

TEST(Catalogue, EveryStatementNamesAFeature) {
  for (const Document& document : documents()) {
    for (const Statement& statement : document.statements) {
      EXPECT_NE(find_feature(statement.feature), nullptr) << statement.id;
      EXPECT_EQ(find_statement(statement.id), &statement);
    }
  }
}

TEST(Catalogue, EveryDialectNamedExists) {
  for (const Document& document : documents()) {
    EXPECT_NE(find_engine(document.implementation), nullptr) << document.id;
    for (const std::string& name : document.dialects) {
      EXPECT_NE(find_dialect(name), nullptr) << name;
    }
    for (const Erratum& erratum : document.errata) {
      for (const Probe& probe : erratum.probes) {
        EXPECT_TRUE(probe.dialect.empty() || find_dialect(probe.dialect) != nullptr) << erratum.id;
      }
    }
  }
}

TEST(Catalogue, NamesAnEngineForEachImplementedDialectAndNoDocumentedOne) {
  std::size_t named = 0;
  for (const Dialect& dialect : dialects()) {
    const bool has_engine = find_engine(dialect.name) != nullptr;
    // A standard may have an engine that is held to it.
    if (dialect.origin != Origin::standard) {
      EXPECT_EQ(has_engine, dialect.origin == Origin::implementation) << dialect.name;
    }
    named += has_engine ? 1 : 0;
  }
  EXPECT_EQ(engines().size(), named);
}

TEST(Catalogue, UnknownIdsGiveNull) {
  EXPECT_EQ(find_feature("repeat"), nullptr);
  EXPECT_EQ(find_statement("repeat.star"), nullptr);
  EXPECT_EQ(find_engine("terraform"), nullptr);
}

TEST(CatalogueReader, ReadsAStatement) {
  const Statement statement = document_with("").statements.at(0);
  EXPECT_EQ(statement.document, "doc");
  EXPECT_EQ(statement.text, "It repeats.");
  EXPECT_EQ(statement.basis, Basis::silent);
}

TEST(CatalogueReader, RefusesBadStatements) {
  EXPECT_EQ(statement_error("id = 'doc.x'\nfeature = 'repeat.stra'"),
            "f:14:11: unknown feature `repeat.stra`");
  EXPECT_EQ(statement_error("id = 'doc.x'"), "f:12:1: the key `feature` is missing");
  EXPECT_EQ(statement_error("id = 'doc.star'\nfeature = 'repeat.star'"),
            "f:13:6: the id `doc.star` is already used on line 8");
  EXPECT_EQ(statement_error("id = 'other.x'\nfeature = 'repeat.star'"),
            "f:13:6: the id `other.x` must start with `doc.`");
}

TEST(CatalogueReader, ReadsAnErratumWithItsProbe) {
  const std::vector<Erratum> errata = errata_from(R"([[erratum]]
    id = "doc.typo"
    kind = "garbled"
    statement = "doc.star"
    text = "A typo."
    probe = [{ pattern = "a", template = "", document = "x", implementation = "y" }])");
  ASSERT_EQ(errata.size(), 1);
  EXPECT_EQ(errata[0].kind, ErratumKind::garbled);
  EXPECT_EQ(errata[0].probes.at(0).replacement, "");
  EXPECT_EQ(errata[0].probes.at(0).implementation, "y");
}

TEST(CatalogueReader, RefusesAnErratumOnAnUnknownStatement) {
  const std::string text = "[[erratum]]\nid='doc.a'\nkind='silent'\ntext=''\nstatement='doc.plus'";
  EXPECT_EQ(file_error_of([&] { errata_from(text); }), "f:5:11: unknown statement `doc.plus`");
}

}  // namespace
}  // namespace rexam::spec
