#include "scratch.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "rexam/harness/targets.hpp"
#include "rexam/spec/files.hpp"

namespace rexam::harness {

std::string Finished::last_line() const {
  const std::string text = out.substr(0, out.find_last_not_of('\n') + 1);
  return text.substr(text.rfind('\n') + 1);
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "rexam-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make " + name);
  }
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Scratch::write(std::string_view name, std::string_view content) const {
  std::filesystem::create_directories(path(name).parent_path());
  spec::write_whole(path(name), content);
}

std::string Scratch::read(std::string_view name) const {
  return spec::read_bytes(path(name));
}

Finished Scratch::run(std::string_view script) const {
  std::string text = fmt::format(
      "cd '{}'; exec </dev/null >.out 2>.err; export PATH='{}':'{}':\"$PATH\" IMP=\"{}\" "
      "FAULTY='{}'\n{}",
      folder_.string(), program_path("rexam").parent_path().string(),
      std::filesystem::path(REXAM_PYTHON).parent_path().string(), imp_command, REXAM_FAULTY_ADAPTER,
      script);
  std::string shell = "/bin/sh";
  std::string options = "-ec";
  const std::array<char*, 4> argv{shell.data(), options.data(), text.data(), nullptr};
  pid_t child = 0;
  int status = 0;
  if (posix_spawn(&child, shell.c_str(), nullptr, nullptr, argv.data(), environ) != 0 ||
      waitpid(child, &status, 0) != child) {
    throw std::runtime_error("cannot run the shell");
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

}  // namespace rexam::harness
