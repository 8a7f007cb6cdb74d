//! A file that takes the place of another once it is completely written.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// The name of the temporary file is a little longer than the target's, and a name has at most 255 bytes.
const LONG_NAME: usize = 200;

pub(crate) enum Replacement {
    /// On Linux the file has no name until it is committed, so a kill leaves nothing behind.
    Atomic { file: AtomicWriteFile, final_rename: Option<Rename> },
    /// The file may be written but not replaced, so the result waits elsewhere and is then copied.
    InPlace { spool: File, target: File },
}

/// A target with a long name is committed under a short one, and then renamed.
pub(crate) struct Rename {
    short: PathBuf,
    target: PathBuf,
}

impl Replacement {
    /// `path` is not a symbolic link, and is in `folder`.
    pub(crate) fn open(path: &Path, folder: &Path) -> io::Result<Replacement> {
        // A rename would not ask whether the file may be written.
        let old = match File::options().write(true).open(path) {
            Ok(file) => Some(file),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };

        let is_long = path.file_name().is_some_and(|name| name.len() > LONG_NAME);
        let final_rename = is_long.then(|| Rename {
            short: folder.join(format!(".automata-{}", std::process::id())),
            target: path.to_owned(),
        });
        let commit_path = match &final_rename {
            Some(rename) => &rename.short,
            None => path,
        };

        let opened = AtomicWriteFile::open(commit_path);
        let Some(old) = old else { return Ok(Replacement::Atomic { file: opened?, final_rename }) };
        match opened {
            Ok(file) => {
                copy_access(&old, file.as_file())?;
                if can_replace(&old, file.as_file(), folder)? {
                    return Ok(Replacement::Atomic { file, final_rename });
                }
            }
            Err(error) if error.kind() == ErrorKind::PermissionDenied => {}
            Err(error) => return Err(error),
        }
        Ok(Replacement::InPlace { spool: tempfile::tempfile()?, target: old })
    }

    pub(crate) fn file(&mut self) -> &mut File {
        match self {
            Replacement::Atomic { file, .. } => file.as_file_mut(),
            Replacement::InPlace { spool, .. } => spool,
        }
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        match self {
            Replacement::Atomic { file, final_rename } => {
                file.commit()?;
                let Some(Rename { short, target }) = final_rename else { return Ok(()) };
                fs::rename(&short, target).inspect_err(|_| _ = fs::remove_file(&short))
            }
            Replacement::InPlace { mut spool, mut target } => {
                spool.rewind()?;
                let length = io::copy(&mut spool, &mut target)?;
                target.set_len(length)?;
                target.sync_all()
            }
        }
    }
}

/// A rename cannot replace a mount point, nor another user's file in a sticky folder such as /tmp.
fn can_replace(old: &File, new: &File, folder: &Path) -> io::Result<bool> {
    const STICKY_BIT: u32 = 0o1000;

    let (old, new) = (old.metadata()?, new.metadata()?);
    let is_sticky = fs::metadata(folder)?.mode() & STICKY_BIT != 0;
    Ok(old.dev() == new.dev() && (old.uid() == new.uid() || !is_sticky))
}

/// Gives `new` the mode, the ACL and the other extended attributes of `old`, and its owner where the user may.
fn copy_access(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    if fchown(new, Some(metadata.uid()), Some(metadata.gid())).is_err() {
        _ = fchown(new, None, Some(metadata.gid()));
    }

    // Some file systems have no modes, and refuse any change.
    if new.metadata()?.mode() != metadata.mode() {
        new.set_permissions(metadata.permissions())?;
    }

    #[cfg(any(target_os = "linux", target_os = "macos"))]
    copy_extended_attributes(old, new)?;
    Ok(())
}

/// An attribute that the user may not read or set is left out, unless it is the ACL, whose loss could give others access.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn copy_extended_attributes(old: &File, new: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};

    const ACL: &[u8] = b"system.posix_acl_access";
    /// These vouch for the old content, and do not hold of the new.
    const OF_CONTENT: [&[u8]; 3] = [b"security.capability", b"security.ima", b"security.evm"];
    /// Linux's limit on the size of an attribute, and on that of the list of their names.
    const MAX_BYTES: usize = 64 << 10;

    // The new file may have inherited one from its folder that the old file did not have.
    _ = fremovexattr(new, ACL);

    let (mut names, mut value) = (vec![0; MAX_BYTES], vec![0; MAX_BYTES]);
    let length = flistxattr(old, &mut names[..]).unwrap_or(0);
    for name in
        names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty() && !OF_CONTENT.contains(name))
    {
        let copied = fgetxattr(old, name, &mut value[..])
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
        if name == ACL {
            copied?;
        }
    }
    Ok(())
}
