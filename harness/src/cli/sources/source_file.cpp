#include "cli/sources/source_file.hpp"

#include <algorithm>
#include <utility>

#include "rexam/spec/files.hpp"
#include "rexam/utf8.hpp"

namespace rexam::cli {

SourceFile::SourceFile(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)), marks_(1) {
  constexpr std::size_t characters_between_marks = 128;
  for (Mark mark; mark.offset < text_.size();) {
    advance(mark);
    if (mark.characters % characters_between_marks == 0) {
      marks_.push_back(mark);
    }
  }
}

void SourceFile::advance(Mark& mark) const {
  const utf8::Decoded next = utf8::decode(text_, mark.offset);
  mark.offset += next.width;
  ++mark.characters;
  ++mark.position.column;
  if (next.value == '\n') {
    mark.position = {mark.position.line + 1, 1};
  }
}

template <typename IsBefore>
SourceFile::Mark SourceFile::seek(IsBefore is_before) const {
  Mark mark = *(std::partition_point(marks_.begin() + 1, marks_.end(), is_before) - 1);
  while (mark.offset < text_.size() && is_before(mark)) {
    advance(mark);
  }
  return mark;
}

Position SourceFile::position_of(std::size_t offset) const {
  return seek([&](const Mark& mark) { return mark.offset < offset; }).position;
}

std::size_t SourceFile::offset_of(Position position) const {
  return seek([&](const Mark& mark) { return mark.position < position; }).offset;
}

std::size_t SourceFile::offset_of_character(std::size_t index) const {
  return seek([&](const Mark& mark) { return mark.characters < index; }).offset;
}

void SourceFile::fail(std::size_t offset, std::string_view cause) const {
  const Position position = position_of(offset);
  throw spec::FileError(name_, cause, position.line, position.column);
}

}  // namespace rexam::cli
