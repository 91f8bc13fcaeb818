// write_samples SEED FILE.cpp: the samples as code. They go into two headers beside the file,
// which includes both.

#include <filesystem>
#include <fstream>
#include <iostream>

#include "samples.hpp"

namespace {

bool save(const std::filesystem::path& path, const std::string& text) {
  return static_cast<bool>(std::ofstream(path) << text << std::flush);
}

bool write_samples(const std::string& seed, const std::filesystem::path& source) {
  std::vector<rexam::NamedPattern> patterns;
  std::string list;
  for (const auto& sample : rexam::codegen_test::samples(std::stoi(seed))) {
    patterns.push_back(sample.given);
    list += "      ::" + sample.given.name + ",\n";
  }
  const std::span all(patterns);
  std::string text = "#include \"samples.hpp\"\n";
  for (const std::span part : {all.first(all.size() / 2), all.subspan(all.size() / 2)}) {
    const rexam::GeneratedHeader header = rexam::generate_header(part);
    const std::string name = part.data() == all.data() ? "first_half.hpp" : "second_half.hpp";
    if (!header.text || !save(source.parent_path() / name, *header.text)) {
      std::cerr << header.messages;
      return false;
    }
    text += "#include \"" + name + "\"\n";
  }
  // Being `constexpr`, the list shows that nothing is left to do at start-up.
  return save(source, text + "namespace rexam::codegen_test {\n" +
                          "const std::uint32_t compiled_seed = " + seed + ";\n" +
                          "std::span<const StaticRegex> compiled_samples() {\n" +
                          "  static constexpr StaticRegex all[] = {\n" + list +
                          "  };\n  return all;\n}\n}\n");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return argc == 3 && write_samples(argv[1], argv[2]) ? 0 : 2;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
