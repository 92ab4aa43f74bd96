// The forms in which rkproof writes a table that is too large for one LaTeX array.

#include <algorithm>

#include "rkproof/io/readers/common/listing.hpp"
#include "rkproof/io/readers/latex/latex_document.hpp"
#include "rkproof/limits.hpp"
#include "rkproof/number/arithmetic.hpp"

namespace rkproof::reading {
namespace {

/// The last whole number in a symbol such as a_{i,12}.
std::optional<int> last_index(std::string_view symbol) {
  return whole_number(symbol.substr(symbol.find_last_not_of("0123456789") + 1));
}

class SplitForm {
 public:
  SplitForm(Source& source, LatexDocument& document, std::size_t begin, std::size_t end,
            Draft& draft)
      : source_(source),
        document_(document),
        begin_(begin),
        end_(end),
        draft_(draft),
        listing_(source) {}

  std::vector<const LatexArray*> read(std::string_view form) {
    if (form == "blocks") {
      each_array("i", &SplitForm::take_block);
    } else if (form == "weights") {
      each_array("offset", &SplitForm::take_stencil_rows);
    } else if (form == "list") {
      each_equation(
          std::min(document_.code().substr(0, end_).find("\\end{flushleft}", begin_), end_),
          &SplitForm::take_entry);
    } else {
      each_array("j", &SplitForm::take_level_rows);
      each_equation(end_, &SplitForm::take_level_weight);
      multiply_factors();
    }
    if (form == "blocks" || form == "list") {
      if (!draft_.has(Role::derivative)) listing_.declare_matrix();
      listing_.fill(draft_);
    }
    return std::move(taken_);
  }

 private:
  void each_array(std::string_view corner, void (SplitForm::*take)(std::vector<GridRow>&)) {
    const std::vector<LatexArray>& arrays = document_.arrays();
    for (auto array = std::ranges::lower_bound(arrays, begin_, {}, &LatexArray::begin);
         array != arrays.end() && array->end <= end_; ++array) {
      Grid grid = document_.grid_of(*array);
      if (grid.rows.size() < 2 || grid.rows[0].cells[0].text != corner) return;
      for (const GridRow& row : grid.rows) {
        if (row.cells.size() != grid.rows[0].cells.size())
          source_.fail(row.cells[0].offset, "this row and its heading differ in length");
      }
      (this->*take)(grid.rows);
      taken_.push_back(&*array);
    }
  }

  /// Each "$symbol = value$" that starts a hanging line.
  void each_equation(std::size_t end, void (SplitForm::*take)(const std::string&, const Cell&)) {
    const std::string_view code = document_.code().substr(0, end);
    constexpr std::string_view mark = "\\hangindent=4em $";
    for (std::size_t start = code.find(mark, begin_); start != nowhere;
         start = code.find(mark, start)) {
      start += mark.size();
      const std::string_view equation = code.substr(start, code.find('$', start) - start);
      const std::size_t equals = equation.find('=');
      if (equals == nowhere) source_.fail(start, "expected an equation");
      (this->*take)(fold_name(document_.entry(equation.substr(0, equals)).text),
                    document_.entry(equation.substr(equals + 1)));
    }
  }

  int index_in(std::string_view text, std::size_t offset) {
    const std::optional<int> index = last_index(text);
    if (!index) source_.fail(offset, "expected an index in " + excerpt(text));
    return *index;
  }

  void take_block(std::vector<GridRow>& rows) {
    for (std::size_t k = 1; k < rows[0].cells.size(); ++k) {
      const Cell& heading = rows[0].cells[k];
      for (std::size_t r = 1; r < rows.size(); ++r) {
        const Cell& label = rows[r].cells[0];
        Cell& value = rows[r].cells[k];
        if (value.text.empty()) continue;
        if (heading.text == "c_i") {
          listing_.add("c", index_in(label.text, label.offset), std::nullopt, std::move(value));
        } else if (is_weight_row(role_of(label.text))) {
          listing_.add(fold_name(label.text), index_in(heading.text, heading.offset), std::nullopt,
                       std::move(value));
        } else {
          listing_.add("a", index_in(label.text, label.offset),
                       index_in(heading.text, heading.offset), std::move(value));
        }
      }
    }
  }

