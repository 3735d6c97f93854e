//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes `contents` to `path`, making its folder if need be. Whatever happens, the file afterwards
/// holds either all of the new contents or all of the old.
///
/// A symbolic link is written through, even if its target does not exist yet. A device, a pipe or
/// an open descriptor, such as `/dev/stdout`, is written to in place.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let write = || match Destination::of(path)? {
        Destination::File(path) => replace(&path, contents.as_ref()),
        Destination::Stream(mut stream) => stream.write_all(contents.as_ref()),
    };
    write().map_err(|error| Error::Write(error).in_file(path))
}

enum Destination {
    /// A plain file, or nothing yet. Never a link.
    File(PathBuf),
    /// Something that others hold open too, so that replacing or truncating it would lose data.
    Stream(File),
}

impl Destination {
    /// Follows links one by one, because a descriptor also passes for a link to its file.
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder = folder_of(&path)?;
            if let Some(table) = folder.canonicalize().ok().filter(|f| lists_descriptors(f)) {
                return standard_stream(&table, &path)
                    .unwrap_or_else(|| append(&path))
                    .map(Self::Stream);
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return append(&path).map(Self::Stream),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links run in a circle"))
    }
}

fn folder_of(path: &Path) -> io::Result<&Path> {
    Ok(path.parent().ok_or(io::ErrorKind::InvalidFilename)?)
}

fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Our own standard output or error, if `path` names it. A copy of the descriptor shares its
/// position, so that what is printed afterwards comes after.
#[cfg(unix)]
fn standard_stream(table: &Path, path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;

    let is_ours =
        |own: &&str| Path::new(own).canonicalize().is_ok_and(|own| table.starts_with(own));
    ["/proc/self", "/dev/fd"].into_iter().find(is_ours)?;
    let copy = match path.file_name()?.to_str()? {
        "1" => io::stdout().as_fd().try_clone_to_owned(),
        "2" => io::stderr().as_fd().try_clone_to_owned(),
        _ => return None,
    };
    Some(copy.map(File::from))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path, _: &Path) -> Option<io::Result<File>> {
    None
}

fn append(path: &Path) -> io::Result<File> {
    File::options().append(true).open(path)
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = folder_of(path)?;
    fs::create_dir_all(folder)?;
    let mut draft =
        tempfile::Builder::new().prefix(".opt-").make_in(folder, |p| File::create_new(p))?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
