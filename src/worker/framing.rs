//! How a message is framed on a pipe or a socket: its length, then its postcard bytes.

use std::io::{self, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) fn write(out: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut frame = postcard::to_extend(message, vec![0; size_of::<u32>()]).map_err(io::Error::other)?;
    let (length, body) = frame.split_at_mut(size_of::<u32>());
    length.copy_from_slice(&(body.len() as u32).to_le_bytes());
    out.write_all(&frame)
}

/// Bytes that have arrived and have not yet been taken as messages.
#[derive(Default)]
pub(crate) struct Inbox(Vec<u8>);

impl Inbox {
    /// Reads once. The end of the stream is an error.
    pub fn fill(&mut self, from: &mut impl io::Read) -> io::Result<()> {
        let mut buffer = [0; 1 << 14];
        match from.read(&mut buffer) {
            Ok(0) => return Err(io::ErrorKind::UnexpectedEof.into()),
            Ok(count) => self.push(&buffer[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    /// The next message, if all of it is here.
    pub fn take<T: DeserializeOwned>(&mut self) -> io::Result<Option<T>> {
        let Some((length, rest)) = self.0.split_first_chunk() else { return Ok(None) };
        let Some(body) = rest.get(..u32::from_le_bytes(*length) as usize) else { return Ok(None) };
        let message = postcard::from_bytes(body).map_err(io::Error::other)?;
        self.0.drain(..length.len() + body.len());
        Ok(Some(message))
    }
}
