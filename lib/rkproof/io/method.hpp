#pragma once

#include <string>

#include "rkproof/io/read.hpp"

/// What the PATH or METHOD of a command stands for.
namespace rkproof {

/// The tables of a file, or of standard input for "-". FILE#2 and FILE#name keep only that table.
/// A path that is no file may be the name of a method, which then has no origin and no layout.
Document read_path(const std::string& path, const ReadOptions& options = {});

/// The one table that a METHOD stands for, which has a content and no error; its notes include the
/// file's and its faults. A name wins over a file of that name; ./name is the file.
DocumentTable read_method(const std::string& method, const ReadOptions& options = {});

/// to_tableau(), with an error that names the METHOD and says what can be done with its kind.
Tableau method_tableau(const DocumentTable& table, const std::string& method);

}  // namespace rkproof
