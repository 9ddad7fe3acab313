#pragma once

#include "report/document.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace geist::report {

/// Whether the name ends in `.html` or `.sarif`.
bool namesReport(llvm::StringRef path);

/// Writes the whole file or none of it, in the format that its name tells.
llvm::Error write(const Document &document, const std::string &path);

void writeHtml(const Document &document, llvm::raw_ostream &out);
void writeSarif(const Document &document, llvm::raw_ostream &out);

} // namespace geist::report
