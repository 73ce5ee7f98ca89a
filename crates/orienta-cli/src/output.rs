//! Where the results go.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::args::named_file;
use crate::interrupt;

/// Standard output or a file, unbuffered. Its errors name it, and Ctrl-C does not cut a write
/// short.
///
/// A file is written under a name that ends in `.partial`, and takes its own only in
/// [`finish`](Self::finish).
pub(crate) struct Output {
    file: File,
    name: String,
    pending: Option<Pending>,
}

/// A file that does not have its name yet.
struct Pending {
    /// The file goes when this is dropped.
    partial: TempPath,
    destination: PathBuf,
}

/// A partial file repeats this many characters of its destination's name, so that its own is not
/// too long for the file system.
const STEM_LENGTH: usize = 40;

/// Paths that stand for a file which is open already.
const OPEN_FILES: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

impl Output {
    pub(crate) fn open(argument: &Option<PathBuf>) -> io::Result<Self> {
        let Some(path) = named_file(argument) else {
            let name = "standard output".to_owned();
            let file = standard_output().map_err(|error| named(&name, &error))?;
            return Ok(Self {
                file,
                name,
                pending: None,
            });
        };
        let name = path.display().to_string();
        let (file, pending) = create(path).map_err(|error| named(&name, &error))?;
        Ok(Self {
            file,
            name,
            pending,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// Declares the results complete.
    pub(crate) fn finish(self) -> io::Result<()> {
        let Some(Pending {
            partial,
            destination,
        }) = self.pending
        else {
            return Ok(());
        };
        // Some file systems report a full disk only now.
        let synced = self.file.sync_all();
        let _uninterrupted = interrupt::hold();
        synced.map_err(|error| named(&self.name, &error))?;
        partial
            .persist(destination)
            .map_err(|failed| named(&self.name, &failed.error))
    }
}

fn create(path: &Path) -> io::Result<(File, Option<Pending>)> {
    let old_permissions = match OpenOptions::new().append(true).open(path) {
        Ok(file) => {
            let metadata = file.metadata()?;
            // Devices, pipes and files that are open already cannot be replaced.
            let is_open = OPEN_FILES.iter().any(|start| path.starts_with(start));
            if is_open || !metadata.is_file() {
                return Ok((file, None));
            }
            Some(metadata.permissions())
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // A link stays a link, even if its target is yet to be made.
    let mut destination = std::path::absolute(path)?;
    while let Ok(target) = fs::read_link(&destination) {
        destination = destination.with_file_name(target);
    }
    let folder = destination.parent().unwrap_or(&destination);
    let name = destination.file_name().unwrap_or_default();
    let stem: String = name.to_string_lossy().chars().take(STEM_LENGTH).collect();

    let _uninterrupted = interrupt::hold();
    let (file, partial) = tempfile::Builder::new()
        .prefix(&format!(".{stem}."))
        .suffix(".partial")
        .make_in(folder, |partial| File::create_new(partial))
        // The full error would name the partial file, which the user has never heard of.
        .map_err(|error| io::Error::from(error.kind()))?
        .into_parts();
    if let Some(permissions) = old_permissions {
        file.set_permissions(permissions)?;
    }
    interrupt::remove_on_signal(&partial);
    Ok((
        file,
        Some(Pending {
            partial,
            destination,
        }),
    ))
}

/// Standard output without the line buffer of `io::stdout`, which would search and split every
/// chunk.
fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    let owned = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let owned = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    // A larger pipe lets the reader and the writer run at the same time. Any other file refuses.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 18);
    owned.map(File::from)
}

fn named(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to {name}: {error}"))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _uninterrupted = interrupt::hold();
        self.file
            .write_all(bytes)
            .map_err(|error| named(&self.name, &error))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Lets `write` produce small pieces of text, and finishes the output if it succeeds.
pub(crate) fn buffered<E: From<io::Error>>(
    argument: &Option<PathBuf>,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), E>,
) -> Result<(), E> {
    let mut output = Output::open(argument)?;
    if output.is_terminal() {
        return write(&mut output);
    }
    let mut buffer = io::BufWriter::with_capacity(1 << 16, &mut output);
    write(&mut buffer)?;
    buffer.flush()?;
    drop(buffer);
    Ok(output.finish()?)
}

/// Writes a value and its line end at once, so that Ctrl-C cannot come between them.
pub(crate) fn write_json_line(
    out: &mut dyn Write,
    value: &impl serde::Serialize,
) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    out.write_all(&line)
}
