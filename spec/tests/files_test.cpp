#include "rexam/spec/files.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <bit>
#include <csignal>
#include <sstream>
#include <thread>

#include "file_errors.hpp"

namespace rexam::spec {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using testing::HasSubstr;

using Files = InScratchFolder;

std::string utf16_bytes(std::u16string_view text, std::endian order) {
  std::string bytes;
  for (const char16_t unit : text) {
    const char high = static_cast<char>(unit >> 8);
    const char low = static_cast<char>(unit & 0xFF);
    bytes += order == std::endian::big ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST_F(Files, EveryWayOfSavingGivesTheSameText) {
  const std::string text = "caf\u00E9 \U0001F600\nsecond\n";
  const std::u16string wide = u"caf\u00E9 \U0001F600\r\nsecond\r\n";
  for (const std::string& bytes :
       {text, "\xEF\xBB\xBF" + text, "caf\u00E9 \U0001F600\r\nsecond\r\n"s,
        "caf\u00E9 \U0001F600\rsecond\r"s, utf16_bytes(u"\uFEFF" + wide, std::endian::little),
        utf16_bytes(u"\uFEFF" + wide, std::endian::big), utf16_bytes(wide, std::endian::little),
        utf16_bytes(wide, std::endian::big)}) {
    EXPECT_EQ(read_text(save("list.txt", bytes)), text);
  }
}

TEST_F(Files, SpacesLoneCarriageReturnsAndNulAreKept) {
  for (const std::string& text : {""s, " a \n\n"s, "a\rb\n"s, "ab\0cd\n"s, "a\0"s}) {
    EXPECT_EQ(read_text(save("list.txt", text)), text);
  }
}

TEST_F(Files, ALegacyCodePageIsNamedWithItsPlace) {
  const fs::path path = save("list.txt", "one\n\u00E9 caf\xE9\n");
  EXPECT_THAT(file_error_of([&] { read_text(path); }),
              HasSubstr("list.txt:2:6: byte 0xE9 is not UTF-8; the file seems to be in a legacy"));
}

TEST(NormaliseText, RefusesBrokenAndWiderEncodings) {
  const auto error = [](const std::string& bytes) {
    return file_error_of([&] { normalise_text(bytes, "f"); });
  };
  EXPECT_EQ(error("\xFF\xFE\n\0\0\xD8z\0"s),
            "f:2:1: this UTF-16 file has half of a surrogate pair");
  EXPECT_THAT(error("\xFF\xFEz\0z"s), HasSubstr("ends in the middle of a character"));
  EXPECT_EQ(error("\xFF\xFE\0\0z\0\0\0"s), "f: the file is in UTF-32; save it as UTF-8");
}

TEST_F(Files, ReadingNamesTheCause) {
  EXPECT_THAT(file_error_of([&] { read_text(folder() / "absent"); }),
              HasSubstr("absent: cannot read: No such file"));
  EXPECT_THAT(file_error_of([&] { read_text(folder()); }), HasSubstr("Is a directory"));
  EXPECT_EQ(read_bytes(save("five", "12345"), {"some_size", 5}), "12345");
  EXPECT_THAT(file_error_of([&] { read_bytes(folder() / "five", {"some_size", 4}); }),
              HasSubstr("five: over the some_size limit of 4 bytes"));
  EXPECT_THAT(file_error_of([&] { read_bytes("/dev/zero", {"some_size", 4}); }),
              HasSubstr("over the some_size limit"));
}

TEST(ReadLine, GivesWhatGetlineGivesAtEveryLength) {
  for (std::size_t length = 0; length < 800; ++length) {
    const std::string text(length, '\0');
    std::stringstream in;
    in << text << "\n\n" << text << 'z';
    std::string line;
    for (const std::string& expected : {text, ""s, text + "z"}) {
      ASSERT_EQ(read_line(in, line, length + 1), LineRead::line) << length;
      ASSERT_EQ(line, expected);
    }
    ASSERT_EQ(read_line(in, line, length + 1), LineRead::end);
  }
}

TEST(ReadLine, StopsBeforeTheEndOfALineThatIsTooLong) {
  for (const std::size_t length : {4, 255, 256, 1000}) {
    std::istringstream in(std::string(length, 'a') + "\nabc\n");
    std::string line;
    EXPECT_EQ(read_line(in, line, 3), LineRead::too_long);
    in.ignore(2000, '\n');
    EXPECT_EQ(read_line(in, line, 3), LineRead::line);
    EXPECT_EQ(line, "abc");
  }
}

TEST(FileError, LeavesOutAnUnknownPlaceAndShowsControls) {
  EXPECT_STREQ(FileError("f", "bad").what(), "f: bad");
  EXPECT_STREQ(FileError("f", "bad", 3).what(), "f:3: bad");
  EXPECT_STREQ(FileError("f", "a\nb", 3, 7).what(), "f:3:7: a\\nb");
}

TEST_F(Files, WritingKeepsPermissionsAndLinks) {
  const fs::path file = save("baseline", "a longer old text");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("baseline", folder() / "link");
  write_whole(folder() / "link", "new");
  EXPECT_EQ(read_bytes(file), "new");
  EXPECT_TRUE(fs::is_symlink(folder() / "link"));
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST_F(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const fs::path file = save("baseline", "old");
  // A cap on the size of files stands in for a full disk.
  rlimit usual{};
  ASSERT_EQ(::getrlimit(RLIMIT_FSIZE, &usual), 0);
  const rlimit capped{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &capped);
  const std::string error = file_error_of([&] { write_whole(file, std::string(1000, 'x')); });
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_THAT(error, HasSubstr("baseline: cannot write: File too large"));
  EXPECT_EQ(read_bytes(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder()), {}), 1);
}

TEST_F(Files, AKillInTheMiddleOfAWriteLeavesTheOldFile) {
  const fs::path file = save("baseline", "old");
  const auto die_while_writing = [&] {
    const rlimit capped{100, 100};
    ::setrlimit(RLIMIT_FSIZE, &capped);
    std::signal(SIGXFSZ, [](int /*signal*/) { std::raise(SIGKILL); });
    write_whole(file, std::string(1000, 'x'));
  };
  EXPECT_EXIT(die_while_writing(), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(read_bytes(file), "old");
}

TEST_F(Files, WritingNamesTheCause) {
  EXPECT_THAT(file_error_of([&] { write_whole(folder() / "no/such", "x"); }),
              HasSubstr("no/such: cannot write: No such file"));
  EXPECT_THAT(file_error_of([&] { write_whole(folder(), "x"); }), HasSubstr("Is a directory"));
}

TEST_F(Files, WhatCannotBeWrittenIsKnownBeforehandAndLeavesNoTrace) {
  EXPECT_EQ(file_error_of([&] { require_writable(folder() / "new"); }), "no error");
  EXPECT_TRUE(std::filesystem::is_empty(folder()));
  for (const std::filesystem::path& path :
       {folder(), folder() / "absent/new", folder() / "new/", folder() / std::string(300, 'x'),
        save("file", "") / "new", std::filesystem::path()}) {
    EXPECT_THAT(file_error_of([&] { require_writable(path); }), testing::HasSubstr("cannot write"))
        << path;
  }
}

TEST_F(Files, AProducerThatThrowsLeavesTheOldFile) {
  const std::filesystem::path path = save("file", "old");
  EXPECT_THROW(write_in_pieces(path,
                               [](const Sink& sink) {
                                 sink(std::string(100'000, 'x'));
                                 throw std::bad_alloc();
                               }),
               std::bad_alloc);
  EXPECT_EQ(read_bytes(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder()), {}), 1);
}

TEST_F(Files, RewritersTakeTurns) {
  const std::filesystem::path path = save("file", "");
  std::vector<std::jthread> rewriters;
  rewriters.reserve(8);
  for (int i = 0; i < 8; ++i) {
    rewriters.emplace_back([&] {
      with_file_locked(path, [&] {
        const std::string old = read_bytes(path);
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        write_whole(path, old + 'x');
      });
    });
  }
  rewriters.clear();
  EXPECT_EQ(read_bytes(path), "xxxxxxxx");
}

}  // namespace
}  // namespace rexam::spec
