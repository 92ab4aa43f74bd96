#include "rkproof/io/readers/common/source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rkproof/limits.hpp"

namespace rkproof::reading {

Source::Source(std::string_view bytes, const std::string& name, ReadOptions chosen)
    : options(std::move(chosen)), layout_is_given(!options.layout.empty()) {
  if (bytes.size() > limits::file_bytes) {
    throw LimitError(fmt::format("{}:1:1: the file is past the limit of {} MiB", name,
                                 limits::file_bytes >> 20U));
  }
  decoded_ = std::make_shared<const DecodedText>(bytes, name);
  text_ = decoded_->plain();
}

const std::vector<std::string_view>& Source::lines() {
  if (!lines_.empty()) return lines_;
  for (std::size_t start = 0; start < text_.size();) {
    require_within(lines_.size() + 1, limits::file_lines, "lines", start);
    const std::size_t end = line_end(text_, start);
    lines_.push_back(text().substr(start, end - start));
    start = end + 1;
  }
  return lines_;
}

std::string Source::place(std::size_t offset) const {
  const Place found = decoded_->place(offset);
  return fmt::format("{}:{}:{}: ", name(), found.line, found.column);
}

std::string_view Source::key_for(std::string_view name) const {
  for (const auto& [key, given] : options.names) {
    if (given == name) return key;
  }
  return name;
}

void Source::fail(std::size_t offset, const std::string& cause) const {
  throw InputError(place(offset) + cause);
}

void Source::require_within(std::size_t size, std::size_t limit, std::string_view what,
                            std::size_t offset) {
  if (size <= limit) return;
  throw LimitError(fmt::format("{}this is past the limit of {} {}", place(offset), limit, what));
}

Cell Source::cell(std::string_view text, std::size_t offset, std::size_t length) {
  require_within(++cells_, limits::file_entries, "entries in a file", offset);
  return {std::string(text), offset, length};
}

Cell Source::cell(std::string_view part) {
  part = trim(part);
  return cell(part, offset_of(part), part.size());
}

void Source::count_table(std::size_t entries, std::size_t offset) {
  require_within(++tables_, limits::file_tables, "tables in a file", offset);
  require_within(entries_ += entries, limits::file_entries, "entries in a file", offset);
}

void Source::count_rewriting(std::size_t bytes, std::size_t offset) {
  // Each step has a cost of its own, however little text it handles.
  require_within(rewritten_ += bytes + 16, limits::expanded_bytes, "bytes of expanded text",
                 offset);
}

void Source::end_layout(bool found_tables) {
  cells_ = 0;
  has_tables = has_tables || found_tables;
  if (found_tables && !claimed_.empty()) {
    unclaimed_ = std::string(text_);
    for (const auto& [begin, end] : claimed_) blank_out(unclaimed_, begin, end);
    text_ = unclaimed_;
    lines_.clear();
  }
  claimed_.clear();
}

Number Source::number(const Cell& cell) {
  if (cell.text.empty() || cell.text == "0") return {};
  try {
    return parser_.parse(cell.text);
  } catch (const LimitError& error) {
    throw LimitError(place(cell.offset) + error.what());
  } catch (const ExpressionError& error) {
    // The fault has a column of its own only if the cell stands in the file as it is.
    const bool verbatim = text().substr(std::min(cell.offset, text_.size())).starts_with(cell.text);
    fail(cell.offset + (verbatim ? error.offset() : 0),
         fmt::format("cannot read {}: {}", excerpt(cell.text), error.what()));
  } catch (const InputError& error) {
    fail(cell.offset, fmt::format("cannot read {}: {}", excerpt(cell.text), error.what()));
  }
}

int Source::integer(const Cell& cell, int limit, std::string_view what) {
  // Spreadsheets and dumps write 4 as 4.0.
  std::string_view digits = trim(cell.text);
  const std::size_t point = digits.find('.');
  if (point != nowhere && digits.find_first_not_of('0', point + 1) == nowhere) {
    digits = digits.substr(0, point);
  }
  const std::optional<int> value = whole_number(digits);
  if (!value) {
    fail(cell.offset,
         fmt::format("the {} must be a whole number from 0 up, not {}", what, excerpt(cell.text)));
  }
  if (*value > limit) {
    throw LimitError(fmt::format("{}the {} {} is past the limit of {}", place(cell.offset), what,
                                 excerpt(digits), limit));
  }
  return *value;
}

}  // namespace rkproof::reading
