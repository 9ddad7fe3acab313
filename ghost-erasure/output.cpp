#include "ghost-erasure/output.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Signals.h"

namespace geist::erasure {
namespace {

namespace fs = llvm::sys::fs;
using Kind = OutputFile::Kind;

llvm::Error cannotWrite(const Path &path, std::error_code error) {
  return failure("cannot write '{}': {}", path.string(), error.message());
}

std::error_code create(const std::string &path, const OutputFile &file) {
  std::error_code error;
  if (file.kind == Kind::Link) {
    std::filesystem::create_symlink(file.text, path, error);
  } else if (file.kind == Kind::Copy) {
    std::filesystem::copy_file(file.original, path, error);
  } else if (llvm::raw_fd_ostream stream(path, error, fs::CD_CreateNew); !error) {
    stream << file.text;
    stream.close();
    error = stream.error();
    stream.clear_error();
  }
  return error;
}

/// With the same times, Make does not take a generated file such as `configure` for outdated.
std::error_code copyAttributes(const Path &from, const Path &to) {
  std::error_code error;
  const auto time = std::filesystem::last_write_time(from, error);
  if (!error)
    std::filesystem::last_write_time(to, time, error);
  if (error)
    return error;
  const auto permissions = fs::getPermissions(from.string());
  return permissions ? fs::setPermissions(to.string(), *permissions & fs::all_all)
                     : permissions.getError();
}

/// Files that wait under temporary names. Unless they are committed, they and their folders go.
class Transaction {
public:
  Transaction() = default;
  Transaction(const Transaction &) = delete;
  Transaction &operator=(const Transaction &) = delete;

  ~Transaction() {
    std::error_code ignored;
    for (const Staged &file : staged)
      std::filesystem::remove(file.temporary, ignored);
    for (const Path &folder : llvm::reverse(newFolders))
      std::filesystem::remove(folder, ignored);
  }

  llvm::Error createFolders(const Path &path) {
    Path folder;
    for (const Path &part : path) {
      folder /= part;
      std::error_code error;
      if (std::filesystem::create_directory(folder, error))
        newFolders.push_back(folder);
      if (error)
        return failure("cannot create the folder '{}': {}", folder.string(), error.message());
    }
    return llvm::Error::success();
  }

  llvm::Error stage(const OutputFile &file) {
    std::error_code ignored;
    if (std::filesystem::is_directory(std::filesystem::symlink_status(file.path, ignored)))
      return cannotWrite(file.path, std::make_error_code(std::errc::is_a_directory));
    // Only the name is drawn at random: a '%' in the folder's path stays.
    llvm::SmallString<32> name;
    fs::createUniquePath(".geist-%%%%%%%%%%%%", name, /*MakeAbsolute=*/false);
    std::string temporary = file.path.parent_path() / name.c_str();
    staged.push_back({temporary, file.path});
    llvm::sys::RemoveFileOnSignal(temporary);
    std::error_code error = create(temporary, file);
    if (error && file.kind == Kind::Copy)
      return failure("cannot copy '{}' to '{}': {}", file.original.string(), file.path.string(),
                     error.message());
    if (!error && !file.original.empty())
      error = copyAttributes(file.original, temporary);
    return error ? cannotWrite(file.path, error) : llvm::Error::success();
  }

  /// Renaming replaces a link in the output's place, and leaves the file behind it alone.
  llvm::Error commit() {
    for (const Staged &file : staged)
      if (std::error_code error = fs::rename(file.temporary, file.target.string()))
        return cannotWrite(file.target, error);
    staged.clear();
    newFolders.clear();
    return llvm::Error::success();
  }

private:
  struct Staged {
    std::string temporary;
    Path target;
  };

  std::vector<Staged> staged;
  std::vector<Path> newFolders;
};

llvm::Error refuseInputs(llvm::ArrayRef<OutputFile> files, llvm::ArrayRef<Path> inputs) {
  llvm::DenseMap<fs::UniqueID, const Path *> inputByIdentity;
  fs::UniqueID identity;
  for (const Path &input : inputs)
    if (!fs::getUniqueID(input.string(), identity))
      inputByIdentity.try_emplace(identity, &input);
  for (const OutputFile &file : files)
    if (!fs::getUniqueID(file.path.string(), identity) && inputByIdentity.contains(identity))
      return failure("writing '{}' would overwrite the input '{}'; choose another folder with -o",
                     file.path.string(), inputByIdentity[identity]->string());
  return llvm::Error::success();
}

} // namespace

llvm::Error writeAll(llvm::ArrayRef<OutputFile> files, llvm::ArrayRef<Path> inputs) {
  Transaction transaction;
  // First, since `new/../src` leads to the inputs only once `new` exists.
  for (const OutputFile &file : files)
    if (llvm::Error error = transaction.createFolders(
            file.kind == Kind::Folder ? file.path : file.path.parent_path()))
      return error;
  if (llvm::Error error = refuseInputs(files, inputs))
    return error;
  for (const OutputFile &file : files)
    if (file.kind != Kind::Folder)
      if (llvm::Error error = transaction.stage(file))
        return error;
  return transaction.commit();
}

} // namespace geist::erasure