  void take_stencil_rows(std::vector<GridRow>& rows) {
    for (std::size_t k = 1; k < rows[0].cells.size(); ++k) {
      draft_.parts[Role::offsets].push_back(std::move(rows[0].cells[k]));
      draft_.parts[Role::weights].push_back(std::move(rows[1].cells[k]));
    }
  }

  /// The symbol is folded, as "a3,1" or "hatb2".
  void take_entry(const std::string& symbol, const Cell& value) {
    const std::string name = symbol.substr(0, skip_while(symbol, 0, is_letter));
    const int last = index_in(symbol, value.offset);
    const std::size_t comma = symbol.find(',');
    const int first = comma == nowhere ? last : index_in(symbol.substr(0, comma), value.offset);
    listing_.add(name, first, comma == nowhere ? std::nullopt : std::optional(last), value);
  }

  void take_level_rows(std::vector<GridRow>& rows) {
    const std::string symbol = rows[1].cells[0].text;
    for (std::size_t k = 1; k < rows[0].cells.size(); ++k) {
      store_weight(symbol.substr(0, symbol.find('_')), rows[0].cells[k].text, rows[1].cells[k]);
    }
  }

  /// Folding runs the level and the offset together, so they are taken from the text.
  void take_level_weight(const std::string& /*symbol*/, const Cell& value) {
    const std::string_view code = document_.code();
    const std::size_t start = code.rfind('$', value.offset) + 1;
    LatexCursor in{code.substr(start, value.offset - start)};
    in.accept("\\gamma^");
    const std::string_view level = in.argument();
    in.accept("_");
    store_weight(level, std::string(in.argument()), value);
  }

  void store_weight(std::string_view level, const std::string& offset, const Cell& value) {
    const int l = source_.integer({std::to_string(index_in(level, value.offset)), value.offset},
                                  limits::taylor_order, "level");
    const bool is_negative = offset.starts_with('-');
    const int j = source_.integer({offset.substr(is_negative ? 1 : 0), value.offset},
                                  limits::taylor_order, "offset");
    if (value.text.empty() ||
        !weights_.emplace(std::pair(l, is_negative ? -j : j), source_.number(value).value())
             .second) {
      source_.fail(value.offset, "this weight is missing or given twice");
    }
  }

  /// The row of stage (l, j), or b for j = 1 and l past the last level, by the printed formulas.
  Cells factored_row(int level, int j) {
    Surd first = j;
    Cells row(1);
    for (const auto& [stage, weight] : weights_) {
      const auto [k, i] = stage;
      if (k >= level) break;
      const Surd entry =
          weight * ratio(power(Integer(j), static_cast<unsigned long>(k) + 1), factorial(k + 1));
      if (i == 0) {
        first += entry;
      } else {
        row.push_back(source_.cell(to_string(entry), begin_));
      }
      source_.count_rewriting(bit_size(entry) / 4, begin_);
    }
    row[0] = {to_string(first), begin_};
    return row;
  }

  void multiply_factors() {
    source_.require_within(weights_.size(), limits::stages + limits::taylor_order,
                           "stages and levels", begin_);
    draft_.A.emplace_back();
    Cells& nodes = draft_.parts[Role::nodes] = {{"0", begin_}};
    for (const auto& [stage, weight] : weights_) {
      if (stage.second == 0) continue;
      draft_.A.push_back(factored_row(stage.first, stage.second));
      nodes.push_back({std::to_string(stage.second), begin_});
    }
    draft_.parts[Role::weights] = factored_row(limits::taylor_order + 1, 1);
  }

  Source& source_;
  LatexDocument& document_;
  std::size_t begin_;
  std::size_t end_;
  Draft& draft_;
  Listing listing_;
  std::vector<const LatexArray*> taken_;
  /// By level and offset, which is the order of the stages.
  std::map<std::pair<int, int>, Surd> weights_;
};

}  // namespace

std::vector<const LatexArray*> read_split_form(Source& source, LatexDocument& document,
                                               std::size_t begin, std::size_t end, Draft& draft) {
  const std::string_view line = source.text().substr(begin, line_end(source.text(), begin) - begin);
  return SplitForm(source, document, begin, end, draft).read(trim(line.substr(line.find(':') + 1)));
}

}  // namespace rkproof::reading
