#include "rkproof/io/readers/common/draft.hpp"

#include <fmt/format.h>

#include <cmath>

#include "rkproof/number/rounding.hpp"

namespace rkproof::reading {

void Draft::offer(Role role, const Cell& cell) { parts.try_emplace(role, Cells{cell}); }

void add_table(Source& source, Document& file, Draft draft) {
  const std::string name = draft.has(Role::name) ? draft.parts[Role::name][0].text : "";
  read_apart(source, file, draft.offset, name,
             [&] { file.tables.push_back(finish(source, std::move(draft))); });
}

void read_apart(Source& source, Document& file, std::size_t offset, const std::string& name,
                const std::function<void()>& read) {
  try {
    read();
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    source.count_table(0, offset);
    file.tables.push_back({.error = error.what(), .name = name, .line = source.line_of(offset)});
  }
}

void pass_over(Source& source, Document& file, std::size_t offset, const std::string& reason) {
  if (source.first_refusal.empty())
    source.first_refusal = source.place(offset) + "no table found: " + reason;
  constexpr std::size_t most = 100;
  if (file.notes.size() < most) {
    file.notes.push_back(fmt::format("line {} is skipped: {}", source.line_of(offset), reason));
  } else if (file.notes.size() == most) {
    file.notes.emplace_back("more is skipped");
  }
}

std::vector<Cells> fold_into_rows(Source& source, Cells cells, std::size_t stages) {
  const std::size_t strict = stages * (stages - 1) / 2;
  const std::size_t count = cells.size();
  if (count != stages * stages && count != strict && count != strict + stages) {
    source.fail(cells.empty() ? 0 : cells[0].offset,
                fmt::format("A has {} entries, but {} stages have {}, or {} below the diagonal",
                            count, stages, stages * stages, strict));
  }
  std::vector<Cells> rows(stages);
  auto next = cells.begin();
  for (std::size_t i = 0; i < stages; ++i) {
    const std::size_t length = count == stages * stages ? stages : count == strict ? i : i + 1;
    for (std::size_t j = 0; j < length; ++j) rows[i].push_back(std::move(*next++));
  }
  return rows;
}

double rough_sum(Source& source, std::span<const Cell> row) {
  double sum = 0;
  try {
    for (const Cell& cell : row) sum += round_to<double>(source.number(cell));
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    return std::nan("");
  }
  return sum;
}

bool is_near(double a, double b) { return std::abs(a - b) < 0.005; }

bool is_zero(Source& source, const Cell& cell) { return source.number(cell).value().is_zero(); }

}  // namespace rkproof::reading
