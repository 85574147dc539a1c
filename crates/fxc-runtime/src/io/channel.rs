//! A file or a standard stream, with one buffer for both reading and writing.

use std::fs::File;
use std::io::{self, Read, Result, Seek, SeekFrom, Write};

const BUFFER_SIZE: usize = 1 << 14;

#[derive(Debug)]
pub(super) enum Device {
    Stdin,
    Stdout,
    Stderr,
    File(File),
}

#[derive(Debug)]
pub(super) struct Channel {
    device: Device,
    /// Where the device is. It is moved only when it must be, since a pipe cannot seek.
    device_position: u64,
    /// Where the next transfer happens.
    pub(super) position: u64,
    buffer: Vec<u8>,
    buffer_start: u64,
    /// Whether the buffer holds output, not input.
    dirty: bool,
}

impl Channel {
    pub(super) fn new(device: Device) -> Self {
        Channel {
            device,
            device_position: 0,
            position: 0,
            buffer: Vec::new(),
            buffer_start: 0,
            dirty: false,
        }
    }

    pub(super) fn is_stdin(&self) -> bool {
        matches!(self.device, Device::Stdin)
    }

    pub(super) fn is_file(&self) -> bool {
        matches!(self.device, Device::File(_))
    }

    fn buffer_end(&self) -> u64 {
        self.buffer_start + self.buffer.len() as u64
    }

    /// Whether REWIND moves it. It is an error for a pipe or a terminal that has been read.
    pub(super) fn can_rewind(&self) -> Result<bool> {
        match self.device {
            Device::Stdin if self.position > 0 => stdin_file()?.stream_position().map(|_| true),
            Device::Stdin => Ok(true),
            _ => Ok(self.is_file()),
        }
    }

    fn seek_device(&mut self, position: u64) -> Result<()> {
        // Standard input may have been opened anywhere in its file.
        let distance = position.wrapping_sub(self.device_position) as i64;
        match &mut self.device {
            _ if distance == 0 => {}
            Device::File(file) => _ = file.seek(SeekFrom::Start(position))?,
            Device::Stdin => stdin_file()?.seek_relative(distance)?,
            Device::Stdout | Device::Stderr => return Err(io::ErrorKind::NotSeekable.into()),
        }
        self.device_position = position;
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.dirty) {
            return Ok(());
        }
        self.seek_device(self.buffer_start)?;
        self.device_position = self.buffer_end();
        match &mut self.device {
            Device::Stdin => Err(io::ErrorKind::Unsupported.into()),
            Device::Stdout => {
                io::stdout().write_all(&self.buffer).and_then(|()| io::stdout().flush())
            }
            Device::Stderr => io::stderr().write_all(&self.buffer),
            Device::File(file) => file.write_all(&self.buffer),
        }
    }

    fn restart_buffer(&mut self) -> Result<()> {
        self.flush()?;
        self.buffer.clear();
        self.buffer_start = self.position;
        Ok(())
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if !self.dirty || self.position != self.buffer_end() || self.buffer.len() >= BUFFER_SIZE {
            self.restart_buffer()?;
        }
        self.dirty = true;
        self.buffer.extend_from_slice(bytes);
        self.position += bytes.len() as u64;
        Ok(())
    }

    /// Some of the bytes from the position on; none at the end of the file.
    fn available(&mut self) -> Result<&[u8]> {
        if self.dirty || !(self.buffer_start..self.buffer_end()).contains(&self.position) {
            if self.is_stdin() && self.position == self.buffer_end() {
                // Keeping what was just read lets BACKSPACE work on a pipe.
                let surplus = self.buffer.len().saturating_sub(BUFFER_SIZE);
                self.buffer.drain(..surplus);
                self.buffer_start += surplus as u64;
            } else {
                self.restart_buffer()?;
            }
            self.seek_device(self.position)?;
            let mut chunk = [0; BUFFER_SIZE];
            let count = match &mut self.device {
                Device::File(file) => file.read(&mut chunk)?,
                _ => io::stdin().read(&mut chunk)?,
            };
            self.buffer.extend_from_slice(&chunk[..count]);
            self.device_position = self.buffer_end();
        }
        Ok(&self.buffer[(self.position - self.buffer_start) as usize..])
    }

    /// Reads `count` bytes, or fewer if the file ends or the byte `last` comes first.
    pub(super) fn read(&mut self, count: usize, last: Option<u8>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < count && (last.is_none() || bytes.last() != last.as_ref()) {
            let available = self.available()?;
            let found = last.and_then(|last| available.iter().position(|&byte| byte == last));
            let taken = found.map_or(available.len(), |at| at + 1).min(count - bytes.len());
            if taken == 0 {
                break;
            }
            bytes.extend_from_slice(&available[..taken]);
            self.position += taken as u64;
        }
        Ok(bytes)
    }

    /// Where to read what precedes `end`: within the buffer if possible, since a pipe cannot seek.
    pub(super) fn step_back_from(&self, end: u64) -> u64 {
        let start = end.saturating_sub(1024);
        if self.buffer_start < end { start.max(self.buffer_start) } else { start }
    }

    /// The size of an ordinary file.
    pub(super) fn size(&self) -> Option<u64> {
        let Device::File(file) = &self.device else { return None };
        let written = file.metadata().ok().filter(|metadata| metadata.is_file())?.len();
        Some(if self.dirty { written.max(self.buffer_end()) } else { written })
    }

    /// Makes an ordinary file end at the position.
    pub(super) fn truncate(&mut self) -> Result<()> {
        if self.size() > Some(self.position) {
            self.restart_buffer()?;
            if let Device::File(file) = &self.device {
                file.set_len(self.position)?;
            }
        }
        Ok(())
    }
}

/// Another handle on standard input, which shares its position.
fn stdin_file() -> Result<File> {
    #[cfg(unix)]
    return Ok(std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?.into());
    #[cfg(windows)]
    return Ok(std::os::windows::io::AsHandle::as_handle(&io::stdin())
        .try_clone_to_owned()?
        .into());
    #[cfg(not(any(unix, windows)))]
    return Err(io::ErrorKind::NotSeekable.into());
}
