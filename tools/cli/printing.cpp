#include "printing.hpp"

#include "rkproof/error.hpp"
#include "rkproof/io/writers/write.hpp"
#include "rkproof/limits.hpp"

namespace rkproof::cli {

std::vector<Option> with_printing_options(std::vector<Option> options) {
  options.push_back({"--format", "FORMAT", "Output format", writers::format_names()});
  options.push_back({"--standalone", "", "With --format latex, a whole document for pdflatex"});
  options.push_back({"--digits", "N", "Decimals, correctly rounded to N significant digits"});
  return options;
}

std::optional<int> printed_digits(const Arguments& arguments) {
  return arguments.integer("--digits", 1, limits::digits);
}

void print_table(std::ostream& out, const writers::TableText& table, const Arguments& arguments) {
  const std::string format = arguments.text("--format");
  if (!arguments.has("--standalone")) return writers::write_table(out, table, format);
  if (format != "latex") throw InputError("--standalone needs --format latex");
  writers::write_latex_document(out, table);
}

}  // namespace rkproof::cli
