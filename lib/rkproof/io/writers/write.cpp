#include "rkproof/io/writers/write.hpp"

#include <array>

#include "rkproof/error.hpp"

namespace rkproof::writers {
namespace {

struct NamedWriter {
  const char* name;
  void (*write)(std::ostream&, const TableText&);
};

constexpr auto named_writers = std::to_array<NamedWriter>({
    {"text", write_text},
    {"latex", write_latex},
    {"json", write_json},
    {"csv", write_csv},
    {"cpp", write_cpp},
    {"python", write_python},
    {"julia", write_julia},
    {"fortran", write_fortran},
});

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(named_writers.size());
  for (const NamedWriter& writer : named_writers) names.emplace_back(writer.name);
  return names;
}

void write_table(std::ostream& out, const TableText& table, const std::string& format) {
  for (const NamedWriter& writer : named_writers) {
    if (format == writer.name) return writer.write(out, table);
  }
  throw InputError("there is no format '" + format + "'");
}

}  // namespace rkproof::writers
