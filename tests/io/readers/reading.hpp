#pragma once

#include <string>
#include <vector>

#include "rkproof/io/read.hpp"
#include "support/support.hpp"

namespace rkproof::testing {

inline std::string values_of(const std::vector<Number>& row) {
  std::string text;
  for (const Number& number : row)
    text.append(text.empty() ? "" : " ").append(to_string(number.value()));
  return text;
}

/// "0 0; 1 0 | 1/2 1/2 | 1 0": A, b, and the embedded weights if there are any.
inline std::string values_of(const Tableau& tableau) {
  std::string text;
  for (const auto& row : tableau.A) text.append(text.empty() ? "" : "; ").append(values_of(row));
  text.append(" | ").append(values_of(tableau.b));
  if (!tableau.b_embedded.empty()) text.append(" | ").append(values_of(tableau.b_embedded));
  return text;
}

inline FileTable only_table(const std::string& bytes, const std::string& layout = "") {
  TableFile file = read_tables(bytes, "f", layout);
  BOOST_TEST_REQUIRE(file.tables.size() == 1U);
  return std::move(file.tables[0]);
}

inline Tableau only_tableau(const std::string& bytes, const std::string& layout = "") {
  return std::get<Tableau>(only_table(bytes, layout).content);
}

inline std::string joined_notes(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text.append(note).append("\n");
  return text;
}

inline std::string repeated_text(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t k = 0; k < count; ++k) result += text;
  return result;
}

}  // namespace rkproof::testing
