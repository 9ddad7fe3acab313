#include "report/write.h"

#include "llvm/Support/raw_ostream.h"

namespace geist::report {

bool namesReport(llvm::StringRef path) {
  return path.ends_with(".html") || path.ends_with(".sarif");
}

llvm::Error write(const Document &document, const std::string &path) {
  llvm::Error error = llvm::writeToOutput(path, [&](llvm::raw_ostream &out) {
    (path.ends_with(".html") ? writeHtml : writeSarif)(document, out);
    out.flush();
    // A full disk must not abort the compiler, as a stream with an unheeded error would.
    auto &file = static_cast<llvm::raw_fd_ostream &>(out);
    const std::error_code failure = file.error();
    file.clear_error();
    return llvm::errorCodeToError(failure);
  });
  if (!error)
    return error;
  return llvm::createStringError(llvm::inconvertibleErrorCode(),
                                 "cannot write the report '" + path +
                                     "': " + llvm::errorToErrorCode(std::move(error)).message());
}

} // namespace geist::report
